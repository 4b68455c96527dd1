#include <stdlib.h>
#include <xlat/framing.h>

#include "base/message.h"
#include "outline.h"
#include "records/layout/layout.h"

#define USES(...)                                                                                  \
    ((xlat_layout_options){.kind = XLAT_LAYOUT_COPYBOOK,                                           \
                           .uses = (const char *const[]){__VA_ARGS__},                             \
                           .use_count = sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *)})

static const xlat_layout_options no_use = {.kind = XLAT_LAYOUT_COPYBOOK};

static const char *const kinds = "01 R. 05 KIND PIC XX. 05 CODE PIC S99V9 COMP-3.\n"
                                 "05 WORD PIC X(2).\n"
                                 "05 NUMS REDEFINES WORD. 10 N PIC S9(4) COMP-5.\n"
                                 "05 FILLER REDEFINES WORD. 10 P PIC 999 COMP-3.\n"
                                 "05 LAST-ONE PIC 9(4) COMP.";

/* Each case is MEMBER, or MEMBER:FIELD@OFFSET=VALUE. */
static void assert_cases(const char *text, xlat_layout_options options, const char *expected)
{
    xlat_layout *layout = must_read(text, options);
    const struct tree *tree = &layout->tree;
    char listed[512] = "";
    for (size_t i = 0; i < tree->case_count; i++) {
        const struct choice_case *way = &tree->cases[i];
        append_text(listed, sizeof listed, "%s%s", i ? " " : "", tree_name(tree, way->member));
        if (way->field != NO_ITEM)
            append_text(listed, sizeof listed, ":%s@%u=%s", tree_name(tree, way->field),
                        (unsigned)tree->items[way->field].offset, tree->names + way->value);
    }
    assert_string_equal(listed, expected);
    xlat_layout_free(layout);
}

static void keeps_the_order_of_uses_but_tries_the_plain_one_last(void **state)
{
    (void)state;
    assert_cases(kinds, USES("word", "NUMS:kind=N,M", "P:R.KIND=A", "WORD"),
                 "NUMS:KIND@0=N NUMS:KIND@0=M FILLER:KIND@0=A WORD WORD");
    assert_refused(kinds, USES("WORD", "NUMS"), XLAT_ERR_SYNTAX, 0, "only one");
}

static void tidies_values(void **state)
{
    (void)state;
    assert_cases(kinds, USES("NUMS:KIND=A  ,,',',x'c1ff',\xC3\x84\xC3\x96,=:"),
                 "NUMS:KIND@0=A NUMS:KIND@0= NUMS:KIND@0=, NUMS:KIND@0=X'C1FF' "
                 "NUMS:KIND@0=\xC3\x84\xC3\x96 NUMS:KIND@0==:");
    assert_cases(kinds, USES("NUMS:CODE=+007.50,-0.0,-.5,10", "WORD:LAST-ONE=65535"),
                 "NUMS:CODE@2=7.5 NUMS:CODE@2=0 NUMS:CODE@2=-0.5 NUMS:CODE@2=10 "
                 "WORD:LAST-ONE@6=65535");
}

static void refuses_a_use_that_could_never_fit(void **state)
{
    (void)state;
    assert_refused(kinds, USES("NUMS:KIND=ABC"), XLAT_ERR_SYNTAX, 0, "longer than KIND");
    assert_refused(kinds, USES("NUMS:KIND=X'C1'"), XLAT_ERR_SYNTAX, 0, "hex digits");
    assert_refused(kinds, USES("NUMS:CODE=A"), XLAT_ERR_SYNTAX, 0, "no number");
    assert_refused(kinds, USES("NUMS:CODE=1,"), XLAT_ERR_SYNTAX, 0, "no number");
    assert_refused(kinds, USES("NUMS:CODE=100"), XLAT_ERR_SYNTAX, 0, "does not fit");
    assert_refused(kinds, USES("NUMS:CODE=0.25"), XLAT_ERR_SYNTAX, 0, "does not fit");
    assert_refused(kinds, USES("NUMS:LAST-ONE=-1"), XLAT_ERR_SYNTAX, 0, "does not fit");
    assert_refused(kinds, USES("KIND=N"), XLAT_ERR_SYNTAX, 0, "ITEM:FIELD=VALUE");
    assert_refused(kinds, USES("NUMS:KIND"), XLAT_ERR_SYNTAX, 0, "ITEM:FIELD=VALUE");
    assert_refused(kinds, USES("KIND"), XLAT_ERR_SYNTAX, 0, "no other item");
    assert_refused(kinds, USES("WORD:NUMS=1"), XLAT_ERR_SYNTAX, 0, "elementary");
    assert_refused(kinds, USES("NUM"), XLAT_ERR_UNKNOWN, 0, "'NUM'");
    assert_refused(kinds, USES(""), XLAT_ERR_UNKNOWN, 0, "''");
    assert_refused(kinds, USES("NUMS:SORT=1"), XLAT_ERR_UNKNOWN, 0, "'SORT'");
    assert_refused(kinds, USES("NUMS:WORD.KIND=1"), XLAT_ERR_UNKNOWN, 0, "'WORD.KIND'");
}

