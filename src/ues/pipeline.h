/* The engine that converts anything, and what lets another take turns with it. */
#ifndef XLAT_UES_PIPELINE_H
#define XLAT_UES_PIPELINE_H

#include "ues/engine.h"

/* Decodes to UTF-16, shapes if the options say so, and encodes. It uses one word of state. */
xlat_status xlat_pipeline_open(struct engine *engine, const struct encoding *from,
                               const struct encoding *to, const xlat_converter_options *options,
                               xlat_error *error);

enum pipeline_state { PIPELINE_FRESH = 0, PIPELINE_UNDER_WAY, PIPELINE_BETWEEN_INPUTS };

/*
 * Converts with the state of a pipeline that shapes. The last letter takes its joined form, which
 * sorts after its others, as the end of a search range needs.
 */
xlat_status xlat_pipeline_convert_prefix(void *state, xlat_stream *stream, bool last,
                                         xlat_error *error);

/* Where a pipeline stands after a call that succeeded, and in which its input was one code. */
struct pipeline_report {
    size_t units;       /* that the code gave; 0 also if it is not complete */
    UChar first;        /* of those */
    bool is_held;       /* the target may write it together with the next character */
    bool little_endian; /* the input is UTF-16 in that order */
};

struct pipeline_report xlat_pipeline_report(const struct engine *engine);

/* For each side with shift codes, whether it is among double bytes. */
struct shifts {
    bool from, to;
};

/* Goes on after whole characters that were converted elsewhere. It held nothing before them. */
void xlat_pipeline_rejoin(const struct engine *engine, xlat_stream *stream, uint64_t skipped,
                          struct shifts shifts);

#endif
