#include <stdlib.h>

#include "base/message.h"
#include "outline.h"

static const xlat_layout_options listing = {.kind = XLAT_LAYOUT_COPYBOOK,
                                            .purpose = XLAT_PURPOSE_LIST};

static void assert_items(const char *text, const char *expected)
{
    assert_outline(text, listing, expected);
}

static void assert_wrong(const char *text, uint64_t line, const char *words)
{
    assert_refused(text, listing, XLAT_ERR_SYNTAX, line, words);
}

static void assert_lengths(const char *text, xlat_layout_options options, size_t least, size_t most)
{
    xlat_layout *layout = must_read(text, options);
    assert_int_equal(xlat_layout_least_length(layout), least);
    assert_int_equal(xlat_layout_greatest_length(layout), most);
    xlat_layout_free(layout);
}

static void stores_every_picture_and_usage(void **state)
{
    (void)state;
    static const struct {
        const char *clauses;
        size_t length;
        const char *type;
        unsigned digits;
        int scale;
    } fields[] = {
        {"PIC X(3)", 3, "text", 0, 0},
        {"picture is a(2)x9", 4, "text", 0, 0},
        {"PIC X (010) JUST RIGHT", 10, "text", 0, 0},
        {"PIC X( 4 )", 4, "text", 0, 0},
        {"PIC XXBX/0", 6, "text", 0, 0},
        {"PIC Z9.9-", 5, "text", 0, 0},
        {"PIC $$,$$9.99CR", 11, "text", 0, 0},
        {"PIC \xC2\xA3*(3)9DB", 7, "text", 0, 0},
        {"PIC ZZ9V99PP", 5, "text", 0, 0},
        {"PIC +9.99E+99", 9, "text", 0, 0},
        {"PIC 99.", 3, "text", 0, 0},
        {"PIC 9(38)", 38, "unsigned zoned", 38, 0},
        {"PIC 999 BLANK WHEN ZERO", 3, "unsigned zoned", 3, 0},
        {"PIC S9(3)V99 USAGE IS DISPLAY", 5, "zoned", 5, 2},
        {"PIC SV99", 2, "zoned", 2, 2},
        {"PIC 99PPP", 2, "unsigned zoned", 2, -3},
        {"PIC 99PPV", 2, "unsigned zoned", 2, -2},
        {"PIC PP99", 2, "unsigned zoned", 2, 4},
        {"PIC SVP(3)9", 1, "zoned", 1, 4},
        {"PIC S99 SIGN IS LEADING", 2, "zoned, leading sign", 2, 0},
        {"PIC S99 TRAILING", 2, "zoned", 2, 0},
        {"SIGN TRAILING SEPARATE CHARACTER PIC S99", 3, "zoned, separate sign", 2, 0},
        {"PIC S99 LEADING SEPARATE", 3, "zoned, leading separate sign", 2, 0},
        {"PIC S9(38) COMP-3", 20, "packed", 38, 0},
        {"PIC 9(3)V9 PACKED-DECIMAL", 3, "unsigned packed", 4, 1},
        {"PIC 999PPP COMPUTATIONAL-3", 2, "unsigned packed", 3, -3},
        {"PIC 9(4) COMP-6", 2, "packed, no sign", 4, 0},
        {"PIC 9(5) PACKED-DECIMAL WITH NO SIGN", 3, "packed, no sign", 5, 0},
        {"PIC S9(4) COMP-6", 3, "packed", 4, 0},
        {"PIC 9 COMP", 2, "unsigned COMP binary", 1, 0},
        {"PIC S9(4) COMP-4", 2, "COMP binary", 4, 0},
        {"PIC S9(3)V99 BINARY", 4, "COMP binary", 5, 2},
        {"PIC S9(9) COMPUTATIONAL", 4, "COMP binary", 9, 0},
        {"PIC S9(10) COMP-5", 8, "binary", 10, 0},
        {"PIC 9(18) COMP-5", 8, "unsigned binary", 18, 0},
        {"PIC 99 COMP-5", 2, "unsigned binary", 2, 0},
        {"COMP-1", 4, "float", 0, 0},
        {"USAGE COMP-2 VALUE -1.5E+2", 8, "float", 0, 0},
        {"PIC G(2) DISPLAY-1", 4, "double-byte text", 0, 0},
        {"PIC GBG", 6, "double-byte text", 0, 0},
        {"PIC N(2) USAGE DISPLAY-1", 4, "double-byte text", 0, 0},
        {"PIC N(3)", 6, "wide text", 0, 0},
        {"PIC S99 NATIONAL SIGN LEADING SEPARATE", 6, "wide text", 0, 0},
        {"INDEX", 4, "binary", 0, 0},
        {"POINTER", 4, "bytes", 0, 0},
        {"PROCEDURE-POINTER", 8, "bytes", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        char text[128];
        snprintf(text, sizeof text, "05 F %s.", fields[i].clauses);
        xlat_layout *layout = must_read(text, listing);
        xlat_item item;
        assert_true(xlat_layout_item(layout, 0, &item));
        if (item.most_length != fields[i].length || strcmp(item.type, fields[i].type) != 0 ||
            item.digits != fields[i].digits || item.scale != fields[i].scale)
            fail_msg("%s: %zu bytes, %s, %u digits, scale %d", text, item.most_length, item.type,
                     item.digits, item.scale);
        assert_false(xlat_layout_item(layout, 1, &item));
        xlat_layout_free(layout);
    }
}

static void refuses_what_has_no_sure_size(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"PIC 9(4) COMP-9", "COMP-9"},
        {"PIC X(2) COMP-X", "COMP-X"},
        {"PIC Q", "unknown symbol"},
        {"PIC X(0)", "number from 1"},
        {"PIC X(N)", "number from 1"},
        {"PIC X(3", "number from 1"},
        {"PIC X(3).", "do not go together"},
        {"PIC S9.9", "do not go together"},
        {"PIC 9S", "out of place"},
        {"PIC 9V9V9", "out of place"},
        {"PIC 9P9", "out of place"},
        {"PIC 9PVP", "out of place"},
        {"PIC SV", "no bytes"},
        {"PIC 9(39)", "38 digits"},
        {"PIC 9(19) COMP", "18 digits"},
        {"PIC X COMP-3", "does not go with its usage"},
        {"PIC 9 COMP-1", "does not go with its usage"},
        {"PIC 9 COMP COMP-3", "second usage"},
        {"PIC 9 SIGN LEADING SEPARATE", "needs an S"},
        {"PIC X PIC X", "twice"},
        {"COMP-3", "neither a picture nor members"},
        {"PIC X OCCURS 0", "occurrences"},
        {"PIC X OCCURS 3 TO 2 DEPENDING ON N", "occurrences"},
        {"PIC X OCCURS 1 TO UNBOUNDED DEPENDING ON N", "UNBOUNDED"},
        {"PIC X DEPENDING ON N", "needs OCCURS"},
        {"PIC X VALUE 'open", "closing quote"},
        {"PIC X REDEFINES M", "redefines M"},
        {"PIC X. 10 G PIC X", "both a picture and members"},
        {"PIC X. 50 G PIC X", "level"},
        {"PIC X VALUE 0 05 G PIC X", "period is missing"},
        {"PIC X. 88 C VALUE 1 05 G PIC X", "a value or a period"},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        char text[128];
        snprintf(text, sizeof text, "01 R. 05 N PIC 9.\n05 F %s.\n", faults[i][0]);
        assert_wrong(text, 2, faults[i][1]);
    }
    assert_wrong("", 0, "no item");
    assert_wrong("      * 01 A PIC X.\n", 0, "no item");
    assert_refused("01 R.\n   COPY ADDRESS.\n", listing, XLAT_ERR_UNSUPPORTED, 2, "COPY");
    assert_refused("05 A PIC X.\nCOPY B.\n", listing, XLAT_ERR_UNSUPPORTED, 2, "COPY");
    assert_refused("01 R. 05 A PIC X.\nEXEC SQL INCLUDE B END-EXEC.", listing, XLAT_ERR_UNSUPPORTED,
                   2, "INCLUDE");
}