static void seeks_names_from_the_inside_out(void **state)
{
    (void)state;
    const char *records = "01 A. 05 T PIC X. 05 V PIC XX. 05 W REDEFINES V PIC 9 COMP.\n"
                          "01 B. 05 X PIC X. 05 T PIC X. 05 V PIC XX. 05 W REDEFINES V PIC 9 COMP.";
    assert_cases(records, USES("B:T=b", "A:T=a", "A.W:T=a", "b.v"), "B:T@1=b A:T@0=a W:T@0=a V");
    assert_refused(records, USES("W"), XLAT_ERR_AMBIGUOUS, 0, "A.W or B.W");
    assert_cases("05 :P:-K PIC X. 05 :P:-A PIC XX. 05 :P:-B REDEFINES :P:-A PIC 9 COMP.",
                 USES(":P:-B::P:-K=1", ":P:-A"), ":P:-B::P:-K@0=1 :P:-A");
}

static void wants_a_field_that_can_be_found(void **state)
{
    (void)state;
    const char *text = "01 R. 05 A PIC X. 05 B REDEFINES A PIC 9. 05 N PIC 9.\n"
                       "05 T OCCURS 3 DEPENDING ON B. 10 K PIC X. 10 C PIC X.\n"
                       "10 D REDEFINES C PIC 9. 10 L PIC X.\n"
                       "05 Z PIC X.";
    assert_cases(text, USES("B", "D:K=1", "C:L=2", "C:N=3"), "B D:K@2=1 C:L@4=2 C:N@1=3");
    assert_refused(text, USES("A"), XLAT_ERR_UNSUPPORTED, 2, "T depends on B");
    assert_refused(text, USES("B:N=1", "A"), XLAT_ERR_UNSUPPORTED, 2, "T depends on B");
    assert_refused(text, USES("B", "D:A=1"), XLAT_ERR_UNSUPPORTED, 1, "A cannot choose D");
    assert_refused(text, USES("B", "D:Z=1"), XLAT_ERR_UNSUPPORTED, 4, "outside the table");

    text = "01 R. 05 A PIC X. 05 B REDEFINES A PIC 9. 05 N PIC 9.\n"
           "05 T PIC X OCCURS 3 DEPENDING ON N. 05 Z PIC X.";
    assert_refused(text, USES("B:T=1"), XLAT_ERR_UNSUPPORTED, 2, "another table");
    assert_refused(text, USES("B:Z=1"), XLAT_ERR_UNSUPPORTED, 2, "varying size");
    xlat_layout_options padded = USES("B:Z=1");
    padded.odo_padded = true;
    assert_cases(text, padded, "B:Z@5=1");
}

static bool needs_a_use(const char *first, const char *other)
{
    char text[256];
    snprintf(text, sizeof text, "01 R. 05 N PIC 9. 05 A %s. 05 B REDEFINES A %s.", first, other);
    xlat_layout *layout;
    xlat_error error;
    const xlat_status status = xlat_layout_read(&layout, text, strlen(text), &no_use, &error);
    xlat_layout_free(layout);
    if (status != XLAT_OK)
        assert_int_equal(error.hint, XLAT_HINT_USE);
    return status != XLAT_OK;
}

static void takes_the_first_member_only_where_that_is_safe(void **state)
{
    (void)state;
    assert_false(needs_a_use("PIC X(8)", ". 10 Y PIC 9(4). 10 Z PIC ZZ9"));
    assert_false(needs_a_use("PIC 9(4) COMP", "PIC S99V9 BINARY"));
    assert_false(needs_a_use("PIC S9(5) COMP-3", "PIC S9(3)V99 COMP-3"));
    assert_false(
        needs_a_use("PIC S9 COMP-3 OCCURS 3", "COMP-3. 10 X PIC S9. 10 G OCCURS 2. 15 Y PIC S9"));
    assert_false(needs_a_use("PIC 9(5) COMP-3", "PIC X(3)"));
    assert_false(needs_a_use(". 10 X PIC S999", "PIC X(4)"));

    assert_true(needs_a_use("PIC X(3)", "PIC 9(5) COMP-3"));
    assert_true(needs_a_use("PIC X(3)", "PIC S999"));
    assert_true(needs_a_use("PIC S9(4) COMP", "PIC XX"));
    assert_true(needs_a_use("PIC S9(4) COMP", "PIC S9(4) COMP-5"));
    assert_true(needs_a_use("PIC S999 COMP-3", "PIC 999 COMP-3"));
    assert_true(needs_a_use("PIC S999", "PIC S999 LEADING"));
    assert_true(needs_a_use("PIC S9(9) COMP-5", "PIC S9(4) COMP-5 OCCURS 2"));
    assert_true(needs_a_use("PIC S9 COMP-3 OCCURS 3", "PIC X(3)"));
    assert_true(needs_a_use("COMP-3. 10 X PIC S9. 10 Y PIC S9", "PIC XX"));
    assert_true(needs_a_use("PIC S9 COMP-3", "PIC S9 COMP-3 OCCURS 2"));
    assert_true(needs_a_use("PIC X OCCURS 3 DEPENDING ON N", "PIC X(3)"));
}

