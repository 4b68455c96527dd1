/* The signs that a plan writes, and the tables with which vectors check and convert decimals. */
#include "records/plan/rules.h"

#include "scalar/decimals.h"

static struct number_style style_of(const xlat_side *side)
{
    static const enum float_family families[] = {
        [XLAT_FLOAT_IBM] = FAMILY_IBM,
        [XLAT_FLOAT_IEEE] = FAMILY_IEEE,
        [XLAT_FLOAT_VAX_D] = FAMILY_VAX_D,
        [XLAT_FLOAT_VAX_G] = FAMILY_VAX_G,
    };
    const bool ebcdic = side->ebcdic;
    const xlat_float_format usual_floats = ebcdic ? XLAT_FLOAT_IBM : XLAT_FLOAT_IEEE;
    return (struct number_style){
        .floats = families[side->floats == XLAT_FLOAT_DEFAULT ? usual_floats : side->floats],
        .big_endian = side->order == XLAT_ORDER_DEFAULT ? ebcdic : side->order == XLAT_ORDER_BIG,
        .comp_big_endian = side->comp_order != XLAT_ORDER_LITTLE,
        .ebcdic = ebcdic,
        .overpunch = !ebcdic && side->sign == XLAT_SIGN_OVERPUNCH,
        .zero = ebcdic ? 0xF0 : 0x30,
        .blank = ebcdic ? 0x40 : 0x20,
        .plus = ebcdic ? 0x4E : 0x2B,
        .minus = ebcdic ? 0x60 : 0x2D,
    };
}

/* ---- Signs ---- */

static unsigned plus_sign(const xlat_plan_options *options, unsigned form)
{
    if (form)
        return form == FORM_SIGNED ? 0xC : 0xF;
    return options->plus_sign_c || !options->to.ebcdic ? 0xC : 0xF;
}

/* sign is valid; the result is 0 if the form does not allow it. */
static unsigned new_sign(const xlat_plan_options *options, unsigned form, unsigned sign, bool kept)
{
    if (is_minus(sign) && form == FORM_UNSIGNED)
        return 0;
    if (kept)
        return sign;
    return is_minus(sign) ? 0xD : plus_sign(options, form);
}

static unsigned write_zoned_sign(const struct number_style *to, unsigned sign, unsigned digit)
{
    if (to->ebcdic)
        return sign << 4 | digit;
    if (!to->overpunch || sign == 0xF)
        return (is_minus(sign) ? 0x70 : 0x30) | digit;
    if (is_minus(sign))
        return digit ? 0x49 + digit : 0x7D;
    return digit ? 0x40 + digit : 0x7B;
}

static void list_signs(struct record_rules *rules, const xlat_plan_options *options, unsigned form)
{
    const struct number_style *from = &rules->from;
    const struct number_style *to = &rules->to;
    const bool keep = options->keep_signs;
    for (unsigned sign = 0xA; sign <= 0xF; sign++)
        rules->packed_sign[form][sign] = (uint8_t)new_sign(options, form, sign, keep);
    rules->packed_plus[form] = (uint8_t)plus_sign(options, form);

    /* The ASCII form does not tell C from F, so it has nothing to keep. An overpunch has. */
    const bool kept = (keep && (from->ebcdic || from->overpunch)) || (to->overpunch && !form);
    const unsigned first = from->ebcdic ? 0xA0 : 0x30;
    for (unsigned byte = first; byte < first + 0x60; byte++) {
        const unsigned read = read_zoned_sign(from, form, byte);
        const unsigned sign = read ? new_sign(options, form, read >> 4, kept) : 0;
        if (sign)
            rules->zoned_sign[form][byte] = (uint8_t)write_zoned_sign(to, sign, read & 15);
    }
    const unsigned plus = to->overpunch && !form ? 0xF : plus_sign(options, form);
    rules->zoned_zero[form] = (uint8_t)write_zoned_sign(to, plus, 0);
}

/* ---- The tables of a nibble ---- */

/*
 * What the four bits of a nibble say. A sign in that nibble is first forced to F. Plus and minus
 * differ from each other in one bit, and from F in at most one more, which both clear. The other
 * bits mark faults of the kind of decimal that has its sign in the other nibble. The bit that
 * both clear can be one of them, since a good sign of the one kind is a bad digit in the other.
 */
struct nibble_bits {
    unsigned if_plus;  /* the bit to clear for plus alone, or 0 */
    unsigned if_minus; /* the same for minus */
    unsigned always;   /* the bit to clear for both, or 0; it is also fault[0] */
    unsigned fault[3];
};

static struct nibble_bits assign_bits(unsigned plus, unsigned minus, int shift)
{
    struct nibble_bits bits = {.if_plus = (~plus & minus) << shift,
                               .if_minus = (plus & ~minus) << shift,
                               .always = (~(plus | minus) & 15) << shift};
    unsigned spare = (plus & minus) << shift;
    for (size_t i = 0; i < COUNT_OF(bits.fault); i++) {
        bits.fault[i] = i == 0 && bits.always ? bits.always : spare & -spare;
        spare &= ~bits.fault[i];
    }
    return bits;
}

static unsigned bits_if(bool condition, unsigned bits)
{
    return condition ? bits : 0;
}

static void set_class(struct vector_rules *vector, enum byte_class class, unsigned replaced,
                      unsigned changes, unsigned fault)
{
    vector->replaced[class] = (uint8_t)replaced;
    vector->relevant[class] = (uint8_t)((changes & replaced) | fault);
}

