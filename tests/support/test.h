/* cmocka, with the headers that it wants first, and a way to run tests on every kernel. */
#ifndef XLAT_TESTS_TEST_H
#define XLAT_TESTS_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <xlat/xlat.h>

#include "base/compiler.h"

/*
 * Runs the tests once for each of the five kernels, and returns main()'s result. A test gets its
 * kernel from kernel_under_test(), which skips it if this build or CPU cannot run that kernel.
 * XLAT_TEST_KERNEL names the only kernel to test, and it is then a failure if that cannot run.
 */
#define run_on_every_kernel(tests) run_tests_on_every_kernel(tests, COUNT_OF(tests))
int run_tests_on_every_kernel(const struct CMUnitTest *tests, size_t count);

const xlat_kernel *kernel_under_test(void);

#endif
