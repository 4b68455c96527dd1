/* The catalogue's names, characters and byte maps. */
#include <stdio.h>
#include <string.h>
#include <xlat/pages.h>
#include <xlat/text.h>

#include "support/test.h"

static const xlat_page *page_named(const char *name)
{
    const xlat_page *page;
    xlat_error error;
    if (xlat_page_find(&page, name, &error) != XLAT_OK)
        fail_msg("%s", error.cause);
    return page;
}

static void assert_refused(const char *name, const char *words)
{
    const xlat_page *page = xlat_page_list(0);
    xlat_error error;
    assert_int_equal(xlat_page_find(&page, name, NULL), XLAT_ERR_UNKNOWN);
    assert_int_equal(xlat_page_find(&page, name, &error), XLAT_ERR_UNKNOWN);
    assert_null(page);
    if (!strstr(error.cause, words))
        fail_msg("'%s' lacks '%s'", error.cause, words);
}

static void every_promised_page_is_there(void **state)
{
    (void)state;
    static const unsigned ebcdic[] = {37,   273,  277,  278,  280,  284,  285,  297,  420,  424,
                                      500,  870,  871,  875,  1025, 1026, 1047, 1097, 1140, 1141,
                                      1142, 1143, 1144, 1145, 1146, 1147, 1148, 1149};
    static const char *const others[] = {
        "US-ASCII",     "ISO-8859-1",   "ISO-8859-2",   "ISO-8859-5",   "ISO-8859-6",
        "ISO-8859-7",   "ISO-8859-8",   "ISO-8859-9",   "ISO-8859-15",  "Windows-1250",
        "Windows-1251", "Windows-1252", "Windows-1253", "Windows-1254", "Windows-1255",
        "Windows-1256", "Windows-1257", "437",          "850",          "852"};
    for (size_t i = 0; i < COUNT_OF(ebcdic); i++) {
        char name[16];
        snprintf(name, sizeof name, "IBM-%u", ebcdic[i]);
        assert_int_equal(xlat_page_number(page_named(name)), ebcdic[i]);
        assert_true(xlat_page_is_ebcdic(page_named(name)));
        assert_int_equal(xlat_page_encode(page_named(name), 'A'), 0xC1);
    }
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_false(xlat_page_is_ebcdic(page_named(others[i])));
        assert_int_equal(xlat_page_encode(page_named(others[i]), 'A'), 0x41);
    }
    const size_t of_bs2000 = 2;
    assert_non_null(xlat_page_list(COUNT_OF(ebcdic) + COUNT_OF(others) + of_bs2000 - 1));
    assert_null(xlat_page_list(COUNT_OF(ebcdic) + COUNT_OF(others) + of_bs2000));
}

