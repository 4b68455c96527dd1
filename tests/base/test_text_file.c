/* Users' files, however they were saved, and their names. */
#include "adabas/tables/scratch.h"
#include "base/message.h"
#include "base/path.h"
#include "base/text_file.h"

enum { LIMIT = 1 << 20 };

static void every_way_of_saving_gives_one_text(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
        const char *text;
    } cases[] = {
        {SIZED(""), ""},
        {SIZED("a\r\nb\rc\n\r\nd\r\r\n"), "a\nb\nc\n\nd\n"},
        {SIZED("a\r\rb"), "a\n\nb"},
        {SIZED("a\n\x1A\x1A"), "a\n"},
        {SIZED("\xEF\xBB\xBFx\n\xEF\xBB\xBFy"), "x\ny"},
        {SIZED("x\xC2\x85y"), "x\ny"},
        {SIZED("x\xC2\x85y\n"), "x\ny\n"},
        {SIZED("* x\x85y\x85"), "* x\ny\n"},
        {SIZED("x\xE2\x80\xA8y"), "x\ny"},
        {SIZED("x\ny\x85z\x85z\x85"), "x\ny\nz\nz\n"},
        {SIZED("x\r\x85y\r\xC2\x85"), "x\ny\n"},
        {SIZED("x\x85; \xC4\x85y ; \xE4\x85\x85z"), "x\n; \xC4\ny ; \xE4\n\nz"},
        /* Not NEL: an ellipsis, and a letter or its end */
        {SIZED("x\n; not\x85 41,42\x85\x85"), "x\n; not\x85 41,42\x85\x85"},
        {SIZED("x\n; d\x82j\x85 l\x85, \x85 voir"), "x\n; d\x82j\x85 l\x85, \x85 voir"},
        {SIZED("x\n; \x85\x91 \x8D\x85\x92 \x8E\x85"), "x\n; \x85\x91 \x8D\x85\x92 \x8E\x85"},
        {SIZED("x ; \x83\x6A\x83\x85\x81\x5B\n"), "x ; \x83\x6A\x83\x85\x81\x5B\n"},
        {SIZED("x ; y\xC2\x85z\nx\n"), "x ; y\xC2\x85z\nx\n"},
        {SIZED("; 0\x85z, 4\x85z, 8\x85z\nx\n"), "; 0\x85z, 4\x85z, 8\x85z\nx\n"},
        {SIZED("x ; y\x85 z"), "x ; y\x85 z"},
        {SIZED("'\xC3\x85'"), "'\xC3\x85'"},
        /* EBCDIC */
        {SIZED("\xC1\xC1\x6B\xF1\x15\x5C\x40\xDC\x25\xA7\x0D\x25\x1A"), "AA,1\n* \xFC\nx\n"},
        {SIZED("\xA7\xAD\xBD\xBA\xBB\x0D\x0A"), "x[][]\n"},
        {SIZED(";\xC1\xC2\xC3\xC4\xC5\xC6\x40\x40\n"), ";\xC1\xC2\xC3\xC4\xC5\xC6@@\n"},
        {SIZED("\x41\x41\x41\xA7\x25"), "   x\n"},
        {SIZED("KL"), "KL"},
        /* A web page, in UTF-8 and in Windows-1252 */
        {SIZED("x\xC2\xA0y\xE2\x80\x93z\xE2\x80\x8B\xE2\x80\x9Cx\xE2\x80\x9D"), "x y-z\"x\""},
        {SIZED("X\xE2\x80\x99z\xE2\x80\x99 'z\xE2\x80\x99"), "X'z' 'z'"},
        {SIZED("x\xA0\xA0y\x96z \x91x\x92"), "x  y-z 'x'"},
        {SIZED("'it\xE2\x80\x99s\xC2\xA0x'"), "'it\xE2\x80\x99s\xC2\xA0x'"},
        {SIZED("\xE2\x80\x98x\xE2\x80\x93y\xE2\x80\x99"), "'x\xE2\x80\x93y'"},
        {SIZED("it's\nx\xC2\xA0y'"), "it's\nx y'"},
        {SIZED("x \x93\xFA\x8C\x96"), "x \x93\xFA\x8C\x96"},
        {SIZED("\xC4\xFF\n"), "\xC4\xFF\n"},
        {SIZED("\xFF\xFEx\0\r\0\n\0\xC4\0"), "x\n\xC3\x84"},
        {SIZED("\xFE\xFF\0x\x20\xAC"), "x\xE2\x82\xAC"},
        {SIZED("x\0y\0\n\0\x1A"), "xy\n"},
        {SIZED("\0x\0y"), "xy"},
        {SIZED("\xFF\xFE\x3D\xD8\x00\xDE"), "\xF0\x9F\x98\x80"},
        {SIZED("\xFF\xFE\x3D\xD8x\0y"), "\xEF\xBF\xBDx\xEF\xBF\xBD"},
        {SIZED("\xFF\xFE\0\0x\0\0\0"), "x"},
        {SIZED("\0\0\xFE\xFF\0\0\0x\0\x11\0\0"), "x\xEF\xBF\xBD"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct text_file file;
        assert_int_equal(xlat_text_file_decode(&file, cases[i].bytes, cases[i].size, LIMIT, NULL),
                         XLAT_OK);
        assert_string_equal(file.text, cases[i].text);
        assert_int_equal(file.length, strlen(cases[i].text));
        free(file.text);
    }
}

