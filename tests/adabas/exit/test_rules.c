/* Reading a rules file, and finding a rule. */
#include <sys/stat.h>

#include "adabas/exit/plain_match.h"
#include "adabas/tables/scratch.h"
#include "support/random.h"

static int write_tables(void **state)
{
    if (scratch_enter(state) != 0 || mkdir("site", 0700) != 0)
        return -1;
    write_text("site/one.txt", "EBCDIC\n4A,5B\n");
    write_text("site/a; b.txt", "EBCDIC\n4A,5C\nASCII\n4A,5D\n");
    write_text("site/a\xE2\x80\x93z.txt", "EBCDIC\n4A,5E\n");
    write_text("site/bad.txt", "EBCDIC\n\nEO,D6\n");
    write_bytes("site/half.bin", xlat_table_builtin("adabas"), 256);
    return 0;
}

static xlat_status load(struct rules *rules, const void *text, size_t size, xlat_error *error)
{
    write_bytes("site/rules", text, size);
    return xlat_rules_load(rules, "site/rules", error);
}

static void each_answer_gives_its_table(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t size;
        uint8_t server_for_4a;
    } cases[] = {
        {SIZED("100 MVS* pages ibm037 latin1\n"), 0xA2},
        {SIZED("\xEF\xBB\xBF; \xC4\0\r\n\r\n\t0100\tmvs*  PAGES 37,swaplfnl ISO-8859-1;x\r\n\x1A"),
         0xA2},
        {SIZED("100 'mvs*' table one.txt"), 0x5B},
        {SIZED("100 MVS* table ../site/one.txt ASCII"), 0x4A},
        {SIZED("100 MVS* table \"a; b.txt\" ebcdic ; \"quoted\r"), 0x5C},
        {SIZED("100 MVS* Table 'a; b.txt' ascii"), 0x5D},
        {SIZED("100 MVS* table adabas"), 0xC4},
        {SIZED("100 MVS* pages ibm\xE2\x80\x91"
               "037 latin1"),
         0xA2},
        {SIZED("100 MVS* table \xE2\x80\x9C"
               "a; b.txt\xE2\x80\x9D ascii"),
         0x5D},
        {SIZED("100 MVS* table a\xE2\x80\x93z.txt"), 0x5E},
        {SIZED("100 MVS* table adabas ascii"), 0x4A},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rules rules;
        assert_int_equal(load(&rules, cases[i].text, cases[i].size, NULL), XLAT_OK);
        assert_int_equal(rules.count, 1);
        assert_int_equal(rules.list[0].dbid, 100);
        assert_string_equal(rules.list[0].pattern, "MVS*");
        assert_true(rules.list[0].has_table);
        assert_int_equal(rules.list[0].table.to_server[0x4A], cases[i].server_for_4a);
        free(rules.list);
    }
}

/* A pipe can be read only once. */
static void a_table_that_many_rules_name_is_read_once(void **state)
{
    (void)state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], "EBCDIC\n4A,5F\n", 13), 13);
    close(ends[1]);
    char text[256];
    const int size = snprintf(text, sizeof text,
                              "1 * table /dev/fd/%d\n2 * table one.txt\n3 * table /dev/fd/%d\n"
                              "4 * table one.txt ascii\n",
                              ends[0], ends[0]);
    struct rules rules;
    assert_int_equal(load(&rules, text, (size_t)size, NULL), XLAT_OK);
    static const uint8_t expected[] = {0x5F, 0x5B, 0x5F, 0x4A};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_int_equal(rules.list[i].table.to_server[0x4A], expected[i]);
    free(rules.list);
    close(ends[0]);
}

static void assert_refused(const char *text, size_t size, uint64_t line, const char *says)
{
    struct rules rules;
    xlat_error error;
    assert_int_not_equal(load(&rules, text, size, &error), XLAT_OK);
    assert_string_equal(error.file, "site/rules");
    assert_contains(error.cause, says);
    assert_int_equal(error.line, line);
}

static void each_kind_of_bad_rule_gets_its_line_and_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"# a comment", "a comment after ';'"},
        {"MVS* 100 none", "'MVS*' is not a database number"},
        {"65536 * none", "from 0 to 65535"},
        {"-1 * none", "from 0 to 65535"},
        {"1* * none", "from 0 to 65535"},
        {"100 MVS*", "a database, a node and an answer"},
        {"* M\xC3\x9CNCHEN none", "not printable ASCII"},
        {"* \"\" none", "nothing between the quotes"},
        {"* * ibm273 latin1", "pages, table or none, not 'ibm273'"},
        {"* * none ebcdic", "'ebcdic' follows the answer"},
        {"* * pages ibm273", "the client's page and the server's"},
        {"* * pages ibm273 latin1 latin2", "'latin2' follows the answer"},
        {"* * pages ibm9999 latin1", "ibm9999"},
        {"* * pages ibm273 utf-8", "utf-8"},
        {"* * pages latin1 ibm273", "the client's comes first"},
        {"* * table", "takes a file"},
        {"* * table my file.txt", "put a path with blanks in quotes"},
        {"* * table \"one.txt", "closing quote"},
        {"* * table \"one\".txt", "no blank between"},
        {"* * table missing.txt", "site/missing.txt: cannot open"},
        {"* * table bad.txt", "site/bad.txt: line 3: 'EO'"},
        {"* * table 'a; b.txt'", "end the rule with ebcdic or ascii"},
        {"* * table half.bin", "not a permutation"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[200];
        snprintf(text, sizeof text, "; fine so far\n* * none\n%s\n* * none\n", cases[i][0]);
        assert_refused(text, strlen(text), 3, cases[i][1]);
    }
    assert_refused(SIZED("* * table one.txt\0.bak"), 1, "NUL");
    assert_refused(SIZED(""), 0, "there is no rule");
    assert_refused(SIZED("; * * none\n"), 0, "there is no rule");
}

