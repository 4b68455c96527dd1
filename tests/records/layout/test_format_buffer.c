#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/records.h>

#include "support/guard.h"
#include "support/test.h"

/* Parses from the very end of readable memory. */
static xlat_status parse(xlat_layout **layout, const char *text, xlat_error *error)
{
    const size_t length = strlen(text);
    const struct guarded memory = guarded_alloc(length + 1);
    const char *copy = memcpy(guarded_range(memory, length, true), text, length);
    const xlat_status status = xlat_layout_parse(layout, copy, length, error);
    guarded_free(memory);
    return status;
}

static void assert_fields(const char *text, const char *expected)
{
    xlat_layout *layout;
    xlat_error error;
    if (parse(&layout, text, &error) != XLAT_OK)
        fail_msg("%s: %s", text, error.cause);
    char listed[512] = "";
    for (size_t i = 0; i < xlat_layout_count(layout); i++) {
        const xlat_field *field = xlat_layout_field(layout, i);
        const size_t used = strlen(listed);
        snprintf(listed + used, sizeof listed - used, "%s%s=%c%zu", i ? " " : "", field->name,
                 field->format, field->length);
    }
    assert_string_equal(listed, expected);
    xlat_layout_free(layout);
}

static xlat_error refusal(const char *text, xlat_status status, int response, const char *element)
{
    xlat_layout *layout;
    xlat_error error = {0};
    if (parse(&layout, text, &error) != status || error.response != response)
        fail_msg("%.60s: status %d, response %d: %s", text, error.status, error.response,
                 error.cause);
    assert_null(layout);
    assert_string_equal(error.field, element);
    assert_int_equal(parse(&layout, text, NULL), status);
    return error;
}

static void reads_every_format(void **state)
{
    (void)state;
    assert_fields("AA,300,A,AB,126,B,AC,8,F,AD,4,G,AE,15,P,AF,31,U,AG,6,W,AH,2,X.",
                  "AA=A300 AB=B126 AC=F8 AD=G4 AE=P15 AF=U31 AG=W6 AH=X2");
    assert_fields("AA,9,E1,AB,12,e15.", "AA=A9 AB=A12");
    assert_fields("AA,1,A,'a,b. c',1X,255x.", "AA=A1 literal=X6 1X=A1 255X=A255");
    assert_fields("ND,8,U,E(DATE),NT1-2,7,P, e ( NatTime ) ,E1,1,A,EE,1,A.",
                  "ND=U8 NT1=P7 NT2=P7 E1=A1 EE=A1");
    assert_fields(".", "");
}

static void expands_occurrences(void **state)
{
    (void)state;
    assert_fields("AI1,2,B,AI9-11,1,A.", "AI1=B2 AI9=A1 AI10=A1 AI11=A1");
    assert_fields("AT1(1-2),1,U,AT3-4(7),1,P.", "AT1(1)=U1 AT1(2)=U1 AT3(7)=P1 AT4(7)=P1");
    assert_fields("AT1-2(2-3),1,A.", "AT1(2)=A1 AT1(3)=A1 AT2(2)=A1 AT2(3)=A1");
    assert_fields("A11,1,A,A1,1,A.", "A11=A1 A1=A1");
    assert_fields("AIN,1,A,AT2(N),1,A,ATN(1),1,A.", "AIN=A1 AT2(N)=A1 ATN(1)=A1");
    assert_fields("AAL65535(65535),4,B.", "AAL65535(65535)=B4");
}

static void reads_counts_and_indicators(void **state)
{
    (void)state;
    assert_fields("AQC,1,B,AT1C,2,B,AT2-3c,1,U,CC,1,A.", "AQC=B1 AT1C=B2 AT2C=U1 AT3C=U1 CC=A1");
    assert_fields("AAS,2,F,L1L,4,B.", "AAS=F2 L1L=B4");
    assert_fields("AAD,2,F,AID1-2,2,F,ATd1(2),2,F,DD,1,A.",
                  "AAD=F2 AID1=F2 AID2=F2 ATD1(2)=F2 DD=A1");
}

static void blanks_case_and_period_are_free(void **state)
{
    (void)state;
    assert_fields("aa,2,p", "aa=P2");
    assert_fields(" AA , 02 , a ,\r\n\tAT 1 ( 1 - 2 ) ,1,u,\n 2 X . \n",
                  "AA=A2 AT1(1)=U1 AT1(2)=U1 2X=A2");
}

static void an_open_layout_gives_229(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"AA.", "AA"},
        {"AA,8,A,AB", "AB"},
        {"AA,AB,8,A.", "AA"},
        {"AA,A.", "AA"},
        {"AA,2X.", "AA"},
        {"AA,'x'.", "AA"},
        {"AA,8.", "AA"},
        {"AA,8,AB,2,P.", "AA"},
        {"AA,8,2X.", "AA"},
        {"AA,8,E16.", "AA"},
        {"AA,0,A.", "AA"},
        {"AA,*,A.", "AA"},
        {"AA-AC.", "AA-AC"},
        {"AA - AC,8,A.", "AA-AC"},
        {"AI1-N,20,A.", "AI1-N"},
        {"AT1(1-N),2,A.", "AT1(1-N"},
        {"AIC.", "AIC"},
        {"AAD.", "AAD"},
        {"ND,E(DATE).", "ND"},
        {"ND,8,E(DATE).", "ND"},
        {"LB(1,100).", "LB(1,100)"},
        {"AA,1,A,LB(*,100),100,A.", "LB(*,100)"},
        {"LB2(1,100,100).", "LB2(1,100,100)"},
        {"LB2(3)( 1 , 100 ).", "LB2(3)(1,100)"},
        {"C.", "C"},
        {" c ", "c"},
        {"(AA='X'),AB,2,A.", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        refusal(cases[i][0], XLAT_ERR_SYNTAX, 229, cases[i][1]);
}

