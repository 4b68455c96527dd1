/* An example of each rule for each format. */
#include <xlat/pages.h>

#include "records/plan/plans.h"

enum { LONGEST_EXAMPLE = 126, PADDING = 70, ROOM = LONGEST_EXAMPLE + 2 * PADDING };

static xlat_plan_options between(const char *from_name, const char *to_name)
{
    static uint8_t table[256];
    static bool unmappable[256];
    const xlat_page *from = NULL;
    const xlat_page *to = NULL;
    assert_int_equal(xlat_page_find(&from, from_name, NULL), XLAT_OK);
    assert_int_equal(xlat_page_find(&to, to_name, NULL), XLAT_OK);
    xlat_page_map(from, to, table, unmappable);
    return (xlat_plan_options){.from = {.ebcdic = xlat_page_is_ebcdic(from)},
                               .to = {.ebcdic = xlat_page_is_ebcdic(to)},
                               .table = table,
                               .unmappable = unmappable};
}

static xlat_plan_options to_pc(void)
{
    return between("ibm037", "latin1");
}

static xlat_plan_options to_mainframe(void)
{
    return between("latin1", "ibm037");
}

struct result {
    xlat_status status;
    uint8_t bytes[ROOM];
    xlat_record_context context;
    xlat_error error;
};

/* One field between two X fields, or alone. The result's bytes and offset count from the field. */
static struct result convert(xlat_plan_options options, int format, const char *hex, size_t padding)
{
    uint8_t src[ROOM] = {0};
    const size_t length = read_hex(src + padding, hex);
    const xlat_field fields[] = {FIELD("X1", padding, 'X'), FIELD("AA", length, format),
                                 FIELD("X2", padding, 'X')};
    xlat_plan *plan = padding ? make_plan(fields, 3, options) : make_plan(fields + 1, 1, options);
    struct result result = {0};
    result.status = xlat_plan_convert(plan, result.bytes, src, 1, &result.context, &result.error);
    xlat_plan_free(plan);
    memmove(result.bytes, result.bytes + padding, length);
    result.error.offset -= padding;
    return result;
}

/* A short field alone never reaches some kernels' vectors, so each example also runs padded. */
static void counts(xlat_plan_options options, int format, const char *from, const char *to,
                   uint64_t invalid, uint64_t losses)
{
    for (size_t padding = 0; padding <= PADDING; padding += PADDING) {
        const struct result result = convert(options, format, from, padding);
        if (result.status != XLAT_OK)
            fail_msg("%s: %s", from, result.error.cause);
        assert_hex(result.bytes, to);
        assert_int_equal(result.context.invalid, invalid);
        assert_int_equal(result.context.losses, losses);
    }
}

static void gives(xlat_plan_options options, int format, const char *from, const char *to)
{
    counts(options, format, from, to, 0, 0);
}

static void refuses(xlat_plan_options options, int format, const char *from, const char *reason)
{
    for (size_t padding = 0; padding <= PADDING; padding += PADDING) {
        const struct result result = convert(options, format, from, padding);
        assert_int_equal(result.status, XLAT_ERR_FIELD);
        assert_int_equal(result.error.response, format == 'G' ? 55 : 52);
        assert_int_equal(result.error.offset, 0);
        assert_string_equal(result.error.field, "AA");
        if (!strstr(result.error.cause, from) || !strstr(result.error.cause, reason))
            fail_msg("'%s' lacks '%s' or '%s'", result.error.cause, from, reason);
    }
}

