/* Field exits: when they are called, what they get, and what their codes do. */
#include <stdio.h>

#include "site.h"

static struct {
    char log[512];     /* "AA<41" before a field and "AA>C1" after it, with its first byte */
    int before, after; /* the codes to return */
    bool writes;       /* 77 into the first byte, before the field */
    xlat_field_exit_call last;
    char formats[8]; /* of the last call's parts */
} spy;

static int spy_exit(const xlat_field_exit_call *call)
{
    const size_t used = strlen(spy.log);
    snprintf(spy.log + used, sizeof spy.log - used, "%s%s%c%02X", used ? " " : "", call->name,
             call->after ? '>' : '<', call->bytes[0]);
    spy.last = *call;
    memset(spy.formats, 0, sizeof spy.formats);
    for (size_t i = 0; i < call->part_count && i < sizeof spy.formats - 1; i++)
        spy.formats[i] = (char)call->parts[i].format;
    if (spy.writes && !call->after)
        call->bytes[0] = 0x77;
    return call->after ? spy.after : spy.before;
}

/* Counts its calls in each work word, and leaves the count in the field. */
static int counting_exit(const xlat_field_exit_call *call)
{
    for (size_t i = 0; i < 4; i++)
        call->bytes[i] = (uint8_t)(call->work[i] += i + 1);
    return XLAT_FIELD_EXIT_DONE;
}

static int open_with_exits(void **state)
{
    site_open(state);
    xlat_definitions *definitions = ((struct site *)*state)->definitions;
    memset(&spy, 0, sizeof spy);
    return xlat_definitions_register_exit(definitions, "SPY", spy_exit, NULL) ||
           xlat_definitions_register_exit(definitions, "COUNT1", counting_exit, NULL) ||
           xlat_definitions_register_exit(definitions, "COUNT2", counting_exit, NULL);
}

#define exit_test(test) cmocka_unit_test_setup_teardown(test, open_with_exits, site_close)

static void assert_calls(struct site *site, struct call_text text, const char *arrives,
                         const char *log)
{
    for (int in_place = 0; in_place < 2; in_place++) {
        spy.log[0] = '\0';
        const struct outcome outcome = call_once(site, text, in_place);
        assert_int_equal(outcome.status, XLAT_OK);
        assert_bytes(text.record ? outcome.record : outcome.value, hex(arrives));
        assert_string_equal(spy.log, log);
    }
}

static void code_0_converts_the_field_between_two_calls(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=AB,EXIT=SPY");
    assert_calls(*state, (struct call_text){"AA,1,A,ab,2,A,AC,1,A.", .record = "41 4243 44"},
                 "C1 C2C3 C4", "AB<42 AB>C2");
    spy.writes = true;
    assert_calls(*state, (struct call_text){"AB,2,A.", .record = "4243"}, "A6C3", "AB<42 AB>A6");
}

static void code_4_ends_the_field(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=AB,EXIT=SPY");
    spy.before = XLAT_FIELD_EXIT_DONE;
    spy.writes = true;
    assert_calls(*state, (struct call_text){"AB,2,P,AC,1,A.", .record = "2020 44"}, "7720 C4",
                 "AB<20");
}

static void code_8_leaves_the_rest_of_a_superfield(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,EXIT=SPY,FO=(A,1,B,2,A,1)");
    spy.before = XLAT_FIELD_EXIT_PARTLY_DONE;
    spy.writes = true;
    assert_calls(*state, (struct call_text){"SF,4,A,AC,1,A.", .record = "41 0102 42 44"},
                 "77 0102 42 C4", "SF<41 SF>77");
}

static void any_other_code_gives_55_and_undoes_the_exits_work(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=AB,EXIT=SPY");
    const struct call_text text = {"AA,1,A,AB,1,A.", .record = "41 42"};
    spy.writes = true;
    spy.before = 12;
    xlat_error error = assert_refused(*state, text, 55, "AB");
    assert_int_equal(error.status, XLAT_ERR_EXIT);
    assert_says(&error, "offset 1: exit SPY returned 12");
    spy.before = XLAT_FIELD_EXIT_CONTINUE;
    spy.after = -1;
    error = assert_refused(*state, text, 55, "AB");
    assert_says(&error, "returned -1");
}

static void an_exit_learns_the_call_and_the_parts(void **state)
{
    define(*state, "TRANS DEF ID=(12,0),EXIT=SPY\nTRANS DEF ID=(12,3),FI=SF,FO=(A,1,P,2)");
    assert_calls(*state, (struct call_text){"SF,3,A.", .record = "41 123C"}, "C1 123F",
                 "SF<41 SF>C1");
    assert_true(spy.last.dbid == 12 && spy.last.file == 3 && spy.last.length == 3);
    assert_true(!spy.last.from_ebcdic && spy.last.to_ebcdic && !spy.last.reply);
    assert_string_equal(spy.formats, "AP");
    assert_calls(*state, (struct call_text){"AA,2,B.", "0102", .reply = true}, "0201",
                 "AA<01 AA>02");
    assert_true(spy.last.from_ebcdic && !spy.last.to_ebcdic && spy.last.reply);
    assert_string_equal(spy.formats, "B");
}

