/* The contract of <xlat/iconv.h> by fixed values, so that it is tested where there is no glibc. */
#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <xlat/iconv.h>
#include <xlat/pages.h>

#include "support/test.h"

#define FAILED ((size_t)-1)
#define BYTES(literal) literal, sizeof(literal) - 1

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define MARK "\xFF\xFE"
#define UNIT(letter) letter "\0"
#else
#define MARK "\xFE\xFF"
#define UNIT(letter) "\0" letter
#endif

static xlat_iconv_t descriptor;

static bool try_open(const char *to, const char *from)
{
    if (descriptor && (intptr_t)descriptor != -1)
        assert_int_equal(xlat_iconv_close(descriptor), 0);
    descriptor = xlat_iconv_open(to, from);
    return (intptr_t)descriptor != -1;
}

static void open_pair(const char *to, const char *from)
{
    assert_true(try_open(to, from));
}

/* outcome is the result, or the errno as a negative number. left is what stays of the input. */
static void expect(const char *input, size_t length, size_t room, int outcome, size_t left,
                   const char *output, size_t output_length)
{
    char buffer[64];
    char wanted[sizeof buffer];
    memset(buffer, '#', sizeof buffer);
    memcpy(memset(wanted, '#', sizeof wanted), output, output_length);
    char *in = (char *)input;
    char *out = buffer;
    size_t in_left = length;
    size_t out_left = room;
    errno = 0;
    const size_t result = xlat_iconv(descriptor, &in, &in_left, &out, &out_left);
    assert_int_equal(result == FAILED ? -errno : (int)result, outcome);
    assert_int_equal(in_left, left);
    assert_ptr_equal(in, input + length - left);
    assert_int_equal(out_left, room - output_length);
    assert_ptr_equal(out, buffer + output_length);
    assert_memory_equal(buffer, wanted, sizeof buffer);
}

static void each_error_leaves_the_pointers_at_its_character(void **state)
{
    (void)state;
    open_pair("UTF-8", "IBM1141");
    expect(BYTES("\xC1\x4A\x9F"), 64, 0, 0, BYTES("A\xC3\x84\xE2\x82\xAC"));
    expect(BYTES("\xC1\x4A\x9F"), 6, 0, 0, BYTES("A\xC3\x84\xE2\x82\xAC"));
    expect(BYTES("\xC1\x4A\x9F"), 5, -E2BIG, 1, BYTES("A\xC3\x84"));
    expect(BYTES("\xC1"), 0, -E2BIG, 1, BYTES(""));
    expect(BYTES(""), 0, 0, 0, BYTES(""));
    open_pair("IBM273", "UTF-8");
    expect(BYTES("A\xE2\x82\xACz"), 64, -EILSEQ, 4, BYTES("\xC1"));
    expect(BYTES("A\xC3z"), 64, -EILSEQ, 2, BYTES("\xC1"));
    expect(BYTES("A\xE2\x82"), 64, -EINVAL, 2, BYTES("\xC1"));
    expect(BYTES("\xEF\xBB\xBFz"), 64, -EILSEQ, 4, BYTES(""));
    open_pair("ISO-8859-1", "IBM037");
    expect(BYTES("\xC1\xC2\xC3"), 2, -E2BIG, 1, BYTES("AB"));
    open_pair("UTF-8", "ASCII");
    expect(BYTES("A\x80"), 64, -EILSEQ, 1, BYTES("A"));
}

static void what_can_never_be_a_character_is_eilseq_at_once(void **state)
{
    (void)state;
    open_pair("UTF-16BE", "UTF-8");
    expect(BYTES("\xED\xA0"), 64, -EILSEQ, 2, BYTES(""));
    expect(BYTES("\xF5"), 64, -EILSEQ, 1, BYTES(""));
    expect(BYTES("\xF4\x90\x80\x80"), 64, -EILSEQ, 4, BYTES(""));
    open_pair("ASCII", "UTF-8");
    expect(BYTES("\xF3\xA0\x80\x81"), 64, -EILSEQ, 4, BYTES(""));
}

static void suffixes_replace_or_leave_out_and_count(void **state)
{
    (void)state;
    open_pair("ASCII//ignore", "UTF-8");
    expect(BYTES("a\xE4\xB8\x80\xFFz"), 64, 2, 0, BYTES("az"));
    expect(BYTES("a\xE4\xB8\x80z"), 1, -E2BIG, 4, BYTES("a"));
    expect(BYTES("a\xFF\xE4\xB8"), 64, -EINVAL, 2, BYTES("a"));
    open_pair("ASCII//TRANSLIT", "UTF-8");
    expect(BYTES("a\xE4\xB8\x80z"), 64, 1, 0, BYTES("a?z"));
    expect(BYTES("a\xE4\xB8\x80z"), 1, -E2BIG, 4, BYTES("a"));
    expect(BYTES("a\xFFz"), 64, -EILSEQ, 2, BYTES("a"));
    static const char *const both[] = {"IBM1047,swaplfnl//IGNORE//TRANSLIT",
                                       "1047//translit,ignore"};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        open_pair(both[i], "UTF-8//IGNORE");
        expect(BYTES("a\xE4\xB8\x80\xFFz"), 64, 2, 0, BYTES("\x81\x6F\xA9"));
    }
    open_pair("ASCII//", "UTF-8//IGNORE");
    expect(BYTES("a\xFF"), 64, -EILSEQ, 1, BYTES("a"));
}

