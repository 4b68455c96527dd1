/* What holds for every layout, on every kernel. */
#include <string.h>

#include "records/plan/plans.h"
#include "records/plan/trial.h"

static struct trial trial;

static void equals_one_field_at_a_time(void **state)
{
    (void)state;
    const xlat_kernel *kernel = kernel_under_test();
    struct choices choices = {.random = random_start()};
    size_t endings[XLAT_ERR_EXIT + 1] = {0};
    for (int round = 0; round < 1500; round++) {
        xlat_status status = XLAT_OK;
        trial_choose(&trial, &choices, false);
        const char *difference = trial_run(&trial, kernel, &status);
        if (difference)
            fail_msg("round %d: %s differs", round, difference);
        endings[status]++;
    }
    assert_true(endings[XLAT_OK] > 750);
    assert_true(endings[XLAT_ERR_FIELD] > 30);
}

static void there_and_back_changes_nothing(void **state)
{
    (void)state;
    static uint8_t bytes[TRIAL_BUFFER_SIZE];
    struct choices choices = {.random = random_start()};
    for (int round = 0; round < 300; round++) {
        trial_choose(&trial, &choices, true);
        uint8_t inverse[256];
        for (size_t i = 0; i < 256; i++)
            inverse[trial.options.table[i]] = (uint8_t)i;
        const xlat_plan_options backwards = {.from = trial.options.to,
                                             .to = trial.options.from,
                                             .table = inverse,
                                             .plus_sign_c = trial.options.plus_sign_c};
        xlat_plan *there = make_plan(trial.fields, trial.field_count, trial.options);
        xlat_plan *back = make_plan(trial.fields, trial.field_count, backwards);
        assert_int_equal(xlat_plan_convert(there, bytes, trial.input, trial.count, NULL, NULL), 0);
        assert_int_equal(xlat_plan_convert(back, bytes, bytes, trial.count, NULL, NULL), 0);
        assert_memory_equal(bytes, trial.input, trial.count * trial.length);
        xlat_plan_free(there);
        xlat_plan_free(back);
    }
}

/* Every length at every place in a vector, whole or cut by its end. */
static void binaries_are_reversed_in_place_wherever_they_lie(void **state)
{
    (void)state;
    const xlat_plan_options options = {.from = {.order = XLAT_ORDER_BIG}};
    static const size_t lengths[] = {2, 3, 8, 15, 16, 17, 31, 32, 33, 63, 64, 65, 126};
    for (size_t k = 0; k < COUNT_OF(lengths) * 66; k++) {
        const size_t length = lengths[k / 66];
        const size_t before = 1 + k % 66;
        const size_t after = 1 + k * 7 % 70;
        const xlat_field fields[] = {FIELD("AA", before, 'X'), FIELD("AB", length, 'B'),
                                     FIELD("AC", after, 'X')};
        xlat_plan *plan = make_plan(fields, 3, options);
        uint8_t bytes[300];
        uint8_t wanted[300];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = wanted[i] = (uint8_t)i;
        for (size_t i = 0; i < length; i++)
            wanted[before + i] = (uint8_t)(before + length - 1 - i);
        assert_int_equal(xlat_plan_convert(plan, bytes, bytes, 1, NULL, NULL), XLAT_OK);
        assert_memory_equal(bytes, wanted, sizeof bytes);
        xlat_plan_free(plan);
    }
}