/* The lines without their padding, each followed by '|'. */
static void assert_lines(const char *bytes, bool drop_tags, const char *expected)
{
    struct text_file file;
    assert_int_equal(xlat_text_file_decode(&file, bytes, strlen(bytes), LIMIT, NULL), XLAT_OK);
    if (drop_tags)
        xlat_text_file_drop_tags(&file);
    char lines[1024] = "";
    for (struct text_line line = {0}; xlat_text_file_next_line(&file, &line);) {
        int length = (int)(line.end - line.begin);
        while (length > 0 && line.begin[length - 1] == ' ')
            length--;
        append_text(lines, sizeof lines, "%.*s|", length, line.begin);
    }
    assert_string_equal(lines, expected);
    free(file.text);
}

PRINTF_LIKE(1, 2) static const char *typed(const char *format, ...)
{
    static char texts[4][1024];
    static size_t turn;
    char *text = texts[turn++ % COUNT_OF(texts)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof texts[0], format, arguments);
    va_end(arguments);
    return text;
}

static void cards_get_line_ends(void **state)
{
    (void)state;
    assert_lines(typed("%-80s%-80s%-80s", "* a", "", "  b"), false, "* a||  b|");
    assert_lines(typed("%-80s%-80s\r\n\x1A", "a", "b"), false, "a|b|");
    assert_lines(typed("%-80s%-80sc", "a", "b"), false, "a|b|c|");
    assert_lines(typed("%-80sb", "a ; c"), false, "a ; c|b|");
    assert_lines(typed("%-81s%-80s", "* \xC3\xA4", "b"), false, "* \xC3\xA4|b|");
    assert_lines(typed("%-80s%-80s", "* \xC3\xA4", "b"), false, "* \xC3\xA4|b|");
    assert_lines(typed("%-80s%-80s", "* d\x85j", "b"), false, "* d\x85j|b|");
    assert_lines(typed("*%079d%-80s", 0, "b"), false, typed("*%079d|b|", 0));
    assert_lines(typed("%-72sAB000010%-72sAB000020", "a", "b"), true, "a|b|");
    /* Columns are for the parser to judge, unless it asks. */
    assert_lines(typed("%-72s00000010%-80s", "000100 a", "b"), false,
                 typed("%-72s00000010|b|", "000100 a"));
}

static void a_long_line_is_no_deck(void **state)
{
    (void)state;
    char line[161] = "";
    while (strlen(line) < 160)
        append_text(line, sizeof line, "AA,10,A,");
    assert_lines(line, true, typed("%s|", line));
    assert_lines(typed("%-80sb\n", "a"), true, typed("%-80sb|", "a"));
    assert_lines(typed("%-80sb\n", typed("a ; %072d.", 0)), true, typed("a ; %072d.   b|", 0));
    assert_lines(typed("%-50s; %0100d", "* * none", 0), true,
                 typed("%-50s; %0100d|", "* * none", 0));
    assert_lines(typed("%-240.100s", line), true, typed("%.100s|", line));
}