static void a_reset_starts_a_new_text(void **state)
{
    (void)state;
    open_pair("UTF-16", "UTF-16");
    expect(BYTES("\xFE"), 64, -EINVAL, 1, BYTES(""));
    expect(BYTES("\xFE\xFF\0A"), 1, -E2BIG, 2, BYTES(""));
    expect(BYTES("\0A"), 3, -E2BIG, 2, BYTES(MARK));
    expect(BYTES("\0A\xFE\xFF"), 64, 0, 0, BYTES(UNIT("A") MARK));

    assert_int_equal(xlat_iconv(descriptor, NULL, NULL, NULL, NULL), 0);
    expect(BYTES("\xFF\xFEz\0"), 64, 0, 0, BYTES(MARK UNIT("z")));

    char buffer[4];
    char *no_input = NULL;
    char *out = buffer;
    size_t room = sizeof buffer;
    assert_int_equal(xlat_iconv(descriptor, &no_input, NULL, &out, &room), 0);
    assert_true(out == buffer && room == sizeof buffer);
    expect(BYTES(UNIT("z")), 64, 0, 0, BYTES(MARK UNIT("z")));
}

static void a_text_that_does_not_grow_converts_in_place(void **state)
{
    (void)state;
    static char text[20000];
    for (size_t from_utf8 = 0; from_utf8 < 2; from_utf8++) {
        open_pair("IBM037", from_utf8 ? "UTF-8" : "ISO-8859-1");
        for (size_t i = 0; i < sizeof text; i++)
            text[i] = "\xC3\xA4xyz"[i % 5];
        char *in = text;
        char *out = text;
        size_t in_left = sizeof text;
        size_t room = sizeof text;
        assert_int_equal(xlat_iconv(descriptor, &in, &in_left, &out, &room), 0);
        const char *const unit = from_utf8 ? "\x43\xA7\xA8\xA9" : "\x66\x9F\xA7\xA8\xA9";
        assert_int_equal(out - text, sizeof text / 5 * strlen(unit));
        for (const char *at = text; at < out; at += strlen(unit))
            assert_memory_equal(at, unit, strlen(unit));
    }
}

static void unknown_names_and_descriptors_are_refused(void **state)
{
    (void)state;
    char long_name[300] = "";
    memset(long_name, 'x', sizeof long_name - 1);
    const char *const names[] = {"no-such-page", "utf-9//IGNORE", long_name};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        errno = 0;
        assert_false(try_open(i % 2 ? names[i / 2] : "UTF-8", i % 2 ? "UTF-8" : names[i / 2]));
        assert_int_equal(errno, EINVAL);
    }
    expect(BYTES("a"), 64, -EBADF, 1, BYTES(""));
    errno = 0;
    assert_int_equal(xlat_iconv_close(descriptor), -1);
    assert_int_equal(errno, EBADF);
}

/* glibc has these two without any module. */
static void other_pairs_go_to_the_c_library(void **state)
{
    (void)state;
#if defined(__GLIBC__)
    open_pair("UCS-4BE", "UTF-8");
    expect(BYTES("\xC3\xA4\xC3"), 64, -EINVAL, 1, BYTES("\0\0\0\xE4"));
    open_pair("UCS-2LE", "UTF-8");
    expect(BYTES("a\xF0\x9F\x98\x80"), 64, -EILSEQ, 4, BYTES("a\0"));
#elif defined(_WIN32)
    assert_false(try_open("UCS-4BE", "UTF-8"));
    assert_int_equal(errno, EINVAL);
#else
    skip();
#endif
}

static void the_flush_call_ends_a_shift(void **state)
{
    (void)state;
    if (!try_open("IBM939", "UTF-8")) {
        print_message("the C library lacks IBM939\n");
        skip();
    }
    expect(BYTES("\xE4\xB8\x80"), 64, 0, 0, BYTES("\x0E\x45\x41"));
    char buffer[1];
    char *out = buffer;
    size_t room = 0;
    assert_int_equal(xlat_iconv(descriptor, NULL, NULL, &out, &room), FAILED);
    assert_int_equal(errno, E2BIG);
    room = 1;
    assert_int_equal(xlat_iconv(descriptor, NULL, NULL, &out, &room), 0);
    assert_true(room == 0 && buffer[0] == 0x0F);
}

/* Counts the pages whose letter A comes out wrong. They are more than the pairs that are kept. */
static void *open_each_page(void *wrong)
{
    for (size_t i = 0; xlat_page_list(i); i++) {
        xlat_iconv_t own = xlat_iconv_open("UTF-8", xlat_page_name(xlat_page_list(i)));
        char input = (char)xlat_page_encode(xlat_page_list(i), 'A');
        char output = 0;
        char *in = &input;
        char *out = &output;
        size_t in_left = 1;
        size_t room = 1;
        *(int *)wrong += xlat_iconv(own, &in, &in_left, &out, &room) != 0 || output != 'A';
        xlat_iconv_close(own);
    }
    return NULL;
}

static void threads_may_open_the_same_pairs_at_once(void **state)
{
    (void)state;
    pthread_t threads[4];
    int wrong[COUNT_OF(threads)] = {0};
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, open_each_page, &wrong[i]), 0);
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(wrong[i], 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_may_open_the_same_pairs_at_once), /* while none is kept yet */
        cmocka_unit_test(each_error_leaves_the_pointers_at_its_character),
        cmocka_unit_test(what_can_never_be_a_character_is_eilseq_at_once),
        cmocka_unit_test(suffixes_replace_or_leave_out_and_count),
        cmocka_unit_test(a_reset_starts_a_new_text),
        cmocka_unit_test(a_text_that_does_not_grow_converts_in_place),
        cmocka_unit_test(unknown_names_and_descriptors_are_refused),
        cmocka_unit_test(other_pairs_go_to_the_c_library),
        cmocka_unit_test(the_flush_call_ends_a_shift),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    xlat_iconv_close(descriptor);
    return failures;
}
