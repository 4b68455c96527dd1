/*
 * The decimals in a vector, each byte by its class, as struct vector_rules describes.
 *
 * The including file defines WIDTH, includes its lookup.h and kernel/vector.h, and defines:
 *
 *     load_row(row)                   16 bytes, repeated
 *     shuffle(row, indices)           within each 16 bytes; a negative index gives 0
 *     by_high_nibble(row, bytes), by_low_nibble(row, bytes)
 *     pick(mask, if_set, if_clear)    each mask byte is 00 or FF
 */
#ifndef XLAT_KERNEL_DECIMAL_LANES_H
#define XLAT_KERNEL_DECIMAL_LANES_H

#include "kernel/records.h"
#include "kernel/vector.h"

struct decimal_registers {
    u8v by_high, by_low;
    u8v punch_row, punch_column, is_punch, punch_change;
    u8v from_plus, from_minus, to_plus, to_minus;
};

static ALWAYS_INLINE struct decimal_registers
load_decimal_registers(const struct record_rules *rules)
{
    const struct vector_rules *vector = &rules->vector;
    return (struct decimal_registers){
        .by_high = load_row(vector->by_high),
        .by_low = load_row(vector->by_low),
        .punch_row = load_row(vector->punch_row),
        .punch_column = load_row(vector->punch_column),
        .is_punch = load_row(vector->is_punch),
        .punch_change = load_row(vector->punch_change),
        .from_plus = repeat_byte(rules->from.plus),
        .from_minus = repeat_byte(rules->from.minus),
        .to_plus = repeat_byte(rules->to.plus),
        .to_minus = repeat_byte(rules->to.minus),
    };
}

/* Each byte's class, and the rules' entries for it. */
struct decimal_planes {
    u8v classes, relevant, replaced;
};

/*
 * Gives out with its decimals converted, which are the same there as in in. Sets *faults where a
 * byte is in doubt; its result then has those bits flipped.
 */
static ALWAYS_INLINE u8v convert_decimals(unsigned work, const struct decimal_registers *rules,
                                          struct decimal_planes planes, u8v in, u8v out,
                                          u8v *faults)
{
    u8v changes =
        (by_high_nibble(rules->by_high, in) | by_low_nibble(rules->by_low, in)) & planes.relevant;
    if (work & WORK_PUNCH) {
        const u8v slot =
            (by_high_nibble(rules->punch_row, in) + by_low_nibble(rules->punch_column, in)) |
            (u8v)(planes.classes != CLASS_ZONED_SIGN);
        const u8v regular = ~shuffle(rules->is_punch, slot);
        changes &= regular;
        out = ((out | (planes.replaced & regular)) ^ changes) + shuffle(rules->punch_change, slot);
    } else {
        out = (out | planes.replaced) ^ changes;
    }
    *faults = changes & ~planes.replaced;
    if (work & WORK_SEPARATE) {
        const u8v is_sign = (u8v)(planes.classes == CLASS_SEPARATE_SIGN);
        const u8v minus = (u8v)(in == rules->from_minus);
        *faults |= is_sign & ~(minus | (u8v)(in == rules->from_plus));
        out = pick(is_sign, pick(minus, rules->to_minus, rules->to_plus), out);
    }
    return out;
}

#endif