static void a_record_of_every_format_goes_there_and_back(void **state)
{
    (void)state;
    const xlat_field fields[] = {FIELD("AA", 2, 'A'), FIELD("AB", 3, 'U'), FIELD("AC", 3, 'P'),
                                 FIELD("AD", 3, 'B'), FIELD("AE", 4, 'F'), FIELD("AF", 4, 'G'),
                                 FIELD("AG", 2, 'X')};
    const char *mainframe = "C1C2 F1F2D3 00315F 010203 FFFFFFFB 41480000 C1C2";
    xlat_plan *there = make_plan(fields, COUNT_OF(fields), to_pc());
    xlat_plan *back = make_plan(fields, COUNT_OF(fields), to_mainframe());
    uint8_t bytes[21];
    read_hex(bytes, mainframe);
    assert_int_equal(xlat_plan_convert(there, bytes, bytes, 1, NULL, NULL), XLAT_OK);
    assert_hex(bytes, "4142 313273 00315C 030201 FBFFFFFF 00009040 C1C2");
    assert_int_equal(xlat_plan_convert(back, bytes, bytes, 1, NULL, NULL), XLAT_OK);
    assert_hex(bytes, mainframe);
    xlat_plan_free(there);
    xlat_plan_free(back);
}

static void only_text_goes_through_the_table(void **state)
{
    (void)state;
    gives(to_pc(), 'A', "C1 40 F1 00 FF", "41 20 31 00 9F");
    gives(to_pc(), 'X', "C1 40 F1 00 FF", "C1 40 F1 00 FF");
    gives((xlat_plan_options){.from = {.ebcdic = true}}, 'A', "C1 40", "C1 40");
    gives(between("ibm273", "latin1"), 'A', "F1 C0 D0", "31 E4 FC");
    gives(between("ibm273", "latin1"), 'U', "F1 C0", "31 30");
    gives(between("ibm273", "latin1"), 'U', "F1 D0", "31 70");
}

static void a_character_that_the_target_lacks_fails_or_is_substituted(void **state)
{
    (void)state;
    xlat_plan_options options = between("ibm1140", "latin1");
    for (size_t padding = 0; padding <= PADDING; padding += PADDING) {
        const struct result result = convert(options, 'A', "C1 3F 9F 9F", padding);
        assert_int_equal(result.status, XLAT_ERR_UNMAPPABLE);
        assert_error(&result.error, "record 1: field AA: offset 2: "
                                    "the target page has no character for byte 9F");
    }
    gives(options, 'A', "C1 3F", "41 1A");
    gives(options, 'X', "9F", "9F");
    gives(options, 'B', "9F 01", "01 9F");
    options.substitute = true;
    counts(options, 'A', "C1 3F 9F 9F", "41 1A 1A 1A", 0, 2);
}

static void binaries_are_reversed_only_if_the_orders_differ(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc();
    gives(options, 'B', "C1", "C1");
    gives(options, 'B', "01 02 03", "03 02 01");
    gives(options, 'F', "40 40 40 41", "41 40 40 40");
    gives(options, 'F', "01 02 03 04 05 06 07 08", "08 07 06 05 04 03 02 01");
    options.to.order = XLAT_ORDER_BIG;
    gives(options, 'B', "01 02", "01 02");
    options.from.order = XLAT_ORDER_LITTLE;
    gives(options, 'F', "01 02", "02 01");
    gives(between("ibm037", "ibm273"), 'F', "01 02", "01 02");
    gives(between("cp1252", "latin1"), 'F', "01 02", "01 02");
}

static void every_sign_is_read_and_the_usual_one_written(void **state)
{
    (void)state;
    static const char *const signs[][4] = {
        {"123A", "123C", "F1A3", "3133"}, {"123B", "123D", "F1B3", "3173"},
        {"123C", "123C", "F1C3", "3133"}, {"123D", "123D", "F1D3", "3173"},
        {"123E", "123C", "F1E3", "3133"}, {"123F", "123C", "F1F3", "3133"}};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        gives(to_pc(), 'P', signs[i][0], signs[i][1]);
        gives(to_pc(), 'U', signs[i][2], signs[i][3]);
    }
    gives(to_mainframe(), 'P', "123C", "123F");
    gives(to_mainframe(), 'P', "123B", "123D");
    gives(to_mainframe(), 'U', "3133", "F1F3");
    gives(to_mainframe(), 'U', "3173", "F1D3");
    gives(between("ibm037", "ibm273"), 'U', "F1C3", "F1F3");
}

