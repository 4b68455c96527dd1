/* Reading the forms of a table file. */
#include <xlat/tables.h>

#include "adabas/tables/scratch.h"

struct text {
    const char *bytes;
    size_t size;
};

static xlat_table parse(const void *bytes, size_t size, xlat_table_info *info)
{
    xlat_table table;
    xlat_error error;
    if (xlat_table_parse(&table, info, bytes, size, &error) != XLAT_OK)
        fail_msg("line %d: %s", (int)error.line, error.cause);
    return table;
}

static void assert_refused(const void *bytes, size_t size, xlat_status status, uint64_t line,
                           const char *says)
{
    static const xlat_table untouched;
    xlat_table table = untouched;
    xlat_table_info info = {0};
    xlat_error error;
    assert_int_equal(xlat_table_parse(&table, &info, bytes, size, &error), status);
    assert_contains(error.cause, says);
    assert_int_equal(error.line, line);
    assert_memory_equal(&table, &untouched, sizeof table);
    assert_int_equal(info.form, XLAT_TABLE_DETECT);
    assert_int_equal(xlat_table_parse(&table, NULL, bytes, size, NULL), status);
}

/* ---- ADATRT text ---- */

static xlat_table site_table(void)
{
    xlat_table table = *xlat_table_builtin("adabas");
    table.to_server[0x4A] = 0x5B, table.to_client[0x5B] = 0x4A;
    table.to_server[0x05] = 0x20, table.to_client[0x20] = 0x05;
    return table;
}

static void loose_text_reads_as_clean_text(void **state)
{
    (void)state;
    static const struct text cases[] = {
        {SIZED("EBCDIC\n4A,5B\n05,20\n")},
        {SIZED("EBCDIC\r\n4A,5B\r\n05,20\r\n\x1A")},
        {SIZED("EBCDIC\r4A,5B\r05,20")},
        {SIZED("\xEF\xBB\xBF; site table\r\n\tEbcdic  \r\n 0x4a ,\t5b;x\r\n5,0X20")},
        {SIZED("ebcdic; \xC4\0\xFF\x1A,\n\n4A,5B ; 4A,5C\n05,20 ; ASCII\n")},
        {SIZED("EBCDIC\xC2\xA0\n4A,\xA0"
               "5B\n05,20\n4a,5b\n")},
        {SIZED("; X DC X'00'\n; t[1] = {\nEBCDIC\n4A,5B\n05,20\n")},
    };
    const xlat_table expected = site_table();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_table_info info = {0};
        const xlat_table table = parse(cases[i].bytes, cases[i].size, &info);
        assert_memory_equal(&table, &expected, sizeof table);
        assert_int_equal(info.form, XLAT_TABLE_TEXT);
        assert_int_equal(info.client, XLAT_CLIENT_EBCDIC);
    }
}

static void later_pair_wins_the_reverse(void **state)
{
    (void)state;
    const xlat_table table = parse(SIZED("ASCII\n8E,C4\n80,C4\n"), NULL);
    assert_int_equal(table.to_server[0x8E], 0xC4);
    assert_int_equal(table.to_server[0x80], 0xC4);
    assert_int_equal(table.to_client[0xC4], 0x80);
    assert_int_equal(table.to_server[0x4A], 0x4A);
}

static void client_picks_the_section(void **state)
{
    (void)state;
    static const char both[] = "EBCDIC\n4A,5B\nASCII\n4A,C4\n";
    xlat_table_info info = {.client = XLAT_CLIENT_ASCII};
    assert_int_equal(parse(SIZED(both), &info).to_server[0x4A], 0xC4);
    info.client = XLAT_CLIENT_EBCDIC;
    assert_int_equal(parse(SIZED(both), &info).to_server[0x4A], 0x5B);
    assert_refused(SIZED(both), XLAT_ERR_AMBIGUOUS, 3, "no client is stated");

    const xlat_table absent = parse(SIZED("ASCII\n4A,5B\n"), &info);
    assert_memory_equal(&absent, xlat_table_builtin("adabas"), sizeof absent);
    info.client = XLAT_CLIENT_UNSTATED;
    parse(SIZED("ASCII\n"), &info);
    assert_int_equal(info.client, XLAT_CLIENT_ASCII);
}