/* Only the fields in a kernel's doubts are converted again, so it must place each fault right. */
static void a_lone_invalid_field_is_found_wherever_it_lies(void **state)
{
    (void)state;
    enum { COUNT = 23, MOST_FIELDS = 70 };
    static const xlat_field kinds[] = {FIELD("AA", 3, 'P'), FIELD("AB", 4, 'G'),
                                       FIELD("AC", 2, 'U'), FIELD("AD", 4, 'G'),
                                       FIELD("AE", 4, 'U')};
    static const char *const valid[] = {"00123C", "41100000", "F1D2", "C2640000", "F0F1F2C3"};
    static const size_t field_counts[] = {1, 2, 3, 5, 8, 21, MOST_FIELDS};
    static uint8_t in[COUNT * MOST_FIELDS * 4], good[sizeof in], out[sizeof in];
    const xlat_plan_options options = {.from = {.ebcdic = true}, .on_invalid = XLAT_INVALID_COPY};
    xlat_field fields[MOST_FIELDS];
    for (size_t i = 0; i < MOST_FIELDS; i++)
        fields[i] = kinds[i % COUNT_OF(kinds)];
    for (size_t k = 0; k < COUNT_OF(field_counts); k++) {
        const size_t count = field_counts[k];
        xlat_plan *plan = make_plan(fields, count, options);
        size_t size = 0;
        for (size_t i = 0; i < COUNT * count; size += fields[i++ % count].length)
            read_hex(in + size, valid[i % count % COUNT_OF(valid)]);
        assert_int_equal(xlat_plan_convert(plan, good, in, COUNT, NULL, NULL), XLAT_OK);
        for (size_t i = 0, at = 0; at < size; at += fields[i++ % count].length) {
            const size_t length = fields[i % count].length;
            const uint8_t first = in[at];
            xlat_record_context context = {0};
            in[at] = 0x7F;
            assert_int_equal(xlat_plan_convert(plan, out, in, COUNT, &context, NULL), XLAT_OK);
            assert_int_equal(context.invalid, 1);
            assert_memory_equal(out + at, in + at, length);
            memcpy(out + at, good + at, length);
            assert_int_equal(memcmp(out, good, size), 0);
            in[at] = first;
        }
        xlat_plan_free(plan);
    }
}

static int sign_of(int nibble)
{
    return "..........+-+-++"[nibble];
}

/* What one byte of a decimal must become, or -1 if it is invalid. */
static int wanted_decimal_byte(const xlat_plan_options *options, int format, bool last, int byte)
{
    const int high = byte >> 4;
    const int low = byte & 15;
    const bool to_ebcdic = options->to.ebcdic;
    const int plus = to_ebcdic && !options->plus_sign_c ? 0xF : 0xC;
    if (format == 'P' && !last)
        return high <= 9 && low <= 9 ? byte : -1;
    if (format == 'P')
        return high > 9 || low <= 9 ? -1 : high << 4 | (sign_of(low) == '+' ? plus : 0xD);
    if (!last)
        return low <= 9 && high == (options->from.ebcdic ? 0xF : 3)
                   ? (to_ebcdic ? 0xF0 : 0x30) | low
                   : -1;
    const int sign = options->from.ebcdic ? sign_of(high) : "...+...-........"[high];
    if (low > 9 || sign == '.')
        return -1;
    if (to_ebcdic)
        return (sign == '+' ? plus : 0xD) << 4 | low;
    return (sign == '+' ? 0x30 : 0x70) | low;
}

static void check_decimal_byte(const xlat_plan_options *options, int format, bool last)
{
    const xlat_field fields[] = {FIELD("AA", 2, format), FIELD("AB", 62, 'X')};
    xlat_plan *plan = make_plan(fields, 2, *options);
    const uint8_t zoned_one = options->from.ebcdic ? 0xF1 : 0x31;
    for (int byte = 0; byte < 256; byte++) {
        uint8_t bytes[64] = {format == 'P' ? 0x12 : zoned_one, format == 'P' ? 0x3C : zoned_one};
        bytes[last] = (uint8_t)byte;
        const xlat_status status = xlat_plan_convert(plan, bytes, bytes, 1, NULL, NULL);
        assert_int_equal(status == XLAT_OK ? bytes[last] : -1,
                         wanted_decimal_byte(options, format, last, byte));
    }
    xlat_plan_free(plan);
}

static void every_byte_of_a_decimal_is_checked_and_converted(void **state)
{
    (void)state;
    for (unsigned bits = 0; bits < 32; bits++) {
        const xlat_plan_options options = {
            .from = {.ebcdic = bits & 1}, .to = {.ebcdic = bits & 2}, .plus_sign_c = bits & 4};
        check_decimal_byte(&options, bits & 8 ? 'P' : 'U', bits & 16);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equals_one_field_at_a_time),
        cmocka_unit_test(there_and_back_changes_nothing),
        cmocka_unit_test(binaries_are_reversed_in_place_wherever_they_lie),
        cmocka_unit_test(a_lone_invalid_field_is_found_wherever_it_lies),
        cmocka_unit_test(every_byte_of_a_decimal_is_checked_and_converted),
    };
    return run_on_every_kernel(tests);
}
