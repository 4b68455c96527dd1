/*
 * What must be mended in a text before ICU encodes it: characters that a Japanese page has under
 * another code point, those that the half of a page must not write as single bytes, and those that
 * ISCII would drop without a word.
 */
#ifndef XLAT_UES_SCREEN_H
#define XLAT_UES_SCREEN_H

#include "ues/encoding.h"
#include "ues/pivot.h"

struct screen;

/* Sets screen to null for a target that needs none. It keeps the pointer to. */
xlat_status xlat_screen_create(struct screen **screen, const struct encoding *to,
                               xlat_on_loss on_loss, xlat_error *error);
void xlat_screen_free(struct screen *screen);
void xlat_screen_reset(struct screen *screen);

/* Passes a piece on. A failure leaves in out all that came before it. */
xlat_status xlat_screen(struct screen *screen, const struct pivot *in, bool last, struct pivot *out,
                        xlat_error *error);

/* The two code points of each JIS character on which vendors disagree. */
enum { JIS_TWINS = 8 };
extern const UChar xlat_jis_twins[JIS_TWINS][2];

#endif
