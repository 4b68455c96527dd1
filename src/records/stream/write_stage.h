/* The Write stage, in any of its forms: records, lines of text, CSV or JSON. */
#ifndef XLAT_STREAM_WRITE_STAGE_H
#define XLAT_STREAM_WRITE_STAGE_H

#include "records/framing/sink.h"

struct write_stage {
    /*
     * Writes the records in order, and sets done to the number that it wrote. It stops at one that
     * is bad, or that does not fit (XLAT_ERR_SPACE), and leaves no part of that in the output. The
     * error's offset counts from that record's first byte, or is XLAT_NO_OFFSET for all of it. No
     * pointer is null.
     */
    xlat_status (*write)(void *state, const struct frames *frames, struct sink *sink,
                         xlat_record_context *context, size_t *done, xlat_error *error);
    void (*free)(void *state);
    void *state;
};

/* For a converter's failure: more space would not help it, and the caller would try for ever. */
static inline xlat_status never_for_space(xlat_status status, xlat_error *error)
{
    return status == XLAT_ERR_SPACE ? error->status = XLAT_ERR_FIELD : status;
}

#endif
