/* The choice of a user's encodings, and fields in Arabic and double-byte pages. */
#include <xlat/ues.h>

#include "records/plan/values.h"

static xlat_session *session;
static struct route to_file, to_user;

static struct route route_of(xlat_flow flow)
{
    struct route route = {.context.text = xlat_session_field_converter(session, flow)};
    xlat_session_describe(session, flow, &route.options);
    return route;
}

static void open_session(xlat_session_options options)
{
    xlat_session_free(session);
    assert_int_equal(xlat_session_create(&session, &options, NULL), XLAT_OK);
    to_file = route_of(XLAT_FLOW_TO_FILE);
    to_user = route_of(XLAT_FLOW_TO_USER);
}

static void open_between(const char *file, const char *user)
{
    open_session((xlat_session_options){.file.alpha = file, .user.alpha = user});
}

static void assert_both_ways(xlat_field field, const char *in_file, const char *of_user)
{
    assert_field(&to_user, field, in_file, of_user);
    assert_field(&to_file, field, of_user, in_file);
}

static void assert_user(xlat_session_options options, const char *alpha, const char *wide)
{
    open_session(options);
    assert_string_equal(xlat_session_encodings(session, XLAT_FLOW_TO_USER).alpha, alpha);
    assert_string_equal(xlat_session_encodings(session, XLAT_FLOW_TO_USER).wide, wide);
}

static void a_local_user_has_the_files_encodings_unless_told(void **state)
{
    (void)state;
    xlat_session_options options = {.file.alpha = "273", .default_ascii = {"1252", "utf-16le"}};
    assert_user(options, "ibm273", "utf-16be");
    options.default_user.alpha = "1141";
    assert_user(options, "ibm1141", "utf-16be");
    options.user.wide = "4091";
    assert_user(options, "ibm1141", "utf-8");
    options.user.alpha = "939";
    assert_user(options, "ibm939", "utf-8");
    assert_string_equal(xlat_session_encodings(session, XLAT_FLOW_TO_FILE).alpha, "ibm273");
    assert_string_equal(xlat_session_encodings(session, XLAT_FLOW_TO_FILE).wide, "utf-16be");
}

static void a_remote_ascii_client_has_defaults_of_its_own(void **state)
{
    (void)state;
    xlat_session_options options = {
        .file.alpha = "273", .default_user = {"1141", "4095"}, .remote_ascii = true};
    assert_user(options, "iso-8859-1", "utf-8");
    options.default_ascii = (xlat_encodings){"1252", "utf-16le"};
    assert_user(options, "windows-1252", "utf-16le");
    options.user.alpha = "850";
    assert_user(options, "ibm850", "utf-16le");
}

static void equal_encodings_and_single_byte_pairs_need_no_converter(void **state)
{
    (void)state;
    open_between("939", NULL);
    assert_null(to_user.options.table);
    assert_false(to_user.options.recode_alpha);
    assert_both_ways(ALPHA, "0E 44", "0E 44");

    open_between("1025", "koi8-r");
    assert_false(to_user.options.recode_alpha || to_file.options.recode_alpha);
    assert_true(to_user.options.from.ebcdic && !to_user.options.to.ebcdic);
    assert_true(to_file.options.unmappable[0x80]);
    assert_both_ways(ALPHA, "C1 B9 40", "41 E1 20");
}

static void a_ligature_leaves_a_blank_and_takes_one_back(void **state)
{
    (void)state;
    open_between("420", "1256");
    assert_both_ways(ALPHA, "B8 40", "E1 C7");
    assert_both_ways(ALPHA, "B8 40 78 B9 BB 40 40 40", "E1 C7 20 D3 E1 C7 E3 20");
    assert_field_fails(&to_user, ALPHA, "B8", XLAT_ERR_FIELD, 0, "longer");
    assert_field_fails(&to_user, ALPHA, "B8 40 58", XLAT_ERR_FIELD, 0, "longer");
    assert_field(&to_user, ALPHA, "B8 77 45", "E1 C7 D3");
    assert_field_fails(&to_file, ALPHA, "C8 81", XLAT_ERR_UNMAPPABLE, 1, "U+067E");

    open_between("1097", "1256");
    assert_both_ways(ALPHA, "BD 48", "E1 C7");
}

