/*
 * The free-format method of Steele and White. The value and the distances to the points halfway to
 * its neighbours are exact fractions. Digits are taken off until the number so far, or the next one
 * up, lies between those points.
 */
#include "records/export/shortest.h"

#include <string.h>

#include "scalar/floats.h"

/* 2^1077, times ten, shifted to fill its highest limb. */
enum { MOST_LIMBS = 38, MOST_FLOAT_DIGITS = 20 };

struct big {
    size_t count; /* the highest limb is not 0 */
    uint32_t limbs[MOST_LIMBS];
};

static void multiply(struct big *big, uint32_t factor)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < big->count; i++, carry >>= 32) {
        carry += (uint64_t)big->limbs[i] * factor;
        big->limbs[i] = (uint32_t)carry;
    }
    if (carry)
        big->limbs[big->count++] = (uint32_t)carry;
}

/* value * 2^twos * 10^tens, where negative powers count as 0. */
static void set_big(struct big *big, uint64_t value, int twos, int tens)
{
    twos = twos > 0 ? twos : 0;
    big->count = (size_t)twos / 32;
    memset(big->limbs, 0, big->count * sizeof big->limbs[0]);
    for (; value; value >>= 32)
        big->limbs[big->count++] = (uint32_t)value;
    multiply(big, UINT32_C(1) << twos % 32);
    for (; tens >= 9; tens -= 9)
        multiply(big, 1000000000);
    uint32_t rest = 1;
    for (; tens > 0; tens--)
        rest *= 10;
    multiply(big, rest);
}

static uint32_t limb(const struct big *big, size_t index)
{
    return index < big->count ? big->limbs[index] : 0;
}

/* The sign of a + b - c, where b may be null. */
static int compare_sum(const struct big *a, const struct big *b, const struct big *c)
{
    int64_t difference = 0;
    for (size_t i = max_size(max_size(a->count, b ? b->count : 0), c->count); i-- > 0;) {
        difference =
            difference * (INT64_C(1) << 32) + limb(a, i) + (b ? limb(b, i) : 0) - limb(c, i);
        if (difference > 0 || difference < -1)
            break;
    }
    return (difference > 0) - (difference < 0);
}

static void subtract(struct big *big, const struct big *other, uint32_t times)
{
    uint64_t borrow = 0;
    for (size_t i = 0; i < big->count; i++) {
        borrow += (uint64_t)limb(other, i) * times;
        const uint32_t low = (uint32_t)borrow;
        borrow = (borrow >> 32) + (big->limbs[i] < low);
        big->limbs[i] -= low;
    }
    while (big->count > 0 && big->limbs[big->count - 1] == 0)
        big->count--;
}

/* Leaves the remainder. The quotient is at most 9. */
static uint32_t divide(struct big *big, const struct big *divisor)
{
    const size_t top = divisor->count - 1;
    const uint64_t high = (uint64_t)limb(big, top + 1) << 32 | limb(big, top);
    uint32_t quotient = (uint32_t)(high / ((uint64_t)divisor->limbs[top] + 1));
    subtract(big, divisor, quotient);
    for (; compare_sum(big, NULL, divisor) >= 0; quotient++)
        subtract(big, divisor, 1);
    return quotient;
}

/* significand * 2^exponent. The next value down is 2^-narrowing as far away as the next up. */
struct spaced {
    uint64_t significand;
    int exponent;
    int narrowing;
};

static struct spaced spaced_of(struct real real, enum float_family family, int bits)
{
    int precision = binary_format(family, bits).fraction_bits + 1;
    bool is_at_step = real.mantissa << 1 == 0;
    if (family == FAMILY_IBM) {
        const int place = (real.exponent + 1024) % 4; /* of the top bit, in its hex digit */
        precision = bits - 11 + place;
        is_at_step &= place == 0;
    } else if (family == FAMILY_IEEE) {
        const int above_least = real.exponent + binary_format(family, bits).bias - 1;
        precision += above_least < 0 ? above_least : 0;
        is_at_step &= above_least > 0;
    }
    return (struct spaced){real.mantissa >> (64 - precision), real.exponent + 1 - precision,
                           !is_at_step            ? 0
                           : family == FAMILY_IBM ? 4
                                                  : 1};
}

/* 0.digits * 10^point */
struct digits {
    char text[MOST_FLOAT_DIGITS];
    int count;
    int point;
};

