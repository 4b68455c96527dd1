#include "records/plan/field.h"

#include <string.h>

#include "base/error.h"
#include "records/plan/fault.h"
#include "records/responses.h"
#include "scalar/decimals.h"

static xlat_status in_field(xlat_status status, const xlat_field *field, xlat_error *error)
{
    if (status != XLAT_OK)
        xlat_error_set_field(error, field->name, strlen(field->name));
    return status;
}

static void write_zero(const struct record_rules *rules, const xlat_field *field, uint8_t *dst)
{
    const unsigned form = form_of(field);
    const bool zoned = field->format == XLAT_FORMAT_UNPACKED;
    uint8_t *sign = dst + sign_place(form, field->length);
    memset(dst, zoned ? rules->to.zero : 0, field->length);
    if (zoned)
        *sign = form & FORM_SEPARATE ? rules->to.plus : rules->zoned_zero[form & FORM_COBOL];
    else if (field->format == XLAT_FORMAT_PACKED && !(form & FORM_NO_SIGN))
        *sign = rules->packed_plus[form & FORM_COBOL];
}

static xlat_on_empty on_empty_of(const xlat_plan *plan, const xlat_field *field)
{
    if (field->format != XLAT_FORMAT_PACKED && field->format != XLAT_FORMAT_UNPACKED)
        return XLAT_EMPTY_FAIL;
    if (plan->on_empty != XLAT_EMPTY_DEFAULT)
        return plan->on_empty;
    return form_of(field) & FORM_COBOL ? XLAT_EMPTY_KEEP : XLAT_EMPTY_FAIL;
}

bool xlat_left_aligned_read(struct decimal *number, const xlat_plan *plan, size_t index,
                            const uint8_t *src)
{
    xlat_field field = plan->layout->fields[index];
    if (field.format != XLAT_FORMAT_UNPACKED || form_of(&field) != FORM_UNSIGNED ||
        scale_of_field(plan->layout, index) != 0)
        return false;
    while (field.length > 1 && src[field.length - 1] == plan->rules.from.blank)
        field.length--;
    return xlat_decimal_read(number, &plan->rules.from, &field, src) == DECIMAL_VALID;
}

/* dst is apart from src. */
static xlat_status convert_number(const xlat_plan *plan, size_t index, const xlat_field *field,
                                  uint8_t *dst, const uint8_t *src, xlat_record_context *context,
                                  xlat_error *error)
{
    const struct record_rules *rules = &plan->rules;
    const xlat_on_empty on_empty = on_empty_of(plan, field);
    if (on_empty != XLAT_EMPTY_FAIL && is_empty(&rules->from, field, src)) {
        if (on_empty == XLAT_EMPTY_ZERO)
            write_zero(rules, field, dst);
        else
            memset(dst, *src == rules->from.blank ? rules->to.blank : *src, field->length);
        add_counts(context, index, (xlat_field_counts){.empty = 1});
        return XLAT_OK;
    }
    const struct piece piece = number_piece(plan, field);
    if (xlat_convert_piece(rules, &piece, dst, src))
        return XLAT_OK;
    struct decimal number;
    if (xlat_left_aligned_read(&number, plan, index, src)) {
        memset(dst, rules->to.blank, field->length);
        const struct piece digits = {
            .length = (uint16_t)number.count, .action = piece.action, .form = piece.form};
        xlat_convert_piece(rules, &digits, dst, src);
        return XLAT_OK;
    }
    if (plan->on_invalid == XLAT_INVALID_FAIL)
        return xlat_fail_number(error, rules, field, src);
    if (plan->on_invalid == XLAT_INVALID_ZERO)
        write_zero(rules, field, dst);
    else if (field->format == XLAT_FORMAT_UNPACKED)
        xlat_map_bytes(dst, src, field->length, map_of(plan, field));
    else
        memcpy(dst, src, field->length);
    add_counts(context, index, (xlat_field_counts){.invalid = 1});
    return XLAT_OK;
}

static xlat_status convert_number_in_place(const xlat_plan *plan, size_t index,
                                           const xlat_field *field, uint8_t *bytes,
                                           xlat_record_context *context, xlat_error *error)
{
    uint8_t result[LONGEST_NUMBER];
    const xlat_status status = convert_number(plan, index, field, result, bytes, context, error);
    if (status == XLAT_OK)
        memcpy(bytes, result, field->length);
    return status;
}