static void plus_may_be_written_as_c_on_an_ebcdic_side(void **state)
{
    (void)state;
    xlat_plan_options options = to_mainframe();
    options.plus_sign_c = true;
    gives(options, 'U', "313230", "F1F2C0");
    gives(options, 'U', "313270", "F1F2D0");
    gives(options, 'P', "120F", "120C");
    options = to_pc();
    options.plus_sign_c = true;
    gives(options, 'U', "F1F2C0", "313230");
}

static void a_minus_zero_keeps_its_sign(void **state)
{
    (void)state;
    gives(to_pc(), 'P', "000D", "000D");
    gives(to_pc(), 'U', "F0D0", "3070");
    gives(to_mainframe(), 'U', "70", "D0");
    gives(to_pc(), 'G', "80000000", "00000080");
    gives(to_mainframe(), 'G', "0000000000000080", "8000000000000000");
}

static void a_bad_decimal_is_refused_with_its_bytes_and_the_reason(void **state)
{
    (void)state;
    refuses(to_pc(), 'P', "40 40 40", "is blank");
    refuses(to_pc(), 'P', "00 00", "all zero bytes");
    refuses(to_pc(), 'P', "1A 2C", "bad digit");
    refuses(to_pc(), 'P', "12 AC", "bad digit");
    refuses(to_pc(), 'P', "12 39", "bad sign");
    refuses(to_pc(), 'U', "40 40", "is blank");
    refuses(to_pc(), 'U', "00", "all zero bytes");
    refuses(to_pc(), 'U', "F9 40 F0 F0", "bad digit");
    refuses(to_pc(), 'U', "C1 F1", "bad digit");
    refuses(to_pc(), 'U', "F1 31", "bad sign");
    refuses(to_mainframe(), 'U', "20 20", "is blank");
    refuses(to_mainframe(), 'U', "31 3A", "bad digit");
    refuses(to_mainframe(), 'U', "31 F1", "bad sign");
}

static void an_invalid_field_may_become_plus_zero(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc();
    options.on_invalid = XLAT_INVALID_ZERO;
    counts(options, 'U', "4040", "3030", 1, 0);
    counts(options, 'P', "0000", "000C", 1, 0);
    counts(options, 'G', "FFFFFFFF", "00000000", 1, 0);
    options = to_mainframe();
    options.on_invalid = XLAT_INVALID_ZERO;
    counts(options, 'U', "2020", "F0F0", 1, 0);
    counts(options, 'P', "2020", "000F", 1, 0);
    options.plus_sign_c = true;
    counts(options, 'U', "2020", "F0C0", 1, 0);
    counts(options, 'P', "2020", "000C", 1, 0);
}

static void an_invalid_field_may_be_copied(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc();
    options.on_invalid = XLAT_INVALID_COPY;
    counts(options, 'U', "40F1C1 40", "203141 20", 1, 0);
    counts(options, 'P', "4040", "4040", 1, 0);
    counts(options, 'G', "7F123456", "7F123456", 1, 0);
    gives(options, 'U', "F1C1", "3131");
}

static void ibm_floats_become_the_nearest_ieee(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc();
    gives(options, 'G', "41480000", "00009040");
    options.to.order = XLAT_ORDER_BIG;
    gives(options, 'G', "C13C0000", "C0700000");
    gives(options, 'G', "42010000", "3F800000"); /* not normalised */
    gives(options, 'G', "B80480CC", "AC901980");
    gives(options, 'G', "60FFFFFF", "7F7FFFFF");
    gives(options, 'G', "21100000", "00200000"); /* subnormal */
    gives(options, 'G', "1B400000", "00000000"); /* half the least, and just more */
    gives(options, 'G', "1B400001", "00000001");
    gives(options, 'G', "80100000", "80000000");
    gives(options, 'G', "2E000000", "00000000"); /* a zero fraction */
    gives(options, 'G', "FF00000000000000", "8000000000000000");
    gives(options, 'G', "4180000000000004", "4020000000000000"); /* ties */
    gives(options, 'G', "418000000000000C", "4020000000000002");
    gives(options, 'G', "41FFFFFFFFFFFFFF", "4030000000000000");
    gives(options, 'G', "4E00000000000001", "3FF0000000000000");
    refuses(options, 'G', "61 10 00 00", "too large for IEEE");
}

