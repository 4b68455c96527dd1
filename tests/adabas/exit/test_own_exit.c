/* examples/own_exit.c */
#include "adabas/exit/nucleus.h"

static void example_selects_and_translates(void **state)
{
    (void)state;
    void *library = dlopen(EXIT_PATH, RTLD_NOW);
    assert_non_null(library);
    const struct exit exit = {library, dlsym(library, "trt"), NULL};
    void (*to_server)(const struct trt_entry *, void *, const void *, size_t) =
        dlsym(library, "own_to_server");
    assert_null(dlsym(library, "xlat_bytes"));

    assert_true(exit_init(exit));
    assert_table(exit_ask(exit, 1, "DE01"), "ibm273");
    assert_null(exit_ask(exit, 1, "US01"));
    char text[3] = "";
    const struct trt_entry german = entry_for(1, "DE01", ' '), other = entry_for(1, "US01", ' ');
    to_server(&german, text, "\xC1\x63", 2);
    assert_string_equal(text, "A[");
    to_server(&other, text, "\xC1\x63", 2);
    assert_string_equal(text, "A\x7F");
    exit_unload(exit);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(example_selects_and_translates)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
