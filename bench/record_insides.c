#include "record_insides.h"

#include <stdlib.h>

#include "base/compiler.h"
#include "records/plan/classes.h"

xlat_layout *cobol_layout(const xlat_field *fields, size_t count)
{
    xlat_field *copy = calloc(count, sizeof *copy);
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = fields[i];
        if (fields[i].format == XLAT_FORMAT_PACKED || fields[i].format == XLAT_FORMAT_UNPACKED)
            copy[i].flags = fields[i].name[0] == 'S' ? FIELD_SIGNED : FIELD_UNSIGNED;
        else if (fields[i].format == XLAT_FORMAT_BINARY || fields[i].format == XLAT_FORMAT_FIXED)
            copy[i].flags = FIELD_COMP;
    }
    xlat_layout *layout = NULL;
    if (copy)
        xlat_layout_adopt(&layout, copy, count, NULL);
    return layout;
}

void lay_classes(const xlat_plan *plan, uint8_t *classes, size_t count)
{
    const xlat_layout *layout = plan->layout;
    for (size_t i = 0; i < count * layout->count; i++) {
        const xlat_field *field = &layout->fields[i % layout->count];
        xlat_field_classes(plan, field, classes);
        classes += field->length;
    }
}

bool convert_by_classes(const xlat_plan *plan, uint8_t *dst, const uint8_t *src,
                        const uint8_t *classes, size_t size)
{
    const size_t chunk = CHUNK_SIZE / plan->length * plan->length;
    uint64_t doubts[CHUNK_SIZE / 64];
    bool sure = true;
    for (size_t at = 0; at < size; at += chunk)
        sure &= !xlat_convert_classed(plan, dst + at, src + at, classes, min_size(size - at, chunk),
                                      doubts);
    return sure;
}
