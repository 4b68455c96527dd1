/*
 * Floats in every direction, against a method that shares nothing with the library's: a long double
 * holds any value of any format exactly, and the C library rounds it.
 */
#include <fenv.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "records/plan/plans.h"
#include "support/random.h"

struct format {
    xlat_float_format family;
    int size;
    int fraction_bits;
    int bias; /* the stored exponent of 0.5, as frexp() counts */
};

static const struct format formats[] = {
    {XLAT_FLOAT_IBM, 4, 24, 64},    {XLAT_FLOAT_IBM, 8, 56, 64},     {XLAT_FLOAT_IEEE, 4, 23, 126},
    {XLAT_FLOAT_IEEE, 8, 52, 1022}, {XLAT_FLOAT_VAX_D, 4, 23, 128},  {XLAT_FLOAT_VAX_D, 8, 55, 128},
    {XLAT_FLOAT_VAX_G, 4, 23, 128}, {XLAT_FLOAT_VAX_G, 8, 52, 1024},
};

static bool is_vax(const struct format *format)
{
    return format->family >= XLAT_FLOAT_VAX_D;
}

static uint64_t sign_bit(const struct format *format)
{
    return UINT64_C(1) << (8 * format->size - 1);
}

static uint64_t exponent_unit(const struct format *format)
{
    return UINT64_C(1) << format->fraction_bits;
}

/* NaN for what is no number. */
static long double value_of(const struct format *format, uint64_t word)
{
    const uint64_t magnitude = word % sign_bit(format);
    const int exponent = (int)(magnitude / exponent_unit(format));
    const long double fraction =
        (long double)(word % exponent_unit(format)) / exponent_unit(format);
    const long double sign = word == magnitude ? 1 : -1;
    if (format->family == XLAT_FLOAT_IBM)
        return sign * ldexpl(fraction, 4 * (exponent - format->bias));
    if (is_vax(format) && exponent == 0)
        return sign > 0 ? 0 : NAN;
    if (!is_vax(format) && magnitude + exponent_unit(format) >= sign_bit(format))
        return NAN;
    return sign * ldexpl(exponent ? (1 + fraction) / 2 : fraction, exponent - format->bias);
}

static long double largest(const struct format *format)
{
    const uint64_t reserved = format->family == XLAT_FLOAT_IEEE ? exponent_unit(format) : 0;
    return value_of(format, sign_bit(format) - reserved - 1);
}

/* The distance between the format's two values that lie around a magnitude. */
static long double spacing(const struct format *format, long double magnitude)
{
    const bool ibm = format->family == XLAT_FLOAT_IBM;
    const long double least_normal = value_of(format, exponent_unit(format) / (ibm ? 16 : 1));
    if (magnitude < least_normal)
        return format->family == XLAT_FLOAT_IEEE ? value_of(format, 1) : least_normal;
    int power;
    (void)frexpl(magnitude, &power);
    return ldexpl(1, (ibm ? 4 * (int)ceil(power / 4.0) : power - 1) - format->fraction_bits);
}

/* NaN if the format has no such value. */
static long double nearest(const struct format *format, long double value)
{
    if (isnan(value))
        return NAN;
    const long double step = spacing(format, fabsl(value));
    const long double rounded = rintl(value / step) * step;
    if (fabsl(rounded) > largest(format))
        return NAN;
    return rounded == 0 && is_vax(format) ? 0 : rounded;
}

/* Of the words with one value, a zero has no other bits and an IBM number no leading zero digit. */
static bool is_canonical(const struct format *format, uint64_t word)
{
    if (value_of(format, word) == 0)
        return word % sign_bit(format) == 0;
    return format->family != XLAT_FLOAT_IBM ||
           word % exponent_unit(format) >= exponent_unit(format) / 16;
}

/* ---- Running the library ---- */

struct direction {
    const struct format *from, *to;
    xlat_plan_options options;
    xlat_plan *plan;
};

