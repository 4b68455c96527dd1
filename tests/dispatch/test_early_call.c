/* The library works in the first constructor of a program, before any of its own could run. */
#include "support/test.h"

static uint8_t bytes[100];
static const char *early_name;

__attribute__((constructor(101))) static void call_before_main(void)
{
    static const uint8_t table[256] = {[0] = 'A'};
    xlat_bytes(bytes, bytes, sizeof bytes, table);
    early_name = xlat_kernel_name();
}

static void a_call_before_main_works(void **state)
{
    (void)state;
    for (size_t i = 0; i < sizeof bytes; i++)
        assert_int_equal(bytes[i], 'A');
    assert_string_equal(early_name, xlat_kernel_name());
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_call_before_main_works)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
