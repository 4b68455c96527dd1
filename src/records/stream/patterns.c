#include "records/stream/patterns.h"

#include <stdlib.h>

enum { LEAST_PERIOD = 2 * LAID_AT_ONCE };

static uint64_t greatest_size(const struct leg *leg)
{
    return leg->kind == LEG_UNUSED ? leg->length : (uint64_t)leg->count * leg->length;
}

static size_t period_of(const struct leg *leg)
{
    if (leg->kind > LEG_VALUE)
        return 0;
    return min_size(leg->count, (LEAST_PERIOD - 1) / leg->length + 1) * leg->length;
}

static void draw_part(const xlat_plan *plan, const struct leg *leg, uint8_t *classes)
{
    const xlat_layout *layout = plan->layout;
    const xlat_format format = layout->fields[leg->first].format;
    /* Each byte of a number has its class by its place, which a value's length moves. */
    if (leg->kind == LEG_VALUE && format != XLAT_FORMAT_ALPHA && format != XLAT_FORMAT_OPAQUE) {
        *classes = CLASS_DOUBTED;
        return;
    }
    for (size_t i = leg->first; i < leg->end; classes += layout->fields[i++].length)
        xlat_field_classes(plan, &layout->fields[i], classes);
}

struct pattern *xlat_patterns_create(const xlat_plan *plan)
{
    const struct route *route = &plan->layout->route;
    size_t size = route->leg_count * sizeof(struct pattern) + LEAST_PERIOD + LAID_AT_ONCE;
    for (size_t i = 0; i < route->leg_count; i++)
        size += period_of(&route->legs[i]);
    struct pattern *patterns = calloc(1, size);
    if (!patterns)
        return NULL;

    uint8_t *unused = (uint8_t *)(patterns + route->leg_count);
    memset(unused, CLASS_UNUSED, LEAST_PERIOD);
    uint8_t *classes = unused + LEAST_PERIOD;
    for (size_t i = 0; i < route->leg_count; i++) {
        const struct leg *leg = &route->legs[i];
        const size_t period = period_of(leg);
        const uint64_t greatest = greatest_size(leg);
        const uint32_t reach = greatest < LAID_AT_ONCE ? (uint32_t)greatest : LAID_AT_ONCE;
        patterns[i] = period ? (struct pattern){classes, (uint32_t)period, reach}
                             : (struct pattern){unused, LEAST_PERIOD, reach};
        if (period)
            draw_part(plan, leg, classes);
        for (size_t at = leg->length; at < period; at++)
            classes[at] = classes[at - leg->length];
        classes += period;
    }
    return patterns;
}