/* A record is one value so often that it fills every lane of every kernel's vector. */
enum { RECORD_LENGTH = 64 };

/* Where the byte of that rank, from the highest, is stored. */
static int place_of(const struct format *format, const xlat_side *side, int rank)
{
    if (is_vax(format))
        return rank ^ 1;
    return side->order == XLAT_ORDER_BIG ? rank : format->size - 1 - rank;
}

static void fill_record(const struct direction *way, uint8_t *record, uint64_t word)
{
    const int size = way->from->size;
    for (int at = 0; at < RECORD_LENGTH; at++)
        record[at - at % size + place_of(way->from, &way->options.from, at % size)] =
            (uint8_t)(word >> 8 * (size - 1 - at % size));
}

static void check_value(const struct direction *way, uint64_t word)
{
    const int size = way->from->size;
    uint8_t record[RECORD_LENGTH];
    fill_record(way, record, word);
    const bool valid = xlat_plan_convert(way->plan, record, record, 1, NULL, NULL) == XLAT_OK;
    uint64_t result = 0;
    for (int rank = 0; rank < size; rank++)
        result = result << 8 | record[place_of(way->to, &way->options.to, rank)];

    const long double wanted = nearest(way->to, value_of(way->from, word));
    const long double got = value_of(way->to, result);
    const bool right =
        valid ? got == wanted && !signbit(got) == !signbit(wanted) && is_canonical(way->to, result)
              : isnan(wanted);
    if (!right || memcmp(record, record + size, RECORD_LENGTH - size) != 0)
        fail_msg("format %d to %d: %0*" PRIX64 " gives %s %0*" PRIX64, way->from->family,
                 way->to->family, 2 * size, word, valid ? "the value" : "a failure and", 2 * size,
                 result);
}

typedef void direction_test(const struct direction *way, struct random *random);

static void in_every_direction(direction_test *test)
{
    struct random random = random_start();
    xlat_field fields[RECORD_LENGTH / 4];
    for (size_t i = 0; i < COUNT_OF(formats) * COUNT_OF(formats); i++) {
        struct direction way = {.from = &formats[i / COUNT_OF(formats)],
                                .to = &formats[i % COUNT_OF(formats)]};
        if (way.from->size != way.to->size)
            continue;
        way.options.from.floats = way.from->family;
        way.options.to.floats = way.to->family;
        way.options.from.order = (xlat_byte_order)(1 + random_below(&random, 2));
        way.options.to.order = (xlat_byte_order)(1 + random_below(&random, 2));
        for (size_t k = 0; k < COUNT_OF(fields); k++)
            fields[k] = (xlat_field)FIELD("AA", way.from->size, 'G');
        way.plan = make_plan(fields, RECORD_LENGTH / way.from->size, way.options);
        test(&way, &random);
        xlat_plan_free(way.plan);
    }
}

/* ---- Edges and random values ---- */

/* Whether the exponent is at an end of its range or of the target's, or next to 1.0. */
static bool is_edge(const struct direction *way, uint64_t exponent_bits)
{
    const struct format *from = way->from;
    const uint64_t unit = exponent_unit(from);
    if (exponent_bits < 2 * unit || exponent_bits + 2 * unit >= sign_bit(from))
        return true;
    const long double value = value_of(from, exponent_bits + unit / 2);
    const long double least = spacing(way->to, 0);
    const long double least_normal =
        way->to->family == XLAT_FLOAT_IEEE ? least * exponent_unit(way->to) : least;
    const long double edges[] = {least, least_normal, 1, largest(way->to)};
    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        if (value > edges[i] / 17 && value < edges[i] * 17)
            return true;
    }
    return false;
}

