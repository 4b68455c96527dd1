/*
 * The reference for records: a piece at a time, straight from the definition of each format. It
 * shares no table with the vector kernels, which makes comparing them worth something.
 */
#include "kernel/operations.h"
#include "scalar/floats.h"

static ALWAYS_INLINE bool is_minus(unsigned sign)
{
    return sign == 0xB || sign == 0xD;
}

static ALWAYS_INLINE void reverse(uint8_t *dst, const uint8_t *src, size_t length)
{
    for (; length >= 8; length -= 8, dst += 8)
        store_le64(dst, load_be64(src + length - 8));
    for (; length >= 2; length -= 2, dst += 2)
        store_le16(dst, load_be16(src + length - 2));
    if (length)
        *dst = *src;
}

static ALWAYS_INLINE bool convert_packed(const struct record_rules *rules, uint8_t *dst,
                                         const uint8_t *src, size_t length)
{
    const size_t last = length - 1;
    for (size_t i = 0; i < last; i++) {
        const uint8_t digits = src[i];
        if (digits >> 4 > 9 || (digits & 15) > 9)
            return false;
        dst[i] = digits;
    }
    const unsigned digit = src[last] >> 4;
    const unsigned sign = src[last] & 15;
    dst[last] = (uint8_t)(digit << 4 | (is_minus(sign) ? PACKED_MINUS : rules->to.packed_plus));
    return digit <= 9 && sign > 9;
}

static ALWAYS_INLINE bool convert_zoned(const struct record_rules *rules, uint8_t *dst,
                                        const uint8_t *src, size_t length)
{
    const unsigned from_zero = (unsigned)rules->from.digit_zone << 4;
    const unsigned to_zero = (unsigned)rules->to.digit_zone << 4;
    const size_t last = length - 1;
    for (size_t i = 0; i < last; i++) {
        const unsigned digit = src[i] ^ from_zero;
        if (digit > 9)
            return false;
        dst[i] = (uint8_t)(to_zero | digit);
    }
    const unsigned zone = src[last] >> 4;
    const unsigned digit = src[last] & 15;
    const bool minus = rules->from.ebcdic ? is_minus(zone) : zone == 7;
    const unsigned new_zone = minus ? rules->to.minus_zone : rules->to.plus_zone;
    dst[last] = (uint8_t)(new_zone << 4 | digit);
    return digit <= 9 && (rules->from.ebcdic ? zone > 9 : zone == 3 || zone == 7);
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
    switch (piece->action) {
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
        return convert_packed(rules, dst, src, length);
    case DO_ZONED:
        return convert_zoned(rules, dst, src, length);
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

column_set xlat_records_scalar(const struct record_program *program, uint8_t *dst,
                               size_t dst_stride, const uint8_t *src, size_t src_stride,
                               size_t count)
{
    const struct record_rules *rules = program->rules;
    column_set doubts = 0;
    for (size_t p = 0; p < program->piece_count; p++) {
        const struct piece piece = program->pieces[p];
        bool valid = true;
        for (size_t i = 0; i < count; i++)
            valid &= convert_piece(rules, &piece, dst + i * dst_stride + piece.offset,
                                   src + i * src_stride + piece.offset);
        if (!valid)
            doubts |= columns_of(program->period, piece.offset % program->period, piece.length);
    }
    return doubts;
}

size_t xlat_record_width_scalar(size_t length)
{
    (void)length;
    return 0;
}