static void passes_over_what_takes_no_bytes(void **state)
{
    (void)state;
    assert_items("DATA DIVISION. FILE SECTION. FD F RECORDING MODE V.\n"
                 "EXEC SQL DECLARE T TABLE (A CHAR(2) NOT NULL) END-EXEC.\n"
                 "01 R IS EXTERNAL GLOBAL.\n"
                 "  SKIP2\n"
                 "  05 A PIC X(9) VALUE 'a. 05 ''B'' *> c'.\n"
                 "     88 C VALUES ARE 'A' THRU \"Z\", X'00'; SPACES WHEN SET TO FALSE IS '?'.\n"
                 "  EJECT.\n"
                 "  TITLE 'Part 2'\n"
                 "  05 T OCCURS 2 TIMES ASCENDING KEY IS K INDEXED BY I, J.\n"
                 "     10 K VALUE ALL '*' PIC X.\n"
                 "66 BOTH RENAMES A OF R THRU T.\n",
                 "R@0(A@0:A9 T@9*2(K@9:A1))");
}

static void takes_reserved_and_missing_names(void **state)
{
    (void)state;
    assert_items("01 RECORD. 05 VALUE PIC X. 05 SIGN PIC X. 05 INDEX PIC 9. 05 DATE. 10 PIC X.\n"
                 "05 COMP-3 PIC 999. 05 VALUE 'A' PIC X. 05 OCCURS 2. 10 filler COMP-1.\n"
                 "05 :TAG:-1ST PIC X. 05 GR\xD6SSE PIC X.",
                 "RECORD@0(VALUE@0:A1 SIGN@1:A1 INDEX@2:U1 DATE@3(FILLER@3:A1) FILLER@4:P2 "
                 "FILLER@6:A1 FILLER@7*2(filler@7:G4) :TAG:-1ST@15:A1 GR\xC3\x96SSE@16:A1)");
}