static void wants_uses_only_for_what_records_can_hold(void **state)
{
    (void)state;
    const char *text = "01 A. 05 T PIC XX.\n"
                       "01 B. 05 V PIC XX.\n"
                       "05 W REDEFINES V PIC 9 COMP.";
    assert_cases(text, USES("A"), "A V");
    assert_refused(text, USES("A:T=a", "B"), XLAT_ERR_AMBIGUOUS, 3, "'V:FIELD=VALUE' 'W:FIELD");
    assert_refused(text, USES("V"), XLAT_ERR_AMBIGUOUS, 2, "'A:FIELD=VALUE' 'B:FIELD");
    assert_refused(kinds, no_use, XLAT_ERR_AMBIGUOUS, 3, "'NUMS:FIELD=VALUE' 'P:FIELD=VALUE'");
    xlat_layout_options prefixed = no_use;
    prefixed.use_prefix = "-u";
    assert_refused(kinds, prefixed, XLAT_ERR_AMBIGUOUS, 3, "-u'NUMS:FIELD=VALUE' -u'P:FIELD");
}

static void decides_as_far_as_the_purpose_needs(void **state)
{
    (void)state;
    const char *text = "01 A PIC X.\n01 B. 05 C PIC X. 05 D REDEFINES C PIC 9.";
    xlat_layout_options options = no_use;
    assert_cases(text, options, "A C");
    options.purpose = XLAT_PURPOSE_EXPORT;
    assert_refused(text, options, XLAT_ERR_AMBIGUOUS, 2, "several kinds of record");
    assert_cases(strchr(text, '\n'), options, "C");

    options.purpose = XLAT_PURPOSE_LIST;
    xlat_layout *layout = must_read(kinds, options);
    xlat_item item;
    assert_true(xlat_layout_item(layout, 3, &item));
    assert_true(item.kind == XLAT_ITEM_CHOICE && item.undecided);
    xlat_plan *plan;
    xlat_framer *framer;
    uint8_t record[8] = {0};
    assert_int_equal(xlat_plan_create(&plan, layout, &(xlat_plan_options){0}, NULL), XLAT_OK);
    assert_int_not_equal(xlat_plan_convert(plan, record, record, 1, NULL, NULL), XLAT_OK);
    assert_int_equal(xlat_framer_create(&framer, plan, &(xlat_framer_options){0}, NULL),
                     XLAT_ERR_AMBIGUOUS);
    xlat_plan_free(plan);
    xlat_layout_free(layout);
}

static void bounds_its_work_on_huge_choices(void **state)
{
    (void)state;
    char *text = repeated("", "01 R%d PIC S9 COMP-3 OCCURS 1048576.\n", 3000);
    assert_refused(text, no_use, XLAT_ERR_AMBIGUOUS, 2, "and so on");
    assert_cases(text, USES("R2999"), "R2999");
    free(text);
    text = repeated("05 G. 10 N PIC 9.\n", "05 N PIC X OCCURS 2 DEPENDING ON N OF G.\n", 5000);
    assert_refused(text, no_use, XLAT_ERR_LIMIT, 0, "share a name");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_the_order_of_uses_but_tries_the_plain_one_last),
        cmocka_unit_test(tidies_values),
        cmocka_unit_test(refuses_a_use_that_could_never_fit),
        cmocka_unit_test(seeks_names_from_the_inside_out),
        cmocka_unit_test(wants_a_field_that_can_be_found),
        cmocka_unit_test(takes_the_first_member_only_where_that_is_safe),
        cmocka_unit_test(wants_uses_only_for_what_records_can_hold),
        cmocka_unit_test(decides_as_far_as_the_purpose_needs),
        cmocka_unit_test(bounds_its_work_on_huge_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
