/* The TRANSLAT statements: what is read, what is refused, and what DISPLAY prints. */
#include <stdio.h>
#include <stdlib.h>

#include "site.h"

#define TEN_PAIRS "A,253,B,126,F,8,G,4,P,15,U,31,W,100,X,200,A,100,A,101"

static void assert_reads_as(struct site *site, const char *statements, const char *expected)
{
    define(site, statements);
    assert_string_equal(displayed(site), expected);
}

static xlat_error refusal(struct site *site, const char *statements, xlat_status status,
                          const char *words)
{
    char before[4096];
    snprintf(before, sizeof before, "%s", displayed(site));
    xlat_error error = {0};
    if (execute(site, statements, &error) != status)
        fail_msg("%.200s: status %d: %s", statements, error.status, error.cause);
    assert_says(&error, words);
    assert_int_equal(execute(site, statements, NULL), status);
    assert_string_equal(displayed(site), before);
    return error;
}

static void keywords_may_be_cut_to_their_capitals(void **state)
{
    static const char *const spellings[][2] = {
        {"TRANSLAT DEFINE ID=(1,2),FIELD=AA,TOASCII=PLUS1,TOEBCDIC=PLUS2,FORMAT=(A,1)",
         "TRANSLAT DELETE ID=(1,2),FIELD=AA"},
        {"trans def id=(1,2),fi=aa,toa=plus1,toe=plus2,fo=(a,1)", "trans rem fi=Aa,id=(1,2)"},
        {" Translate  Add Form = ( A , 01 ) , ToEb=PLUS2, Fiel=AA,\tToAs=Plus1, ID=(001, 2) ",
         "TRANSL REMOVE ID=(1,2),FIE=AA"},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        assert_reads_as(
            *state, spellings[i][0],
            "TRANSLAT DEFINE ID=(1,2),FIELD=AA,TOASCII=PLUS1,TOEBCDIC=PLUS2,FORMAT=(A,1)\n");
        assert_reads_as(*state, spellings[i][1], "");
    }
    define(*state, "TRANS DIS\nTRANS LIS\nTRANS LIST");
}

