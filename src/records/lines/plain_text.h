/* Text that has no records: it goes to its converter as it comes, or in pieces that end lines. */
#ifndef XLAT_LINES_PLAIN_TEXT_H
#define XLAT_LINES_PLAIN_TEXT_H

#include "records/framing/frames.h"
#include "records/lines/side.h"

struct plain_text;

xlat_status xlat_plain_text_create(struct plain_text **text, const xlat_line_options *options,
                                   xlat_error *error);
void xlat_plain_text_free(struct plain_text *text);

/* As xlat_framer_convert(). No pointer is null. */
xlat_status xlat_plain_text_convert(struct plain_text *text, xlat_record_stream *stream, bool last,
                                    xlat_record_context *context, xlat_error *error);

/* Fails with XLAT_ERR_UNSUPPORTED unless the conversion starts afresh after each line. */
xlat_status xlat_plain_text_learn_cuts(const struct plain_text *text, struct text_side *from,
                                       xlat_error *error);

/*
 * The size of the window up to a safe place near its end, or 0 if there is none. It lies at that
 * offset of an input that starts with head.
 */
size_t xlat_find_text_cut(const struct text_side *from, struct window head, struct window window,
                          uint64_t offset);

/* Readies the text for a piece after such a place, in an output that has begun. */
void xlat_plain_text_resume(struct plain_text *text, const struct text_side *from,
                            struct window head);

/* The input that it gets next ends at such a place. */
void xlat_plain_text_expect_cut(struct plain_text *text);

#endif