static void a_mistake_names_its_cause(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"", "", "needs a field name here, not its end"},
        {"AA,1,A,", "", "needs a field name"},
        {"AA,1,A,,AB,1,A", "", "not \",\""},
        {"A,1,A", "", "needs a field name here, not \"A\""},
        {"\xC1\xC1", "", "not byte C1"},
        {"AAB,1,A", "AA", "needs a comma here, not \"B\""},
        {"AA,1 0,A", "AA", "needs a comma"},
        {"AA,1,Z", "AA", "needs format A, B, F, G, P, U, W or X here, not \"Z\""},
        {"AA,1,A AB,1,A", "AA", "needs a comma or a period here, not \"AB\""},
        {"AA,1,A.AB,1,A.", "AA", "needs to end after its period"},
        {"AI0,1,A", "AI0", "outside 1 to 65535"},
        {"AI4294967297,1,A", "AI4294967297", "outside 1 to 65535"},
        {"AI3-2,1,A", "AI3-2", "backwards"},
        {"AIN-2,1,A", "AIN-2", "backwards"},
        {"AI1-,1,A", "AI1", "needs an index"},
        {"AT1(2,1,A", "AT1(2", "needs \")\""},
        {"ND,8,U,E()", "ND", "a date-time mask"},
        {"ND,8,U,E(DATE,AA,1,A", "ND", "needs \")\""},
        {"'abc", "", "no closing quote"},
        {"''", "''", "empty literal"},
        {"0X", "0X", "1 to 255"},
        {"256X", "256X", "1 to 255"},
        {"AA,1,A,8,A", "", "a gap such as 5X here, not \"8\""},
        {"AA,16,P", "AA", "1 to 15"},
        {"AI2-3,3,F", "AI2-3", "1, 2, 4 or 8"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const xlat_error error = refusal(cases[i][0], XLAT_ERR_SYNTAX, 0, cases[i][1]);
        if (!strstr(error.cause, cases[i][2]))
            fail_msg("%s: %s", cases[i][0], error.cause);
    }
}

static void a_fault_has_its_offset_and_line(void **state)
{
    (void)state;
    xlat_error error = refusal("AA,8,A,AB.\n", XLAT_ERR_SYNTAX, 229, "AB");
    assert_int_equal(error.offset, 7);
    assert_int_equal(error.line, 0);
    error = refusal("AA,8,A,\r\nAB,1,A,\rAC,1,?.", XLAT_ERR_SYNTAX, 229, "AC");
    assert_int_equal(error.offset, 17);
    assert_int_equal(error.line, 3);
    error = refusal("AA,8,A,\nAA,3,G.", XLAT_ERR_SYNTAX, 0, "AA");
    assert_int_equal(error.offset, 8);
    assert_int_equal(error.line, 2);
}

static void assert_size(const char *text, size_t count, size_t length)
{
    xlat_layout *layout;
    assert_int_equal(parse(&layout, text, NULL), XLAT_OK);
    assert_int_equal(xlat_layout_count(layout), count);
    assert_int_equal(xlat_layout_length(layout), length);
    xlat_layout_free(layout);
}

static void limits_are_exact(void **state)
{
    (void)state;
    assert_size("AI1-65535,16,A.", XLAT_MAX_FIELDS, 16 * 65535);
    assert_size("AA,1048575,A,1X.", 2, XLAT_MAX_RECORD_LENGTH);
    refusal("AI1-65535,1,A,1X.", XLAT_ERR_LIMIT, 0, "1X");
    refusal("AA,1048576,A,'x'.", XLAT_ERR_LIMIT, 0, "'x'");
    refusal("AT1-65535(1-65535),253,A.", XLAT_ERR_LIMIT, 0, "AT1-65535(1-65535)");
    refusal("AA,18446744073709551617,A.", XLAT_ERR_LIMIT, 0, "AA");
}

static void the_longest_buffer_is_read(void **state)
{
    (void)state;
    enum { MOST = 4 << 20 };
    char *text = calloc(1, MOST + 2);
    assert_non_null(text);
    memset(text, ' ', MOST);
    for (size_t i = 1; i < 7 * XLAT_MAX_FIELDS; i++)
        text[i] = ",AA,1,A"[i % 7];
    assert_size(text, XLAT_MAX_FIELDS, XLAT_MAX_FIELDS);
    text[MOST] = '.';
    refusal(text, XLAT_ERR_LIMIT, 0, "");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_every_format),
        cmocka_unit_test(expands_occurrences),
        cmocka_unit_test(reads_counts_and_indicators),
        cmocka_unit_test(blanks_case_and_period_are_free),
        cmocka_unit_test(an_open_layout_gives_229),
        cmocka_unit_test(a_mistake_names_its_cause),
        cmocka_unit_test(a_fault_has_its_offset_and_line),
        cmocka_unit_test(limits_are_exact),
        cmocka_unit_test(the_longest_buffer_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
