/* Search and value buffers, and the high value of a range. */
#include <xlat/recoder.h>

#include "site.h"

static xlat_recoder *recoder;

/* The manual's example: from ISO 8859-1 to code page 037, FF becomes DF. */
static int open_with_pages(void **state)
{
    site_open(state);
    const xlat_recoder_options names = {.from = "latin1", .to = "ibm037", .from_wide = "utf-16le"};
    assert_int_equal(xlat_recoder_create(&recoder, &names, NULL), XLAT_OK);
    xlat_link_options options = {.request_text = xlat_recoder_field_converter(recoder)};
    xlat_recoder_describe(recoder, &options.request);
    options.reply.table = options.request.table;
    relink(*state, options);
    return 0;
}

static int close_with_pages(void **state)
{
    site_close(state);
    xlat_recoder_free(recoder);
    return 0;
}

#define search_test(test) cmocka_unit_test_setup_teardown(test, open_with_pages, close_with_pages)

static void values_follow_each_other(void **state)
{
    assert_search(*state, "AA,1,A,D,AS,2,P,GT,R,AU,2,U.", "41 123C 3172", "C1 123F F1D2");
    assert_search(*state, "AA,1,A,O,AA,1,A,Y,AI2,2,B,ne,d, AT1(2) ,1,u , < ", "41 42 0102 31",
                  "C1 C2 0201 F1");
    assert_search(*state, "GE,1,A,GE,D,NE,1,A.", "41 42", "C1 C2");
}

static void masks_and_indicators_change_nothing(void **state)
{
    assert_search(*state, "ND,2,U,E(DATE),GE,D,NDD,2,F,D,NT,2,P,E(TIME),S,NT,2,P,E(TIME).",
                  "3132 100E 123C 456C", "F1F2 0E10 123F 456F");
}

