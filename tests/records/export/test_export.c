/* What only the library can ask of an export: any names, hooks, tables, locales and little space.
 */
#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "base/endian.h"
#include "exporting.h"
#include "support/random.h"
#include "support/test.h"

static xlat_layout *layout_of(const xlat_field *fields, size_t count)
{
    xlat_layout *layout;
    assert_int_equal(xlat_layout_create(&layout, fields, count, NULL), XLAT_OK);
    return layout;
}

static void assert_exports(const struct exporting *exporting, const char *input, const char *wanted)
{
    const struct exported result = run_export(exporting, input, strlen(input));
    assert_int_equal(result.error.status, XLAT_OK);
    assert_string_equal(result.text, wanted);
    free(result.text);
}

static void names_stay_apart_and_in_their_places(void **state)
{
    (void)state;
    static const char *const names[] = {"a", "A", "a#2", "x\",\n\\", "=1", "\xE4\xC3\xA4", "a"};
    xlat_field fields[COUNT_OF(names)];
    for (size_t i = 0; i < COUNT_OF(names); i++)
        fields[i] = (xlat_field){names[i], 1, .format = XLAT_FORMAT_UNPACKED};
    xlat_layout *layout = layout_of(fields, COUNT_OF(fields));
    struct exporting exporting = {layout, "latin1", .step = 1};
    assert_exports(&exporting, "1234567",
                   "a,A#2,a#2#2,\"x\"\",\n\\\",=1,\xC3\xA4\xC3\xA4,a#3\n1,2,3,4,5,6,7\n");
    exporting.options = (xlat_export_options){XLAT_EXPORT_EXCEL, .no_bom = true};
    assert_exports(&exporting, "", "a,A#2,a#2#2,\"x\"\",\n\\\",'=1,\xC3\xA4\xC3\xA4,a#3\r\n");
    exporting.options.no_header = true;
    assert_exports(&exporting, "1234567", "1,2,3,4,5,6,7\r\n");
    exporting.options.form = XLAT_EXPORT_JSONL;
    assert_exports(&exporting, "1234567",
                   "{\"a\":1,\"A#2\":2,\"a#2#2\":3,\"x\\\",\\n\\\\\":4,\"=1\":5,"
                   "\"\xC3\xA4\xC3\xA4\":6,\"a#3\":7}\n");
    xlat_layout_free(layout);
}

/* Gives each value its number, in the target's digits. */
static xlat_status count_calls(void *calls, xlat_field_value *value, xlat_error *error)
{
    (void)error;
    value->bytes[0] = (uint8_t)('0' + ++*(int *)calls);
    return XLAT_OK;
}

static void a_hook_sees_each_field_once_and_in_order(void **state)
{
    (void)state;
    uint8_t table[256] = {[0xC1] = 0xE4, [0xC2] = '"'};
    const xlat_field fields[] = {{"T", 1, XLAT_FORMAT_ALPHA, .flags = XLAT_FIELD_HOOKED},
                                 {"N", 1, XLAT_FORMAT_UNPACKED, .flags = XLAT_FIELD_HOOKED},
                                 {"OWN", 1, XLAT_FORMAT_ALPHA, .table = table}};
    xlat_layout *layout = layout_of(fields, COUNT_OF(fields));
    int calls = 0;
    const struct exporting exporting = {layout, "ibm037", .hook = {count_calls, &calls}, .step = 1};
    assert_exports(&exporting, "..\xC1..\xC2..\xC3", "T,N,OWN\n1,2,\xC3\xA4\n3,4,\"\"\"\"\n5,6,\n");
    xlat_layout_free(layout);
}

static void the_stated_space_is_enough_for_any_line(void **state)
{
    (void)state;
    const size_t length = XLAT_MAX_RECORD_LENGTH;
    xlat_layout *layout = layout_of(&(xlat_field){"T", length, .format = XLAT_FORMAT_ALPHA}, 1);
    uint8_t *input = calloc(2, length);
    assert_non_null(input);
    /* Each 00 before the last letter takes six bytes. */
    const size_t zeros = (XLAT_MAX_EXPORT_LINE - strlen("{\"T\":\"a\"}\n")) / 6;
    input[zeros] = input[length + zeros + 1] = 'a';
    const struct exporting exporting = {layout, "latin1", .options.form = XLAT_EXPORT_JSONL};
    const struct exported result = run_export(&exporting, input, 2 * length);
    assert_int_equal(result.size, XLAT_MAX_EXPORT_LINE);
    assert_int_equal(result.error.status, XLAT_ERR_LIMIT);
    assert_int_equal(result.error.record, 2);
    free(result.text);
    free(input);
    xlat_layout_free(layout);
}

static struct exported export_doubles(const uint8_t *input, size_t size)
{
    xlat_layout *layout = layout_of(&(xlat_field){"G", 8, .format = XLAT_FORMAT_FLOAT}, 1);
    const struct exporting exporting = {layout, "latin1", .options.no_header = true};
    const struct exported result = run_export(&exporting, input, size);
    assert_int_equal(result.error.status, XLAT_OK);
    xlat_layout_free(layout);
    return result;
}

static void floats_read_back_under_a_decimal_comma(void **state)
{
    (void)state;
    enum { COUNT = 2000 };
    static uint8_t input[8 * COUNT];
    struct random random = random_start();
    for (size_t i = 0; i < COUNT; i++)
        store_le64(input + 8 * i, random_next(&random) & ~(UINT64_C(1) << (52 + i % 11)));
    if (!setlocale(LC_ALL, "de_DE") || *localeconv()->decimal_point != ',') {
        print_message("there is no locale de_DE\n");
        skip();
    }
    const struct exported result = export_doubles(input, sizeof input);
    setlocale(LC_ALL, "C");
    char *at = result.text;
    for (size_t i = 0; i < COUNT; i++) {
        const double value = strtod(at, &at);
        const uint64_t bits = load_le64(input + 8 * i);
        assert_memory_equal(&value, &bits, sizeof bits);
        assert_int_equal(*at, '\n');
    }
    free(result.text);
}

static void options_out_of_range_are_refused(void **state)
{
    (void)state;
    xlat_layout *layout = layout_of(&(xlat_field){"T", 1, .format = XLAT_FORMAT_ALPHA}, 1);
    const xlat_export_options wrong[] = {{.form = (xlat_export_form)3}, {.only = "T"}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        const struct exporting exporting = {layout, "latin1", .options = wrong[i]};
        const struct exported result = run_export(&exporting, "a", 1);
        assert_int_equal(result.error.status, XLAT_ERR_ARGUMENT);
        free(result.text);
    }
    xlat_layout_free(layout);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_stay_apart_and_in_their_places),
        cmocka_unit_test(a_hook_sees_each_field_once_and_in_order),
        cmocka_unit_test(the_stated_space_is_enough_for_any_line),
        cmocka_unit_test(floats_read_back_under_a_decimal_comma),
        cmocka_unit_test(options_out_of_range_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
