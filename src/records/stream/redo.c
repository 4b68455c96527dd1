#include "records/stream/redo.h"

#include <string.h>

#include "base/error.h"
#include "records/plan/field.h"
#include "records/shape/walk.h"

/* How far the resized record has come. */
struct progress {
    size_t taken; /* of dst; 0 while no value has changed its length */
    size_t length;
};

static xlat_status redo_parts(const struct redo *redo, const struct run *run, size_t at)
{
    const xlat_layout *layout = redo->shaper->layout;
    const struct leg *leg = run->leg;
    const size_t part = layout->offsets[leg->first];
    const size_t end = run->offset + run->size;
    while (at < end) {
        const size_t in_run = at - run->offset;
        const size_t in_part = in_run < leg->length ? in_run : in_run % leg->length;
        const size_t index = field_holding(layout, leg->first, leg->end, part + in_part);
        at -= part + in_part - layout->offsets[index];
        const xlat_status status =
            xlat_field_convert(redo->shaper->plan, index, redo->dst + at, redo->src.bytes + at,
                               redo->context, redo->error);
        if (status != XLAT_OK) {
            redo->error->offset += at;
            return status;
        }
        at += layout->fields[index].length;
        at = next_doubt(redo->doubts, redo->start + at, redo->start + end) - redo->start;
    }
    return XLAT_OK;
}

static void store_length(uint8_t *end, size_t size, size_t length, bool big_endian)
{
    for (size_t i = 0; i < size; i++, length >>= 8)
        *(big_endian ? end - 1 - i : end - size + i) = (uint8_t)length;
}

static void take_up_to(const struct redo *redo, struct progress *progress, size_t end)
{
    memcpy(redo->resized + progress->length, redo->dst + progress->taken, end - progress->taken);
    progress->length += end - progress->taken;
    progress->taken = end;
}

static xlat_status redo_value(const struct redo *redo, const struct run *run,
                              struct progress *progress)
{
    const xlat_plan *plan = redo->shaper->plan;
    const struct leg *leg = run->leg;
    const bool resizes = is_recoded(plan, &plan->layout->fields[leg->first]);
    uint8_t *bytes = redo->dst + run->offset;
    size_t length = run->size;
    size_t room = length;
    if (resizes) {
        take_up_to(redo, progress, run->offset);
        bytes = redo->resized + progress->length;
        const size_t rest = redo->src.length - run->offset - run->size;
        const size_t longest = leg->counted < 4 ? ((size_t)1 << 8 * leg->counted) - 1 : SIZE_MAX;
        room = min_size(longest - leg->counted, XLAT_MAX_RECORD_LENGTH - progress->length - rest);
    }
    memcpy(bytes, redo->src.bytes + run->offset, length);
    const xlat_status status =
        xlat_value_convert(plan, leg->first, bytes, &length, room, redo->context, redo->error);
    if (status != XLAT_OK) {
        redo->error->offset += run->offset;
        return status;
    }
    if (resizes) {
        store_length(bytes, leg->counted, leg->counted + length, plan->rules.to.big_endian);
        progress->length += length;
        progress->taken += run->size;
    }
    return XLAT_OK;
}

xlat_status xlat_redo_record(const struct redo *redo, struct record *result)
{
    struct progress progress = {0};
    const size_t end = redo->start + redo->src.length;
    size_t doubt = next_doubt(redo->doubts, redo->start, end) - redo->start;
    struct walk walk = walk_start(redo->shaper, redo->src, false, NULL);
    for (struct run run; doubt < redo->src.length && walk_next(&walk, &run);) {
        if (doubt >= run.offset + run.size)
            continue;
        xlat_status status = XLAT_OK;
        if (run.leg->kind == LEG_VALUE)
            status = redo_value(redo, &run, &progress);
        else if (run.leg->kind != LEG_UNUSED)
            status = redo_parts(redo, &run, doubt);
        if (status != XLAT_OK)
            return status;
        doubt = next_doubt(redo->doubts, redo->start + run.offset + run.size, end) - redo->start;
    }
    *result = (struct record){redo->dst, redo->src.length};
    if (progress.taken > 0) {
        take_up_to(redo, &progress, redo->src.length);
        *result = (struct record){redo->resized, progress.length};
    }
    return XLAT_OK;
}