static void a_value_may_be_the_start_of_a_superdescriptor(void **state)
{
    define(*state, "TRANSLAT DEFINE ID=(12,3),FIELD=S1,FORMAT=(P,2,A,3,B,2)");
    assert_search(*state, "S1,2,A.", "123C", "123F");
    assert_search(*state, "S1,3,A,S,S1,4,A.", "123C41 123C41FF", "123FC1 123FC1FF");
    assert_search(*state, "S1,5,A,O,S1,7,A.", "123C414243 123C4142430102",
                  "123FC1C2C3 123FC1C2C30201");
    static const char *const cases[][2] = {
        {"S1,1,A.", "inside part 1"}, {"S1,6,A.", "inside part 3"}, {"S1,8,A.", "parts have 7"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const xlat_error error =
            assert_refused(*state, (struct call_text){.search = cases[i][0]}, 229, "S1");
        assert_says(&error, cases[i][1]);
    }
    assert_refused(*state, (struct call_text){.format = "S1,2,A."}, 229, "S1");
}

static int let_pass(const xlat_field_exit_call *exit_call)
{
    (void)exit_call;
    return XLAT_FIELD_EXIT_CONTINUE;
}

static void starts_of_two_lengths_share_an_exit(void **state)
{
    const struct site *site = *state;
    assert_int_equal(xlat_definitions_register_exit(site->definitions, "PASS", let_pass, NULL),
                     XLAT_OK);
    define(*state, "TRANSLAT DEFINE ID=(12,3),FIELD=S1,FORMAT=(P,2,A,3),EXIT=PASS");
    assert_search(*state, "S1,5,A,O,S1,2,A,O,S1,3,A.", "123C414243 456C 789C41",
                  "123FC1C2C3 456F 789FC1");
}

static void a_command_id_has_no_value(void **state)
{
    const struct outcome outcome =
        call(*state, (struct call_text){.search = "(C.X1),D,AA,1,X,R,(a).", .value = "41 41"});
    assert_bytes(outcome.search, ebcdic("(C.X1),D,AA,1,A,R,(a)."));
    assert_bytes(outcome.value, hex("41 41"));
    assert_int_equal(call(*state, (struct call_text){.search = "(CID1)."}).status, XLAT_OK);
}

static void a_command_id_goes_through_the_links_own_table(void **state)
{
    relink(*state, (xlat_link_options){.request = {.to = MAINFRAME, .table = hex("5A*256").data},
                                       .reply = {.table = hex("00*256").data}});
    define(*state, "TRANSLAT DEFINE ID=(12,3),TOEBCDIC=PLUS1");
    assert_bytes(call(*state, (struct call_text){.search = "(AB)."}).search, hex("4D 5A5A 5D 4B"));
}

static void the_high_value_is_kept_in_a_to_value(void **state)
{
    assert_search(*state, "AA,3,A,S,AA,3,A.", "41FFFF 42FFFF", "C1DFDF C2FFFF");
    assert_search(*state, "AA,1,A,S,AA,200,A.", "FF FF*200", "DF FF*200");
    assert_search(*state, "AA,1,A,S,AA,1,A,N,AA,1,A,S,AA,1,A,N,AA,1,A.", "FF*5", "DF FF DF FF DF");
}

static void the_high_value_is_kept_only_at_the_end(void **state)
{
    assert_search(*state, "AA,3,A,S,AA,3,A.", "414141 FF42FF", "C1C1C1 DFC2FF");
    assert_search(*state, "AA,1,A,S,AA,2,A.", "41 FF20", "C1 DF40");
}

static void the_high_value_is_not_kept_for_value_operators(void **state)
{
    static const char *const searches[] = {"AA,2,A.",    "AA,2,A,EQ.", "AA,2,A,NE.", "AA,2,A,GE.",
                                           "AA,2,A,GT.", "AA,2,A,LE.", "AA,2,A,LT."};
    for (size_t i = 0; i < COUNT_OF(searches); i++)
        assert_search(*state, searches[i], "42FF", "C2DF");
    assert_request(*state, "AA,2,A.", "42FF", "C2DF");
}

static void the_high_value_is_kept_in_whole_units_of_a_wide_field(void **state)
{
    assert_search(*state, "AW,2,W,S,AW,6,W.", "4100 4200FFFFFFFF", "0041 0042FFFFFFFF");
    assert_search(*state, "AW,2,W,S,AW,4,W.", "4100 21FFFFFF", "0041 FF21FFFF");
}

static void the_high_value_is_kept_in_each_text_part_of_a_superdescriptor(void **state)
{
    define(*state, "TRANSLAT DEFINE ID=(12,3),FIELD=S1,FORMAT=(A,2,B,2,W,4,A,2)");
    assert_search(*state, "S1,10,A,S,S1,10,A.", "41FF 01FF 41002000 FFFF  42FF 02FF 4200FFFF FFFF",
                  "C1DF FF01 00410020 DFDF  C2FF FF02 0042FFFF FFFF");
}

static void the_high_value_bypasses_an_alternative_table(void **state)
{
    define(*state, "TRANSLAT DEFINE ID=(12,3),TOEBCDIC=PLUS1");
    assert_search(*state, "AA,2,A,S,AA,2,A.", "41FF 41FF", "4200 42FF");
}

static void a_number_has_no_high_value(void **state)
{
    assert_search(*state, "AA,2,B,S,AA,2,B.", "0100 01FF", "0001 FF01");
    assert_refused(*state, (struct call_text){.search = "AA,1,P,S,AB,1,P.", .value = "0C FF"}, 52,
                   "AB");
}

static void bad_syntax_gives_60(void **state)
{
    static const char *const cases[][3] = {
        {"AA,1,A,AB,1,A.", "AA", "needs one of the connectors"},
        {"AA,1,A,Q,AB,1,A.", "AA", "not \"Q\""},
        {"AA,1,A,GE,LE.", "AA", "not \"LE\""},
        {"AA,1,A,D.", "AA", "a further element"},
        {"AA,1,A,D,", "", "needs a field name"},
        {"AA,1,Z.", "AA", "needs format"},
        {"AA,1,A,D,2X.", "", "needs a field name"},
        {"'a'.", "", "needs a field name"},
        {"AI1-2,1,A.", "AI1-2", "can take only one"},
        {"AA,1,A,S,AB,1,A,S,AC,1,A.", "AB", "more than two ends"},
        {"AA,1,A,S,(CID1).", "(CID1)", "as an end of a range"},
        {"(CID12).", "(CID12)", "1 to 4 characters"},
        {"().", "()", "1 to 4 characters"},
        {"(CID1.", "", "no closing parenthesis"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct call_text text = {.search = cases[i][0], .value = "41*4"};
        const xlat_error error = assert_refused(*state, text, 60, cases[i][1]);
        assert_string_equal(error.file, "search buffer");
        assert_says(&error, cases[i][2]);
    }
}

static void an_element_that_is_not_fully_qualified_gives_229(void **state)
{
    static const char *const searches[] = {"AA.",        "AA,8.",    "AA,S,AA.",     "AA,8,GE.",
                                           "AA,8,D,AB.", "AA,A,GE.", "AA,8,S,AA,8.", "AA,0,A."};
    for (size_t i = 0; i < COUNT_OF(searches); i++)
        assert_refused(*state, (struct call_text){.search = searches[i], .value = "41"}, 229, "AA");
}

static void soft_coupling_is_refused(void **state)
{
    assert_refused(*state, (struct call_text){.search = "(1,AA,2,AB)/1/AA,1,A."}, 229,
                   "(1,AA,2,AB)");
    assert_refused(*state, (struct call_text){.search = "/1/AA,1,A."}, 229, "");
}

static void a_short_value_buffer_gives_62(void **state)
{
    const xlat_error error = assert_refused(
        *state, (struct call_text){.search = "AA,1,A,D,AB,2,A.", .value = "4142"}, 62, "AB");
    assert_says(&error, "value buffer: field AB: offset 2: it has 2 bytes, but needs 3");
    assert_refused(*state, (struct call_text){.search = "AA,1,A."}, 62, "AA");
}

static void a_reply_converts_values_only_if_it_has_them(void **state)
{
    relink_sides(*state, PC, MAINFRAME);
    struct call_text text = {.search = "AA,1,A.", .reply = true};
    assert_int_equal(call(*state, text).status, XLAT_OK);
    text.value = "C1";
    assert_bytes(call(*state, text).value, hex("41"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        search_test(values_follow_each_other),
        search_test(masks_and_indicators_change_nothing),
        search_test(a_value_may_be_the_start_of_a_superdescriptor),
        search_test(starts_of_two_lengths_share_an_exit),
        search_test(a_command_id_has_no_value),
        search_test(a_command_id_goes_through_the_links_own_table),
        search_test(the_high_value_is_kept_in_a_to_value),
        search_test(the_high_value_is_kept_only_at_the_end),
        search_test(the_high_value_is_not_kept_for_value_operators),
        search_test(the_high_value_is_kept_in_whole_units_of_a_wide_field),
        search_test(the_high_value_is_kept_in_each_text_part_of_a_superdescriptor),
        search_test(the_high_value_bypasses_an_alternative_table),
        search_test(a_number_has_no_high_value),
        search_test(bad_syntax_gives_60),
        search_test(an_element_that_is_not_fully_qualified_gives_229),
        search_test(soft_coupling_is_refused),
        search_test(a_short_value_buffer_gives_62),
        search_test(a_reply_converts_values_only_if_it_has_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
