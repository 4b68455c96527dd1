/* How a layout goes with a framing. */
#ifndef XLAT_STREAM_FIT_H
#define XLAT_STREAM_FIT_H

#include "records/framing/reader.h"
#include "records/shape/shaper.h"

/* length is that of a fixed record, or 0 for the layout's. */
xlat_status xlat_check_framing(const xlat_layout *layout, const struct form *form, size_t length,
                               bool allow_short, xlat_error *error);

/* Whether lines of such records are read up to their first line end. */
static inline bool lines_vary(const xlat_layout *layout, bool all_text, bool allow_short)
{
    return all_text && (allow_short || layout->least_length < layout->most_length);
}

/* Sets the lengths of a reader that has its form and all_text, and gives the Shape stage's leeway.
 */
struct leeway xlat_fit_reader(struct reader *reader, const xlat_layout *layout, size_t length,
                              bool allow_short);

#endif