static void ieee_floats_become_the_nearest_normalised_ibm(void **state)
{
    (void)state;
    xlat_plan_options options = to_mainframe();
    options.from.order = XLAT_ORDER_BIG;
    gives(options, 'G', "3DCCCCCD", "4019999A"); /* 0.1 */
    gives(options, 'G', "3F800004", "41100000"); /* ties */
    gives(options, 'G', "3F80000C", "41100002");
    gives(options, 'G', "00000001", "1B800000");
    gives(options, 'G', "3FB999999999999A", "401999999999999A");
    gives(options, 'G', "2FA0000000000000", "0000000000000000"); /* half the least, and just more */
    gives(options, 'G', "2FA0000000000001", "0010000000000000");
    gives(options, 'G', "8000000000000001", "8000000000000000");
    gives(options, 'G', "4FAFFFFFFFFFFFFF", "7FFFFFFFFFFFFFF8");
    refuses(options, 'G', "4F B0 00 00 00 00 00 00", "too large for IBM");
    refuses(options, 'G', "7F C0 00 00", "NaN");
    refuses(options, 'G', "FF 80 00 00", "infinite");
    refuses(options, 'G', "7F F0 00 00 00 00 00 01", "NaN");
    gives(between("ibm037", "ibm273"), 'G', "42010000", "41100000");
    refuses(between("cp1252", "latin1"), 'G', "00 00 80 7F", "infinite");
}

static void vax_floats_keep_vax_order_and_have_one_zero(void **state)
{
    (void)state;
    for (xlat_byte_order order = XLAT_ORDER_BIG; order <= XLAT_ORDER_LITTLE; order++) {
        xlat_plan_options options = to_pc();
        options.to.order = order;
        options.to.floats = XLAT_FLOAT_VAX_D;
        gives(options, 'G', "41100000", "80400000");
        gives(options, 'G', "C128000000000000", "20C1000000000000");
        gives(options, 'G', "4181020304050607", "0142030205040706");
        gives(options, 'G', "80000000", "00000000");
        gives(options, 'G', "8010000000000000", "0000000000000000");
        refuses(options, 'G', "60 80 00 00", "too large for VAX F");
        refuses(options, 'G', "60 80 00 00 00 00 00 00", "too large for VAX D");
        options.to.floats = XLAT_FLOAT_VAX_G;
        gives(options, 'G', "41100000", "80400000");
        gives(options, 'G', "4110000000000000", "1040000000000000");

        options = to_mainframe();
        options.from.order = order;
        options.from.floats = XLAT_FLOAT_VAX_G;
        gives(options, 'G', "1040000000000000", "4110000000000000");
        gives(options, 'G', "7F001234", "00000000"); /* a zero exponent */
        refuses(options, 'G', "00 80 00 00", "reserved operand");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_record_of_every_format_goes_there_and_back),
        cmocka_unit_test(only_text_goes_through_the_table),
        cmocka_unit_test(a_character_that_the_target_lacks_fails_or_is_substituted),
        cmocka_unit_test(binaries_are_reversed_only_if_the_orders_differ),
        cmocka_unit_test(every_sign_is_read_and_the_usual_one_written),
        cmocka_unit_test(plus_may_be_written_as_c_on_an_ebcdic_side),
        cmocka_unit_test(a_minus_zero_keeps_its_sign),
        cmocka_unit_test(a_bad_decimal_is_refused_with_its_bytes_and_the_reason),
        cmocka_unit_test(an_invalid_field_may_become_plus_zero),
        cmocka_unit_test(an_invalid_field_may_be_copied),
        cmocka_unit_test(ibm_floats_become_the_nearest_ieee),
        cmocka_unit_test(ieee_floats_become_the_nearest_normalised_ibm),
        cmocka_unit_test(vax_floats_keep_vax_order_and_have_one_zero),
    };
    return run_on_every_kernel(tests);
}
