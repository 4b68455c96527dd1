/* The classes of each part's bytes, and laying them down where a record's runs lie. */
#ifndef XLAT_STREAM_PATTERNS_H
#define XLAT_STREAM_PATTERNS_H

#include <string.h>

#include "records/plan/classes.h"
#include "records/shape/walk.h"

/* Laying a run may write this many bytes from its start, however short it is. */
enum { LAID_AT_ONCE = 128 };

struct pattern {
    const uint8_t *classes;
    uint32_t period; /* some whole parts */
    uint32_t reach;  /* the most bytes that a run may have, up to LAID_AT_ONCE */
};

/* One for each leg, in one allocation for free(). Null if memory runs out. */
struct pattern *xlat_patterns_create(const xlat_plan *plan);

/* How much is written depends on the leg and not on its count, which no CPU could predict. */
static ALWAYS_INLINE void lay_run(uint8_t *classes, const struct pattern *pattern, size_t size)
{
    const uint8_t *from = pattern->classes;
    const size_t reach = pattern->reach;
    memcpy(classes, from, 32);
    if (reach <= 32)
        return;
    memcpy(classes + 32, from + 32, 32);
    if (reach <= 64)
        return;
    memcpy(classes + 64, from + 64, LAID_AT_ONCE - 64);
    const size_t period = pattern->period;
    for (size_t at = 0; size > LAID_AT_ONCE && at < size; at += period)
        memcpy(classes + at, from, min_size(period, size - at));
}

#endif
