/* Signs, empty numbers and the fields of copybooks. */
#include <stdio.h>

#include "records/plan/classes.h"
#include "records/plan/field.h"
#include "records/plan/plans.h"

enum { PADDING = 70, ROOM = LONGEST_DECIMAL + 2 * PADDING };
enum {
    ADABAS = 0,
    SIGNED = FIELD_SIGNED,
    UNSIGNED = FIELD_UNSIGNED,
    LEADING = SIGNED | FIELD_SIGN_LEADING,
    SEPARATE = SIGNED | FIELD_SIGN_SEPARATE,
    COMP_6 = UNSIGNED | FIELD_NO_SIGN
};

static const xlat_plan_options to_pc = {.from.ebcdic = true};
static const xlat_plan_options to_host = {.to.ebcdic = true};
static const xlat_plan_options to_punch = {.from.ebcdic = true, .to.sign = XLAT_SIGN_OVERPUNCH};
static const xlat_plan_options from_punch = {.from.sign = XLAT_SIGN_OVERPUNCH, .to.ebcdic = true};

/* The field lies between two X fields, so that it reaches every kernel's vectors. */
struct example {
    xlat_plan *plan;
    const xlat_field *field;
    uint8_t src[ROOM];
    uint8_t dst[ROOM];
    xlat_field_counts counts[2];
    xlat_error error;
};

