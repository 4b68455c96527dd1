/* A framer's insides: the three stages, and what lies between calls. */
#ifndef XLAT_STREAM_FRAMER_H
#define XLAT_STREAM_FRAMER_H

#include "records/lines/plain_text.h"
#include "records/stream/hint.h"
#include "records/stream/padder.h"
#include "records/stream/write_stage.h"

struct xlat_framer {
    struct reader reader;
    struct shaper shaper;  /* all zero if records have no layout */
    struct padder *padder; /* or null */
    struct write_stage write;
    struct record preface; /* written once, even if there are no records */
    struct sink sink;
    struct frames frames;
    struct plain_text *plain_text; /* unless null, it takes the place of all stages */

    uint64_t skip_head;
    size_t skip_tail;
    struct sample sample;
    xlat_set *line_ends;
    xlat_record_context no_context;
};

static inline void advance_input(xlat_record_stream *stream, size_t size)
{
    if (size > 0) {
        stream->src += size;
        stream->src_len -= size;
        stream->offset += size;
    }
}

/*
 * Each form of the Write stage makes a framer in these steps, and sets its write last. After a
 * failure, xlat_framer_free() frees what there is.
 */

/* Makes one whose Frame stage reads by the options, on a side in that form. */
xlat_status xlat_framer_open(xlat_framer **framer, const xlat_framer_options *options,
                             bool big_endian, bool ebcdic, xlat_error *error);

/* The same with a Shape stage too, for the plan's layout and source. */
xlat_status xlat_framer_open_shaped(xlat_framer **framer, const xlat_plan *plan,
                                    const xlat_framer_options *options, xlat_error *error);

/* Until this is called, the sink puts nothing around what it is given. */
xlat_status xlat_framer_open_sink(xlat_framer *framer, struct form form, xlat_error *error);

#endif
