/* The Write stage for records. */
#ifndef XLAT_STREAM_REWRITER_H
#define XLAT_STREAM_REWRITER_H

#include "records/shape/shaper.h"
#include "records/stream/write_stage.h"

struct rewriting {
    const struct shaper *shaper; /* outlives the stage */
    struct form from, to;
    size_t longest; /* of the input's records */
    size_t
        fixed_length; /* that each record is given, for an output that cannot mark another; or 0 */
    bool bars_line_ends; /* the output's lines will be read up to their first line end */
    bool is_padded;      /* records come as copies, without their headers */
};

/* Whether the stage takes records of a fixed layout's length by their stride. */
static inline bool takes_strides(const struct rewriting *rewriting)
{
    const xlat_layout *layout = rewriting->shaper->layout;
    const size_t length = layout->most_length;
    return is_fixed_layout(layout) && !rewriting->bars_line_ends &&
           length <= longest_frame(&rewriting->to) &&
           (rewriting->fixed_length == 0 || rewriting->fixed_length == length);
}

/* A stage whose free is set needs freeing, also after a failure. */
xlat_status xlat_rewriter_open(struct write_stage *stage, const struct rewriting *rewriting,
                               xlat_error *error);

#endif