static void start(struct example *example, xlat_plan_options options, int format, unsigned flags,
                  const char *hex)
{
    options.kernel = kernel_under_test();
    *example = (struct example){0};
    xlat_field *fields = calloc(3, sizeof *fields);
    assert_non_null(fields);
    fields[0] = fields[2] = (xlat_field)FIELD("X", PADDING, 'X');
    fields[1] = (xlat_field)FIELD("AA", read_hex(example->src + PADDING, hex), format);
    fields[1].flags = flags;
    xlat_layout *layout;
    assert_int_equal(xlat_layout_adopt(&layout, fields, 3, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_create(&example->plan, layout, &options, NULL), XLAT_OK);
    example->field = xlat_layout_field(layout, 1);
    xlat_layout_free(layout);
}

static xlat_status convert(struct example *example)
{
    xlat_record_context context = {.fields = example->counts, .field_count = 2};
    const xlat_status status =
        xlat_plan_convert(example->plan, example->dst, example->src, 1, &context, &example->error);
    assert_int_equal(context.empty, example->counts[1].empty);
    assert_int_equal(context.invalid, example->counts[1].invalid);
    return status;
}

static xlat_field_counts gives(xlat_plan_options options, int format, unsigned flags,
                               const char *from, const char *to)
{
    struct example example;
    start(&example, options, format, flags, from);
    assert_int_equal(convert(&example), XLAT_OK);
    assert_hex(example.dst + PADDING, to);
    xlat_plan_free(example.plan);
    return example.counts[1];
}

static void fails(xlat_plan_options options, int format, unsigned flags, const char *from,
                  const char *words, xlat_hint hint)
{
    struct example example;
    start(&example, options, format, flags, from);
    assert_int_equal(convert(&example), XLAT_ERR_FIELD);
    assert_non_null(strstr(example.error.cause, words));
    assert_int_equal(example.error.hint, hint);
    xlat_plan_free(example.plan);
}

static void overpunches_go_both_ways(void **state)
{
    (void)state;
    xlat_plan_options back = from_punch;
    back.keep_signs = true;
    for (unsigned i = 0; i < 30; i++) {
        char host[8];
        char punched[8];
        (void)snprintf(host, sizeof host, "F1%c%u", "CDF"[i / 10], i % 10);
        (void)snprintf(punched, sizeof punched, "31%02X", "{ABCDEFGHI}JKLMNOPQR0123456789"[i]);
        gives(to_punch, 'U', ADABAS, host, punched);
        gives(back, 'U', ADABAS, punched, host);
    }
    gives(from_punch, 'U', ADABAS, "3143", "F1F3");
    gives(to_punch, 'U', SIGNED, "F1F3", "3143");
    gives(to_punch, 'U', UNSIGNED, "F1C3", "3133");
    gives(to_punch, 'U', LEADING, "D6F7F8", "4F3738");
    fails(to_host, 'U', ADABAS, "31324C", "overpunched", XLAT_HINT_FROM_SIGN);
    fails(from_punch, 'U', ADABAS, "313273", "ASCII sign", XLAT_HINT_FROM_SIGN);
    fails(from_punch, 'U', ADABAS, "313240", "bad sign", XLAT_HINT_NONE);
}

static void signs_can_be_kept(void **state)
{
    (void)state;
    xlat_plan_options options = {.from.ebcdic = true, .keep_signs = true};
    gives(options, 'P', ADABAS, "123F", "123F");
    gives(options, 'P', SIGNED, "123B", "123B");
    gives(options, 'P', UNSIGNED, "123C", "123C");
    gives(options, 'U', ADABAS, "F1B2", "3172");
    fails(options, 'P', UNSIGNED, "123D", "unsigned", XLAT_HINT_NONE);
    options.to.ebcdic = true;
    gives(options, 'U', ADABAS, "F1A2", "F1A2");
}

static void pictures_decide_the_signs(void **state)
{
    (void)state;
    gives(to_pc, 'P', SIGNED, "125F", "125C");
    gives(to_host, 'P', SIGNED, "125B", "125D");
    gives(to_pc, 'P', UNSIGNED, "123C", "123F");
    gives(to_pc, 'P', COMP_6, "1234", "1234");
    gives(to_host, 'U', SIGNED, "3132", "F1C2");
    gives(to_host, 'U', SIGNED, "3172", "F1D2");
    gives(to_host, 'U', SIGNED, "314B", "F1D2");
    gives(to_host, 'U', UNSIGNED, "317B", "F1F0");
    gives(to_pc, 'U', LEADING, "D6F7F8", "763738");
    gives(to_pc, 'U', SEPARATE, "F0F960", "30392D");
    gives(to_host, 'U', SEPARATE | LEADING, "2B3039", "4EF0F9");
    fails(to_pc, 'U', UNSIGNED, "F1D2", "unsigned", XLAT_HINT_NONE);
    fails(to_pc, 'P', COMP_6, "123C", "bad digit", XLAT_HINT_NONE);
    fails(to_pc, 'U', SEPARATE, "F0F940", "bad sign", XLAT_HINT_NONE);
    fails(to_pc, 'U', LEADING, "F0C9", "bad digit", XLAT_HINT_NONE);
}

static void leading_blanks_stay_blanks(void **state)
{
    (void)state;
    assert_int_equal(gives(to_pc, 'U', UNSIGNED, "4040F1F2", "20203132").empty, 0);
    gives(to_pc, 'U', SIGNED, "4040D2", "202072");
    gives(to_pc, 'U', LEADING, "40F1F2", "203132");
    gives(to_pc, 'U', SEPARATE | LEADING, "6040F2", "2D2032");
    gives(to_pc, 'U', UNSIGNED, "40F1F24040", "2031322020");
    fails(to_pc, 'U', SIGNED, "F1F240", "bad sign", XLAT_HINT_NONE);
    fails(to_pc, 'U', SEPARATE, "40404E", "bad digit", XLAT_HINT_NONE);
    fails(to_pc, 'U', UNSIGNED, "F140F2", "bad digit", XLAT_HINT_NONE);
    fails(to_pc, 'U', ADABAS, "40F2", "bad digit", XLAT_HINT_NONE);
}

static void binaries_have_their_own_orders(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc;
    gives(options, 'F', FIELD_COMP, "0102", "0102");
    options.to.comp_order = XLAT_ORDER_LITTLE;
    gives(options, 'F', FIELD_COMP, "0102", "0201");
    gives(options, 'B', FIELD_HIGH_FIRST, "0102", "0102");
}

static void empty_numbers_are_kept_or_zeroed(void **state)
{
    (void)state;
    xlat_plan_options options = to_pc;
    fails(options, 'P', ADABAS, "4040", "blank", XLAT_HINT_ON_EMPTY);
    fails(options, 'P', ADABAS, "FFFF", "FF bytes", XLAT_HINT_ON_EMPTY);
    assert_int_equal(gives(options, 'P', SIGNED, "4040", "2020").empty, 1);
    assert_int_equal(gives(options, 'P', COMP_6, "4040", "4040").empty, 0);
    options.on_empty = XLAT_EMPTY_KEEP;
    gives(options, 'U', ADABAS, "0000", "0000");
    gives(options, 'U', ADABAS, "FFFF", "FFFF");
    fails(options, 'U', ADABAS, "4000", "bad digit", XLAT_HINT_NONE);
    options.on_empty = XLAT_EMPTY_ZERO;
    gives(options, 'P', ADABAS, "4040", "000C");
    gives(options, 'P', UNSIGNED, "0000", "000F");
    gives(options, 'P', COMP_6, "FFFF", "0000");
    gives(options, 'U', SEPARATE | LEADING, "404040", "2B3030");
    options.to.sign = XLAT_SIGN_OVERPUNCH;
    gives(options, 'U', LEADING, "4040", "7B30");
    options.on_empty = XLAT_EMPTY_FAIL;
    options.on_invalid = XLAT_INVALID_ZERO;
    assert_int_equal(gives(options, 'P', SIGNED, "4040", "000C").invalid, 1);
}

static void reads(int format, unsigned flags, const char *hex, const char *wanted)
{
    struct example example;
    struct decimal value;
    start(&example, to_pc, format, flags, hex);
    assert_int_equal(
        xlat_decimal_read(&value, &example.plan->rules.from, example.field, example.src + PADDING),
        DECIMAL_VALID);
    char text[LONGEST_DECIMAL + 2] = {value.negative ? '-' : '+'};
    for (size_t i = 0; i < value.count; i++)
        text[i + 1] = (char)('0' + value.digits[i]);
    assert_string_equal(text, wanted);
    xlat_plan_free(example.plan);
}

static void values_are_read(void **state)
{
    (void)state;
    reads('P', ADABAS, "012B", "-012");
    reads('P', COMP_6, "0123", "+0123");
    reads('P', SIGNED, "0123456789 0123456789 0123456789 012345678D",
          "-012345678901234567890123456789012345678");
    reads('U', SIGNED, "40F1D0", "-010");
    reads('U', LEADING, "C7F1", "+71");
    reads('U', SEPARATE | LEADING, "6040F2", "-02");
}

/* With any last byte, the reader and the conversion agree on what is valid and what is empty. */
static void check_last_bytes(xlat_plan_options options, int format, unsigned flags, const char *hex)
{
    struct example example;
    options.on_empty = XLAT_EMPTY_KEEP;
    start(&example, options, format, flags, hex);
    for (unsigned byte = 0; byte < 256; byte++) {
        uint8_t *src = example.src + PADDING;
        src[example.field->length - 1] = (uint8_t)byte;
        example.counts[1].empty = 0;
        const enum decimal_state wanted = convert(&example) != XLAT_OK ? DECIMAL_INVALID
                                          : example.counts[1].empty    ? DECIMAL_EMPTY
                                                                       : DECIMAL_VALID;
        struct decimal value;
        enum decimal_state state =
            xlat_decimal_read(&value, &example.plan->rules.from, example.field, src);
        if (state == DECIMAL_INVALID && xlat_left_aligned_read(&value, example.plan, 1, src))
            state = DECIMAL_VALID;
        assert_int_equal(state, wanted);
    }
    xlat_plan_free(example.plan);
}

static void the_reader_agrees_with_the_conversion(void **state)
{
    (void)state;
    const xlat_plan_options options[] = {to_pc, to_host, to_punch, from_punch};
    const unsigned zoned[] = {ADABAS, SIGNED, UNSIGNED, LEADING, SEPARATE, SEPARATE | LEADING};
    const unsigned packed[] = {ADABAS, SIGNED, UNSIGNED, COMP_6};
    const char *const starts[] = {"F100", "3100", "4000", "2000", "4E00", "2D00", "0000", "4A00"};
    for (size_t o = 0; o < COUNT_OF(options); o++) {
        for (size_t s = 0; s < COUNT_OF(starts); s++) {
            for (size_t i = 0; i < COUNT_OF(zoned); i++)
                check_last_bytes(options[o], 'U', zoned[i], starts[s]);
            for (size_t i = 0; i < COUNT_OF(packed); i++)
                check_last_bytes(options[o], 'P', packed[i], starts[s]);
        }
    }
}

/* A needless doubt gives the right bytes, so only this shows that a field stays on the vectors. */
static void is_sure(xlat_plan_options options, int format, unsigned flags, const char *hex)
{
    struct example example;
    uint8_t classes[ROOM] = {0};
    uint64_t doubts[1];
    start(&example, options, format, flags, hex);
    xlat_field_classes(example.plan, example.field, classes);
    assert_false(xlat_convert_classed(example.plan, example.dst, example.src + PADDING, classes,
                                      example.field->length, doubts));
    xlat_plan_free(example.plan);
}

static void usual_fields_are_not_doubted(void **state)
{
    (void)state;
    for (unsigned i = 0; i < 2 * 30; i++) {
        char hex[8];
        xlat_plan_options options[] = {to_pc, to_punch, to_host, from_punch};
        for (size_t o = 0; o < COUNT_OF(options); o++)
            options[o].keep_signs = i >= 30;
        (void)snprintf(hex, sizeof hex, "F1%c%u", "CDF"[i % 30 / 10], i % 10);
        for (size_t o = 0; o < 2; o++) {
            is_sure(options[o], 'U', ADABAS, hex);
            if (hex[2] == 'F' || (hex[2] == 'C' && i < 30))
                is_sure(options[o], 'U', UNSIGNED, hex);
            is_sure(options[o], 'U', SIGNED, hex);
        }
        (void)snprintf(hex, sizeof hex, "31%02X", "{ABCDEFGHI}JKLMNOPQR0123456789"[i % 30]);
        is_sure(options[2], 'U', SIGNED, hex);
        is_sure(options[3], 'U', ADABAS, hex);
        (void)snprintf(hex, sizeof hex, "317%u", i % 10);
        is_sure(options[2], 'U', SIGNED, hex);
        (void)snprintf(hex, sizeof hex, "12%u%c", i % 10, "CDF"[i % 30 / 10]);
        for (size_t o = 0; o < COUNT_OF(options); o++) {
            is_sure(options[o], 'P', ADABAS, hex);
            is_sure(options[o], 'P', hex[3] == 'D' ? SIGNED : UNSIGNED, hex);
        }
    }
    is_sure(to_pc, 'U', SEPARATE, "F160");
    is_sure(to_pc, 'P', COMP_6, "1234");
    is_sure(to_pc, 'B', ADABAS, "0102030405060708");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(overpunches_go_both_ways),
        cmocka_unit_test(signs_can_be_kept),
        cmocka_unit_test(pictures_decide_the_signs),
        cmocka_unit_test(leading_blanks_stay_blanks),
        cmocka_unit_test(binaries_have_their_own_orders),
        cmocka_unit_test(empty_numbers_are_kept_or_zeroed),
        cmocka_unit_test(values_are_read),
        cmocka_unit_test(the_reader_agrees_with_the_conversion),
        cmocka_unit_test(usual_fields_are_not_doubted),
    };
    return run_on_every_kernel(tests);
}