static void wrong_text_gets_its_line_and_cause(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint64_t line;
        const char *says;
    } cases[] = {
        {"", 0, "no table"},
        {"; nothing\n", 0, "no table"},
        {"4A,C4\n", 1, "before any section"},
        {"EBCDIC\n4A,C4\nEO,D6\n", 3, "letter O"},
        {"EBCDIC\r4A,C4\r4A,5B\r", 3, "as C4 on line 2"},
        {"EBCDIC\nASCII\n\nebcdic\n", 4, "first starts on line 1"},
        {"EBCDIC\n4A,C4 E0,D6\n", 2, "one pair"},
        {"EBCDIC\n4A,C4,E0\n", 2, "one pair"},
        {"EBCDIC 4A,C4\n", 1, "a line to itself"},
        {"EBCDIC\n4A C4\n", 2, "a pair such as"},
        {"EBCDIC\n4A;C4\n", 2, "a pair such as"},
        {"EBCDIC\n4A,\n", 2, "each side"},
        {"EBCDIC\n,C4\n", 2, "each side"},
        {"EBCDIC\n074,196\n", 2, "'074' is not a hex byte"},
        {"EBCDIC\n0x,C4\n", 2, "'0x' is not a hex byte"},
        {"EBCDIC\n-1,C4\n", 2, "'-1' is not a hex byte"},
        {"EBCDIC\n4A,\xC4\n", 2, "'\\xC4' is not a hex byte"},
        {"EBCDIC\n\x1A\n4A,C4\n", 2, "\\x1A"},
        {"EBDCIC\n4A,C4\n", 1, "'EBDCIC' is not EBCDIC"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i].text, strlen(cases[i].text), XLAT_ERR_SYNTAX, cases[i].line,
                       cases[i].says);
}

static void one_mebibyte_is_the_limit(void **state)
{
    (void)state;
    static char text[XLAT_MAX_TABLE_FILE + 1] = "EBCDIC\n4A,5B;";
    assert_int_equal(parse(text, sizeof text - 1, NULL).to_server[0x4A], 0x5B);
    assert_refused(text, sizeof text, XLAT_ERR_LIMIT, 0, "1 MiB");

    xlat_table table;
    write_bytes("large.txt", text, sizeof text - 1);
    assert_int_equal(xlat_table_load(&table, NULL, "large.txt", NULL), XLAT_OK);
    write_bytes("large.txt", text, sizeof text);
    assert_int_equal(xlat_table_load(&table, NULL, "large.txt", NULL), XLAT_ERR_LIMIT);
}

/* ---- Raw ---- */

static void raw_512_bytes_are_kept_as_they_are(void **state)
{
    (void)state;
    const xlat_table *printed = xlat_table_builtin("adabas-printed");
    xlat_table_info info = {.one_way = true};
    const xlat_table table = parse(printed, 512, &info);
    assert_memory_equal(&table, printed, 512);
    assert_int_equal(info.form, XLAT_TABLE_RAW);
    assert_false(info.one_way);
    assert_refused(printed, 257, XLAT_ERR_SYNTAX, 0, "256 or 512 bytes, not 257");
}

static void raw_256_bytes_run_backwards_only_as_a_permutation(void **state)
{
    (void)state;
    uint8_t half[256];
    for (size_t i = 0; i < 256; i++)
        half[i] = (uint8_t)(i + 7);
    const xlat_table table = parse(half, 256, NULL);
    for (size_t i = 0; i < 256; i++)
        assert_int_equal(table.to_client[(i + 7) % 256], i);

    half[9] = 8;
    assert_refused(half, 256, XLAT_ERR_UNSUPPORTED, 0, "01 and 09 both give 08");
    xlat_table_info info = {.one_way = true};
    const xlat_table one_way = parse(half, 256, &info);
    assert_memory_equal(one_way.to_server, half, 256);
    assert_true(info.one_way);
}

static void text_of_a_raw_size_is_still_text(void **state)
{
    (void)state;
    for (size_t size = 256; size <= 512; size += 256) {
        char text[513];
        snprintf(text, sizeof text, "%-*s", (int)size, "EBCDIC\n4A,5B\n05,20 ; \xC4");
        const xlat_table table = parse(text, size, NULL), expected = site_table();
        assert_memory_equal(&table, &expected, sizeof table);
        text[0] = 'X';
        assert_refused(text, size, XLAT_ERR_SYNTAX, 1, "end its name in .bin");
    }
}

/* 256 bytes in hex, with no line end, have the size of a whole table. */
static void hex_dump_is_not_a_raw_table(void **state)
{
    (void)state;
    char text[513];
    for (size_t i = 0; i < 256; i++)
        snprintf(text + 2 * i, 3, "%02x", (unsigned)i);
    assert_refused(text, 512, XLAT_ERR_SYNTAX, 1, "end its name in .bin");
}

static void file_name_settles_a_doubt(void **state)
{
    (void)state;
    char bytes[513];
    snprintf(bytes, sizeof bytes, "%-512s", "EBCDIC\n");
    xlat_table table;
    write_bytes("t.BIN", bytes, 512);
    assert_int_equal(xlat_table_load(&table, NULL, "t.BIN", NULL), XLAT_OK);
    assert_memory_equal(&table, bytes, 512);

    xlat_error error;
    write_bytes("t.txt", xlat_table_builtin("adabas"), 512);
    assert_int_equal(xlat_table_load(&table, NULL, "t.txt", &error), XLAT_ERR_SYNTAX);
    assert_string_equal(error.file, "t.txt");
    assert_int_equal(error.line, 1);
}