/* Puts the tail of each line, which follows a |, at column 73. */
static void assert_cards(const char *lines, const char *expected)
{
    char text[1024] = "";
    for (const char *line = lines; *line; line += strcspn(line, "\n") + 1) {
        const int code = (int)strcspn(line, "|\n");
        const char *tail = line + code + (line[code] == '|');
        append_text(text, sizeof text, "%-72.*s%.*s\n", code, line, (int)strcspn(tail, "\n"), tail);
    }
    assert_items(text, expected);
}

static void tells_the_source_formats_apart(void **state)
{
    (void)state;
    const char *items = "R@0(A@0:A2 B@2:P2)";
    assert_items("01 R. 05 A PIC XX. *> two\r\n\t05 B PIC 999\r\n COMP-3.*> x\r\n\x1A", items);
    assert_items(">>SOURCE FORMAT FREE\n01 R.\n        05 A PIC XX.\n        05 B PIC 999 COMP-3",
                 items);
    assert_items("000100 01 R.\n000200* 05 X PIC X.\n000300/\nCHG1   05 A PIC XX.\n"
                 "000500D05 Y PIC X.\n  * 05 Z PIC X.\n10     05 B PIC 999 COMP-3.\n000800",
                 items);
    assert_items("      01 R.\n         * note\n\t05 A PIC XX, VALUE 'A'; .\n"
                 "      D 05 Y PIC X.\n       05 B PIC 999 COMP-3.\n",
                 items);
    assert_cards("       01 R.|00000010\n       05 A|TAG\n       PIC XX.|05\n"
                 "       05 B PIC 999|A REMARK\n       COMP-3.|done.\n",
                 items);
    assert_cards("       01 R.\n       05 A PIC|XX.\n       05 B PIC 999|COMP-3\n       VALUE 0.\n",
                 items);
    assert_cards("000010 01 R.|PAYROLL\n000020 05 A PIC|XX.\n000030 05 B PIC 999|COMP-3\n"
                 "000040 VALUE 0.|PAYROLL\n",
                 items);
    assert_cards("       01 R.|PAYROLL\n       05 A PIC XX.|05 B PIC 999 COMP-3.\n", items);
    assert_cards("       01 R. 05 A PIC XX. 05 B PIC 999                                CO|MP-3\n"
                 "       .|PAYROLL\n",
                 items);
    assert_cards(
        "       01 R. 05 A PIC XX. 05 B PIC 999                           COMP-3.|00000010\n",
        items);
}

