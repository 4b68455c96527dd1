#include "records/plan/fields.h"

xlat_status convert_field(struct route *route, xlat_field field, uint8_t *bytes, size_t length,
                          xlat_error *error)
{
    field.length = length;
    xlat_layout *layout;
    xlat_plan *plan;
    assert_int_equal(xlat_layout_create(&layout, &field, 1, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_create(&plan, layout, &route->options, NULL), XLAT_OK);
    const xlat_status status = xlat_plan_convert(plan, bytes, bytes, 1, &route->context, error);
    xlat_plan_free(plan);
    xlat_layout_free(layout);
    return status;
}

void assert_field(struct route *route, xlat_field field, const char *input, const char *output)
{
    struct bytes bytes = from_hex(input);
    xlat_error error;
    if (convert_field(route, field, bytes.at, bytes.length, &error) != XLAT_OK)
        fail_msg("%s: %s", input, error.cause);
    assert_bytes(bytes.at, bytes.length, output);
}

void assert_field_fails(struct route *route, xlat_field field, const char *input,
                        xlat_status status, uint64_t offset, const char *cause)
{
    struct bytes bytes = from_hex(input);
    xlat_error error;
    assert_int_equal(convert_field(route, field, bytes.at, bytes.length, &error), status);
    assert_says(error.cause, cause);
    assert_int_equal(error.offset, offset);
    assert_int_equal(error.response, 55);
    assert_string_equal(error.field, "AA");
    assert_bytes(bytes.at, bytes.length, input);
}
