#include <stdlib.h>

#include "support/test.h"

static const char *current_name;

const xlat_kernel *kernel_under_test(void)
{
    const xlat_kernel *kernel = xlat_kernel_find(current_name);
    if (!kernel)
        skip();
    return kernel;
}

int run_tests_on_every_kernel(const struct CMUnitTest *tests, size_t count)
{
    static const char *const names[] = {"scalar", "sse4", "avx2", "avx512", "neon"};
    const char *only = getenv("XLAT_TEST_KERNEL");
    if (only) {
        current_name = only;
        print_message("Kernel %s\n", only);
        return !xlat_kernel_find(only) || _cmocka_run_group_tests(only, tests, count, NULL, NULL);
    }
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        current_name = names[i];
        print_message("Kernel %s%s\n", current_name,
                      xlat_kernel_find(current_name) ? "" : ": skipped, it cannot run here");
        failures += _cmocka_run_group_tests(current_name, tests, count, NULL, NULL);
    }
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