static void joins_continued_lines(void **state)
{
    (void)state;
    assert_items("       05 LONG-\n      * between\n      -    NAME PIC X(1\n      -    2)\n"
                 "           VALUE 'one. 05 B PIC X.\n      -    'two\n        -  'three'.\n"
                 "       05 C PIC X.\n",
                 "LONG-NAME@0:A12 C@12:A1");
}

static void names_the_fault_of_the_right_format(void **state)
{
    (void)state;
    assert_wrong("000010 01 R.\n000020 05 A PIC X.\n000030 05 B PIC 9 COMP-9.\n", 3, "COMP-9");
    assert_wrong("000010 01 R COMP-9.\n", 1, "COMP-9");
    assert_wrong("01 R.\n05 A PIC X.\n05 B.\n        05 C PIC X.\n", 3, "B has neither");
}

static void follows_the_levels(void **state)
{
    (void)state;
    assert_items("10 A PIC X. 05 G. 15 B PIC X. 10 C PIC X.", "A@0:A1 G@1(B@1:A1 C@2:A1)");
    assert_items("01 R COMP-3. 05 G. 10 A PIC 999. 10 T PIC X. 05 B PIC 9 DISPLAY.",
                 "R@0(G@0(A@0:P2 T@2:A1) B@3:U1)");
    assert_items("01 R SIGN LEADING SEPARATE. 05 A PIC S9. 05 B PIC 9. 05 C PIC S9 COMP-3.\n"
                 "05 D PIC S9 TRAILING.",
                 "R@0(A@0:U2 B@2:U1 C@3:P1 D@4:U1)");
    assert_items("01 R GROUP-USAGE NATIONAL. 05 A PIC N. 05 B PIC 99.", "R@0(A@0:W2 B@2:W4)");
}

static void makes_choices(void **state)
{
    (void)state;
    assert_items("01 R. 05 K PIC X. 05 A. 10 B PIC X. 10 C REDEFINES b PIC 9.\n"
                 "05 D REDEFINES A PIC X(3). 05 REDEFINES D PIC XX. 05 E PIC X.",
                 "R@0(K@0:A1 @1<A@1(@1<B@1:A1 C@1:U1>) D@1:A3 FILLER@1:A2> E@4:A1)");
    assert_items("01 A PIC X. 01 B REDEFINES ELSEWHERE. 05 C PIC XX. 77 D PIC 9.",
                 "@0<A@0:A1 B@0(C@0:A2) D@0:U1>");
    assert_items("05 A PIC X. 05 B PIC X. 01 C PIC X.", "@0<FILLER@0(A@0:A1 B@1:A1) C@0:A1>");
    assert_items("05 A REDEFINES ELSEWHERE PIC X. 05 B PIC X.", "A@0:A1 B@1:A1");
    assert_wrong("01 R. 05 A PIC X. 05 B PIC X.\n05 C REDEFINES A PIC X.", 2, "redefines A");
    assert_wrong("01 R. 05 A PIC X. 05 G.\n10 C REDEFINES A PIC X.", 2, "redefines A");

    assert_lengths("01 R. 05 A PIC X(4). 05 B REDEFINES A PIC X.", listing, 1, 4);
    assert_lengths("01 R. 05 A PIC X(4). 05 B REDEFINES A PIC X. 05 C PIC X.", listing, 5, 5);
    assert_lengths("01 R OCCURS 2. 05 A PIC X(4). 05 B REDEFINES A PIC X.", listing, 8, 8);
}