static void keywords_are_not_cut_further_or_made_longer(void **state)
{
    static const char *const cases[][2] = {
        {"TRAN LIST", "needs TRANSLAT here, not \"TRAN\""},
        {"TRANS DE ID=(1,1),FI=AA", "not \"DE\""},
        {"TRANS DEL ID=(1,1)", "not \"DEL\""},
        {"TRANS DEFINED ID=(1,1),FI=AA", "not \"DEFINED\""},
        {"TRANS LI", "not \"LI\""},
        {"TRANS", "not its end"},
        {"TRANS DEF ID=(1,1),F=AA", "not \"F\""},
        {"TRANS DEF ID=(1,1),TO=PLUS1", "not \"TO\""},
        {"TRANS DEF ID=(1,1),EXI=BLANKS", "not \"EXI\""},
        {"TRANS LIST ID=(1,1)", "needs to end"},
        {"TRANS DEF ID=(1,1),FI=AA,FI=AB", "FIELD is given twice"},
        {"TRANS DEF ID=(1,1),\nFI=AA", "to go on in the next line"},
        {"TRANS DEF ID=(1,1),-\n", "nothing follows"},
        {"TRANS DELETE ID=(1,1),TOA=PLUS1", "takes only ID and FIELD"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_int_equal(refusal(*state, cases[i][0], XLAT_ERR_SYNTAX, cases[i][1]).line, 1);
}

static void a_configuration_member_is_read_as_it_stands(void **state)
{
    char member[512];
    snprintf(
        member, sizeof member,
        "\xEF\xBB\xBF* Net-Work\r\nNODE MVS1 BUFFERS=(4M),-\r\n  TIMER=30\r\n\r\n%-72s00000100"
        "\r\n* the parts\r\n%-71s-00000200\r\n  B,2)\r\nDRIVER TCPI API=OES\r\nLINK L1 TCPI\x1A",
        "TRANSLAT DEFINE ID=(12,3), -", "  FIELD=SF,FORMAT=(P,2,");
    assert_reads_as(*state, member, "TRANSLAT DEFINE ID=(12,3),FIELD=SF,FORMAT=(P,2,B,2)\n");
}

static void the_four_combinations_of_identifiers_are_legal(void **state)
{
    assert_reads_as(*state,
                    "TRANS DEF ID=(255,255),FI=A1\nTRANS DEF ID=(255,255),EXIT=blanks\n"
                    "TRANS DEF ID=(255,0),TOE=PLUS2\nTRANS DEF ID=(0,0),TOA=PLUS1",
                    "TRANSLAT DEFINE ID=(0,0),TOASCII=PLUS1\n"
                    "TRANSLAT DEFINE ID=(255,0),TOEBCDIC=PLUS2\n"
                    "TRANSLAT DEFINE ID=(255,255),EXIT=blanks\n"
                    "TRANSLAT DEFINE ID=(255,255),FIELD=A1\n");
}

static void a_missing_or_wrong_operand_gives_net004i(void **state)
{
    static const char *const cases[][2] = {
        {"", "ID"},
        {"FI=AA,FO=(A,1)", "ID"},
        {"ID=(0,1),TOA=PLUS1", "ID"},
        {"ID=(256,1),FI=AA", "ID"},
        {"ID=(1,4294967297),FI=AA", "ID"},
        {"ID=(1),FI=AA", "ID"},
        {"ID=(1,),TOA=PLUS1", "ID"},
        {"ID=(1,1)", "FIELD"},
        {"ID=(1,1),FO=(A,1)", "FIELD"},
        {"ID=(1,1),TOA=PLUS1,FO=(A,1)", "FIELD"},
        {"ID=(1,0),FI=AA,FO=(A,1)", "FIELD"},
        {"ID=(0,0),FI=AA,TOA=PLUS1", "FIELD"},
        {"ID=(1,1),FI", "FIELD"},
        {"ID=(1,1),FI=A", "FIELD"},
        {"ID=(1,1),FI=AAA", "FIELD"},
        {"ID=(1,1),FI=1A", "FIELD"},
        {"ID=(1,1),TOA=", "TOASCII"},
        {"ID=(1,1),TOE=NINECHARS", "TOEBCDIC"},
        {"ID=(1,1),EXIT=../A", "EXIT"},
        {"ID=(1,1),FI=AA,FO=()", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(A)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(A,1", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(Z,1)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(A,0)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(A,254)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(B,127)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(F,3)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(G,2)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(P,16)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(U,32)", "FORMAT"},
        {"ID=(1,1),FI=AA,FO=(" TEN_PAIRS "," TEN_PAIRS ",A,1)", "FORMAT"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char statement[256];
        char words[64];
        snprintf(statement, sizeof statement, "TRANS DEF %s", cases[i][0]);
        snprintf(words, sizeof words,
                 "line 1: NET004I: INVALID VALUE FOR KEYWORD %s:", cases[i][1]);
        refusal(*state, statement, XLAT_ERR_SYNTAX, words);
    }
}

static void duplicates_are_refused(void **state)
{
    define(*state, "TRANS DEF ID=(1,1),FI=AA,FO=(A,1)\nTRANS DEF ID=(1,1),TOA=PLUS1");
    refusal(*state, "TRANS DEF ID=(1,1),FI=aa,TOA=PLUS1", XLAT_ERR_SYNTAX,
            "ID=(1,1),FIELD=AA is already defined");
    refusal(*state, "TRANS DEF ID=(1,1),TOE=PLUS2", XLAT_ERR_SYNTAX, "ID=(1,1) is already defined");
}

static void delete_needs_the_exact_identifiers(void **state)
{
    define(*state, "TRANS DEF ID=(1,1),FI=AA\nTRANS DEF ID=(1,2),TOA=PLUS1");
    refusal(*state, "TRANS DELETE ID=(1,1)", XLAT_ERR_UNKNOWN, "ID=(1,1) is not defined");
    refusal(*state, "TRANS DELETE ID=(1,2),FI=AA", XLAT_ERR_UNKNOWN, "is not defined");
    refusal(*state, "TRANS DELETE ID=(1,0)", XLAT_ERR_UNKNOWN, "is not defined");
    assert_reads_as(*state, "TRANS DELETE ID=(1,2)", "TRANSLAT DEFINE ID=(1,1),FIELD=AA\n");
}

static void a_refusal_names_its_line_and_undoes_the_statements_before_it(void **state)
{
    define(*state, "TRANS DEF ID=(1,1),FI=AA");
    refusal(*state, "TRANS DELETE ID=(1,1),FI=AA\r\rTRANS DEF ID=(1,1),-\r FI=AB,-\r FO=(G,3)",
            XLAT_ERR_SYNTAX, "line 5: NET004I");
    refusal(*state, "TRANS DEF ID=(1,1),FI=AB\nTRANS DEF ID=(1,1),-\n FI=AB", XLAT_ERR_SYNTAX,
            "line 2: ID=(1,1),FIELD=AB is already");
}

static int do_nothing(const xlat_field_exit_call *call)
{
    (void)call;
    return XLAT_FIELD_EXIT_CONTINUE;
}

static void what_is_displayed_reads_back(void **state)
{
    struct site *site = *state;
    static const uint8_t table[256];
    xlat_definitions_register_table(site->definitions, "12345678", table, NULL);
    xlat_definitions_register_table(site->definitions, "@#$_aB", table, NULL);
    /* The first line has 80 columns and ends in 8 digits, like a numbered card. */
    static const char statements[] =
        "TRANSLAT DEFINE ID=(1,1),FIELD=AA,TOASCII=12345678,TOEBCDIC=@#$_aB,EXIT=87654321\n"
        "TRANSLAT DEFINE ID=(255,255),FIELD=ZZ,TOASCII=12345678,TOEBCDIC=12345678,EXIT=87654321,"
        "FORMAT=(" TEN_PAIRS "," TEN_PAIRS ")\n";
    assert_int_equal(strcspn(statements, "\n"), 80);
    xlat_definitions_register_exit(site->definitions, "87654321", do_nothing, NULL);
    assert_reads_as(site, statements, statements);
}

/* The most definitions, with every operand, as DISPLAY prints them. */
static void the_limits_are_exact(void **state)
{
    enum { MOST = 4 << 20 };
    char *text = calloc(1, MOST + 2);
    assert_non_null(text);
    size_t length = 0;
    for (unsigned i = 0; i < XLAT_MAX_DEFINITIONS; i++)
        length +=
            (size_t)sprintf(text + length,
                            "TRANSLAT DEFINE ID=(%u,%u),FIELD=AA,TOASCII=PLUS1,TOEBCDIC=PLUS2,"
                            "EXIT=BLANKS,FORMAT=(" TEN_PAIRS "," TEN_PAIRS ")\n",
                            100 + i / 100, 100 + i % 100);
    memset(text + length, ' ', MOST + 1 - length);
    refusal(*state, text, XLAT_ERR_LIMIT, "4 MiB");
    text[MOST] = '\0';
    define(*state, text);
    refusal(*state, "TRANS DEF ID=(1,1),FI=AB", XLAT_ERR_LIMIT, "10000 definitions");
    free(text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(keywords_may_be_cut_to_their_capitals),
        site_test(keywords_are_not_cut_further_or_made_longer),
        site_test(a_configuration_member_is_read_as_it_stands),
        site_test(the_four_combinations_of_identifiers_are_legal),
        site_test(a_missing_or_wrong_operand_gives_net004i),
        site_test(duplicates_are_refused),
        site_test(delete_needs_the_exact_identifiers),
        site_test(a_refusal_names_its_line_and_undoes_the_statements_before_it),
        site_test(what_is_displayed_reads_back),
        site_test(the_limits_are_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
