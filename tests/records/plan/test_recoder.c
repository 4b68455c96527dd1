/* Text fields in single-byte pages, UTF-8 and UTF-16, which need no ICU. */
#include <xlat/recoder.h>

#include "records/plan/fields.h"
#include "records/plan/values.h"
#include "support/random.h"

static xlat_recoder *recoder;
static struct route route;

static struct route *recode(xlat_recoder_options options)
{
    xlat_recoder_free(recoder);
    assert_int_equal(xlat_recoder_create(&recoder, &options, NULL), XLAT_OK);
    route = (struct route){.context.text = xlat_recoder_field_converter(recoder)};
    xlat_recoder_describe(recoder, &route.options);
    return &route;
}

static struct route *between(const char *from, const char *to)
{
    return recode((xlat_recoder_options){.from = from, .to = to});
}

static void two_pages_need_only_a_table(void **state)
{
    (void)state;
    const xlat_plan_options *options = &between("ibm273", "latin1")->options;
    assert_true(options->from.ebcdic && !options->to.ebcdic);
    assert_false(options->recode_alpha);
    assert_null(options->unmappable);
    assert_field(&route, ALPHA, "C1 4A 40", "41 C4 20");

    assert_true(between("ibm1141", "latin1")->options.unmappable[0x9F]);
    assert_null(between("37", "IBM037")->options.table);
}

static void wide_fields_have_defaults_by_side(void **state)
{
    (void)state;
    assert_field(between("ibm037", "latin1"), WIDE, "0041 00C4 0020", "41 C384 202020");
    assert_field(between("latin1", "ibm037"), WIDE, "41 C384 202020", "0041 00C4 0020");
    assert_field(&route, WIDE, "F09F9880", "D83D DE00");
    assert_field(between("ibm037", "ibm273"), WIDE, "D800 0041", "D800 0041");
}

static void a_field_has_no_byte_order_mark(void **state)
{
    (void)state;
    recode((xlat_recoder_options){.from = "latin1", .to = "latin1", .to_wide = "utf-16"});
    assert_field(&route, WIDE, "41 202020", "0041 0020");
    assert_field(&route, WIDE, "EFBBBF 41", "FEFF 0041");
}

static void only_whole_blanks_give_way(void **state)
{
    (void)state;
    recode((xlat_recoder_options){.from = "37", .to = "latin1", .from_wide = "utf-16le"});
    assert_field(&route, WIDE, "2020 2000", "E280A0 20");
    assert_field(&route, WIDE, "0020 2000", "E28080 20");
    assert_field(&route, WIDE, "2000 4100 2000", "20 41 20202020");
    assert_field(between("37", "latin1"), WIDE, "2000 0020", "E28080 20");
    assert_field(&route, WIDE, "0020 0020", "20202020");
}

static void text_grows_into_its_blanks_and_is_never_cut(void **state)
{
    (void)state;
    assert_field(between("ibm273", "utf-8"), ALPHA, "C1 4A 40", "41 C384");
    assert_field_fails(&route, ALPHA, "C1 4A C2", XLAT_ERR_FIELD, 0, "field's 3 bytes");
    assert_field_fails(&route, ALPHA, "40 4A", XLAT_ERR_FIELD, 0, "longer");
    assert_field(between("utf-8", "ibm273"), ALPHA, "41 C384", "C1 4A 40");
}

