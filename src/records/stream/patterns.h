/* The classes of each part's bytes, and laying them down where a record's runs lie. */
#ifndef XLAT_STREAM_PATTERNS_H
#define XLAT_STREAM_PATTERNS_H

#include <string.h>

#include "records/plan/classes.h"
#include "records/shape/walk.h"

/* Laying a run may write this many bytes from its start, however short it is. */
enum { LAID_AT_ONCE = 256 };

struct pattern {
    const uint8_t *classes;
    uint32_t period; /* some whole parts */
    uint32_t reach;  /* that of the longest run so far, up to LAID_AT_ONCE */
};

/* One for each leg, in one allocation for free(). Null if memory runs out. */
struct pattern *xlat_patterns_create(const xlat_plan *plan);

/* It waits for their first use, so that a large layout whose records are all alike needs no pages.
 */
void xlat_patterns_draw(struct pattern *patterns, const xlat_plan *plan);

void xlat_lay_long_run(uint8_t *classes, struct pattern *pattern, size_t size);

/* How much is written depends on the leg and not on its count, which no CPU could predict. */
static ALWAYS_INLINE void lay_run(uint8_t *classes, struct pattern *pattern, size_t size)
{
    const uint8_t *from = pattern->classes;
    const size_t reach = pattern->reach;
    if (UNLIKELY(size > reach)) {
        xlat_lay_long_run(classes, pattern, size);
        return;
    }
    memcpy(classes, from, 32);
    if (reach <= 32)
        return;
    memcpy(classes + 32, from + 32, 64);
    if (reach <= 96)
        return;
    memcpy(classes + 96, from + 96, 64);
    if (reach > 160)
        memcpy(classes + 160, from + 160, LAID_AT_ONCE - 160);
}

#endif
