/*
 * One stream on several threads. A cutter finds where records end, which costs little, and hands
 * pieces of the input to framers that convert them side by side. Their outputs, in the order of the
 * pieces, are what one framer would have written, up to the same first error.
 */
#ifndef XLAT_CUTTER_H
#define XLAT_CUTTER_H

#include <xlat/framing.h>

#ifdef __cplusplus
extern "C" {
#endif

/* It remembers its place in the input, so one thread uses it at a time. */
typedef struct xlat_cutter xlat_cutter;

/*
 * Makes a cutter that goes on from where a framer stands, at the start or between two calls. That
 * framer must get the first piece. Fails with XLAT_ERR_MEMORY, or with XLAT_ERR_UNSUPPORTED if each
 * piece would depend on the one before: for blocks that are filled from another framing, and for
 * plain text that goes by a table or has no safe place to cut.
 */
XLAT_API xlat_status xlat_cutter_create(xlat_cutter **cutter, const xlat_framer *framer,
                                        xlat_error *error);

/* Frees a cutter; null is allowed. */
XLAT_API void xlat_cutter_free(xlat_cutter *cutter);

/* What may follow a piece. */
typedef enum xlat_cut {
    XLAT_CUT_FREE = 0, /* the next piece may go to any framer that is idle */
    XLAT_CUT_TIED = 1, /* it must go to the same framer, once that has converted this one */
    XLAT_CUT_FAULT = 2 /* there is none: converting this one will fail, and tell why */
} xlat_cut;

/*
 * Moves the stream's input and counts on by one piece, as xlat_framer_convert() would, or less far.
 * What stays at src is given again with what follows. The stream's dst is not used.
 *
 * framer is idle, and was made just as the first one was. It is readied for the piece, which is set
 * to a stream for it. Give that a dst, and call xlat_framer_convert() with the same last until it
 * no longer asks for space. Until then, all the bytes that were at src must stay where they are.
 *
 * Each framer needs a context of its own; add up their counts. A converter or hook in it sees only
 * that framer's pieces. The call does not allocate or lock.
 */
XLAT_API xlat_cut xlat_cutter_cut(xlat_cutter *cutter, xlat_record_stream *stream, bool last,
                                  xlat_framer *framer, xlat_record_stream *piece);

#ifdef __cplusplus
}
#endif

#endif