/* form is that of the plan's signed fields. */
static void fill_nibble_tables(struct record_rules *rules, unsigned form, bool keep)
{
    struct vector_rules *vector = &rules->vector;
    const uint8_t *zoned = rules->zoned_sign[form];
    const bool to_ebcdic = rules->to.ebcdic;
    const unsigned plus_zone = to_ebcdic ? zoned[rules->from.zero] >> 4 : 3;
    const struct nibble_bits high = assign_bits(plus_zone, to_ebcdic ? 0xD : 7, 4);
    const struct nibble_bits low = assign_bits(rules->packed_plus[form], 0xD, 0);
    const unsigned packed_sign = high.fault[0];
    const unsigned packed_unsigned = high.fault[1];
    const unsigned packed_digits = high.fault[2];
    const unsigned zoned_digit = low.fault[0];
    const unsigned zoned_sign = low.fault[1];
    const unsigned zoned_unsigned = low.fault[2];

    const bool keeps_zones = keep && rules->from.ebcdic && to_ebcdic;
    for (unsigned n = 0; n < 16; n++) {
        const bool minus = is_minus(read_zoned_sign(&rules->from, form, n << 4) >> 4);
        const unsigned zone = keeps_zones ? n : !minus ? plus_zone : to_ebcdic ? 0xD : 7;
        /* An overpunch may be left to the exceptions. */
        const bool regular = zoned[n << 4] == zone << 4 && zoned[n << 4 | 9] == (zone << 4 | 9);
        const bool plus = rules->from.ebcdic ? n > 9 && !minus : n == 3;
        const bool as_digit =
            keeps_zones || rules->zoned_sign[FORM_UNSIGNED][n << 4] == rules->to.zero;
        vector->by_high[n] =
            (uint8_t)((minus ? high.if_minus : high.if_plus) |
                      bits_if(n > 9, packed_sign | packed_unsigned | packed_digits) |
                      bits_if(n << 4 != rules->from.zero, zoned_digit) |
                      bits_if(!regular, zoned_sign) | bits_if(!plus || !as_digit, zoned_unsigned));
        vector->by_low[n] =
            (uint8_t)(n <= 9 ? packed_sign | packed_unsigned
                             : (is_minus(n) ? low.if_minus | packed_unsigned : low.if_plus) |
                                   packed_digits | zoned_digit | zoned_sign | zoned_unsigned);
    }

    const unsigned new_sign = low.if_plus | low.if_minus | low.always;
    const unsigned new_zone = high.if_plus | high.if_minus | high.always;
    const unsigned digit_zone = bits_if(!to_ebcdic, new_zone);
    set_class(vector, CLASS_PACKED_DIGITS, 0, 0, packed_digits);
    set_class(vector, CLASS_PACKED_SIGN, bits_if(!keep, 0x0F), new_sign, packed_sign);
    set_class(vector, CLASS_PACKED_UNSIGNED, bits_if(!keep, 0x0F), 0, packed_unsigned);
    set_class(vector, CLASS_ZONED_DIGIT, 0xF0, digit_zone, zoned_digit);
    set_class(vector, CLASS_ZONED_SIGN, bits_if(!keeps_zones, 0xF0), new_zone, zoned_sign);
    set_class(vector, CLASS_ZONED_UNSIGNED, bits_if(!keeps_zones, 0xF0), digit_zone,
              zoned_unsigned);
    /* Every low nibble has one of these. */
    set_class(vector, CLASS_DOUBTED, 0, 0, packed_sign | packed_digits);
}

/* ---- Overpunches ---- */

enum { NO_SLOT = 0x80 };

/* For writing them: each zone has a slot for its 0, and one for its other digits. */
static void place_zones(struct vector_rules *vector, bool ebcdic)
{
    uint8_t slot = 2; /* NO_SLOT twice is 0 */
    for (unsigned n = 0; n < 16; n++) {
        const bool is_sign = ebcdic ? n > 9 : n == 3 || n == 7;
        vector->punch_row[n] = is_sign ? slot : NO_SLOT;
        vector->punch_column[n] = n <= 9 ? n > 0 : NO_SLOT;
        if (is_sign)
            slot += 2;
    }
}

/* For reading them. J to O and P to R move alike, so their rows share two slots. */
static void place_letters(struct vector_rules *vector)
{
    static const uint8_t columns[16] = {0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 3, 4, 3, 5, 3, 3};
    memcpy(vector->punch_column, columns, sizeof columns);
    memset(vector->punch_row, NO_SLOT, sizeof vector->punch_row);
    vector->punch_row[7] = 0;
    vector->punch_row[4] = 6;
    vector->punch_row[5] = 10;
}

static void fill_punch_tables(struct record_rules *rules, unsigned form)
{
    struct vector_rules *vector = &rules->vector;
    const struct number_style *from = &rules->from;
    const bool reads = from->overpunch || (!from->ebcdic && form && !rules->to.overpunch);
    vector->punches = reads || rules->to.overpunch;
    if (!vector->punches)
        return;
    if (reads)
        place_letters(vector);
    else
        place_zones(vector, from->ebcdic);
    for (unsigned byte = 0; byte < 256; byte++) {
        const unsigned result = rules->zoned_sign[form][byte];
        const unsigned slot = vector->punch_row[byte >> 4] + vector->punch_column[byte & 15];
        if (result && slot < 16) {
            vector->is_punch[slot] = 0xFF;
            vector->punch_change[slot] = (uint8_t)(result - byte);
        }
    }
}

void xlat_rules_init(struct record_rules *rules, const xlat_plan_options *options, bool cobol)
{
    *rules = (struct record_rules){.from = style_of(&options->from),
                                   .to = style_of(&options->to),
                                   .signed_form = cobol ? FORM_SIGNED : 0};
    for (unsigned form = 0; form <= (cobol ? FORM_UNSIGNED : 0); form++)
        list_signs(rules, options, form);
    fill_nibble_tables(rules, rules->signed_form, options->keep_signs);
    fill_punch_tables(rules, rules->signed_form);
}