static void limits_are_exact(void **state)
{
    (void)state;
    static char text[XLAT_MAX_TABLE_FILE + 1];
    size_t size = 0;
    for (int i = 0; i < MOST_RULES; i++)
        size += (size_t)sprintf(text + size, "%d %0*d none\n", i, i ? 1 : LONGEST_PATTERN, 0);
    struct rules rules;
    assert_int_equal(load(&rules, text, size, NULL), XLAT_OK);
    struct matcher *matcher = xlat_matcher_create(&rules);
    assert_ptr_equal(xlat_matcher_find(matcher, MOST_RULES - 1, "0", 1),
                     &rules.list[MOST_RULES - 1]);
    xlat_matcher_free(matcher);
    free(rules.list);

    size += (size_t)sprintf(text + size, "* * none\n");
    assert_refused(text, size, MOST_RULES + 1, "4096 rules");
    assert_refused(text, (size_t)sprintf(text, "* %0256d none", 0), 1, "at most 255");
    assert_refused(text, sizeof text, 0, "1 MiB");
}

/* ---- Matching ---- */

static char random_character(struct random *random, const char *choices)
{
    return choices[random_below(random, strlen(choices))];
}

static uint64_t random_dbid(struct random *random)
{
    static const uint64_t dbids[] = {0, 1, 256, 257, 65535};
    return dbids[random_below(random, COUNT_OF(dbids))];
}

/* 0 and P, and 1 and Q, look alike to the matcher's index. */
static void make_rule(struct random *random, struct rule *rule)
{
    static const char *const alphabets[] = {"A0P1Q", "A0P1Q?", "A0P1Q?*", "A0P1QA0P1QA0P1QA0P1Q*"};
    const char *alphabet = alphabets[random_below(random, COUNT_OF(alphabets))];
    rule->dbid = random_below(random, 2) ? ANY_DBID : (int32_t)random_dbid(random);
    const size_t length = 1 + random_below(random, random_below(random, 4) ? 12 : 140);
    for (size_t i = 0; i < length; i++)
        rule->pattern[i] = random_character(random, alphabet);
}

/* A name that matches the pattern, or nearly. */
static size_t make_node(struct random *random, char *node, const char *pattern)
{
    size_t length = 0;
    for (; *pattern; pattern++) {
        if (*pattern != '*' && *pattern != '?')
            node[length++] = (char)(*pattern | (random_below(random, 2) ? ' ' : 0));
        for (size_t n = *pattern == '*' ? random_below(random, 4) : *pattern == '?'; n > 0; n--)
            node[length++] = random_character(random, "a0P1q*?\xC1");
    }
    if (length > 0 && random_below(random, 4) == 0)
        node[random_below(random, length)] = random_character(random, "A0P1Q");
    if (length > 0 && random_below(random, 8) == 0)
        length--;
    node[length] = '\0';
    return length;
}

static void index_finds_what_fnmatch_finds(void **state)
{
    (void)state;
    struct random random = random_start();
    size_t found = 0, missed = 0;
    for (int round = 0; round < 100; round++) {
        static struct rule list[300];
        memset(list, 0, sizeof list);
        const struct rules rules = {list, 1 + random_below(&random, round % 2 ? 8 : 300)};
        for (size_t i = 0; i < rules.count; i++)
            make_rule(&random, &list[i]);
        struct matcher *matcher = xlat_matcher_create(&rules);
        for (int call = 0; call < 200; call++) {
            char node[4 * LONGEST_PATTERN];
            const char *pattern = list[random_below(&random, rules.count)].pattern;
            const size_t length = make_node(&random, node, pattern);
            const uint64_t dbid = random_dbid(&random) + (call % 16 == 0 ? 65536 : 0);
            const struct rule *expected = plain_match(&rules, dbid, node);
            assert_ptr_equal(xlat_matcher_find(matcher, dbid, node, length), expected);
            *(expected ? &found : &missed) += 1;
        }
        xlat_matcher_free(matcher);
    }
    assert_true(found > 1000 && missed > 1000);
}

static void only_ascii_letters_ignore_case(void **state)
{
    (void)state;
    static struct rule rule = {.dbid = ANY_DBID};
    const struct rules rules = {&rule, 1};
    for (int wanted = ' '; wanted <= '~'; wanted++) {
        if (strchr("*?[", wanted) || (wanted >= 'a' && wanted <= 'z'))
            continue;
        memset(rule.pattern, wanted, 9);
        struct matcher *matcher = xlat_matcher_create(&rules);
        for (int given = 1; given < 256; given++) {
            for (size_t at = 7; at <= 8; at++) { /* within the first eight, and after them */
                char node[10];
                memcpy(node, rule.pattern, sizeof node);
                node[at] = (char)given;
                assert_ptr_equal(xlat_matcher_find(matcher, 1, node, 9),
                                 plain_match(&rules, 1, node));
            }
        }
        xlat_matcher_free(matcher);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_answer_gives_its_table),
        cmocka_unit_test(each_kind_of_bad_rule_gets_its_line_and_cause),
        cmocka_unit_test(a_table_that_many_rules_name_is_read_once),
        cmocka_unit_test(limits_are_exact),
        cmocka_unit_test(index_finds_what_fnmatch_finds),
        cmocka_unit_test(only_ascii_letters_ignore_case),
    };
    return cmocka_run_group_tests(tests, write_tables, scratch_leave);
}
