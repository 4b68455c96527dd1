#include "records/framing/batch.h"

#include "base/compiler.h"

static void fill_field(uint8_t *bytes, const xlat_field *field, bool ebcdic)
{
    memset(bytes, 0, field->length);
    if (field->format == XLAT_FORMAT_ALPHA || field->format == XLAT_FORMAT_UNPACKED)
        memset(bytes, ebcdic ? 0xF0 : 0x30, field->length);
    if (field->format == XLAT_FORMAT_PACKED)
        bytes[field->length - 1] = 0x0C;
}

bool xlat_batch_prepare(struct batch *batch, const xlat_plan *plan, bool ebcdic)
{
    const xlat_layout *layout = xlat_plan_layout(plan);
    batch->length = xlat_layout_length(layout);
    batch->capacity = min_size(BATCH_SIZE / batch->length, BATCH_RECORDS);
    if (batch->length > BATCH_LONGEST)
        return false;
    for (size_t i = 0; i < xlat_layout_count(layout); i++)
        fill_field(batch->filling + xlat_layout_offset(layout, i), xlat_layout_field(layout, i),
                   ebcdic);
    /* With no converters, this fails if the plan needs one. */
    xlat_record_context context = {0};
    return xlat_plan_convert(plan, batch->out, batch->filling, 1, &context, NULL) == XLAT_OK &&
           context.invalid == 0 && context.losses == 0;
}
