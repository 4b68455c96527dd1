/* The reference for records: a piece at a time, by the definition of each format. */
#include "kernel/operations.h"
#include "scalar/classes.h"
#include "scalar/decimals.h"
#include "scalar/floats.h"
#include "scalar/quick_floats.h"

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

/* A bit for each of up to 64 bytes that is the marker. */
static ALWAYS_INLINE uint64_t bits_of_markers(const uint8_t *bytes, size_t count, uint8_t marker)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t bits = 0;
    size_t i = 0;
    for (; i + 8 <= count; i += 8) {
        const uint64_t others = load_le64(bytes + i) ^ marker * ones;
        const uint64_t tops = ~(((others & 0x7F * ones) + 0x7F * ones) | others) & 0x80 * ones;
        bits |= tops * UINT64_C(0x0002040810204081) >> 56 << i; /* gathers them in the top byte */
    }
    for (; i < count; i++)
        bits |= (uint64_t)(bytes[i] == marker) << i;
    return bits;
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
    /* In Greek or Russian on its way to UTF-8, most bytes do. */
    for (const uint8_t *at = dst; (at = memchr(at, rules->marker, (size_t)(end - at)));) {
        const size_t count = min_size((size_t)(end - at), 64);
        add_doubts(doubts, src + (at - dst), bits_of_markers(at, count, rules->marker));
        at += count;
    }
}

/* The same piece of each record. */
struct column {
    uint8_t *dst;
    size_t dst_stride;
    const uint8_t *src;
    size_t src_stride;
    size_t count;
};

static ALWAYS_INLINE void run_piece(const struct record_rules *rules, const struct piece *piece,
                                    enum piece_action action, struct column column,
                                    struct doubts *doubts)
{
    struct piece known = *piece;
    known.action = (uint8_t)action;
    for (size_t i = 0; i < column.count; i++) {
        uint8_t *to = column.dst + i * column.dst_stride;
        const uint8_t *from = column.src + i * column.src_stride;
        if (UNLIKELY(!convert_piece(rules, &known, to, from)))
            doubt_piece(rules, piece, to, from, doubts);
    }
}

/* The IBM side is big-endian. */
static ALWAYS_INLINE bool convert_quickly(unsigned work, bool ieee_big_endian, uint8_t *dst,
                                          const uint8_t *src)
{
    const bool big_in = ieee_big_endian || work & (WORK_FROM_IBM4 | WORK_FROM_IBM8);
    const bool big_out = ieee_big_endian || !big_in;
    bool sure = true;
    if (work & (WORK_FROM_IBM4 | WORK_TO_IBM4)) {
        uint32_t word = big_in ? load_be32(src) : load_le32(src);
        sure = work & WORK_FROM_IBM4 ? quick_from_ibm4(&word, word) : quick_to_ibm4(&word, word);
        (big_out ? store_be32 : store_le32)(dst, word);
    } else {
        uint64_t word = big_in ? load_be64(src) : load_le64(src);
        if (work & WORK_FROM_IBM8)
            word = quick_from_ibm8(word);
        else
            sure = quick_to_ibm8(&word, word);
        (big_out ? store_be64 : store_le64)(dst, word);
    }
    return sure;
}

/* Floats that lie side by side in each record, and take length bytes there. */
static ALWAYS_INLINE void run_array(unsigned work, bool ieee_big_endian, size_t length,
                                    struct column column, struct doubts *doubts)
{
    const size_t size = work & (WORK_FROM_IBM4 | WORK_TO_IBM4) ? 4 : 8;
    for (size_t i = 0; i < column.count; i++) {
        uint8_t *to = column.dst + i * column.dst_stride;
        const uint8_t *from = column.src + i * column.src_stride;
        for (size_t at = 0; at < length; at += size) {
            if (UNLIKELY(!convert_quickly(work, ieee_big_endian, to + at, from + at)))
                add_doubts(doubts, from + at, 1);
        }
    }
}

#define OWN_ARRAY_LOOPS(work)                                                                      \
    case work:                                                                                     \
        if (ieee_big_endian)                                                                       \
            run_array(work, true, length, column, doubts);                                         \
        else                                                                                       \
            run_array(work, false, length, column, doubts);                                        \
        break;

/* Takes the like floats that follow too, and returns the last piece that it has done. */
static NOINLINE const struct piece *run_floats(const struct record_program *program,
                                               const struct piece *piece, struct column column,
                                               struct doubts *doubts)
{
    const struct record_rules *rules = program->rules;
    const unsigned work = float_work(rules, piece->length);
    const bool from_ibm = rules->from.floats == FAMILY_IBM;
    const bool ibm_big_endian = (from_ibm ? &rules->from : &rules->to)->big_endian;
    const bool ieee_big_endian = (from_ibm ? &rules->to : &rules->from)->big_endian;
    if (!work || !ibm_big_endian || (work == WORK_FROM_IBM8 && !cpu_rounds_to_nearest())) {
        run_piece(rules, piece, DO_FLOAT, column, doubts);
        return piece;
    }
    const struct piece *first = piece;
    const struct piece *last = &program->pieces[program->piece_count - 1];
    size_t length = first->length;
    for (; piece < last && piece[1].action == DO_FLOAT && piece[1].length == first->length &&
           piece[1].offset == first->offset + length;
         piece++)
        length += first->length;
    switch (work) {
        OWN_ARRAY_LOOPS(WORK_FROM_IBM4)
        OWN_ARRAY_LOOPS(WORK_TO_IBM4)
        OWN_ARRAY_LOOPS(WORK_FROM_IBM8)
    default:
        OWN_ARRAY_LOOPS(WORK_TO_IBM8)
    }
    return piece;
}

#define OWN_PIECE_LOOP(action)                                                                     \
    case action:                                                                                   \
        run_piece(program->rules, piece, action, column, doubts);                                  \
        break;

void xlat_records_scalar(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                         const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    const struct piece *end = program->pieces + program->piece_count;
    for (const struct piece *piece = program->pieces; piece < end; piece++) {
        const struct column column = {dst + piece->offset, dst_stride, src + piece->offset,
                                      src_stride, count};
        switch ((enum piece_action)piece->action) {
            OWN_PIECE_LOOP(DO_COPY)
            OWN_PIECE_LOOP(DO_TEXT)
            OWN_PIECE_LOOP(DO_REVERSE)
            OWN_PIECE_LOOP(DO_PACKED)
            OWN_PIECE_LOOP(DO_ZONED)
        case DO_FLOAT:
            piece = run_floats(program, piece, column, doubts);
        }
    }
}

size_t xlat_record_width_scalar(size_t length)
{
    (void)length;
    return 0;
}

void xlat_tabulate_classes(struct class_table *table, const struct classed_program *program)
{
    tabulate_classes(table, program);
}

bool xlat_classed_scalar(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                         const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return convert_by_table(program->table, dst, src, classes, length, doubts);
}
