/* The exit and the host, built on one of the made-up Adabas headers. */
#include "adabas/exit/nucleus.h"

static const char rules[] = "100    MVS*      pages ibm273 latin1\n"
                            "40000  *         pages ibm500 latin1\n"
                            "*      EIGHTCHR  pages ibm297 latin1\n"
                            "*      *13       pages ibm280 latin1\n"
                            "*      PC?       pages ibm850 latin1\n"
                            "7      *         none\n"
                            "*      VSE       pages ibm037 latin1\n";

static void first_matching_rule_gives_the_table(void **state)
{
    (void)state;
    const struct exit exit = exit_start(rules);
    assert_table(exit_ask(exit, 100, "mvs01"), "ibm273");
    assert_table(exit_ask(exit, 40000, "MVS01"), "ibm500");
    assert_table(exit_ask(exit, 7, "PC1"), "ibm850");
    assert_table(exit_ask(exit, 8, "vse"), "ibm037");
    assert_null(exit_ask(exit, 7, "VSE"));
    assert_null(exit_ask(exit, 101, "MVS01"));
    assert_null(exit_ask(exit, 8, "PC12"));
    assert_null(exit_ask(exit, 8, ""));
    exit_unload(exit);
}

static void name_may_be_padded_or_fill_its_array(void **state)
{
    (void)state;
    const struct exit exit = exit_start(rules);
    struct trt_entry entry = entry_for(1, "PC1 ", ' ');
    assert_table(exit.trt(&entry), "ibm850");
    assert_table(exit_ask(exit, 1, "eightchr"), "ibm297");
#ifdef NODE_IS_POINTER
    assert_null(exit_ask(exit, 1, NULL));
    assert_table(exit_ask(exit, 40000, NULL), "ibm500");
#else
    char full[sizeof entry.trt_node + 1];
    snprintf(full, sizeof full, "%0*d", (int)sizeof entry.trt_node, 13);
    assert_table(exit_ask(exit, 1, full), "ibm280");
#endif
    exit_unload(exit);
}

static void strange_calls_get_no_table(void **state)
{
    (void)state;
    use_rules("* * pages ibm273 latin1\n");
    const struct exit exit = exit_load();
    struct trt_entry entry = entry_for(1, "A", '\0');
    uint8_t byte = 0xC1;
    assert_null(exit.trt(&entry));
    assert_int_equal(exit.translate(&entry, XLAT_CLIENT_EBCDIC, false, &byte, &byte, 1), -1);
    assert_true(exit_init(exit));
    assert_null(exit.trt(NULL));
    assert_int_equal(exit.translate(NULL, XLAT_CLIENT_EBCDIC, false, &byte, &byte, 1), -1);
    assert_int_equal(byte, 0xC1);
    entry.trt_ctype = 99;
    assert_null(exit.trt(&entry));
    exit_unload(exit);
}

static void translate_applies_the_same_table_or_the_default(void **state)
{
    (void)state;
    const struct exit exit = exit_start(rules);
    const uint8_t *bytes = xlat_table_default(XLAT_CLIENT_ASCII)->to_server;
    const struct trt_entry known = entry_for(100, "MVS1", ' '), other = entry_for(7, "VSE", ' ');
    xlat_table got;
    assert_int_equal(exit.translate(&known, XLAT_CLIENT_EBCDIC, false, got.to_server, bytes, 256),
                     1);
    assert_int_equal(exit.translate(&known, XLAT_CLIENT_ASCII, true, got.to_client, bytes, 256), 1);
    assert_table(&got, "ibm273");
    for (xlat_client client = XLAT_CLIENT_UNSTATED; client <= XLAT_CLIENT_ASCII; client++) {
        assert_int_equal(exit.translate(&other, client, false, got.to_server, bytes, 256), 0);
        assert_int_equal(exit.translate(&other, client, true, got.to_client, bytes, 256), 0);
        assert_memory_equal(&got, xlat_table_default(client), sizeof got);
    }
    assert_int_equal(exit.translate(&known, XLAT_CLIENT_EBCDIC, false, NULL, NULL, 0), 1);
    exit_unload(exit);
}

/* ---- The host ---- */

static xlat_table select_table(const xlat_adatrt *host, const char *node, xlat_client client)
{
    xlat_table table;
    assert_int_equal(xlat_adatrt_select(host, &table, node, client, NULL), XLAT_OK);
    return table;
}

static void host_follows_the_calling_conventions(void **state)
{
    (void)state;
    use_rules(rules);
    xlat_adatrt *host;
    assert_int_equal(xlat_adatrt_create(&host, EXIT_PATH " " EXIT_FUNCTION, 100, NULL), XLAT_OK);
    for (xlat_client client = XLAT_CLIENT_UNSTATED; client <= XLAT_CLIENT_ASCII; client++) {
        xlat_table table = select_table(host, "EIGHTCHR", client);
        assert_table(&table, "ibm297");
        table = select_table(host, "MVS1", client);
        assert_table(&table, "ibm273");
        table = select_table(host, "OTHER", client);
        assert_memory_equal(&table, xlat_table_default(client), sizeof table);
    }
    xlat_adatrt_free(host);
}

static void host_cuts_nothing_to_fit(void **state)
{
    (void)state;
    use_rules(rules);
    xlat_adatrt *host;
    assert_int_equal(xlat_adatrt_create(&host, EXIT_PATH " " EXIT_FUNCTION, 40000, NULL), XLAT_OK);
    xlat_table table;
    char node[300];
    snprintf(node, sizeof node, "%0256d", 0);
    assert_int_equal(xlat_adatrt_select(host, &table, node, XLAT_CLIENT_EBCDIC, NULL),
                     XLAT_ERR_LIMIT);
    xlat_adatrt_free(host);
#ifndef NODE_IS_POINTER
    assert_int_equal(xlat_adatrt_create(&host, EXIT_PATH " " EXIT_FUNCTION, 65536, NULL),
                     XLAT_ERR_LIMIT);
#endif
}

static void host_on_a_real_header_refuses_a_stand_in(void **state)
{
    (void)state;
    xlat_adatrt *host;
    xlat_error error;
    assert_int_equal(symlink(EXIT_PATH, "adatrt-standin.so"), 0);
    assert_int_equal(xlat_adatrt_create(&host, "./adatrt-standin.so", 1, &error),
                     XLAT_ERR_UNSUPPORTED);
    assert_contains(error.cause, "XLAT_ADABAS_INCLUDE_DIR");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_matching_rule_gives_the_table),
        cmocka_unit_test(name_may_be_padded_or_fill_its_array),
        cmocka_unit_test(strange_calls_get_no_table),
        cmocka_unit_test(translate_applies_the_same_table_or_the_default),
        cmocka_unit_test(host_follows_the_calling_conventions),
        cmocka_unit_test(host_cuts_nothing_to_fit),
        cmocka_unit_test(host_on_a_real_header_refuses_a_stand_in),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
