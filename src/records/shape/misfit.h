/* Records whose length is not that of their shape. */
#ifndef XLAT_SHAPE_MISFIT_H
#define XLAT_SHAPE_MISFIT_H

#include "records/shape/shaper.h"

/* The record has left bytes for a leg that needs count parts. */
COLD xlat_status xlat_fail_short(const struct shaper *shaper, const struct leg *leg, size_t length,
                                 size_t left, uint32_t count, bool is_clean, xlat_error *error);

COLD xlat_status xlat_fail_undecided(const struct shaper *shaper, const struct leg *leg,
                                     size_t length, xlat_error *error);

xlat_status xlat_check_long_tail(const struct shaper *shaper, struct record record, size_t used,
                                 xlat_error *error);

/* Whether the record may go on after the bytes that its shape uses. */
static inline xlat_status check_tail(const struct shaper *shaper, struct record record, size_t used,
                                     xlat_error *error)
{
    if (record.length <= shaper->leeway.full_length || shaper->leeway.measures)
        return XLAT_OK;
    return xlat_check_long_tail(shaper, record, used, error);
}

#endif
