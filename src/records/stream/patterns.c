#include "records/stream/patterns.h"

#include <stdlib.h>

enum { LEAST_PERIOD = LAID_AT_ONCE };

void xlat_lay_long_run(uint8_t *classes, struct pattern *pattern, size_t size)
{
    if (size <= LAID_AT_ONCE)
        pattern->reach = (uint32_t)size;
    for (size_t at = 0; at < size; at += pattern->period)
        memcpy(classes + at, pattern->classes, min_size(pattern->period, size - at));
}

/* The members of a choice are laid alike, so that no branch depends on which one it is. */
static void even_out_members(const xlat_layout *layout, struct pattern *patterns)
{
    const struct route *route = &layout->route;
    for (const struct leg *leg = route->legs; leg->kind != LEG_END; leg++) {
        for (size_t i = leg->first; leg->kind == LEG_CHOICE && i < leg->end; i++) {
            const size_t longest = layout->tree.items[leg->item].most_length;
            patterns[route->turns[i].leg].reach = longest <= LAID_AT_ONCE ? (uint32_t)longest : 0;
        }
    }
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
    return calloc(1, size);
}

void xlat_patterns_draw(struct pattern *patterns, const xlat_plan *plan)
{
    const struct route *route = &plan->layout->route;
    uint8_t *unused = (uint8_t *)(patterns + route->leg_count);
    memset(unused, CLASS_UNUSED, LEAST_PERIOD);
    uint8_t *classes = unused + LEAST_PERIOD;
    for (size_t i = 0; i < route->leg_count; i++) {
        const struct leg *leg = &route->legs[i];
        const size_t period = period_of(leg);
        patterns[i] = period ? (struct pattern){classes, (uint32_t)period, 0}
                             : (struct pattern){unused, LEAST_PERIOD, 0};
        if (period)
            draw_part(plan, leg, classes);
        for (size_t at = leg->length; at < period; at++)
            classes[at] = classes[at - leg->length];
        classes += period;
    }
    even_out_members(plan->layout, patterns);
}