/* ---- Assembler and C ---- */

static void assembler_is_read_as_it_is_written_on_a_mainframe(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "* DC X'FF'\nTAB      CSECT\nTAB AMODE 31\n         DS    0F\nT        DS    0XL256\n"
        "FIRST    DC    X'C1C2'   it's a remark, X'00'\n         DC    253X'40',X'7'\n"
        "         DS    CL8\n         END   TAB\n",
        "dc x'c1,c2'\r\ndc 253xl1'40'\r\ndc 0x'ff'\r\ndc x'07'",
        "DC       DC    XL2'C1 C2',11X'4040404040404040404040404040404040404040404040' 00000010\n"
        "                                                                        00000020\n"
        "END      DC    X'07'\n",
    };
    uint8_t expected[256];
    memset(expected, 0x40, sizeof expected);
    expected[0] = 0xC1, expected[1] = 0xC2, expected[255] = 0x07;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_table_info info = {.one_way = true};
        const xlat_table table = parse(cases[i], strlen(cases[i]), &info);
        assert_memory_equal(table.to_server, expected, 256);
        assert_int_equal(info.form, XLAT_TABLE_ASSEMBLER);
    }
}

static void doubtful_source_is_refused(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        uint64_t line;
        const char *says;
    } cases[] = {
        {" DC 255X'00'\n END\n", 1, "255 bytes, not 256"},
        {" DC 256X'00'\n DC X'00'\n", 2, "beyond 256"},
        {" DC 99999999X'00'\n", 1, "beyond 256"},
        {" DC X'000'\n", 1, "3 hex digits"},
        {" DC X''\n", 1, "0 hex digits"},
        {" DC XL2'00'\n", 1, "length 2"},
        {" DC X'0G'\n", 1, "'G' is not a hex digit"},
        {" DC C'AB'\n", 1, "not a hex constant"},
        {" DC X'0001     X\n   02'\n", 1, "no closing quote"},
        {" DC X'00', X'01'\n", 1, "a constant is missing"},
        {" DC X'00'01\n", 1, "no blank between"},
        {" DC X'00'\n DS 0F\n", 2, "without a value"},
        {" DC X'00'\n DS XL255\n", 2, "without a value"},
        {"T DC 256X'00'\n ORG T+1\n DC X'01'\n", 2, "'ORG' is not understood"},
        {" DC 256X'00'\n END\n DC X'00'\n", 3, "after END"},
        {"char t[] = {\n1, 2\n};\n", 3, "2 numbers"},
        {"char t[] = {\n1,\n256,\n", 3, "'256' is not a number"},
        {"char t[] = {\n1 2,\n", 2, "a comma"},
        {"char t[] = {\n'a',\n", 2, "not a number"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(cases[i].text, strlen(cases[i].text), XLAT_ERR_SYNTAX, cases[i].line,
                       cases[i].says);
}

static void c_numbers_come_in_any_base(void **state)
{
    (void)state;
    char text[4096] = "// {\nstatic const unsigned char t[256] = { /* } */\n";
    for (unsigned i = 0; i < 256; i++)
        sprintf(text + strlen(text),
                i % 3 == 0   ? "%u,"
                : i % 3 == 1 ? "0%o ,\n"
                             : "0x%x,",
                255 - i);
    memcpy(text + strlen(text), "};\n", 4);
    const xlat_table table = parse(text, strlen(text), NULL);
    for (size_t i = 0; i < 256; i++)
        assert_int_equal(table.to_server[i], 255 - i);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loose_text_reads_as_clean_text),
        cmocka_unit_test(later_pair_wins_the_reverse),
        cmocka_unit_test(client_picks_the_section),
        cmocka_unit_test(wrong_text_gets_its_line_and_cause),
        cmocka_unit_test(one_mebibyte_is_the_limit),
        cmocka_unit_test(raw_512_bytes_are_kept_as_they_are),
        cmocka_unit_test(raw_256_bytes_run_backwards_only_as_a_permutation),
        cmocka_unit_test(text_of_a_raw_size_is_still_text),
        cmocka_unit_test(hex_dump_is_not_a_raw_table),
        cmocka_unit_test(file_name_settles_a_doubt),
        cmocka_unit_test(assembler_is_read_as_it_is_written_on_a_mainframe),
        cmocka_unit_test(doubtful_source_is_refused),
        cmocka_unit_test(c_numbers_come_in_any_base),
    };
    return cmocka_run_group_tests(tests, scratch_enter, scratch_leave);
}