static void adds_slack_bytes_as_ibm_does(void **state)
{
    (void)state;
    assert_items("01 S. 05 A PIC X. 05 B PIC S9(4) COMP-5 SYNC. 05 C PIC X.\n"
                 "05 D PIC S9(9) COMP SYNC RIGHT. 05 E PIC S9(18) COMP SYNC. 05 F COMP-2 SYNC.\n"
                 "05 G PIC X SYNC. 05 H PIC 9 COMP-3 SYNC. 05 I PIC 9(9) COMP.",
                 "S@0(A@0:A1 @1:A1 B@2:F2 C@4:A1 @5:A3 D@8:F4 E@12:F8 @20:A4 F@24:G8 G@32:A1 "
                 "H@33:P1 I@34:B4)");
    assert_items("01 R SYNC. 05 A PIC X. 05 G. 10 T OCCURS 2. 15 B PIC 9(5) COMP. 15 C PIC X.",
                 "R@0(A@0:A1 @1:A3 G@4(T@4*2(B@4:B4 C@8:A1 @9:A3)))");
    assert_items("01 R. 05 A PIC X. 05 T OCCURS 10. 10 B PIC X. 10 C PIC 9(6) COMP SYNC.\n"
                 "10 D PIC 9(3) COMP SYNC. 10 E PIC X(5). 05 F PIC X.",
                 "R@0(A@0:A1 T@1*10(B@1:A1 @2:A2 C@4:B4 D@8:B2 E@10:A5 @15:A2) F@161:A1)");
    assert_items("01 R. 05 A PIC X. 05 B PIC 9 COMP SYNC. 05 C REDEFINES B PIC XX.",
                 "R@0(A@0:A1 @1:A1 @2<B@2:B2 C@2:A2>)");
}

static void finds_the_counters_of_tables(void **state)
{
    (void)state;
    const char *text = "01 R. 05 N PIC 9. 05 T OCCURS 1 TO 3 DEPENDING ON n. 10 M PIC 9.\n"
                       "10 U PIC XX OCCURS 2 DEPENDING M. 05 Z PIC X.";
    xlat_layout_options padded = listing;
    padded.odo_padded = true;
    assert_items(text, "R@0(N@0:U1 T@1*3(M@1:U1 U@2*2:A2) Z@~16:A1)");
    assert_lengths(text, listing, 3, 17);
    assert_outline(text, padded, "R@0(N@0:U1 T@1*3(M@1:U1 U@2*2:A2) Z@16:A1)");
    assert_lengths(text, padded, 17, 17);

    /* The wrong N would be refused, as no number. */
    xlat_layout_free(must_read("01 R. 05 G. 10 H. 15 N PIC 9. 05 I. 10 N PIC X.\n"
                               "05 T PIC X OCCURS 3 DEPENDING ON N OF H IN R.",
                               listing));
    xlat_layout_free(must_read(
        "01 A. 05 N PIC X. 01 B. 05 N PIC 9. 05 T PIC X OCCURS 3 DEPENDING ON N.", listing));
    assert_refused("05 G. 10 N PIC 9. 05 H. 10 N PIC 9.\n05 T PIC X OCCURS 3 DEPENDING ON N.",
                   listing, XLAT_ERR_AMBIGUOUS, 2, "qualify");
    assert_wrong("05 N PIC 9V9.\n05 T PIC X OCCURS 3 DEPENDING ON N.", 2, "whole number");
    assert_refused("05 N PIC 9 OCCURS 2.\n05 T PIC X OCCURS 3 DEPENDING ON N.", listing,
                   XLAT_ERR_UNSUPPORTED, 2, "another table");
    assert_refused("01 A. 05 N PIC 9.\n01 B PIC X OCCURS 3 DEPENDING ON N.", listing,
                   XLAT_ERR_UNSUPPORTED, 2, "redefinition");

    text = "05 T PIC X OCCURS 3 DEPENDING ON IN-THE-PROGRAM.";
    assert_int_equal(assert_refused(text, listing, XLAT_ERR_UNKNOWN, 1, "IN-THE-PROGRAM").hint,
                     XLAT_HINT_ODO_PADDED);
    assert_lengths(text, padded, 3, 3);
}