static void letters_join_nothing_outside_their_field(void **state)
{
    (void)state;
    open_between("420", "1256");
    assert_field(&to_file, ALPHA, "C8 E1", "59 B1");
    assert_field(&to_file, ALPHA, "C7 DA", "56 9A");
    assert_field(&to_user, ALPHA, "77", "D3");
    assert_field_fails(&to_user, ALPHA, "45", XLAT_ERR_UNMAPPABLE, 0, "U+200B");
}

static void unicode_fields_are_shaped_on_request(void **state)
{
    (void)state;
    xlat_session_options options = {.file = {"420", "420"}, .user = {"utf-8", "utf-16be"}};
    open_session(options);
    assert_both_ways(ALPHA, "B8 40 40 40", "EFBBBB 20");
    options.shape = true;
    open_session(options);
    assert_both_ways(ALPHA, "B8 40 40 40", "D984 D8A7");
    assert_both_ways(WIDE, "B8 40 40 40", "0644 0627");
}

static void a_double_byte_field_ends_shifted_in(void **state)
{
    (void)state;
    open_between("939", "shift_jis");
    assert_true(to_user.options.from.ebcdic && !to_user.options.to.ebcdic);
    assert_both_ways(ALPHA, "C1 0E 4481 0F", "41 82A0 20 20");
    assert_field_fails(&to_file, ALPHA, "41 82A0 20", XLAT_ERR_FIELD, 0, "field's 4 bytes");
    assert_field(&to_user, ALPHA, "0E 4481", "82A0 20");
    assert_field(&to_user, ALPHA, "C1 C2", "41 42");
    assert_field_fails(&to_user, ALPHA, "C1 0E 44", XLAT_ERR_FIELD, 2, "ends inside");
    assert_both_ways(ALPHA, "0E 4481 4040 0F", "82A0 8140 20 20");
    assert_both_ways(ALPHA, "0E 4481 0F 00", "82A0 00 00 00");
    assert_int_equal(to_user.options.characters[0xC1], 'A');
    assert_int_equal(to_user.options.characters[0x0E], 0xFFFF);
    assert_int_equal(to_file.options.characters[0xB1], 0xFF71);
    assert_int_equal(to_file.options.characters[0x82], 0xFFFF);

    to_user.options.on_invalid = XLAT_INVALID_COPY;
    assert_field(&to_user, (xlat_field){.format = XLAT_FORMAT_UNPACKED}, "40 F1", "20 31");
}

static void no_shift_in_stands_before_a_high_value(void **state)
{
    (void)state;
    open_between("939", "shift_jis");
    assert_both_ways(high_value(ALPHA), "0E 4481 FF", "82A0 FF FF");
    assert_both_ways(high_value(ALPHA), "0E 4481 0F C1 FF", "82A0 41 FF FF FF");
    assert_field(&to_user, high_value(ALPHA), "0E 4481 0F FF", "82A0 FF FF FF");
    assert_field_fails(&to_file, high_value(ALPHA), "82A0 FF", XLAT_ERR_FIELD, 0, "no room");
    open_between("iso-2022-jp", "shift_jis");
    assert_both_ways(high_value(ALPHA), "1B2442 2422 FF", "82A0 FF FF FF FF");
}

static void an_arabic_range_ends_with_the_joined_form(void **state)
{
    (void)state;
    open_between("420", "1256");
    assert_field(&to_file, ALPHA, "C8 20", "58 40");
    assert_field(&to_file, high_value(ALPHA), "C8 FF", "59 FF");
    assert_field(&to_file, ALPHA, "C8", "58");
}

