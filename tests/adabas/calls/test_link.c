/* The rules and restrictions of the manuals for format and record buffers. */
#include <stdio.h>
#include <stdlib.h>
#include <xlat/pages.h>
#include <xlat/recoder.h>

#include "site.h"

#define OPEN_VMS ((xlat_side){.floats = XLAT_FLOAT_VAX_D})

/* ---- Data types ---- */

static void alpha_goes_through_the_default_tables(void **state)
{
    assert_both_ways(*state, "AA,4,A,2X.", "41 7A 30 20 2020", "C1 A9 F0 40 4040");
    assert_both_ways(*state, "AA,4,E1.", "31322E35", "F1F24BF5");
}

static void binary_is_flipped_only_for_a_byte_swapped_partner(void **state)
{
    assert_both_ways(*state, "AA,3,B,AB,4,F.", "010203 FBFFFFFF", "030201 FFFFFFFB");
    relink_sides(*state, (xlat_side){.order = XLAT_ORDER_BIG}, MAINFRAME);
    assert_both_ways(*state, "AA,3,B,AB,4,F.", "010203 FFFFFFFB", "010203 FFFFFFFB");
}

static void decimals_get_the_signs_of_their_side(void **state)
{
    assert_both_ways(*state, "AA,2,U,AB,2,U.", "3132 3172", "F1F2 F1D2");
    assert_both_ways(*state, "AA,2,P,AB,2,P.", "315C 315D", "315F 315D");
}

static void the_unpacked_sign_of_os2_is_refused(void **state)
{
    assert_refused(*state, (struct call_text){"AA,2,U.", .record = "31D2"}, 52, "AA");
}

static void floats_go_between_ibm_and_ieee_or_vax(void **state)
{
    assert_both_ways(*state, "AA,4,G.", "00009040", "41480000");
    relink_sides(*state, OPEN_VMS, MAINFRAME);
    assert_both_ways(*state, "AA,4,G,AB,8,G.", "80400000 20C1000000000000",
                     "41100000 C128000000000000");
}

static void a_mainframe_client_reaches_an_open_system(void **state)
{
    relink_sides(*state, MAINFRAME, PC);
    assert_both_ways(*state, "AA,1,A,AB,2,B,AC,1,P.", "C1 0102 1F", "41 0201 1C");
    const struct outcome outcome = call(*state, (struct call_text){.format = "AA,1,x,\x85 2X."});
    assert_memory_equal(outcome.format.data, "AA,1,A,\n 2X.", 12);
}

static void like_machines_change_only_format_x(void **state)
{
    relink_sides(*state, PC, PC);
    const struct outcome outcome =
        call(*state, (struct call_text){"AA,2,A,AB,2,X.", .record = "41E4 0102"});
    assert_bytes(outcome.record, hex("41E4 0102"));
    assert_memory_equal(outcome.format.data, "AA,2,A,AB,2,A.", 14);
}

static void text_converters_serve_wide_fields_and_utf8(void **state)
{
    xlat_recoder *out;
    xlat_recoder *back;
    xlat_recoder_create(&out, &(xlat_recoder_options){.from = "utf-8", .to = "ibm273"}, NULL);
    xlat_recoder_create(&back, &(xlat_recoder_options){.from = "ibm273", .to = "utf-8"}, NULL);
    assert_true(out && back);
    assert_refused(*state, (struct call_text){"AW,2,W.", .record = "4120"}, 55, "AW");

    xlat_link_options options = {.request_text = xlat_recoder_field_converter(out),
                                 .reply_text = xlat_recoder_field_converter(back)};
    xlat_recoder_describe(out, &options.request);
    xlat_recoder_describe(back, &options.reply);
    relink(*state, options);
    assert_both_ways(*state, "AA,3,A,AW,4,W.", "C3A420 C3A42020", "C04040 00E40020");
    assert_refused(*state, (struct call_text){"AW,2,W.", .record = "4142"}, 55, "AW");
    xlat_recoder_free(out);
    xlat_recoder_free(back);
}

/* ---- What passes unchanged ---- */

static void format_x_is_not_converted_and_goes_on_as_a(void **state)
{
    assert_both_ways(*state, "AA,2,X,AB,1,A.", "4142 41", "4142 C1");
    const struct outcome outcome =
        call(*state, (struct call_text){.format = "XX,2,X,3X,AX1-2, 1 , x ."});
    assert_bytes(outcome.format, ebcdic("XX,2,A,3X,AX1-2, 1 , A ."));
}

