/* A framer's insides. */
#ifndef XLAT_FRAMING_FRAMER_H
#define XLAT_FRAMING_FRAMER_H

#include "base/error.h"
#include "records/framing/batch.h"
#include "records/framing/reader.h"

struct xlat_framer {
    const xlat_plan *plan;
    struct reader reader;
    xlat_set *line_ends;
    struct form to;
    bool writes_short;
    xlat_set *barred;    /* the line ends, if short lines may be written; else null */
    struct batch *batch; /* null if short records are converted one by one */

    /* The output block that is being filled. Within a call, dst always has room for it. */
    uint8_t *block;
    size_t block_size; /* with its header; 0 if there is none */

    /* The start of the input, for hints. */
    uint8_t *start;
    size_t start_size;
    bool start_is_all;
};

static inline xlat_status fail_too_long(const struct form *form, size_t length, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "a record of %zu bytes is too long for the framing %s, which holds %zu",
                     length, form->name, longest_record(form));
}

#endif