static void graphic_fields_are_in_the_double_byte_half(void **state)
{
    (void)state;
    const xlat_field graphic = {.format = XLAT_FORMAT_WIDE, .flags = FIELD_GRAPHIC};
    const xlat_field unpadded = {.format = XLAT_FORMAT_WIDE,
                                 .flags = FIELD_GRAPHIC | FIELD_UNPADDED};
    open_between("939", "cp932");
    assert_value(&to_user, graphic, "4565 4040 4563 4040", 8, "8E52 8140 9363 8140");
    assert_value(&to_file, graphic, "8E52 8140 20 20", 6, "4565 4040 4040");
    assert_value(&to_file, graphic, "", 2, "4040");
    assert_value(&to_user, graphic, "4565 0000", 4, "8E52 0000");
    assert_value_fails(&to_file, graphic, "41 42", 2, XLAT_ERR_UNMAPPABLE, "U+0041");

    open_between("939", "utf-8");
    assert_value(&to_user, graphic, "4565 4040 4040 4040", 8, "E5B1B1 E38080 20 20");
    assert_value(&to_file, graphic, "E5B1B1 E38080 20 20", 8, "4565 4040 4040 4040");
    assert_value_fails(&to_user, graphic, "4565", 2, XLAT_ERR_FIELD, "longer");
    assert_value(&to_user, unpadded, "4565 4040", 20, "E5B1B1 E38080");
    assert_value(&to_user, (xlat_field){.format = XLAT_FORMAT_ALPHA, .flags = FIELD_UNPADDED},
                 "0E 4565 0F 40", 20, "E5B1B1 20");

    open_between("930", "939");
    assert_value(&to_user, graphic, "4565 0E0F", 4, "4565 0E0F");
    open_between("euc-jp", "cp932");
    assert_value(&to_user, graphic, "BBB3 A1A1", 4, "8E52 8140");
    open_between("939", "latin1");
    assert_value_fails(&to_user, graphic, "4040", 2, XLAT_ERR_UNSUPPORTED, "iso-8859-1 is not");
}

static void a_00_that_is_a_letter_is_no_padding(void **state)
{
    (void)state;
    open_between("gsm0338", "utf-8");
    assert_both_ways(ALPHA, "41 00", "41 40");
    assert_field_fails(&to_file, ALPHA, "5B 40", XLAT_ERR_FIELD, 0, "longer");
    assert_field_fails(&to_file, ALPHA, "41 00", XLAT_ERR_UNMAPPABLE, 1, "U+0000");
}

static void wide_fields_in_any_encoding(void **state)
{
    (void)state;
    open_session((xlat_session_options){.file = {"939", "16684"}, .remote_ascii = true});
    assert_both_ways(WIDE, "4481 4040", "E38182 20");
    assert_field_fails(&to_file, WIDE, "EFBBBF 20", XLAT_ERR_UNMAPPABLE, 0, "U+FEFF");

    open_session((xlat_session_options){.file.alpha = "37", .user.wide = "utf-32le"});
    assert_both_ways(WIDE, "00C4 0020 0020 0020", "C4000000 20000000");
    assert_both_ways(high_value(WIDE), "00C4 FFFF FFFF FFFF", "C4000000 FFFFFFFF");
}

static void substitutes_are_counted(void **state)
{
    (void)state;
    open_session(
        (xlat_session_options){.file.alpha = "939", .remote_ascii = true, .substitute = true});
    assert_field(&to_user, ALPHA, "0E 4481 4482 0F C1", "1A 1A 41 20 20 20 20");
    assert_int_equal(to_user.context.losses, 2);
}

static void wrong_options_are_refused(void **state)
{
    (void)state;
    static const struct {
        xlat_session_options options;
        xlat_status status;
    } cases[] = {
        {{.user.alpha = "37"}, XLAT_ERR_ARGUMENT},
        {{.file.alpha = "37", .user.wide = "utf-9"}, XLAT_ERR_UNKNOWN},
        {{.file = {"37", "scsu"}}, XLAT_ERR_UNSUPPORTED},
        {{.file = {"37", "utf-32"}}, XLAT_ERR_UNSUPPORTED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_session *made;
        assert_int_equal(xlat_session_create(&made, &cases[i].options, NULL), cases[i].status);
        assert_null(made);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_local_user_has_the_files_encodings_unless_told),
        cmocka_unit_test(a_remote_ascii_client_has_defaults_of_its_own),
        cmocka_unit_test(equal_encodings_and_single_byte_pairs_need_no_converter),
        cmocka_unit_test(a_ligature_leaves_a_blank_and_takes_one_back),
        cmocka_unit_test(letters_join_nothing_outside_their_field),
        cmocka_unit_test(unicode_fields_are_shaped_on_request),
        cmocka_unit_test(a_double_byte_field_ends_shifted_in),
        cmocka_unit_test(no_shift_in_stands_before_a_high_value),
        cmocka_unit_test(an_arabic_range_ends_with_the_joined_form),
        cmocka_unit_test(graphic_fields_are_in_the_double_byte_half),
        cmocka_unit_test(a_00_that_is_a_letter_is_no_padding),
        cmocka_unit_test(wide_fields_in_any_encoding),
        cmocka_unit_test(substitutes_are_counted),
        cmocka_unit_test(wrong_options_are_refused),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    xlat_session_free(session);
    return failed;
}