static struct digits shortest_digits(struct spaced value, int top_bit)
{
    /* 78913 / 2^18 is log10(2) to six digits. The estimate is never too high. */
    struct digits digits = {.point =
                                (int)((top_bit + 262144) * INT64_C(78913) / 262144) - 78913 + 1};
    const int finer = value.narrowing + 1;
    const int twos = value.exponent - finer;
    struct big rest, above, below, unit;
    set_big(&rest, value.significand << finer, twos, -digits.point);
    set_big(&above, UINT64_C(1) << value.narrowing, twos, -digits.point);
    set_big(&below, 1, twos, -digits.point);
    set_big(&unit, 1, -twos, digits.point);

    /* A tie reads back as the even neighbour. */
    const int ties = value.significand % 2 == 0;
    for (; compare_sum(&rest, &above, &unit) + ties > 0; digits.point++)
        multiply(&unit, 10);
    for (bool is_low = false, is_high = false; !is_low && !is_high;) {
        multiply(&rest, 10);
        multiply(&above, 10);
        multiply(&below, 10);
        uint32_t digit = divide(&rest, &unit);
        is_low = compare_sum(&rest, NULL, &below) - ties < 0;
        is_high = compare_sum(&rest, &above, &unit) + ties > 0;
        digit += is_high && (!is_low || compare_sum(&rest, &rest, &unit) + (int)(digit % 2) > 0);
        digits.text[digits.count++] = (char)('0' + digit);
    }
    return digits;
}

/* Whether the value has a fraction, or could have, and that fits a word even when times ten. */
static bool has_short_fraction(struct spaced value)
{
    return value.exponent <= 0 && value.narrowing + 1 - value.exponent <= 60;
}

/* The same method in single words. No digit of the whole part can be spared. */
static struct digits shortest_digits_quickly(struct spaced value)
{
    const int finer = value.narrowing + 1;
    const int point = finer - value.exponent;
    const uint64_t unit = UINT64_C(1) << point;
    const uint64_t ties = value.significand % 2 == 0;
    uint64_t rest = (value.significand << finer) & (unit - 1);
    uint64_t above = UINT64_C(1) << value.narrowing;
    uint64_t below = 1;

    struct digits digits = {0};
    uint64_t whole = value.significand >> -value.exponent;
    for (uint64_t power = 1; power <= whole; power *= 10)
        digits.point = ++digits.count;
    for (int i = digits.count; i-- > 0; whole /= 10)
        digits.text[i] = (char)('0' + whole % 10);
    for (bool is_last = rest == 0; !is_last;) {
        above *= 10;
        below *= 10;
        uint64_t digit = rest * 10 >> point;
        rest = rest * 10 & (unit - 1);
        const bool is_low = rest < below + ties;
        const bool is_high = rest + above + ties > unit;
        is_last = is_low || is_high;
        if (is_last)
            digit += is_high && (!is_low || 2 * rest + digit % 2 > unit);
        digits.text[digits.count] = (char)('0' + digit);
        if (digits.count > 0 || digit > 0)
            digits.count++;
        else
            digits.point--;
    }
    while (digits.text[digits.count - 1] == '0')
        digits.count--;
    return digits;
}

static uint8_t *put_with_point(uint8_t *out, const struct digits *digits, int point)
{
    for (int i = point > 0 ? 0 : point - 1; i < digits->count || i < point; i++) {
        if (i == point)
            *out++ = '.';
        *out++ = i >= 0 && i < digits->count ? (uint8_t)digits->text[i] : '0';
    }
    return out;
}

static uint8_t *put_exponent(uint8_t *out, int exponent)
{
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    const int size = exponent < 0 ? -exponent : exponent;
    for (int place = size >= 100 ? 100 : 10; place > 0; place /= 10)
        *out++ = (uint8_t)('0' + size / place % 10);
    return out;
}

uint8_t *xlat_write_float(uint8_t *out, const struct number_style *style, const uint8_t *src,
                          size_t length)
{
    const int bits = length == 4 ? 32 : 64;
    struct real real;
    if (!read_float(&real, style->floats, style->big_endian, src, bits))
        return NULL;
    *out = '-';
    out += real.negative;
    /* Readers take -0 for an integer, which has no sign. */
    if (real.mantissa == 0)
        return put_with_point(out, &(struct digits){"00", 1 + real.negative, 1}, 1);
    const struct spaced value = spaced_of(real, style->floats, bits);
    const struct digits digits = has_short_fraction(value) ? shortest_digits_quickly(value)
                                                           : shortest_digits(value, real.exponent);
    if (digits.point > -4 && digits.point <= 16)
        return put_with_point(out, &digits, digits.point);
    return put_exponent(put_with_point(out, &digits, 1), digits.point - 1);
}