static void literals_keep_their_bytes(void **state)
{
    assert_both_ways(*state, "AA,1,A,'a.X',AB,1,A.", "41 612E58 42", "C1 612E58 C2");
    const struct outcome outcome = call(*state, (struct call_text){.format = "'a.,X',1X."});
    assert_bytes(outcome.format, hex("7D 612E2C58 7D 6B F1E7 4B"));
    assert_reply(*state, "AA,1,A, '-do not convert-',BB,1,A.", "C1 2D*16 C2", "41 2D*16 42");
}

static void a_literal_that_the_database_would_misread_is_refused(void **state)
{
    assert_refused(*state, (struct call_text){.format = "AA,1,A,'a}b'."}, 229, "'a}b'");
}

static void long_alphanumerics_are_not_converted(void **state)
{
    assert_both_ways(*state, "AA,253,A,AB,254,A,254X.", "41*253 41*254 20*254",
                     "C1*253 41*254 40*254");
}

static void what_follows_the_fields_is_copied(void **state)
{
    assert_both_ways(*state, "AA,1,A.", "41 4142", "C1 4142");
    assert_both_ways(*state, ".", "41", "41");
    assert_both_ways(*state, "AA,1,A.stale', ,X", "41", "C1");
    assert_bytes(call(*state, (struct call_text){.format = "1X.AB,1,X"}).format,
                 ebcdic("1X.AB,1,X"));
}

static void et_data_is_unconverted_and_padded_with_the_databases_blank(void **state)
{
    struct site *site = *state;
    uint8_t record[5] = "AB";
    xlat_error error;
    assert_int_equal(xlat_link_et_data(site->link, record, 4, record, 2, &error), XLAT_OK);
    assert_memory_equal(record, "AB\x40\x40", 5);
    assert_int_equal(xlat_link_et_data(site->link, record, 1, "CD", 2, &error), XLAT_ERR_SPACE);
    assert_int_equal(error.response, 53);
    assert_memory_equal(record, "AB\x40\x40", 5);
    relink_sides(site, MAINFRAME, PC);
    assert_int_equal(xlat_link_et_data(site->link, record, 3, "\xC1", 1, NULL), XLAT_OK);
    assert_memory_equal(record, "\xC1  \x40", 5);
}

/* ---- Restrictions ---- */

