/* Arabic between plain letters and the letter forms that host pages hold. */
#ifndef XLAT_UES_ARABIC_H
#define XLAT_UES_ARABIC_H

#include "ues/encoding.h"
#include "ues/pivot.h"

/* Whether the encoding is a single-byte page with contextual forms, such as 420 or 1097. */
bool xlat_holds_letter_forms(const struct encoding *encoding);

/* Whether the Arabic exit takes the pair. */
bool xlat_is_arabic_pair(const struct encoding *from, const struct encoding *to);

/* ---- Out of a page of forms ---- */

/* What each byte of a page stands for. */
struct unshaper {
    UChar letters[256][2]; /* the second is 0 but for a ligature */
    bool after_seen;       /* the last letter takes a tail */
};

xlat_status xlat_unshaper_init(struct unshaper *unshaper, const struct encoding *from,
                               const struct encoding *to, xlat_error *error);

/* Adds the letters of a byte that the page defines. */
void xlat_unshape(struct unshaper *unshaper, uint8_t byte, uint64_t offset, struct pivot *out);

/* ---- Into one ---- */

struct shaper;

xlat_status xlat_shaper_create(struct shaper **shaper, const struct encoding *from,
                               const struct encoding *to, xlat_error *error);
void xlat_shaper_free(struct shaper *shaper);
void xlat_shaper_reset(struct shaper *shaper);

/* Shapes a piece. A letter that may join the next is held back, until that comes or the end. */
void xlat_shape(struct shaper *shaper, const struct pivot *in, struct pivot *out);
void xlat_shaper_finish(struct shaper *shaper, bool joins_next, struct pivot *out);

#endif