static void spelling_does_not_count(void **state)
{
    (void)state;
    static const char *const pairs[][2] = {
        {"IBM037", "CCSID37"},      {"latin1", "ccsid 00819"},
        {"IBM037", "ibm-37"},       {"IBM037", "cp037"},
        {"IBM037", "37"},           {"IBM037", "IBM_00037"},
        {"latin1", "ISO-8859-1"},   {"latin1", "819"},
        {"latin1", "iso8859_1"},    {"ascii", "US-ASCII"},
        {"cp1252", "WINDOWS-1252"}, {"cp1252", "IBM-1252"},
        {"IBM01141", "ibm-1141"},   {"1047,SWAPLFNL", "ibm1047,swaplfnl"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        assert_ptr_equal(page_named(pairs[i][0]), page_named(pairs[i][1]));
    assert_ptr_not_equal(page_named("iso-8859-1"), page_named("iso-8859-15"));
    assert_refused("ibm5", "unknown");
    assert_refused("ibm147", "unknown");
}

static void every_name_leads_to_its_own_page(void **state)
{
    (void)state;
    const xlat_page *page;
    for (size_t p = 0; (page = xlat_page_list(p)); p++) {
        assert_ptr_equal(page_named(xlat_page_name(page)), page);
        for (size_t i = 0; xlat_page_alias(page, i); i++)
            assert_ptr_equal(page_named(xlat_page_alias(page, i)), page);
        assert_null(xlat_page_alias(page, 1000));
    }
}

static void a_wrong_name_gets_the_nearest_ones(void **state)
{
    (void)state;
    assert_refused("imb037", "ibm037");
    assert_refused("latn1", "latin1");
    assert_refused("windows1225", "windows-1252");
    assert_refused("", "unknown code page ''");
    assert_refused("ibm1047,swap", "',swaplfnl'");
    assert_refused("latin1,swaplfnl", "EBCDIC");
    char endless[1000] = "";
    memset(endless, 'x', sizeof endless - 1);
    assert_refused(endless, "xxx...");

    const xlat_page *page;
    xlat_error error;
    xlat_page_find(&page, "koi8", &error);
    assert_string_equal(error.cause, "unknown code page 'koi8'");
}

static void encoding_undoes_decoding_and_knows_nothing_else(void **state)
{
    (void)state;
    const xlat_page *page;
    for (size_t p = 0; (page = xlat_page_list(p)); p++) {
        size_t defined = 0;
        for (int byte = 0; byte < 256; byte++)
            defined += xlat_page_decode(page, (uint8_t)byte) >= 0;
        for (uint32_t character = 0; character <= 0x10100; character++) {
            const int byte = xlat_page_encode(page, character);
            if (byte >= 0) {
                assert_int_equal(xlat_page_decode(page, (uint8_t)byte), character);
                defined--;
            }
        }
        assert_int_equal(defined, 0);
        assert_int_equal(xlat_page_encode(page, UINT32_MAX), -1);
    }
}

static void swaplfnl_exchanges_two_bytes(void **state)
{
    (void)state;
    const xlat_page *plain = page_named("ibm1047");
    const xlat_page *swapped = page_named("ibm1047,swaplfnl");
    assert_string_equal(xlat_page_name(swapped), "ibm1047,swaplfnl");
    assert_int_equal(xlat_page_decode(swapped, 0x15), '\n');
    assert_int_equal(xlat_page_encode(swapped, 0x85), 0x25);
    uint8_t table[256];
    assert_int_equal(xlat_page_map(plain, swapped, table, NULL), 0);
    for (int byte = 0; byte < 256; byte++)
        assert_int_equal(table[byte], byte == 0x15 ? 0x25 : byte == 0x25 ? 0x15 : byte);
}

static void the_pages_of_bs2000(void **state)
{
    (void)state;
    const xlat_page *latin1 = page_named("EDF041");
    const xlat_page *latin9 = page_named("EDF04F");
    assert_ptr_equal(latin1, page_named("OSD_EBCDIC_DF04_1"));
    assert_ptr_equal(latin9, page_named("OSD_EBCDIC_DF04_15"));
    assert_true(xlat_page_is_ebcdic(latin1));
    static const uint8_t bytes[] = {0xBB, 0xBC, 0xBD, 0xFB, 0x4F, 0xFD, 0xFF, 0x6A, 0x4A, 0x15};
    for (size_t i = 0; i < sizeof bytes; i++)
        assert_int_equal(xlat_page_decode(latin1, bytes[i]), "[\\]{|}~^`\n"[i]);
    assert_int_equal(xlat_page_decode(latin9, 0x9F), 0x20AC);

    uint8_t to_latin1[256];
    uint8_t to_latin9[256];
    assert_int_equal(xlat_page_map(latin1, page_named("latin1"), to_latin1, NULL), 0);
    assert_int_equal(xlat_page_map(latin9, page_named("923"), to_latin9, NULL), 0);
    assert_memory_equal(to_latin1, to_latin9, 256);
    assert_refused("edf041,swaplfnl", "its 15 is a line feed");
    assert_refused("EDF03IRV", "not included");
    assert_refused("BS2000", "name edf041");
    assert_refused("0", "unknown");
}

static xlat_status try_own_page(const uint16_t *from, const uint16_t *to)
{
    xlat_text *text;
    const xlat_status status =
        xlat_text_create_with_pages(&text, "37", from, "37", to, XLAT_LOSS_FAIL, NULL, NULL);
    assert_int_equal(text != NULL, status == XLAT_OK);
    xlat_text_free(text);
    return status;
}

static void a_text_takes_pages_of_the_callers_own(void **state)
{
    (void)state;
    uint16_t characters[256];
    for (uint16_t byte = 0; byte < 256; byte++)
        characters[byte] = byte < 0x80 ? byte : (uint16_t)(0x0E00 + byte);
    characters[0x1A] = 0x7F;
    characters[0x7F] = 0x1A;
    xlat_text *text;
    assert_int_equal(xlat_text_create_with_pages(&text, "utf-8", NULL, "mine", characters,
                                                 XLAT_LOSS_SUBSTITUTE, NULL, NULL),
                     XLAT_OK);
    static const uint8_t input[] = {'A', 0xE0, 0xBA, 0x81, 0xC3, 0xA4, 0xF0, 0x9F, 0x98, 0x80};
    uint8_t output[64];
    xlat_stream stream = {input, sizeof input, output, .dst_len = sizeof output};
    assert_int_equal(xlat_text_convert(text, &stream, true, NULL), XLAT_OK);
    assert_int_equal(stream.dst - output, 4);
    assert_memory_equal(output, "A\x81\x1A\x1A", 4);
    xlat_text_free(text);

    characters[0xFF] = 'A';
    assert_int_equal(try_own_page(characters, NULL), XLAT_OK);
    assert_int_equal(try_own_page(NULL, characters), XLAT_ERR_ARGUMENT);
    characters[0xFF] = 0xD800;
    assert_int_equal(try_own_page(characters, NULL), XLAT_ERR_ARGUMENT);
    characters[0xFF] = 0;
    assert_int_equal(try_own_page(characters, NULL), XLAT_ERR_ARGUMENT);
}

static void dos_pages_keep_their_controls(void **state)
{
    (void)state;
    static const char *const names[] = {"437", "850", "852"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        for (uint8_t byte = 0; byte < 128; byte++)
            assert_int_equal(xlat_page_decode(page_named(names[i]), byte), byte);
    }
}

static void a_map_marks_the_bytes_with_no_partner(void **state)
{
    (void)state;
    uint8_t table[256];
    bool unmappable[256];
    assert_int_equal(xlat_page_map(page_named("1140"), page_named("latin1"), table, unmappable), 1);
    assert_true(unmappable[0x9F]);
    assert_int_equal(table[0x9F], 0x1A);
    assert_false(unmappable[0x3F]);
    assert_int_equal(table[0x3F], 0x1A);

    assert_int_equal(xlat_page_map(page_named("ascii"), page_named("037"), table, unmappable), 128);
    assert_true(unmappable[0x80]);
    assert_int_equal(table[0x80], 0x3F);
    assert_int_equal(table['['], 0xBA);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_promised_page_is_there),
        cmocka_unit_test(spelling_does_not_count),
        cmocka_unit_test(every_name_leads_to_its_own_page),
        cmocka_unit_test(a_wrong_name_gets_the_nearest_ones),
        cmocka_unit_test(encoding_undoes_decoding_and_knows_nothing_else),
        cmocka_unit_test(swaplfnl_exchanges_two_bytes),
        cmocka_unit_test(the_pages_of_bs2000),
        cmocka_unit_test(a_text_takes_pages_of_the_callers_own),
        cmocka_unit_test(dos_pages_keep_their_controls),
        cmocka_unit_test(a_map_marks_the_bytes_with_no_partner),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
