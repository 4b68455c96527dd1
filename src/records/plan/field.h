/*
 * One field at a time, with everything that the kernels leave out: faults, policies and converters.
 * Errors name the field, and their offsets count from it. The context may be null.
 */
#ifndef XLAT_RECORDS_FIELD_H
#define XLAT_RECORDS_FIELD_H

#include "base/compiler.h"
#include "records/plan/plan.h"

/*
 * dst is src or apart from it, and already holds the bytes of a deferred field. In place, a failure
 * leaves the field as it was.
 */
xlat_status xlat_field_convert(const xlat_plan *plan, size_t index, uint8_t *dst,
                               const uint8_t *src, xlat_record_context *context, xlat_error *error);

/*
 * The same in place, for a value of that field that has a length of its own, which is not 0. Text
 * that is recoded may take up to room bytes, and gets a new length. error is not null.
 */
xlat_status xlat_value_convert(const xlat_plan *plan, size_t index, uint8_t *bytes, size_t *length,
                               size_t room, xlat_record_context *context, xlat_error *error);

/*
 * Programs that write text leave whole numbers at the left of their fields. True for such a value
 * of a copybook's unsigned DISPLAY field. With decimal places, nothing would tell where the point
 * is.
 */
bool xlat_left_aligned_read(struct decimal *number, const xlat_plan *plan, size_t index,
                            const uint8_t *src);

/* Fails as xlat_field_convert() would, but writes and counts nothing. Calls no converter. */
xlat_status xlat_field_check(const xlat_plan *plan, size_t index, const uint8_t *src,
                             xlat_error *error);

static ALWAYS_INLINE void add_counts(xlat_record_context *context, size_t index,
                                     xlat_field_counts more)
{
    if (!context)
        return;
    context->invalid += more.invalid;
    context->empty += more.empty;
    context->losses += more.losses;
    if (index < context->field_count) {
        context->fields[index].invalid += more.invalid;
        context->fields[index].empty += more.empty;
        context->fields[index].losses += more.losses;
    }
}

#endif
