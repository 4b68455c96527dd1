/* Assertions on a text converter that is called directly, as for the library's own field flags. */
#ifndef XLAT_TESTS_RECORDS_VALUES_H
#define XLAT_TESTS_RECORDS_VALUES_H

/* The library's own struct route is not the tests'. */
#define route layout_route
#include "records/layout/layout.h"
#undef route

#include "records/plan/fields.h"

/* Checks that nothing is written beyond the room. */
static inline xlat_status convert_value(const struct route *route, const xlat_field *field,
                                        struct bytes *bytes, size_t room, xlat_error *error)
{
    memset(bytes->at + bytes->length, 0xEE, sizeof bytes->at - bytes->length);
    xlat_field_value value = {field, 0, bytes->at, bytes->length, room, 0};
    const xlat_field_converter *text = &route->context.text;
    const xlat_status status = text->convert(text->state, &value, error);
    for (size_t i = room; i < sizeof bytes->at; i++)
        assert_int_equal(bytes->at[i], 0xEE);
    bytes->length = field->flags & FIELD_UNPADDED ? value.length : room;
    return status;
}

static inline void assert_value(const struct route *route, xlat_field field, const char *input,
                                size_t room, const char *output)
{
    struct bytes bytes = from_hex(input);
    xlat_error error;
    if (convert_value(route, &field, &bytes, room, &error) != XLAT_OK)
        fail_msg("%s: %s", input, error.cause);
    assert_bytes(bytes.at, bytes.length, output);
}

static inline void assert_value_fails(const struct route *route, xlat_field field,
                                      const char *input, size_t room, xlat_status status,
                                      const char *cause)
{
    struct bytes bytes = from_hex(input);
    xlat_error error;
    assert_int_equal(convert_value(route, &field, &bytes, room, &error), status);
    assert_says(error.cause, cause);
    assert_bytes(bytes.at, bytes.length, input);
}

#endif
