/* The ways to run a plan: many records, strides, short records, the largest ones, converters. */
#include "base/error.h"
#include "records/plan/plans.h"

static const xlat_plan_options to_pc = {.from = {.ebcdic = true}};
static const xlat_field small[] = {FIELD("AA", 2, 'B'), FIELD("AB", 2, 'P'), FIELD("AC", 1, 'U')};

static void nothing_is_converted_without_records_or_fields(void **state)
{
    (void)state;
    xlat_plan *plan = make_plan(small, 3, to_pc);
    assert_int_equal(xlat_plan_convert(plan, NULL, NULL, 0, NULL, NULL), XLAT_OK);
    assert_int_equal(xlat_layout_length(xlat_plan_layout(plan)), 5);
    xlat_plan_free(plan);
    plan = make_plan(NULL, 0, to_pc);
    assert_int_equal(xlat_plan_convert(plan, NULL, NULL, SIZE_MAX, NULL, NULL), XLAT_OK);
    xlat_plan_free(plan);
}

static void the_first_bad_field_stops_a_long_run_and_the_rest_is_kept(void **state)
{
    (void)state;
    enum { COUNT = 900000, FILLED = 5000, BAD = 4321 }; /* so many get smaller chunks */
    static uint8_t records[COUNT][5];
    xlat_plan *plan = make_plan(small, 3, to_pc);
    for (size_t i = 0; i < FILLED; i++)
        read_hex(records[i], i < BAD ? "0102 123F D4" : "0102 4040 40");
    xlat_error error;
    assert_int_equal(xlat_plan_convert(plan, records, records, COUNT, NULL, &error),
                     XLAT_ERR_FIELD);
    assert_error(&error, "record 4322: field AB: offset 21607: "
                         "packed decimal 40 40 is blank (Adabas response 52)");
    for (size_t i = 0; i < FILLED; i++)
        assert_hex(records[i], i < BAD ? "0201 123C 74" : "0102 4040 40");
    xlat_plan_free(plan);
}

static void the_bytes_between_strided_records_are_not_written(void **state)
{
    (void)state;
    xlat_plan *plan = make_plan(small, 3, to_pc);
    uint8_t src[17];
    uint8_t dst[19] = {0};
    xlat_error error;
    read_hex(src, "0102 123F D4 EE 0304 567D F8 EE 0506 0000 F0");
    assert_int_equal(xlat_plan_convert_strided(plan, dst, 7, src, 6, 2, NULL, NULL), XLAT_OK);
    assert_hex(dst, "0201 123C 74 0000 0403 567D 38 0000");
    assert_int_equal(xlat_plan_convert_strided(plan, dst, 7, src, 6, 3, NULL, &error),
                     XLAT_ERR_FIELD);
    assert_int_equal(error.offset, 14);

    assert_int_equal(xlat_plan_convert_strided(plan, dst, 4, src, 6, 1, NULL, &error),
                     XLAT_ERR_ARGUMENT);
    assert_error(&error, "a stride of 4 is less than the record's 5 bytes");
    assert_int_equal(xlat_plan_convert_strided(plan, src, 5, src, 6, 2, NULL, &error),
                     XLAT_ERR_ARGUMENT);
    assert_error(&error, "in place, the two strides must be equal");
    xlat_plan_free(plan);
}