/* The length of the trailing FF bytes that are kept, in whole units. */
static size_t high_value_tail(const xlat_field *field, const uint8_t *src, size_t unit)
{
    if (!(field->flags & XLAT_FIELD_HIGH_VALUE))
        return 0;
    size_t start = field->length;
    while (start > 0 && src[start - 1] == 0xFF)
        start--;
    start += start % unit;
    return field->length - min_size(start, field->length);
}

static xlat_status count_losses(const xlat_plan *plan, size_t index, const uint8_t *src,
                                size_t length, xlat_record_context *context, xlat_error *error)
{
    if (!may_lose_text(plan, &plan->layout->fields[index]))
        return XLAT_OK;
    size_t at = xlat_set_find(src, length, &plan->unmappable);
    if (at < length && !plan->substitute)
        return xlat_fail_unmappable(error, src, at);
    uint64_t losses = 0;
    for (; at < length; at++)
        losses += plan->unmappable.member[src[at]];
    add_counts(context, index, (xlat_field_counts){.losses = losses});
    return XLAT_OK;
}

static xlat_status convert_text(const xlat_plan *plan, size_t index, const xlat_field *field,
                                uint8_t *dst, const uint8_t *src, xlat_record_context *context,
                                xlat_error *error)
{
    const size_t length = field->length - high_value_tail(field, src, 1);
    const xlat_status status = count_losses(plan, index, src, length, context, error);
    if (status != XLAT_OK)
        return status;
    xlat_map_bytes(dst, src, length, map_of(plan, field));
    memset(dst + length, 0xFF, field->length - length);
    return XLAT_OK;
}

/* The converter gets an error of its own, since the caller's may be null and a policy may apply. */
static xlat_status call_converter(const xlat_field_converter *converter, xlat_field_value *value,
                                  xlat_record_context *context, xlat_error *report)
{
    if (!converter || !converter->convert)
        return xlat_fail(report, XLAT_ERR_UNSUPPORTED,
                         "the field needs a converter, and the context has none");
    report->response = 0;
    report->offset = XLAT_NO_OFFSET;
    report->cause[0] = '\0';
    const xlat_status status = converter->convert(converter->state, value, report);
    if (status == XLAT_OK && value->losses > 0)
        add_counts(context, value->index, (xlat_field_counts){.losses = value->losses});
    return status;
}

static xlat_status pass_on(xlat_status status, const xlat_error *report, xlat_error *error)
{
    if (status == XLAT_OK)
        return status;
    xlat_fail(error, status, "%s", report->cause[0] ? report->cause : "the converter failed");
    xlat_error_set_response(error, report->response);
    xlat_error_set_offset(error, report->offset == XLAT_NO_OFFSET ? 0 : report->offset);
    return status;
}

static xlat_field_value whole_value(const xlat_plan *plan, size_t index, uint8_t *bytes)
{
    const xlat_field *field = &plan->layout->fields[index];
    return (xlat_field_value){field, index, bytes, field->length, field->length, 0};
}

/* An unpadded value comes back with its new length. */
static xlat_status recode(const xlat_plan *plan, xlat_field_value *value,
                          xlat_record_context *context, xlat_error *error)
{
    const xlat_field *field = value->field;
    const bool wide = field->format == XLAT_FORMAT_WIDE;
    value->length -= high_value_tail(field, value->bytes, wide ? plan->wide_unit : 1);
    if (value->length == 0)
        return XLAT_OK;

    const xlat_field_converter *text = context ? &context->text : NULL;
    const xlat_field_value given = *value;
    xlat_error report;
    xlat_status status = call_converter(text, value, context, &report);
    if (status == XLAT_ERR_FIELD && plan->on_invalid != XLAT_INVALID_FAIL) {
        *value = given;
        status = XLAT_OK;
        if (plan->on_invalid == XLAT_INVALID_ZERO) {
            value->length = 0;
            status = call_converter(text, value, context, &report);
        }
        add_counts(context, value->index, (xlat_field_counts){.invalid = status == XLAT_OK});
    }
    if (status == XLAT_ERR_FIELD && report.response == 0)
        report.response = RESPONSE_BAD_VALUE;
    return pass_on(status, &report, error);
}

