/* Users' files, however they were saved, and their names. */
#include "adabas/tables/scratch.h"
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
        {SIZED("x\xC2\x85y\n"), "x\xC2\x85y\n"},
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
        cmocka_unit_test(lines_are_counted_from_one),
        cmocka_unit_test(unreadable_files_are_named),
        cmocka_unit_test(paths_are_split_and_joined),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