static void a_buffer_that_leaves_the_layout_open_gives_229(void **state)
{
    static const char *const cases[][2] = {
        {"AA,1,A,AB.", "AB"}, {"AA,8.", "AA"},         {"AA,0,A.", "AA"},   {"C.", "C"},
        {"AA-AC.", "AA-AC"},  {"AA1-N,1,A.", "AA1-N"}, {"AA,3,G.", "AA"},   {"AA,1,Q.", "AA"},
        {"'open.", ""},       {"AA,1,A;", "AA"},       {"AA,127,B.", "AA"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        for (int reply = 0; reply < 2; reply++) {
            const struct call_text text = {cases[i][0], "00", .reply = reply};
            assert_string_equal(assert_refused(*state, text, 229, cases[i][1]).file,
                                "format buffer");
        }
    }
}

static void each_platform_has_its_limits(void **state)
{
    const struct {
        xlat_side side;
        const char *allowed, *refused[3];
    } platforms[] = {
        {MAINFRAME, "AA,31,U,AB,15,P,AC,2,F,AD,4,F.", {"AA,32,U.", "AA,1,F.", "AA,8,F."}},
        {PC, "AA,29,U,AB,15,P,AC,1,F,AD,8,F.", {"AA,30,U.", "AA,16,P.", "AA,3,F."}},
        {OPEN_VMS, "AA,27,U,AB,14,P,AC,1,F,AD,8,F.", {"AA,28,U.", "AA,15,P.", "AA,16,F."}},
    };
    for (size_t i = 0; i < COUNT_OF(platforms); i++) {
        relink_sides(*state, platforms[i].side, platforms[i].side);
        assert_int_equal(call(*state, (struct call_text){.format = platforms[i].allowed}).status,
                         XLAT_OK);
        for (size_t j = 0; j < COUNT_OF(platforms[i].refused); j++)
            assert_refused(*state, (struct call_text){.format = platforms[i].refused[j]}, 229,
                           "AA");
    }
}

static void the_limits_of_both_sides_apply(void **state)
{
    for (int swapped = 0; swapped < 2; swapped++) {
        relink_sides(*state, swapped ? MAINFRAME : OPEN_VMS, swapped ? OPEN_VMS : MAINFRAME);
        xlat_error error =
            assert_refused(*state, (struct call_text){.format = "1X,AB,15,P."}, 229, "AB");
        assert_says(&error, "offset 3: on OpenVMS, format P has at most 14 bytes");
        error = assert_refused(*state, (struct call_text){.search = "AB,1,F."}, 229, "AB");
        assert_says(&error, "on a mainframe, format F has at least 2 bytes");
    }
}

static void an_endless_buffer_is_refused(void **state)
{
    struct site *site = *state;
    enum { MOST = 4 << 20 };
    char *text = malloc(MOST + 1);
    assert_non_null(text);
    memset(text, ' ', MOST + 1);
    const xlat_call call = {.format = {text, NULL, MOST + 1}};
    xlat_error error;
    text[MOST] = '.';
    assert_int_equal(xlat_link_request(site->link, &call, &error), XLAT_ERR_LIMIT);
    assert_int_equal(error.response, 229);
    text[MOST - 1] = '.';
    assert_int_equal(xlat_link_request(site->link, &call, &error), XLAT_OK);
    free(text);
}

/* ---- Bad data ---- */

static void a_short_record_buffer_gives_53(void **state)
{
    xlat_error error =
        assert_refused(*state, (struct call_text){"AA,2,A,AB,2,A.", .record = "414243"}, 53, "AB");
    assert_says(&error, "record buffer: field AB: offset 3: it has 3 bytes, but needs 4");
    assert_refused(*state, (struct call_text){"AA,1,A.", "", .reply = true}, 53, "AA");
    assert_refused(*state, (struct call_text){"AA,2,A.", "414243", .record_count = 2}, 53, "AA");
    assert_refused(*state, (struct call_text){"AA,2,A.", "4142", .record_count = SIZE_MAX / 2 + 2},
                   53, "AA");
}

static void bad_values_give_52_or_55_and_their_place(void **state)
{
    const struct call_text second = {"AA,1,A,AB,2,P.", "C1 001C C2 4040", .record_count = 2,
                                     .reply = true};
    const xlat_error error = assert_refused(*state, second, 52, "AB");
    assert_says(&error, "record buffer: record 2: field AB: offset 4: ");
    assert_refused(*state, (struct call_text){"AA,4,G.", .record = "0000C07F"}, 55, "AA");
    assert_refused(*state, (struct call_text){"AA,4,G.", "61100001", .reply = true}, 55, "AA");
}

static void a_bad_value_buffer_leaves_the_good_record_buffer_too(void **state)
{
    const struct call_text text = {"AA,2,A.", "4142", "AB,1,A,D,AC,1,U.", .value = "41 41"};
    const xlat_error error = assert_refused(*state, text, 52, "AC");
    assert_string_equal(error.file, "value buffer");
    assert_int_equal(error.offset, 1);
}

static void only_successful_calls_count_their_losses(void **state)
{
    struct site *site = *state;
    relink(site, (xlat_link_options){.request = {.to = MAINFRAME},
                                     .reply = {.on_invalid = XLAT_INVALID_ZERO}});
    struct call_text text = {"AA,2,P,AB,1,U.", "4040 40", .reply = true};
    assert_bytes(call_once(site, text, false).record, hex("000C 30"));
    assert_int_equal(xlat_link_invalid(site->link), 2);
    text.search = "AW,2,W.";
    text.value = "0041";
    assert_refused(site, text, 55, "AW");
    assert_int_equal(xlat_link_invalid(site->link), 2);
    assert_int_equal(xlat_link_losses(site->link), 0);
}

static void substituted_characters_are_counted_apart(void **state)
{
    struct site *site = *state;
    static const uint8_t table[256] = {[0x9F] = 0x1A};
    static const bool unmappable[256] = {[0x9F] = true};
    relink(site, (xlat_link_options){
                     .request = {.to = MAINFRAME, .table = table},
                     .reply = {.table = table, .unmappable = unmappable, .substitute = true}});
    const struct call_text text = {"AA,3,A.", "9F9F9F", .reply = true};
    assert_bytes(call_once(site, text, false).record, hex("1A1A1A"));
    assert_int_equal(xlat_link_invalid(site->link), 0);
    assert_int_equal(xlat_link_losses(site->link), 3);
}

/* ---- Whole calls ---- */

static void all_four_buffers_are_converted(void **state)
{
    const struct outcome outcome =
        call(*state, (struct call_text){"AA,2,B.", "0102 0304 05", "AB,2,U,GT.", "3172 41",
                                        .record_count = 2});
    assert_bytes(outcome.format, ebcdic("AA,2,B."));
    assert_bytes(outcome.record, hex("0201 0403 05"));
    assert_bytes(outcome.search, ebcdic("AB,2,U,GT."));
    assert_bytes(outcome.value, hex("F1D2 41"));
}

static void data_needs_its_description_and_a_destination(void **state)
{
    struct site *site = *state;
    assert_int_equal(call(site, (struct call_text){0}).status, XLAT_OK);
    assert_int_equal(call(site, (struct call_text){"", "", "", .value = ""}).status, XLAT_OK);
    assert_refused(site, (struct call_text){.record = "41"}, 229, "");
    assert_refused(site, (struct call_text){.value = "41"}, 60, "");
    const xlat_call nowhere = {.format = {"1X", NULL, 2}, .record = {" ", NULL, 1}};
    assert_int_equal(xlat_link_request(site->link, &nowhere, NULL), XLAT_ERR_ARGUMENT);
}

static void a_link_copies_its_tables_and_reads_buffers_without_them(void **state)
{
    uint8_t out[256];
    uint8_t back[256];
    memset(out, 1, sizeof out);
    memset(back, 2, sizeof back);
    relink(*state, (xlat_link_options){.request = {.to = MAINFRAME, .table = out},
                                       .reply = {.table = back}});
    memset(out, 0, sizeof out);
    assert_request(*state, "AA,1,A.", "41", "01");
    assert_reply(*state, "AA,1,A.", "C1", "02");
    assert_bytes(call(*state, (struct call_text){.format = "AA,1,A."}).format, ebcdic("AA,1,A."));
}

static void every_page_writes_the_grammar_alike(void **state)
{
    (void)state;
    static const char grammar[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 ,.'()-=<>/";
    const struct bytes in_037 = ebcdic(grammar);
    for (size_t i = 0; xlat_page_list(i); i++) {
        const xlat_page *page = xlat_page_list(i);
        for (size_t j = 0; grammar[j]; j++) {
            const int expected = xlat_page_is_ebcdic(page) ? in_037.data[j] : grammar[j];
            if (xlat_page_encode(page, (uint8_t)grammar[j]) != expected)
                fail_msg("%s moves %c", xlat_page_name(page), grammar[j]);
        }
    }
}

static void wrong_options_are_refused(void **state)
{
    (void)state;
    static const uint8_t table[256];
    const xlat_link_options cases[] = {
        {.cache_size = 4097},
        {.request = {.table = table}},
        {.reply = {.table = table}},
        {.request = {.to = {.order = (xlat_byte_order)3}}},
        {.reply = {.on_invalid = (xlat_on_invalid)3}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_link *link;
        assert_int_equal(xlat_link_create(&link, &cases[i], NULL), XLAT_ERR_ARGUMENT);
        assert_null(link);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(alpha_goes_through_the_default_tables),
        site_test(binary_is_flipped_only_for_a_byte_swapped_partner),
        site_test(decimals_get_the_signs_of_their_side),
        site_test(the_unpacked_sign_of_os2_is_refused),
        site_test(floats_go_between_ibm_and_ieee_or_vax),
        site_test(a_mainframe_client_reaches_an_open_system),
        site_test(like_machines_change_only_format_x),
        site_test(text_converters_serve_wide_fields_and_utf8),
        site_test(format_x_is_not_converted_and_goes_on_as_a),
        site_test(literals_keep_their_bytes),
        site_test(a_literal_that_the_database_would_misread_is_refused),
        site_test(long_alphanumerics_are_not_converted),
        site_test(what_follows_the_fields_is_copied),
        site_test(et_data_is_unconverted_and_padded_with_the_databases_blank),
        site_test(a_buffer_that_leaves_the_layout_open_gives_229),
        site_test(each_platform_has_its_limits),
        site_test(the_limits_of_both_sides_apply),
        site_test(an_endless_buffer_is_refused),
        site_test(a_short_record_buffer_gives_53),
        site_test(bad_values_give_52_or_55_and_their_place),
        site_test(a_bad_value_buffer_leaves_the_good_record_buffer_too),
        site_test(only_successful_calls_count_their_losses),
        site_test(substituted_characters_are_counted_apart),
        site_test(all_four_buffers_are_converted),
        site_test(data_needs_its_description_and_a_destination),
        site_test(a_link_copies_its_tables_and_reads_buffers_without_them),
        cmocka_unit_test(every_page_writes_the_grammar_alike),
        cmocka_unit_test(wrong_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