static xlat_status convert_unhooked(const xlat_plan *plan, size_t index, uint8_t *dst,
                                    const uint8_t *src, xlat_record_context *context,
                                    xlat_error *error)
{
    const xlat_field *field = &plan->layout->fields[index];
    if (is_recoded(plan, field) || field->format == XLAT_FORMAT_OPAQUE) {
        if (dst != src)
            memcpy(dst, src, field->length);
        xlat_field_value value = whole_value(plan, index, dst);
        return field->format == XLAT_FORMAT_OPAQUE ? XLAT_OK : recode(plan, &value, context, error);
    }
    if (field->format == XLAT_FORMAT_ALPHA)
        return convert_text(plan, index, field, dst, src, context, error);
    return dst == src ? convert_number_in_place(plan, index, field, dst, context, error)
                      : convert_number(plan, index, field, dst, src, context, error);
}

static xlat_status call_hook(xlat_field_value value, xlat_record_context *context,
                             xlat_error *error)
{
    const xlat_field_converter *hook = context ? &context->hook : NULL;
    xlat_error report;
    return pass_on(call_converter(hook, &value, context, &report), &report, error);
}

xlat_status xlat_field_convert(const xlat_plan *plan, size_t index, uint8_t *dst,
                               const uint8_t *src, xlat_record_context *context, xlat_error *error)
{
    const xlat_field *field = &plan->layout->fields[index];
    /* A kernel has copied a deferred field, and an earlier hook may have changed it since. */
    if (is_deferred(plan, field))
        src = dst;
    const xlat_status status = field->flags & XLAT_FIELD_HOOKED
                                   ? call_hook(whole_value(plan, index, dst), context, error)
                                   : convert_unhooked(plan, index, dst, src, context, error);
    return in_field(status, field, error);
}

xlat_status xlat_value_convert(const xlat_plan *plan, size_t index, uint8_t *bytes, size_t *length,
                               size_t room, xlat_record_context *context, xlat_error *error)
{
    xlat_field field = plan->layout->fields[index];
    field.length = *length;
    xlat_status status = XLAT_OK;
    if (is_recoded(plan, &field)) {
        field.flags |= FIELD_UNPADDED;
        xlat_field_value value = {&field, index, bytes, *length, room, 0};
        status = recode(plan, &value, context, error);
        *length = value.length;
    } else if (field.format == XLAT_FORMAT_ALPHA) {
        status = convert_text(plan, index, &field, bytes, bytes, context, error);
    } else if (xlat_field_check_format(&field, error) != XLAT_OK) {
        status = error->status = XLAT_ERR_MALFORMED;
        error->offset = 0;
    } else if (field.format != XLAT_FORMAT_OPAQUE) {
        status = convert_number_in_place(plan, index, &field, bytes, context, error);
    }
    return in_field(status, &field, error);
}

xlat_status xlat_field_check(const xlat_plan *plan, size_t index, const uint8_t *src,
                             xlat_error *error)
{
    const xlat_field *field = &plan->layout->fields[index];
    uint8_t result[LONGEST_NUMBER];
    xlat_status status = XLAT_OK;
    if (field->flags & XLAT_FIELD_HOOKED || is_recoded(plan, field))
        return XLAT_OK;
    if (field->format == XLAT_FORMAT_ALPHA)
        status = count_losses(plan, index, src, field->length - high_value_tail(field, src, 1),
                              NULL, error);
    else if (field->format != XLAT_FORMAT_OPAQUE)
        status = convert_number(plan, index, field, result, src, NULL, error);
    return in_field(status, field, error);
}

xlat_status xlat_plan_convert_field(const xlat_plan *plan, size_t index, void *bytes,
                                    xlat_record_context *context, xlat_error *error)
{
    if (index >= plan->layout->count)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "index %zu is past the layout's %zu fields",
                         index, plan->layout->count);
    return in_field(convert_unhooked(plan, index, bytes, bytes, context, error),
                    &plan->layout->fields[index], error);
}