static void check_edges(const struct direction *way, struct random *random)
{
    const uint64_t unit = exponent_unit(way->from);
    for (uint64_t exponent = 0; exponent < sign_bit(way->from); exponent += unit) {
        const uint64_t start = exponent + (random_below(random, 2) ? sign_bit(way->from) : 0);
        if (!is_edge(way, exponent)) {
            if (value_of(way->from, exponent) < 0x1p300L && random_below(random, 4) == 0)
                check_value(way, start + random_next(random) % unit);
            continue;
        }
        check_value(way, start ^ sign_bit(way->from));
        for (uint64_t low = 0; low < 16; low++) {
            check_value(way, start + low);
            check_value(way, start + unit / 2 + low);
            check_value(way, start + unit - 1 - low);
        }
        for (uint64_t bit = 16; bit < unit; bit *= 2)
            check_value(way, start + bit - random_below(random, 2));
    }
}

/* Most have an exponent that every format can hold; many are ties, or have leading zeros. */
static uint64_t random_word(const struct format *format, struct random *random)
{
    const uint64_t unit = exponent_unit(format);
    uint64_t fraction = random_next(random) % unit;
    if (random_below(random, 4) == 0)
        fraction &= UINT64_MAX << random_below(random, format->fraction_bits);
    if (random_below(random, 8) == 0)
        fraction >>= random_below(random, format->fraction_bits);
    const size_t reach = format->family == XLAT_FLOAT_IBM ? 40 : 126;
    const uint64_t exponent = random_below(random, 8)
                                  ? format->bias - reach + random_below(random, 2 * reach)
                                  : random_below(random, sign_bit(format) / unit);
    return random_below(random, 2) * sign_bit(format) + exponent * unit + fraction;
}

static void check_random_values(const struct direction *way, struct random *random)
{
    const bool has_vectors = !is_vax(way->from) && !is_vax(way->to) && way->from != way->to;
    for (int i = 0; i < (has_vectors ? 10000 : 1000); i++)
        check_value(way, random_word(way->from, random));
}

static void skip_without_exact_method(void)
{
    if (LDBL_MANT_DIG < 64) {
        print_message("long double is too narrow here to hold every value\n");
        skip();
    }
}

static void edges_are_rounded_exactly(void **state)
{
    (void)state;
    skip_without_exact_method();
    in_every_direction(check_edges);
}

static void random_values_are_rounded_exactly(void **state)
{
    (void)state;
    skip_without_exact_method();
    in_every_direction(check_random_values);
}

/* ---- The caller's floating-point mode ---- */

static void flush_subnormals_to_zero(void)
{
#if defined(__x86_64__)
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#elif defined(__aarch64__)
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control | 1 << 24));
#endif
}

static void check_modes(const struct direction *way, struct random *random)
{
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (int i = 0; i < 800; i++) {
        uint8_t usual[RECORD_LENGTH];
        uint8_t unusual[RECORD_LENGTH];
        fill_record(way, usual, random_word(way->from, random));
        memcpy(unusual, usual, sizeof usual);
        const xlat_status wanted = xlat_plan_convert(way->plan, usual, usual, 1, NULL, NULL);

        assert_int_equal(fesetround(roundings[i % 4]), 0);
        if (i / 4 % 2)
            flush_subnormals_to_zero();
        feclearexcept(FE_ALL_EXCEPT);
        const xlat_status got = xlat_plan_convert(way->plan, unusual, unusual, 1, NULL, NULL);
        const int raised = fetestexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
        assert_int_equal(fesetenv(FE_DFL_ENV), 0);

        assert_int_equal(got, wanted);
        assert_memory_equal(unusual, usual, sizeof usual);
        assert_int_equal(raised, 0);
    }
}

static void the_mode_changes_nothing_and_only_inexact_is_raised(void **state)
{
    (void)state;
    in_every_direction(check_modes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edges_are_rounded_exactly),
        cmocka_unit_test(random_values_are_rounded_exactly),
        cmocka_unit_test(the_mode_changes_nothing_and_only_inexact_is_raised),
    };
    return run_on_every_kernel(tests);
}