static void a_short_record_must_end_with_a_field(void **state)
{
    (void)state;
    xlat_plan *plan = make_plan(small, 3, to_pc);
    uint8_t bytes[6];
    xlat_error error;
    read_hex(bytes, "0102 123F 40 40");
    assert_int_equal(xlat_plan_convert_short(plan, bytes, bytes, 0, NULL, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_convert_short(plan, bytes, bytes, 3, NULL, &error),
                     XLAT_ERR_MALFORMED);
    assert_error(&error, "record 1: field AB: offset 2: "
                         "the record has 3 bytes of the layout's 5, and ends inside this field");
    assert_int_equal(xlat_plan_convert_short(plan, bytes, bytes, 6, NULL, &error),
                     XLAT_ERR_MALFORMED);
    assert_error(&error, "record 1: offset 5: the record has 6 bytes, but the layout only 5");
    assert_int_equal(xlat_plan_convert_short(plan, bytes, bytes, 4, NULL, NULL), XLAT_OK);
    assert_hex(bytes, "0201 123C 40 40");
    xlat_plan_free(plan);
}

static void a_record_at_both_limits_is_converted_or_left_whole(void **state)
{
    (void)state;
    static xlat_field fields[XLAT_MAX_FIELDS];
    static uint8_t bytes[XLAT_MAX_RECORD_LENGTH];
    static uint8_t wanted[XLAT_MAX_RECORD_LENGTH];
    static const char *const values[][3] = {
        {"B", "010203", "030201"}, {"U", "F1F2D3", "313273"}, {"G", "41480000", "00009040"}};
    uint8_t table[256] = {0x55};
    size_t at = XLAT_MAX_RECORD_LENGTH - (XLAT_MAX_FIELDS - 1) / 3 * 10 - 6;
    fields[0] = (xlat_field)FIELD("AA", at, 'A');
    memset(bytes, 0, at);
    memset(wanted, table[0], at);
    for (size_t i = 1; i < XLAT_MAX_FIELDS; at += fields[i++].length) {
        const char *const *value = values[(i - 1) % 3];
        fields[i] = (xlat_field)FIELD(NULL, read_hex(bytes + at, value[1]), value[0][0]);
        read_hex(wanted + at, value[2]);
    }
    assert_int_equal(at, XLAT_MAX_RECORD_LENGTH);
    xlat_plan *plan =
        make_plan(fields, XLAT_MAX_FIELDS, (xlat_plan_options){.from = to_pc.from, .table = table});

    xlat_error error;
    bytes[at - 1] = 0x40;
    assert_int_equal(xlat_plan_convert(plan, bytes, bytes, 1, NULL, &error), XLAT_ERR_FIELD);
    assert_error(&error, "record 1: field #65535: offset 1048573: "
                         "unpacked decimal F1 F2 40 has a bad sign (Adabas response 52)");
    bytes[at - 1] = 0xD3;
    assert_int_equal(xlat_plan_convert(plan, bytes, bytes, 1, NULL, NULL), XLAT_OK);
    assert_memory_equal(bytes, wanted, at);
    xlat_plan_free(plan);
}

/* Adds 1 to each byte. A value that starts with EE does not fit, and one with BB is malformed. */
static xlat_status add_one(void *state, xlat_field_value *value, xlat_error *error)
{
    (void)state;
    if (value->length && value->bytes[0] == 0xEE)
        return xlat_fail(error, XLAT_ERR_FIELD, "too long");
    if (value->length && value->bytes[0] == 0xBB) {
        error->offset = 1;
        return XLAT_ERR_MALFORMED;
    }
    for (size_t i = 0; i < value->room; i++)
        value->bytes[i] = i < value->length ? value->bytes[i] + 1 : value->length ? 0xFF : ' ';
    value->losses = 1;
    return XLAT_OK;
}

/* Converts the record in place, checks what it has become, and returns the status. */
static xlat_status recode(const xlat_field *fields, size_t count, xlat_plan_options options,
                          const char *from, const char *to, xlat_error *error)
{
    xlat_record_context context = {.text = {add_one, NULL}};
    xlat_plan *plan = make_plan(fields, count, options);
    uint8_t bytes[16];
    read_hex(bytes, from);
    const xlat_status status = xlat_plan_convert(plan, bytes, bytes, 1, &context, error);
    assert_hex(bytes, to);
    xlat_plan_free(plan);
    return status;
}

static void wide_text_goes_to_the_converter_and_alpha_on_request(void **state)
{
    (void)state;
    static const uint8_t zeros[256];
    xlat_field fields[] = {FIELD("AA", 1, 'A'), FIELD("AB", 2, 'W'), FIELD("AC", 1, 'A')};
    fields[2].table = zeros;
    xlat_plan_options options = to_pc;
    assert_int_equal(recode(fields, 3, options, "10 2030 40", "10 2131 00", NULL), XLAT_OK);
    options.recode_alpha = true;
    assert_int_equal(recode(fields, 3, options, "10 2030 40", "11 2131 00", NULL), XLAT_OK);

    xlat_plan *plan = make_plan(fields, 3, to_pc);
    uint8_t bytes[4] = {0};
    xlat_error error;
    assert_int_equal(xlat_plan_convert(plan, bytes, bytes, 1, NULL, &error), XLAT_ERR_UNSUPPORTED);
    assert_error(&error, "record 1: field AB: offset 1: "
                         "the field needs a converter, and the context has none");
    xlat_plan_free(plan);
}

static void text_that_does_not_fit_is_invalid_but_other_failures_always_stop(void **state)
{
    (void)state;
    const xlat_field fields[] = {FIELD("AA", 1, 'P'), FIELD("AB", 2, 'W')};
    xlat_plan_options options = to_pc;
    xlat_error error;
    assert_int_equal(recode(fields, 2, options, "1F EE01", "1F EE01", &error), XLAT_ERR_FIELD);
    assert_error(&error, "record 1: field AB: offset 1: too long (Adabas response 55)");
    options.on_invalid = XLAT_INVALID_COPY;
    assert_int_equal(recode(fields, 2, options, "1F EE01", "1C EE01", NULL), XLAT_OK);
    options.on_invalid = XLAT_INVALID_ZERO;
    assert_int_equal(recode(fields, 2, options, "1F EE01", "1C 2020", NULL), XLAT_OK);
    assert_int_equal(recode(fields, 2, options, "1F BB01", "1F BB01", &error), XLAT_ERR_MALFORMED);
    assert_error(&error, "record 1: field AB: offset 2: the converter failed");
}

static void a_high_value_keeps_its_trailing_units_of_ff(void **state)
{
    (void)state;
    static const uint8_t zeros[256];
    xlat_field field = {.length = 4, .format = 'A', .flags = XLAT_FIELD_HIGH_VALUE, .table = zeros};
    assert_int_equal(recode(&field, 1, to_pc, "FF01FFFF", "0000FFFF", NULL), XLAT_OK);
    field.format = XLAT_FORMAT_WIDE;
    assert_int_equal(recode(&field, 1, to_pc, "01FFFFFF", "0200FFFF", NULL), XLAT_OK);
    assert_int_equal(recode(&field, 1, to_pc, "FFFFFFFF", "FFFFFFFF", NULL), XLAT_OK);
    assert_int_equal(recode(&field, 1, (xlat_plan_options){0}, "01FFFFFF", "02FFFFFF", NULL),
                     XLAT_OK);
    field.flags = 0;
    assert_int_equal(recode(&field, 1, to_pc, "01FFFFFF", "02000000", NULL), XLAT_OK);
}

/* Mends a blank number, and lets the plan convert it. */
static xlat_status mend_blanks(void *plan, xlat_field_value *value, xlat_error *error)
{
    if (value->bytes[0] == 0x40)
        read_hex(value->bytes, "000F");
    return xlat_plan_convert_field(plan, value->index, value->bytes, NULL, error);
}

static void a_hook_gets_the_field_as_it_came(void **state)
{
    (void)state;
    xlat_field fields[] = {small[0], small[1]};
    fields[1].flags = XLAT_FIELD_HOOKED;
    xlat_plan *plan = make_plan(fields, 2, to_pc);
    xlat_record_context context = {.hook = {mend_blanks, plan}};
    uint8_t src[12];
    uint8_t dst[12];
    xlat_error error;
    read_hex(src, "0102 4040 0304 123B 0506 1234");
    assert_int_equal(xlat_plan_convert(plan, dst, src, 3, &context, &error), XLAT_ERR_FIELD);
    assert_hex(dst, "0201 000C 0403 123D");
    assert_error(&error, "record 3: field AB: offset 10: "
                         "packed decimal 12 34 has a bad sign (Adabas response 52)");
    assert_int_equal(xlat_plan_convert_field(plan, 2, dst, NULL, &error), XLAT_ERR_ARGUMENT);
    assert_error(&error, "index 2 is past the layout's 2 fields");
    xlat_plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nothing_is_converted_without_records_or_fields),
        cmocka_unit_test(the_first_bad_field_stops_a_long_run_and_the_rest_is_kept),
        cmocka_unit_test(the_bytes_between_strided_records_are_not_written),
        cmocka_unit_test(a_short_record_must_end_with_a_field),
        cmocka_unit_test(a_record_at_both_limits_is_converted_or_left_whole),
        cmocka_unit_test(wide_text_goes_to_the_converter_and_alpha_on_request),
        cmocka_unit_test(text_that_does_not_fit_is_invalid_but_other_failures_always_stop),
        cmocka_unit_test(a_high_value_keeps_its_trailing_units_of_ff),
        cmocka_unit_test(a_hook_gets_the_field_as_it_came),
    };
    return run_on_every_kernel(tests);
}
