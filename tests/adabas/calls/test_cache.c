/*
 * A call never gets the plan of another. There are far more calls than hints and buckets, so that
 * those that differ in a single respect do meet there.
 */
#include <stdio.h>

#include "site.h"

enum { MANY = 300 };

static const size_t cache_sizes[] = {1, 3, 4096};

/* The scalar kernel's plans are the quickest to compile. */
static void relink_with_cache(struct site *site, size_t cache_size)
{
    const xlat_kernel *scalar = xlat_kernel_find("scalar");
    relink(site, (xlat_link_options){.request = {.to = MAINFRAME, .kernel = scalar},
                                     .reply = {.kernel = scalar},
                                     .cache_size = cache_size});
}

static int stamp(const xlat_field_exit_call *call)
{
    const unsigned target[] = {call->dbid, call->file, call->reply};
    memcpy(call->bytes, target, sizeof target);
    return XLAT_FIELD_EXIT_DONE;
}

static void assert_stamped(xlat_link *link, unsigned dbid, unsigned file)
{
    for (unsigned reply = 0; reply < 2; reply++) {
        unsigned record[3] = {0};
        unsigned value[3] = {0};
        const xlat_buffer text = {"AA,12,A.", NULL, 8};
        const xlat_call call = {
            dbid, file, text, {record, record, 12}, text, .value = {value, value, 12}};
        assert_int_equal((reply ? xlat_link_reply : xlat_link_request)(link, &call, NULL), XLAT_OK);
        const unsigned expected[] = {dbid, file, reply};
        assert_memory_equal(record, expected, sizeof expected);
        assert_memory_equal(value, expected, sizeof expected);
    }
}

static void a_plan_serves_one_database_file_and_direction(void **state)
{
    struct site *site = *state;
    assert_int_equal(xlat_definitions_register_exit(site->definitions, "STAMP", stamp, NULL),
                     XLAT_OK);
    define(site, "TRANS DEF ID=(0,0),EXIT=STAMP");
    for (size_t i = 0; i < COUNT_OF(cache_sizes); i++) {
        relink_with_cache(site, cache_sizes[i]);
        for (unsigned other = 0; other < MANY; other++) {
            assert_stamped(site->link, 12, 3);
            assert_stamped(site->link, other, 3);
            assert_stamped(site->link, 12, other);
        }
    }
}

/* How many bytes of a record the first length bytes of a format buffer convert. */
static size_t bytes_converted(xlat_link *link, const char *format, size_t length)
{
    char record[MANY + 1] = {0};
    memset(record, 'A', MANY);
    const xlat_call call = {.format = {format, NULL, length}, .record = {record, record, MANY}};
    assert_int_equal(xlat_link_request(link, &call, NULL), XLAT_OK);
    return strspn(record, "\xC1");
}

static void a_buffer_is_not_taken_for_a_longer_or_shorter_one(void **state)
{
    struct site *site = *state;
    char format[3 * MANY];
    for (size_t i = 0; i < sizeof format; i++)
        format[i] = "1X,"[i % 3];
    format[sizeof format - 1] = '.';
    for (size_t i = 0; i < COUNT_OF(cache_sizes); i++) {
        relink_with_cache(site, cache_sizes[i]);
        for (size_t gaps = 1; gaps <= MANY; gaps++) {
            assert_int_equal(bytes_converted(site->link, format, sizeof format), MANY);
            assert_int_equal(bytes_converted(site->link, format, 8), 3);
            assert_int_equal(bytes_converted(site->link, format, 3 * gaps - 1), gaps);
        }
    }
}

static void a_buffer_is_not_taken_for_one_that_starts_alike(void **state)
{
    struct site *site = *state;
    relink_with_cache(site, 1);
    for (size_t gap = 1; gap <= 255; gap++) {
        char format[32];
        const int length = snprintf(format, sizeof format, "1X,      %3zuX,'.'.", gap);
        assert_int_equal(bytes_converted(site->link, format, (size_t)length), 1 + gap);
    }
    assert_request(site, "'.',1X.", "2E 41 41", "2E C1 41");
    assert_request(site, "'.',2X.", "2E 41 41", "2E C1 C1");
}

static void a_search_buffer_is_not_taken_for_a_format_buffer(void **state)
{
    assert_search(*state, "AA,1,A,EQ.", "41", "C1");
    assert_refused(*state, (struct call_text){"AA,1,A,EQ.", .record = "41"}, 229, "EQ");
}

static void no_plan_outlasts_its_definitions(void **state)
{
    static const char *const steps[][3] = {
        {"TRANS DEF ID=(12,0),TOE=PLUS1,TOA=PLUS2", "21", "22"},
        {"TRANS DEF ID=(12,3),FI=AA,TOE=PLUS3,TOA=PLUS4", "23", "24"},
        {"TRANS DELETE ID=(12,3),FI=AA", "21", "22"},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        define(*state, steps[i][0]);
        assert_reply(*state, "AA,1,A.", "20", steps[i][2]);
        assert_request(*state, "AA,1,A.", "20", steps[i][1]);
        assert_search(*state, "AA,1,A.", "20", steps[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(a_plan_serves_one_database_file_and_direction),
        site_test(a_buffer_is_not_taken_for_a_longer_or_shorter_one),
        site_test(a_buffer_is_not_taken_for_one_that_starts_alike),
        site_test(a_search_buffer_is_not_taken_for_a_format_buffer),
        site_test(no_plan_outlasts_its_definitions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
