/* The tables that need no file. */
#include <stdlib.h>
#include <string.h>
#include <xlat/tables.h>

#include "support/test.h"

/* As the Adabas manual prints them: EBCDIC to ISO 8859-1, then back. */
static const char printed_hex[] = "00 01 02 03 7F 09 7F 7F 7F 7F 7F 0B 0C 0D 0E 0F "
                                  "10 11 12 13 7F 7F 08 7F 18 19 7F 7F 1C 1D 1E 1F "
                                  "7F 7F 7F 7F 7F 0A 17 1B 7F 7F 7F 7F 7F 05 06 07 "
                                  "7F 7F 16 7F 7F 7F 7F 04 7F 7F 7F 7F 14 15 7F 1A "
                                  "20 7F 7F 7F 7F 7F 7F 7F 7F 7F C4 2E 3C 28 2B 21 "
                                  "26 7F 7F 7F 7F 7F 7F 7F 7F 7F DC 24 2A 29 3B 5E "
                                  "2D 2F 7F 7F 7F 7F 7F 7F 7F 7F F6 2C 25 5F 3E 3F "
                                  "7F 7F 7F 7F 7F 7F 7F 7F 7F 60 3A 23 40 27 3D 22 "
                                  "7F 61 62 63 64 65 66 67 68 69 7F 7F 7F 7F 7F 7F "
                                  "7F 6A 6B 6C 6D 6E 6F 70 71 72 7F 7F 7F 7F 7F 7F "
                                  "7F DF 73 74 75 76 77 78 79 7A 7F 7F 7F 7F 7F 7F "
                                  "7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F "
                                  "E4 41 42 43 44 45 46 47 48 49 7F 7F 7F 7F 7F 7F "
                                  "FC 4A 4B 4C 4D 4E 4F 50 51 52 7F 7F 7F 7F 7F 7F "
                                  "FC 7F 53 54 55 56 57 58 59 5A 7F 7F 7F 7F 7F 7F "
                                  "30 31 32 33 34 35 36 37 38 39 FA 7F 7F 7F 7F FF "
                                  "00 01 02 03 37 2D 2E 2F 16 05 25 0B 0C 0D 0E 0F "
                                  "10 11 12 13 3C 3D 32 26 18 19 3F 27 1C 1D 1E 1F "
                                  "40 4F 7F 7B 5B 6C 50 7D 4D 5D 5C 4E 6B 60 4B 61 "
                                  "F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 7A 5E 4C 7E 6E 6F "
                                  "7C C1 C2 C3 C4 C5 C6 C7 C8 C9 D1 D2 D3 D4 D5 D6 "
                                  "D7 D8 D9 E2 E3 E4 E5 E6 E7 E8 E9 4A E0 5A 5F 6D "
                                  "79 81 82 83 84 85 86 87 88 89 91 92 93 94 95 96 "
                                  "97 98 99 A2 A3 A4 A5 A6 A7 A8 9A C0 6A D0 A1 07 "
                                  "FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF 4A FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF FF FF E0 FF FF FF FF FF 5A FF FF A1 "
                                  "FF FF FF FF C0 FF FF FF FF FF FF FF FF FF FF FF "
                                  "FF FF FF FF FF FF 6A FF FF FF FF FF D0 FF FF FF ";

static xlat_table printed(void)
{
    xlat_table table;
    for (size_t i = 0; i < sizeof table; i++)
        ((uint8_t *)&table)[i] = (uint8_t)strtoul(printed_hex + 3 * i, NULL, 16);
    return table;
}

static void printed_table_has_all_512_printed_values(void **state)
{
    (void)state;
    const xlat_table expected = printed();
    assert_memory_equal(xlat_table_builtin("adabas-printed"), &expected, 512);
}

static void default_table_differs_in_the_two_mended_cells(void **state)
{
    (void)state;
    xlat_table expected = printed();
    assert_int_equal(expected.to_server[0xE0], 0xFC);
    assert_int_equal(expected.to_client['z'], 0x9A);
    expected.to_server[0xE0] = 0xD6;
    expected.to_client['z'] = 0xA9;
    assert_memory_equal(xlat_table_builtin("adabas"), &expected, 512);
    assert_memory_equal(xlat_table_default(XLAT_CLIENT_EBCDIC), &expected, 512);
    assert_memory_equal(xlat_table_default(XLAT_CLIENT_UNSTATED), &expected, 512);
}

static void ascii_client_gets_the_identity(void **state)
{
    (void)state;
    for (size_t i = 0; i < 256; i++) {
        assert_int_equal(xlat_table_default(XLAT_CLIENT_ASCII)->to_server[i], i);
        assert_int_equal(xlat_table_default(XLAT_CLIENT_ASCII)->to_client[i], i);
    }
}

static void names_ignore_case(void **state)
{
    (void)state;
    assert_ptr_equal(xlat_table_builtin("ADABAS"), xlat_table_default(XLAT_CLIENT_EBCDIC));
    assert_non_null(xlat_table_builtin("Adabas-Printed"));
    assert_null(xlat_table_builtin("adabas.txt"));
    assert_null(xlat_table_builtin(""));
    assert_null(xlat_table_builtin(NULL));
}

static void check_pages(const xlat_page *client, const xlat_page *server)
{
    xlat_table table;
    const size_t paired_off = xlat_table_from_pages(&table, client, server);
    size_t strangers = 0;
    int last_stranger = -1;
    for (size_t c = 0; c < 256; c++) {
        const uint8_t s = table.to_server[c];
        assert_int_equal(table.to_client[s], c);
        const int32_t character = xlat_page_decode(client, (uint8_t)c);
        const int partner = character < 0 ? -1 : xlat_page_encode(server, (uint32_t)character);
        if (partner == s)
            continue;
        if (partner >= 0) /* another byte for the same character has it */
            assert_int_equal(xlat_page_decode(client, table.to_client[partner]), character);
        assert_true(s > last_stranger);
        last_stranger = s;
        strangers++;
    }
    assert_int_equal(paired_off, strangers);
}

static void any_two_pages_lose_nothing(void **state)
{
    (void)state;
    for (size_t i = 0; xlat_page_list(i); i++) {
        for (size_t j = 0; xlat_page_list(j); j++)
            check_pages(xlat_page_list(i), xlat_page_list(j));
    }
}

static void euro_sign_is_kept_as_the_currency_sign(void **state)
{
    (void)state;
    const xlat_page *client, *server;
    assert_int_equal(xlat_page_find(&client, "ibm1141", NULL), XLAT_OK);
    assert_int_equal(xlat_page_find(&server, "latin1", NULL), XLAT_OK);
    xlat_table table;
    assert_int_equal(xlat_table_from_pages(&table, client, server), 1);
    assert_int_equal(table.to_server[0x9F], 0xA4);
    assert_int_equal(table.to_server[0x4A], 0xC4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_table_has_all_512_printed_values),
        cmocka_unit_test(default_table_differs_in_the_two_mended_cells),
        cmocka_unit_test(ascii_client_gets_the_identity),
        cmocka_unit_test(names_ignore_case),
        cmocka_unit_test(any_two_pages_lose_nothing),
        cmocka_unit_test(euro_sign_is_kept_as_the_currency_sign),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
