/*
 * As much of cmocka as the kernel tests use, since Debian has none for MinGW-w64. The first failure
 * ends the program.
 */
#ifndef XLAT_TESTS_WINDOWS_CMOCKA_H
#define XLAT_TESTS_WINDOWS_CMOCKA_H

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
};

/* One for all the files of a program. */
__attribute__((common)) jmp_buf skipping;

#define cmocka_unit_test(function) ((struct CMUnitTest){#function, function})
#define print_message printf
#define skip() longjmp(skipping, 1)
#define fail_msg(...) (printf("%s:%d: ", __FILE__, __LINE__), printf(__VA_ARGS__), exit(1))

#define assert_true(condition) ((condition) ? (void)0 : fail_msg("%s\n", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((uintmax_t)(a) == (uintmax_t)(b))
#define assert_ptr_equal(a, b) assert_true((const void *)(a) == (const void *)(b))
#define assert_string_equal(a, b) assert_true(strcmp(a, b) == 0)
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)

static inline int run_group(const struct CMUnitTest *tests, size_t count)
{
    volatile unsigned passed = 0;
    for (volatile size_t i = 0; i < count; i++) {
        if (setjmp(skipping) == 0) {
            void *state = NULL;
            tests[i].run(&state);
            passed++;
        }
    }
    printf("%u passed, %u skipped\n", passed, (unsigned)count - passed);
    return 0;
}

#define _cmocka_run_group_tests(name, tests, count, setup, teardown) run_group(tests, count)
#define cmocka_run_group_tests(tests, setup, teardown) run_group(tests, COUNT_OF(tests))

#endif
