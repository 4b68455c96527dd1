/* The reference for records: a piece or a byte at a time, by the definition of each format. */
#include "kernel/operations.h"
#include "scalar/decimals.h"
#include "scalar/floats.h"

static ALWAYS_INLINE void reverse(uint8_t *dst, const uint8_t *src, size_t length)
{
    for (; length >= 8; length -= 8, dst += 8)
        store_le64(dst, load_be64(src + length - 8));
    for (; length >= 2; length -= 2, dst += 2)
        store_le16(dst, load_be16(src + length - 2));
    if (length)
        *dst = *src;
}

/* The usual pairs of formats get code in which they are constants. */
static ALWAYS_INLINE bool convert_any_float(const struct record_rules *rules, uint8_t *dst,
                                            const uint8_t *src, int bits)
{
    const enum float_family from = rules->from.floats;
    const enum float_family to = rules->to.floats;
    if (from == FAMILY_IBM && to == FAMILY_IEEE)
        return convert_float(rules, FAMILY_IBM, FAMILY_IEEE, dst, src, bits);
    if (from == FAMILY_IEEE && to == FAMILY_IBM)
        return convert_float(rules, FAMILY_IEEE, FAMILY_IBM, dst, src, bits);
    return convert_float(rules, from, to, dst, src, bits);
}

static ALWAYS_INLINE bool convert_piece(const struct record_rules *rules, const struct piece *piece,
                                        uint8_t *dst, const uint8_t *src)
{
    const size_t length = piece->length;
    switch ((enum piece_action)piece->action) {
    case DO_COPY:
        memcpy(dst, src, length);
        break;
    case DO_TEXT:
        piece->map->bytes(dst, src, length, piece->map);
        return piece->map != rules->lossy_map || !memchr(dst, rules->marker, length);
    case DO_REVERSE:
        reverse(dst, src, length);
        break;
    case DO_PACKED:
        return convert_packed(rules, piece->form, dst, src, length);
    case DO_ZONED:
        return convert_zoned(rules, piece->form, dst, src, length);
    case DO_FLOAT:
        return length == 4 ? convert_any_float(rules, dst, src, 32)
                           : convert_any_float(rules, dst, src, 64);
    }
    return true;
}

bool xlat_convert_piece(const struct record_rules *rules, const struct piece *piece, uint8_t *dst,
                        const uint8_t *src)
{
    return convert_piece(rules, piece, dst, src);
}

/* Text may be several fields, and only those that hold the marker are in doubt. */
static NOINLINE void doubt_piece(const struct record_rules *rules, const struct piece *piece,
                                 const uint8_t *dst, const uint8_t *src, struct doubts *doubts)
{
    if (piece->action != DO_TEXT) {
        add_doubts(doubts, src, 1);
        return;
    }
    const uint8_t *end = dst + piece->length;
    for (const uint8_t *at = dst; (at = memchr(at, rules->marker, (size_t)(end - at))); at++)
        add_doubts(doubts, src + (at - dst), 1);
}

void xlat_records_scalar(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                         const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    const struct record_rules *rules = program->rules;
    for (size_t p = 0; p < program->piece_count; p++) {
        const struct piece piece = program->pieces[p];
        for (size_t i = 0; i < count; i++) {
            uint8_t *to = dst + i * dst_stride + piece.offset;
            const uint8_t *from = src + i * src_stride + piece.offset;
            if (UNLIKELY(!convert_piece(rules, &piece, to, from)))
                doubt_piece(rules, &program->pieces[p], to, from, doubts);
        }
    }
}

size_t xlat_record_width_scalar(size_t length)
{
    (void)length;
    return 0;
}

static ALWAYS_INLINE bool convert_class(const struct classed_program *program, unsigned class,
                                        uint8_t *dst, const uint8_t *src)
{
    const struct record_rules *rules = program->rules;
    const bool lost = rules->lossy_map && rules->lossy_map->table[*src] == rules->marker;
    switch (class) {
    case CLASS_UNUSED:
        *dst = lost && program->blanks_unused ? rules->to.blank : program->map->table[*src];
        return true;
    case CLASS_TEXT:
        *dst = program->map->table[*src];
        return !lost;
    case CLASS_PACKED_DIGITS:
        return convert_packed(rules, FORM_NO_SIGN, dst, src, 1);
    case CLASS_PACKED_SIGN:
        return convert_packed(rules, rules->signed_form, dst, src, 1);
    case CLASS_PACKED_UNSIGNED:
        return convert_packed(rules, FORM_UNSIGNED, dst, src, 1);
    case CLASS_ZONED_DIGIT:
        return convert_digits(rules, dst, src, 0, 1);
    case CLASS_ZONED_SIGN:
        return (*dst = rules->zoned_sign[rules->signed_form][*src]) != 0;
    case CLASS_ZONED_UNSIGNED:
        return (*dst = rules->zoned_sign[FORM_UNSIGNED][*src]) != 0;
    case CLASS_SEPARATE_SIGN:
        return (*dst = convert_separate_sign(rules, *src)) != 0;
    default:
        *dst = class & CLASS_MOVED ? src[(int)((class + 16) & 31) - 16] : *src;
        return class != CLASS_DOUBTED;
    }
}

bool xlat_classed_scalar(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                         const uint8_t *classes, size_t length, uint64_t *doubts)
{
    uint64_t any = 0;
    for (size_t start = 0; start < length; start += 64) {
        uint64_t word = 0;
        for (size_t i = start; i < min_size(start + 64, length); i++)
            word |= (uint64_t)!convert_class(program, classes[i], dst + i, src + i) << i % 64;
        any |= doubts[start / 64] = word;
    }
    return any != 0;
}