static void records_of_another_length_are_refused(void **state)
{
    (void)state;
    const char *text =
        typed("%-72s%-72s%-72s", "EBCDIC ; a table with a comment", "; a comment too", "4A,5B");
    struct text_file file;
    xlat_error error;
    assert_int_equal(xlat_text_file_decode(&file, text, strlen(text), LIMIT, &error),
                     XLAT_ERR_SYNTAX);
    assert_contains(error.cause, "no line ends");
    assert_null(file.text);
}

static void tags_go_and_text_stays(void **state)
{
    (void)state;
    assert_lines(typed("%-72sADA00020\na\nb\n", "a -"), true, "a -|a|b|");
    assert_lines(typed("%-72sPAYROLL \n%-72sPAYROLL\n", "a", "b"), true, "a|b|");
    assert_lines(typed("%-73s00000010 \n", "\xC3\xA4"), true, "\xC3\xA4|");
    assert_lines("a\t\t\t\t\t\t\t\t\t00000010\n", true, "a\t\t\t\t\t\t\t\t\t|");
    static const char *const own[][2] = {
        {"EXIT=", "EXIT0001"}, {"EXIT= ", "00000001"}, {"a ", "DISPLAY"},   {"a, ", "AB,10,A."},
        {"EXIT=A", "B00001"},  {"1, ", "0x000001"},    {"a ", "000000001"},
    };
    for (size_t i = 0; i < COUNT_OF(own); i++)
        assert_lines(typed("%72s%s\nb", own[i][0], own[i][1]), true,
                     typed("%72s%s|b|", own[i][0], own[i][1]));
}

static void lines_are_counted_from_one(void **state)
{
    (void)state;
    char text[] = "ab\n\nc";
    const struct text_file file = {text, sizeof text - 1};
    static const ptrdiff_t lengths[] = {2, 0, 1};
    struct text_line line = {0};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        assert_true(xlat_text_file_next_line(&file, &line));
        assert_int_equal(line.number, i + 1);
        assert_int_equal(line.end - line.begin, lengths[i]);
    }
    assert_false(xlat_text_file_next_line(&file, &line));
}

static void unreadable_files_are_named(void **state)
{
    (void)state;
    static const struct {
        const char *path;
        xlat_status status;
        const char *says;
    } cases[] = {
        {"missing", XLAT_ERR_IO, "cannot open"},
        {".", XLAT_ERR_IO, "cannot read"},
        {"/dev/zero", XLAT_ERR_LIMIT, "1 MiB"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct text_file file;
        xlat_error error;
        assert_int_equal(xlat_text_file_read(&file, cases[i].path, LIMIT, &error), cases[i].status);
        assert_null(file.text);
        assert_string_equal(error.file, cases[i].path);
        assert_contains(error.cause, cases[i].says);
    }
}

static void paths_are_split_and_joined(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"a/b/rules", "c/t.txt", "a/b/c/t.txt"}, {"rules", "t", "t"}, {"a/rules", "/t", "/t"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *joined = xlat_path_beside(cases[i][0], cases[i][1]);
        assert_string_equal(joined, cases[i][2]);
        free(joined);
    }
    assert_string_equal(xlat_path_file_name("a/b.c"), "b.c");
    assert_true(xlat_path_has_extension("a/TRT.Txt", ".txt"));
    assert_false(xlat_path_has_extension("a.txt/trt", ".txt"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_of_saving_gives_one_text),
        cmocka_unit_test(cards_get_line_ends),
        cmocka_unit_test(a_long_line_is_no_deck),
        cmocka_unit_test(records_of_another_length_are_refused),
        cmocka_unit_test(tags_go_and_text_stays),
        cmocka_unit_test(lines_are_counted_from_one),
        cmocka_unit_test(unreadable_files_are_named),
        cmocka_unit_test(paths_are_split_and_joined),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
