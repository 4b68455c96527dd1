/*
 * The two nibble tables that check and convert every byte of a decimal.
 *
 * A zone or sign is first forced to F. Each one that is ever written differs from F in at most two
 * bits of its nibble, so the tables have room for those changes and for four kinds of fault.
 */
#include "records/plan/rules.h"

#include <string.h>

static struct number_style style_of(const xlat_side *side, bool plus_sign_c)
{
    static const enum float_family families[] = {
        [XLAT_FLOAT_IBM] = FAMILY_IBM,
        [XLAT_FLOAT_IEEE] = FAMILY_IEEE,
        [XLAT_FLOAT_VAX_D] = FAMILY_VAX_D,
        [XLAT_FLOAT_VAX_G] = FAMILY_VAX_G,
    };
    const bool ebcdic = side->ebcdic;
    const xlat_float_format usual_floats = ebcdic ? XLAT_FLOAT_IBM : XLAT_FLOAT_IEEE;
    const uint8_t ebcdic_plus = plus_sign_c ? 0xC : 0xF;
    return (struct number_style){
        .floats = families[side->floats == XLAT_FLOAT_DEFAULT ? usual_floats : side->floats],
        .big_endian = side->order == XLAT_ORDER_DEFAULT ? ebcdic : side->order == XLAT_ORDER_BIG,
        .ebcdic = ebcdic,
        .digit_zone = ebcdic ? 0xF : 3,
        .plus_zone = ebcdic ? ebcdic_plus : 3,
        .minus_zone = ebcdic ? 0xD : 7,
        .packed_plus = ebcdic ? ebcdic_plus : 0xC,
    };
}

/* What each bit of the tables means. */
struct table_bits {
    unsigned zone_change;
    unsigned sign_change;
    unsigned fault[DECIMAL_BYTE_KINDS];
};

static unsigned fault_if(bool condition, const struct table_bits *bits, enum decimal_byte kind)
{
    return condition ? bits->fault[kind] : 0;
}

static uint8_t high_entry(const struct record_rules *rules, const struct table_bits *bits,
                          unsigned nibble)
{
    const bool ebcdic = rules->from.ebcdic;
    const bool sign = ebcdic ? nibble > 9 : nibble == 3 || nibble == 7;
    const bool minus = nibble == rules->from.minus_zone || nibble == 0xB;
    const unsigned zone = minus ? rules->to.minus_zone : rules->to.plus_zone;
    return (uint8_t)((zone ^ 0xF) << 4 | fault_if(nibble > 9, bits, PACKED_DIGITS) |
                     fault_if(nibble > 9, bits, PACKED_SIGN) |
                     fault_if(nibble != rules->from.digit_zone, bits, ZONED_DIGIT) |
                     fault_if(!sign, bits, ZONED_SIGN));
}

static uint8_t low_entry(const struct record_rules *rules, const struct table_bits *bits,
                         unsigned nibble)
{
    if (nibble <= 9)
        return (uint8_t)bits->fault[PACKED_SIGN];
    const unsigned sign = nibble == 0xB || nibble == 0xD ? PACKED_MINUS : rules->to.packed_plus;
    return (uint8_t)((sign ^ 0xF) | bits->fault[PACKED_DIGITS] | bits->fault[ZONED_DIGIT] |
                     bits->fault[ZONED_SIGN]);
}

void xlat_rules_init(struct record_rules *rules, const xlat_plan_options *options)
{
    static const struct table_bits to_ascii = {0xC0, 0x03, {0x04, 0x08, 0x10, 0x20}};
    static const struct table_bits to_ebcdic = {0x30, 0x03, {0x04, 0x08, 0x40, 0x80}};
    const struct table_bits *bits = options->to.ebcdic ? &to_ebcdic : &to_ascii;

    rules->from = style_of(&options->from, options->plus_sign_c);
    rules->to = style_of(&options->to, options->plus_sign_c);
    for (unsigned i = 0; i < 16; i++) {
        rules->by_high[i] = high_entry(rules, bits, i);
        rules->by_low[i] = low_entry(rules, bits, i);
    }
    for (unsigned i = 16; i < WIDEST_BLOCK; i += 16) {
        memcpy(rules->by_high + i, rules->by_high, 16);
        memcpy(rules->by_low + i, rules->by_low, 16);
    }
    memset(rules->fault_bits, (uint8_t) ~(bits->zone_change | bits->sign_change), WIDEST_BLOCK);

    /* A digit's zone reads as plus, which is right for ASCII; in EBCDIC it stays F. */
    const unsigned changes[DECIMAL_BYTE_KINDS] = {
        [PACKED_SIGN] = bits->sign_change,
        [ZONED_DIGIT] = options->to.ebcdic ? 0 : bits->zone_change,
        [ZONED_SIGN] = bits->zone_change,
    };
    static const uint8_t replaced[DECIMAL_BYTE_KINDS] = {
        [PACKED_SIGN] = 0x0F, [ZONED_DIGIT] = 0xF0, [ZONED_SIGN] = 0xF0};
    for (size_t kind = 0; kind < DECIMAL_BYTE_KINDS; kind++) {
        rules->relevant[kind] = (uint8_t)(changes[kind] | bits->fault[kind]);
        rules->replaced[kind] = replaced[kind];
    }
}
