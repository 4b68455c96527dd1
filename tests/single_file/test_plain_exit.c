/* examples/plain_exit, as its Makefile built it. */
#include "adabas/exit/nucleus.h"

typedef void move_function(void *dst, const void *src, size_t len);

static void assert_moves_through(move_function *move, const uint8_t table[256])
{
    uint8_t bytes[1000];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)i;
    move(bytes, bytes, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++)
        assert_int_equal(bytes[i], table[i % 256]);
}

static void mainframe_nodes_get_the_table_that_the_kernels_apply(void **state)
{
    (void)state;
    struct exit site = {.library = dlopen(EXIT_PATH, RTLD_NOW)};
    assert_non_null(site.library);
    site.trt = dlsym(site.library, EXIT_FUNCTION);
    assert_true(exit_init(site));
    assert_null(exit_ask(site, 1, "PC01"));
    assert_table(exit_ask(site, 1, "MVS01"), "ibm037");

    const xlat_table expected = table_of("ibm037");
    assert_moves_through(dlsym(site.library, "site_to_server"), expected.to_server);
    assert_moves_through(dlsym(site.library, "site_to_client"), expected.to_client);
    exit_unload(site);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mainframe_nodes_get_the_table_that_the_kernels_apply)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