/* Several fields and records, so that one field's growth cannot pass for another's. */
static void accents_are_widened_as_the_converter_would(void **state)
{
    (void)state;
    enum { LENGTH = 7, FIELDS = 5, RECORDS = 4000 };
    static const uint8_t bytes[] = {0x40, 0x40, 0x40, 0x40, 0x00, 0xC1, 0xC2, 0xDC, 0x9F};
    static uint8_t src[RECORDS * FIELDS * LENGTH];
    static uint8_t dst[sizeof src];
    struct random random = {1};
    for (size_t i = 0; i < sizeof src; i++)
        src[i] = bytes[random_below(&random, sizeof bytes)];
    xlat_field fields[FIELDS];
    for (size_t i = 0; i < FIELDS; i++)
        fields[i] = (xlat_field){.length = LENGTH, .format = XLAT_FORMAT_ALPHA};
    assert_true(between("ibm1140", "utf-8")->options.to_utf8);
    route.options.on_invalid = XLAT_INVALID_COPY;
    xlat_layout *layout;
    xlat_plan *plan;
    assert_int_equal(xlat_layout_create(&layout, fields, FIELDS, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_create(&plan, layout, &route.options, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_convert(plan, dst, src, RECORDS, &route.context, NULL), XLAT_OK);
    for (size_t at = 0; at < sizeof src; at += LENGTH)
        assert_int_equal(xlat_plan_convert_field(plan, 0, src + at, &route.context, NULL), XLAT_OK);
    assert_memory_equal(dst, src, sizeof src);
    xlat_plan_free(plan);
    xlat_layout_free(layout);
}

static void malformed_text_is_invalid(void **state)
{
    (void)state;
    assert_field_fails(between("utf-8", "ibm273"), ALPHA, "41 C3 20", XLAT_ERR_FIELD, 1, "C3");
    assert_field_fails(&route, WIDE, "41 20 20", XLAT_ERR_FIELD, 0, "multiple of 2");
    assert_field_fails(between("37", "utf-8"), WIDE, "0041 D800", XLAT_ERR_FIELD, 2, "D8 00");
    assert_field_fails(&route, WIDE, "0041 00", XLAT_ERR_FIELD, 2, "ends inside");
}

static void invalid_text_may_be_blanked_or_copied(void **state)
{
    (void)state;
    between("utf-8", "ibm273")->options.on_invalid = XLAT_INVALID_ZERO;
    assert_field(&route, ALPHA, "41 FF", "40 40");
    assert_field(&route, WIDE, "41 42 43 20", "0020 0020");
    route.options.on_invalid = XLAT_INVALID_COPY;
    assert_field(&route, ALPHA, "41 FF", "41 FF");
    assert_field(&route, (xlat_field){.format = XLAT_FORMAT_UNPACKED}, "20 41", "40 C1");
    assert_int_equal(route.context.invalid, 4);
}

static void a_missing_character_fails_or_is_substituted(void **state)
{
    (void)state;
    assert_field_fails(between("utf-8", "273"), ALPHA, "41 E282AC", XLAT_ERR_UNMAPPABLE, 1, "20AC");
    recode((xlat_recoder_options){.from = "utf-8", .to = "273", .substitute = true});
    assert_field(&route, ALPHA, "41 E282AC", "C1 3F 40 40");
    assert_int_equal(route.context.losses, 1);
}

static void a_high_value_tail_gives_way_or_grows(void **state)
{
    (void)state;
    assert_field(between("273", "utf-8"), high_value(ALPHA), "4A 40 FF FF", "C384 20 FF");
    assert_field(&route, high_value(ALPHA), "FF FF", "FF FF");
    assert_field(&route, high_value(WIDE), "00FF FFFF", "C3BF FFFF");
    assert_field_fails(&route, high_value(ALPHA), "4A 4A 40 FF", XLAT_ERR_FIELD, 0, "longer");
    assert_field(between("utf-16be", "utf-8"), high_value(ALPHA), "00FF FFFF", "C3BF FFFF");
    assert_field(between("utf-8", "273"), high_value(ALPHA), "C384 FF", "4A FF FF");
    assert_field(&route, high_value(WIDE), "41 FFFFFF", "0041 FFFF");
}

static void one_high_value_must_stay(void **state)
{
    (void)state;
    between("latin1", "37");
    assert_field_fails(&route, high_value(WIDE), "41 42 FFFF", XLAT_ERR_FIELD, 0, "no room");
    assert_field_fails(&route, high_value(WIDE), "41 42 FFFFFF", XLAT_ERR_FIELD, 0, "no room");
    assert_field(&route, high_value(WIDE), "41 42 FFFFFFFF", "0041 0042 FFFF");
    between("273", "utf-8");
    assert_field_fails(&route, high_value(ALPHA), "4A FF", XLAT_ERR_FIELD, 0, "no room");
    /* Half a unit of FF is no tail. */
    assert_field(between("utf-16be", "utf-8"), high_value(ALPHA), "0041 00FF", "41 C3BF 20");
}

static void low_values_give_way_and_pad(void **state)
{
    (void)state;
    assert_field(between("273", "utf-8"), ALPHA, "D4 D0 88 00 00 00", "4D C3BC 68 00 00");
    assert_field(&route, ALPHA, "D0 D0 00 00 40", "C3BC C3BC 00");
    assert_field(&route, ALPHA, "D0 D0 40 40 00", "C3BC C3BC 20");
    assert_field(&route, ALPHA, "D0 00 C1 40", "C3BC 00 41");
    assert_field_fails(&route, ALPHA, "D0 00 C1", XLAT_ERR_FIELD, 0, "longer");
    assert_field(&route, WIDE, "0100 0000", "C480 00 00");
    assert_field(&route, WIDE, "0041 0100", "41 C480 20");
    assert_field(between("utf-8", "273"), ALPHA, "4D C3BC 68 00 00", "D4 D0 88 00 00 00");
    assert_field(&route, WIDE, "41 00 00 00", "0041 0000");
    assert_field(&route, WIDE, "00 00 00 00", "0000 0000");
}

static void an_unpadded_value_is_taken_whole(void **state)
{
    (void)state;
    const xlat_field alpha = {.format = XLAT_FORMAT_ALPHA, .flags = FIELD_UNPADDED};
    const xlat_field wide = {.format = XLAT_FORMAT_WIDE, .flags = FIELD_UNPADDED};
    assert_value(between("273", "utf-8"), alpha, "4A 40 00 FF", 100, "C384 20 00 C29F");
    assert_value(&route, alpha, "4A 40", 3, "C384 20");
    assert_value(&route, alpha, "", 4, "");
    assert_value(&route, wide, "0041 0020", 4, "41 20");
    assert_value_fails(&route, alpha, "4A 40", 2, XLAT_ERR_FIELD, "longer");
    assert_value_fails(&route, wide, "0041 D800", 9, XLAT_ERR_FIELD, "D8 00");
    assert_value(between("273", "latin1"), alpha, "4A 40", 9, "C4 20");
    assert_value(between("utf-8", "utf-8"), alpha, "41 20", 9, "41 20");
    assert_value_fails(between("ascii", "utf-8"), alpha, "41 80", 9, XLAT_ERR_UNMAPPABLE, "80");
}

static void a_graphic_field_is_padded_with_wide_blanks(void **state)
{
    (void)state;
    const xlat_field graphic = {.format = XLAT_FORMAT_WIDE, .flags = FIELD_GRAPHIC};
    assert_value(between("utf-16be", "utf-8"), graphic, "5C71 3000 3000 3000", 8,
                 "E5B1B1 E38080 20 20");
    assert_value(between("utf-8", "utf-16le"), graphic, "E5B1B1 E38080 20 20", 8,
                 "715C 0030 0030 0030");
    assert_value(&route, graphic, "E5B1B1 00", 4, "715C 0000");
    assert_value(&route, graphic, "", 4, "0030 0030");
    assert_value_fails(between("37", "utf-8"), graphic, "4040", 2, XLAT_ERR_UNSUPPORTED, "ibm037");
    assert_value_fails(between("utf-8", "37"), graphic, "2020", 2, XLAT_ERR_UNSUPPORTED, "ibm037");
}

static void the_plan_learns_the_sources_characters(void **state)
{
    (void)state;
    assert_int_equal(between("1141", "1141")->options.characters[0x9F], 0x20AC);
    assert_int_equal(between("ascii", "37")->options.characters[0x80], 0xFFFF);
    assert_int_equal(between("utf-8", "37")->options.characters[0x7F], 0x7F);
    assert_int_equal(route.options.characters[0xC3], 0xFFFF);
    assert_int_equal(between("utf-16", "37")->options.characters[0x41], 0xFFFF);
}

static void fields_of_any_length(void **state)
{
    (void)state;
    static const size_t lengths[] = {2, 252, 254, 70000, 510, XLAT_MAX_RECORD_LENGTH};
    static uint8_t bytes[XLAT_MAX_RECORD_LENGTH];
    between("ibm273", "utf-8");
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const size_t length = lengths[i];
        memset(bytes, 0x40, length);
        memset(bytes, 0x4A, length / 2 + 1);
        assert_int_equal(convert_field(&route, ALPHA, bytes, length, NULL), XLAT_ERR_FIELD);
        bytes[length / 2] = 0x40;
        assert_int_equal(convert_field(&route, ALPHA, bytes, length, NULL), XLAT_OK);
        assert_bytes(bytes, 2, "C384");
        assert_memory_equal(bytes, bytes + 2, length - 2);
    }
}

static void wrong_names_are_refused(void **state)
{
    (void)state;
    xlat_recoder *made;
    xlat_error error;
    xlat_recoder_options options = {.from = "37"};
    assert_int_equal(xlat_recoder_create(&made, &options, &error), XLAT_ERR_ARGUMENT);
    options = (xlat_recoder_options){.from = "37", .to = "utf-8", .to_wide = "utf-9"};
    assert_int_equal(xlat_recoder_create(&made, &options, &error), XLAT_ERR_UNKNOWN);
    assert_says(error.cause, "utf-9");
    assert_null(made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_pages_need_only_a_table),
        cmocka_unit_test(wide_fields_have_defaults_by_side),
        cmocka_unit_test(a_field_has_no_byte_order_mark),
        cmocka_unit_test(only_whole_blanks_give_way),
        cmocka_unit_test(text_grows_into_its_blanks_and_is_never_cut),
        cmocka_unit_test(accents_are_widened_as_the_converter_would),
        cmocka_unit_test(malformed_text_is_invalid),
        cmocka_unit_test(invalid_text_may_be_blanked_or_copied),
        cmocka_unit_test(a_missing_character_fails_or_is_substituted),
        cmocka_unit_test(a_high_value_tail_gives_way_or_grows),
        cmocka_unit_test(one_high_value_must_stay),
        cmocka_unit_test(low_values_give_way_and_pad),
        cmocka_unit_test(an_unpadded_value_is_taken_whole),
        cmocka_unit_test(a_graphic_field_is_padded_with_wide_blanks),
        cmocka_unit_test(the_plan_learns_the_sources_characters),
        cmocka_unit_test(fields_of_any_length),
        cmocka_unit_test(wrong_names_are_refused),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    xlat_recoder_free(recoder);
    return failed;
}