static void keeps_the_limits(void **state)
{
    (void)state;
    assert_lengths("05 A PIC X(1048576).", listing, 1048576, 1048576);
    assert_lengths("05 A OCCURS 1024. 10 B OCCURS 512. 15 C PIC 999 COMP-3.", listing, 1048576,
                   1048576);
    assert_refused("05 A PIC X(1048576).\n05 B PIC X.", listing, XLAT_ERR_LIMIT, 2, "1 MiB");
    assert_refused("05 A PIC X(4294967297).", listing, XLAT_ERR_LIMIT, 1, "1 MiB");
    assert_refused("05 A OCCURS 65536. 10 B PIC X(65536).", listing, XLAT_ERR_LIMIT, 1, "1 MiB");
    assert_refused("05 A PIC X OCCURS 18446744073709551617.", listing, XLAT_ERR_LIMIT, 1, "1 MiB");

    char *text = repeated("", "05 F%d PIC X.\n", XLAT_MAX_FIELDS + 1);
    assert_refused(text, listing, XLAT_ERR_LIMIT, XLAT_MAX_FIELDS + 1, "65535 items");
    strstr(text, "05 F65535")[0] = '\0';
    assert_lengths(text, listing, XLAT_MAX_FIELDS, XLAT_MAX_FIELDS);
    free(text);

    text = repeated("05 A PIC X.", "               \n", XLAT_MAX_DEFINITION_SIZE / 16);
    assert_refused(text, listing, XLAT_ERR_LIMIT, 0, "4 MiB");
    free(text);
    text = repeated("05 ", "NAME", 16);
    assert_refused(text, listing, XLAT_ERR_LIMIT, 1, "63 bytes");
    free(text);
}

static void nests_a_choice_at_every_level(void **state)
{
    (void)state;
    char text[4096] = "";
    for (int level = 1; level <= 49; level++)
        append_text(text, sizeof text, "%d A PIC X. %d B REDEFINES A%s.\n", level, level,
                    level == 49 ? " PIC X" : "");
    xlat_layout *layout = must_read(text, listing);
    xlat_item item;
    assert_true(xlat_layout_item(layout, 3 * 49 - 1, &item));
    assert_int_equal(item.depth, 2 * 49 - 1);
    xlat_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stores_every_picture_and_usage),
        cmocka_unit_test(refuses_what_has_no_sure_size),
        cmocka_unit_test(passes_over_what_takes_no_bytes),
        cmocka_unit_test(takes_reserved_and_missing_names),
        cmocka_unit_test(tells_the_source_formats_apart),
        cmocka_unit_test(joins_continued_lines),
        cmocka_unit_test(names_the_fault_of_the_right_format),
        cmocka_unit_test(follows_the_levels),
        cmocka_unit_test(makes_choices),
        cmocka_unit_test(adds_slack_bytes_as_ibm_does),
        cmocka_unit_test(finds_the_counters_of_tables),
        cmocka_unit_test(keeps_the_limits),
        cmocka_unit_test(nests_a_choice_at_every_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
