/* Making layouts and plans: what is kept, what is refused, and the limits. */
#include "records/plan/plans.h"

static void refused(const xlat_field *fields, size_t count, xlat_status status, const char *text)
{
    xlat_error error;
    xlat_layout *layout = (xlat_layout *)&error;
    assert_int_equal(xlat_layout_create(&layout, fields, count, NULL), status);
    assert_null(layout);
    assert_int_equal(xlat_layout_create(&layout, fields, count, &error), status);
    assert_error(&error, text);
}

static void a_layout_answers_from_its_own_copy(void **state)
{
    (void)state;
    char name[] = "AA";
    uint8_t table[256] = {7};
    xlat_field fields[] = {FIELD(name, 8, 'A'), FIELD(NULL, 3, 'P'), FIELD("", 1, 'B')};
    fields[0].table = table;
    fields[0].user = name;
    xlat_layout *layout = NULL;
    assert_int_equal(xlat_layout_create(&layout, fields, 3, NULL), XLAT_OK);
    name[0] = 'Z';
    table[0] = 0;
    memset(fields, 0, sizeof fields);

    assert_int_equal(xlat_layout_length(layout), 12);
    assert_int_equal(xlat_layout_count(layout), 3);
    const xlat_field *kept = xlat_layout_field(layout, 0);
    assert_string_equal(kept[0].name, "AA");
    assert_int_equal(kept[0].table[0], 7);
    assert_ptr_equal(kept[0].user, name);
    assert_string_equal(kept[1].name, "#2");
    assert_string_equal(kept[2].name, "#3");
    assert_null(xlat_layout_field(layout, 3));
    static const size_t offsets[] = {0, 8, 11, 12, 12};
    for (size_t i = 0; i < COUNT_OF(offsets); i++)
        assert_int_equal(xlat_layout_offset(layout, i), offsets[i]);
    for (size_t offset = 0; offset < 14; offset++)
        assert_int_equal(xlat_layout_find(layout, offset), "00000000111233"[offset] - '0');
    xlat_layout_free(layout);
    xlat_layout_free(NULL);
    xlat_plan_free(NULL);
}

static bool has_length(int format, size_t length)
{
    switch (format) {
    case 'B':
        return length <= 126;
    case 'F':
        return length == 1 || length == 2 || length == 4 || length == 8;
    case 'G':
        return length == 4 || length == 8;
    case 'P':
        return length <= 15;
    case 'U':
        return length <= 31;
    default:
        return format == 'A' || format == 'W' || format == 'X';
    }
}

static void each_format_has_its_lengths(void **state)
{
    (void)state;
    for (int format = 0; format < 128; format++) {
        for (size_t length = 0; length < 130; length++) {
            const xlat_field field = FIELD("AA", length, format);
            xlat_layout *layout = NULL;
            assert_int_equal(xlat_layout_create(&layout, &field, 1, NULL),
                             length && has_length(format, length) ? XLAT_OK : XLAT_ERR_SYNTAX);
            xlat_layout_free(layout);
        }
    }
}

static void a_wrong_field_is_named(void **state)
{
    (void)state;
    xlat_field fields[] = {FIELD("AA", 1, 'A'), FIELD("AB", 16, 'P')};
    refused(fields, 2, XLAT_ERR_SYNTAX, "field AB: format P has 1 to 15 bytes, not 16");
    fields[1] = (xlat_field)FIELD(NULL, 1, 'Q');
    refused(fields, 2, XLAT_ERR_SYNTAX, "field #2: the format is not A, B, F, G, P, U, W or X");
    fields[0].flags = 4;
    refused(fields, 2, XLAT_ERR_SYNTAX, "field AA: unknown flags 0x4");
}

static void the_limits_are_exact(void **state)
{
    (void)state;
    const char *too_long = "field AB: a record may have at most 1048576 bytes (1 MiB)";
    xlat_field two[] = {FIELD("AA", XLAT_MAX_RECORD_LENGTH - 1, 'A'), FIELD("AB", 1, 'X')};
    xlat_layout *layout = NULL;
    assert_int_equal(xlat_layout_create(&layout, two, 2, NULL), XLAT_OK);
    xlat_layout_free(layout);
    two[1].length = 2;
    refused(two, 2, XLAT_ERR_LIMIT, too_long);
    two[1].length = SIZE_MAX;
    refused(two, 2, XLAT_ERR_LIMIT, too_long);
    refused(two, XLAT_MAX_FIELDS + 1, XLAT_ERR_LIMIT,
            "a record may have at most 65535 fields, not 65536");
}

static void an_option_out_of_range_is_named(void **state)
{
    (void)state;
    static const struct {
        xlat_plan_options options;
        const char *text;
    } cases[] = {
        {{.from = {.order = (xlat_byte_order)3}}, "from.order is not a byte order"},
        {{.to = {.floats = (xlat_float_format)5}}, "to.floats is not a float format"},
        {{.to = {.wide_unit = 3}}, "to.wide_unit is not 0, 1 or 2"},
        {{.on_invalid = (xlat_on_invalid)-1}, "on_invalid is not fail, zero or copy"},
    };
    xlat_layout *layout = NULL;
    assert_int_equal(xlat_layout_create(&layout, NULL, 0, NULL), XLAT_OK);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_error error;
        xlat_plan *plan = (xlat_plan *)&error;
        assert_int_equal(xlat_plan_create(&plan, layout, &cases[i].options, &error),
                         XLAT_ERR_ARGUMENT);
        assert_null(plan);
        assert_error(&error, cases[i].text);
    }
    xlat_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_layout_answers_from_its_own_copy),
        cmocka_unit_test(each_format_has_its_lengths),
        cmocka_unit_test(a_wrong_field_is_named),
        cmocka_unit_test(the_limits_are_exact),
        cmocka_unit_test(an_option_out_of_range_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