static void an_exit_gets_each_translated_value_once_and_in_order(void **state)
{
    define(*state, "TRANS DEF ID=(0,0),EXIT=SPY");
    assert_calls(*state,
                 (struct call_text){"AIC,1,B,AI1-2,1,A,1X,'a',AX,1,X,AL,254,A.",
                                    "02 4142 20 61 41 41*254  02 4344 20 61 41 41*254",
                                    .record_count = 2},
                 "02 C1C2 40 61 41 41*254  02 C3C4 40 61 41 41*254",
                 "AI<41 AI>C1 AI<42 AI>C2 AI<43 AI>C3 AI<44 AI>C4");
}

static void an_invalid_neighbour_causes_no_second_call(void **state)
{
    relink(*state,
           (xlat_link_options){.request = {.to = MAINFRAME, .on_invalid = XLAT_INVALID_ZERO}});
    define(*state, "TRANS DEF ID=(12,3),FI=AA,EXIT=SPY");
    assert_calls(*state, (struct call_text){"AA,1,A,AB,1,P.", .record = "41 20"}, "C1 0F",
                 "AA<41 AA>C1");
}

static void a_bad_part_is_reported_with_no_call_after(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,EXIT=SPY,FO=(A,2,P,1)");
    const struct call_text text = {"1X,SF1,3,A.", .record = "20 4142 20"};
    assert_int_equal(assert_refused(*state, text, 52, "SF1").offset, 3);
    assert_null(strchr(spy.log, '>'));
}

static void tables_and_the_high_value_apply_between_the_calls(void **state)
{
    define(*state,
           "TRANS DEF ID=(12,3),EXIT=SPY,TOE=PLUS1\nTRANS DEF ID=(12,3),FI=SF,FO=(A,1,A,1)");
    assert_calls(*state,
                 (struct call_text){.search = "SF,2,A,S,SF,2,A,D,AA,1,A,S,AA,1,A.",
                                    .value = "FF10 FF10 FF FF"},
                 "0011 FF11 00 FF", "SF<FF SF>00 SF<FF SF>FF AA<FF AA>00 AA<FF AA>FF");
}

static void the_most_specific_exit_wins_and_all_share_the_work_words(void **state)
{
    define(*state, "TRANS DEF ID=(0,0),EXIT=SPY\nTRANS DEF ID=(12,3),EXIT=COUNT1\n"
                   "TRANS DEF ID=(12,3),FI=AB,EXIT=COUNT2");
    const struct call_text text = {"AA,4,A,AB,4,A.", .record = "00*8"};
    assert_bytes(call_once(*state, text, false).record, hex("01020304 02040608"));
    define(*state, "TRANS DELETE ID=(12,3),FI=AB");
    relink_sides(*state, MAINFRAME, PC);
    assert_bytes(call_once(*state, text, false).record, hex("0306090C 04080C10"));
    assert_string_equal(spy.log, "");
}

static void fields_with_no_exit_stay_with_the_kernel(void **state)
{
    struct site *site = *state;
    define(site, "TRANS DEF ID=(12,3),FI=AB,EXIT=SPY\nTRANS DEF ID=(12,3),FI=SF,FO=(A,1,P,1)");
    const xlat_buffer_source source = {"AA,9,A,AB,2,P,SF,2,A", 20, false,
                                       site->definitions,      12, .file = 3};
    xlat_buffer_plan *plan;
    xlat_record_context context;
    assert_int_equal(xlat_buffer_plan_create(&plan, &source, &(xlat_plan_options){0}, NULL),
                     XLAT_OK);
    const xlat_layout *layout = xlat_plan_layout(xlat_buffer_plan_bind(plan, &context));
    assert_int_equal(xlat_layout_count(layout), 4);
    for (size_t i = 0; i < 4; i++)
        assert_int_equal(xlat_layout_field(layout, i)->flags, i == 1 ? XLAT_FIELD_HOOKED : 0);
    xlat_buffer_plan_free(plan);
}

static void the_example_turns_blank_decimals_into_zero(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),EXIT=BLANKS\nTRANS DEF ID=(12,3),FI=SF,FO=(A,1,P,2)");
    assert_reply(*state, "AA,2,U,AB,2,B,SF,3,A,AC,1,P.", "4040 4040 40 4040 1D",
                 "3030 4040 20 000C 1D");
    assert_request(*state, "AA,2,U,AB,1,P.", "2020 20", "F0F0 0F");
    assert_refused(*state, (struct call_text){"AA,2,U.", .record = "2031"}, 52, "AA");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        exit_test(code_0_converts_the_field_between_two_calls),
        exit_test(code_4_ends_the_field),
        exit_test(code_8_leaves_the_rest_of_a_superfield),
        exit_test(any_other_code_gives_55_and_undoes_the_exits_work),
        exit_test(an_exit_learns_the_call_and_the_parts),
        exit_test(an_exit_gets_each_translated_value_once_and_in_order),
        exit_test(an_invalid_neighbour_causes_no_second_call),
        exit_test(a_bad_part_is_reported_with_no_call_after),
        exit_test(tables_and_the_high_value_apply_between_the_calls),
        exit_test(the_most_specific_exit_wins_and_all_share_the_work_words),
        exit_test(fields_with_no_exit_stay_with_the_kernel),
        exit_test(the_example_turns_blank_decimals_into_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
