/* Whatever is exported reads back the same. */
#include "adabas/tables/read_back.h"
#include "adabas/tables/scratch.h"
#include "support/random.h"

enum { ROUNDS = 300 };

static const xlat_table_form any_table_forms[] = {XLAT_TABLE_RAW, XLAT_TABLE_C,
                                                  XLAT_TABLE_ASSEMBLER};

static xlat_table_info as_text(xlat_client client)
{
    return (xlat_table_info){.form = XLAT_TABLE_TEXT, .client = client};
}

static void shuffle(struct random *random, uint8_t bytes[256])
{
    for (size_t i = 0; i < 256; i++) {
        bytes[i] = (uint8_t)i;
        const size_t other = random_below(random, i + 1);
        bytes[i] = bytes[other];
        bytes[other] = (uint8_t)i;
    }
}

static void any_table_reads_back_under_any_title(void **state)
{
    (void)state;
    struct random random = random_start();
    for (size_t round = 0; round < ROUNDS; round++) {
        xlat_table table;
        char title[100] = "";
        random_fill(&random, &table, sizeof table);
        random_fill(&random, title, sizeof title - 1);
        const xlat_table_info info = {.form = any_table_forms[round % 3], .one_way = round % 2};
        assert_true(reads_back(&table, info, title));
    }
}

static void any_permutation_reads_back_as_text(void **state)
{
    (void)state;
    struct random random = random_start();
    for (size_t round = 0; round < ROUNDS; round++) {
        xlat_table table;
        shuffle(&random, table.to_server);
        for (size_t c = 0; c < 256; c++)
            table.to_client[table.to_server[c]] = (uint8_t)c;
        assert_true(reads_back(&table, as_text(XLAT_CLIENT_EBCDIC + round % 2), NULL));
    }
}

/* So the writer never refuses a table that some text file gives. */
static void whatever_pairs_give_reads_back_as_text(void **state)
{
    (void)state;
    struct random random = random_start();
    for (size_t round = 0; round < 10 * ROUNDS; round++) {
        const xlat_client client = XLAT_CLIENT_EBCDIC + round % 2;
        xlat_table table = *xlat_table_default(client);
        uint8_t clients[256];
        shuffle(&random, clients);
        for (size_t i = random_below(&random, 257); i-- > 0;) {
            const uint8_t usual = table.to_server[clients[random_below(&random, 4) ? i : 0]];
            const uint8_t server = random_below(&random, 2) ? usual : (uint8_t)random_next(&random);
            table.to_server[clients[i]] = server;
            table.to_client[server] = clients[i];
        }
        assert_true(reads_back(&table, as_text(client), NULL));
    }
}

static void assert_text(const xlat_table *table, const char *title, const char *expected)
{
    char file[XLAT_TABLE_EXPORT_SIZE] = "";
    size_t size = sizeof file;
    const xlat_table_info info = as_text(XLAT_CLIENT_EBCDIC);
    assert_int_equal(xlat_table_export(file, &size, table, &info, title, NULL), XLAT_OK);
    assert_string_equal(file, expected);
}

static void text_spells_out_the_misprinted_cells(void **state)
{
    (void)state;
    assert_text(xlat_table_builtin("adabas"), NULL, "EBCDIC\nA9,7A\nE0,D6\n");
}

static void title_stays_a_comment(void **state)
{
    (void)state;
    static const char title[] = "a*/\n4A,00\\";
    assert_text(xlat_table_builtin("adabas"), title, "EBCDIC\n; a___4A,00_\nA9,7A\nE0,D6\n");
    for (size_t i = 0; i < COUNT_OF(any_table_forms); i++) {
        const xlat_table_info info = {.form = any_table_forms[i]};
        assert_true(reads_back(xlat_table_builtin("adabas"), info, "*/ t[]={\n DC X'00'\nASCII"));
    }
}

static void refusals_say_why(void **state)
{
    (void)state;
    const xlat_table *printed = xlat_table_builtin("adabas-printed");
    char file[XLAT_TABLE_EXPORT_SIZE];
    size_t size = sizeof file;
    xlat_error error;
    xlat_table_info info = as_text(XLAT_CLIENT_EBCDIC);
    assert_int_equal(xlat_table_export(file, &size, printed, &info, NULL, &error),
                     XLAT_ERR_UNSUPPORTED);
    assert_contains(error.cause, "7A goes to 9A, and 9A goes to 7F");
    info.one_way = true;
    assert_int_equal(xlat_table_export(file, &size, printed, &info, NULL, &error),
                     XLAT_ERR_UNSUPPORTED);
    assert_contains(error.cause, "one way only");

    info = (xlat_table_info){.form = XLAT_TABLE_DETECT};
    assert_int_equal(xlat_table_export(file, &size, printed, &info, NULL, NULL), XLAT_ERR_ARGUMENT);
    info.form = XLAT_TABLE_RAW;
    size = 511;
    assert_int_equal(xlat_table_export(file, &size, printed, &info, NULL, NULL), XLAT_ERR_SPACE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_table_reads_back_under_any_title),
        cmocka_unit_test(any_permutation_reads_back_as_text),
        cmocka_unit_test(whatever_pairs_give_reads_back_as_text),
        cmocka_unit_test(text_spells_out_the_misprinted_cells),
        cmocka_unit_test(title_stays_a_comment),
        cmocka_unit_test(refusals_say_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
