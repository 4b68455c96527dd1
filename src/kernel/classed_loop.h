/*
 * Records by a class for each byte, for every vector instruction set.
 *
 * This is the block of kernel/record_loop.h, with planes that are looked up from the classes as it
 * goes. No branch depends on where fields lie, so records of any shapes run at one speed. A moved
 * byte may come from a neighbouring vector: loads 8 bytes before and after give each row of 16 the
 * 32 bytes that it can reach.
 *
 * The including file defines what kernel/record_loop.h needs.
 */
#ifndef XLAT_KERNEL_CLASSED_LOOP_H
#define XLAT_KERNEL_CLASSED_LOOP_H

#include "kernel/decimal_lanes.h"

enum { WORD_BITS = 64 };

struct classed_registers {
    u8v relevant, replaced;
    u8v marker;
    struct decimal_registers decimals;
    struct lookup table;
};

static ALWAYS_INLINE u8v move_bytes(u8v before, u8v after, u8v classes)
{
    static const uint8_t unmoved[16] = {8,  9,  10, 11, 12, 13, 14, 15,
                                        16, 17, 18, 19, 20, 21, 22, 23};
    const u8v place = ((classes & (u8v)((i8v)classes < 0)) + load_row(unmoved)) & 31;
    return shuffle(before, place | (u8v)((i8v)place > 15)) | shuffle(after, place - 16);
}

static ALWAYS_INLINE u8v without_marker(const struct classed_program *program, u8v in)
{
    if (program->blanks_unused)
        return repeat_byte(program->rules->to.blank);
    const struct lookup plain = lookup_load(program->map);
    return translate(&plain, in);
}

/* Returns the doubts. */
static ALWAYS_INLINE uint64_t run_classed_block(unsigned work,
                                                const struct classed_program *program,
                                                const struct classed_registers *registers,
                                                uint8_t *dst, const uint8_t *src, size_t ahead,
                                                u8v classes)
{
    const u8v in = load_vector(src);
    u8v out = in;
    if (work & WORK_REVERSE)
        out = move_bytes(load_vector(src - LONGEST_MOVED), load_vector(src + ahead), classes);
    const struct decimal_planes planes = {classes, shuffle(registers->relevant, classes),
                                          shuffle(registers->replaced, classes)};
    u8v faults;
    out = convert_decimals(work, &registers->decimals, planes, in, out, &faults);
    out ^= faults; /* CLASS_DOUBTED is copied */

    static const uint8_t text_classes[16] = {[CLASS_UNUSED] = 0xFF, [CLASS_TEXT] = 0xFF};
    const u8v is_text = shuffle(load_row(text_classes), classes);
    u8v text = translate(&registers->table, in);
    if (work & WORK_LOSSY) {
        const u8v lost = (u8v)(text == registers->marker) & is_text;
        if (UNLIKELY(any_set(lost))) {
            faults |= lost & (u8v)(classes == CLASS_TEXT);
            text = pick(lost, without_marker(program, in), text);
        }
    }
    store_vector(dst, pick(is_text, text, out));
    return bits_where_set(faults);
}

static ALWAYS_INLINE bool run_classed(unsigned work, const struct classed_program *program,
                                      uint8_t *dst, const uint8_t *src, const uint8_t *classes,
                                      size_t length, uint64_t *doubts)
{
    const struct record_rules *rules = program->rules;
    const struct classed_registers registers = {
        .relevant = load_row(rules->vector.relevant),
        .replaced = load_row(rules->vector.replaced),
        .marker = repeat_byte(rules->marker),
        .decimals = load_decimal_registers(rules),
        .table = lookup_load(work & WORK_LOSSY ? rules->lossy_map : program->map),
    };
    uint64_t any = 0;
    for (size_t start = 0; start < length; start += WORD_BITS) {
        const size_t left = length - start;
        /* The last few bytes need nothing after them, and the margin would not cover it. */
        const size_t ahead = left > LONGEST_MOVED ? LONGEST_MOVED : 0;
        uint64_t word = 0;
        UNROLL
        for (size_t bit = 0; bit < WORD_BITS; bit += WIDTH) {
            const size_t at = start + bit;
            word |= run_classed_block(work, program, &registers, dst + at, src + at, ahead,
                                      load_vector(classes + at))
                    << bit;
        }
        if (left < WORD_BITS)
            word &= (UINT64_C(1) << left) - 1;
        any |= *doubts++ = word;
    }
    return any != 0;
}

#define OWN_CLASSED_LOOPS(work)                                                                    \
    case work:                                                                                     \
        return run_classed(work, program, dst, src, classes, length, doubts);                      \
    case WORK_LOSSY | (work):                                                                      \
        return run_classed(WORK_LOSSY | (work), program, dst, src, classes, length, doubts);

static ALWAYS_INLINE bool classed_loop(const struct classed_program *program, uint8_t *dst,
                                       const uint8_t *src, const uint8_t *classes, size_t length,
                                       uint64_t *doubts)
{
    const unsigned work = program->work | (program->rules->lossy_map ? WORK_LOSSY : 0);
    switch (work) {
        OWN_CLASSED_LOOPS(0)
        OWN_CLASSED_LOOPS(WORK_REVERSE)
        OWN_CLASSED_LOOPS(WORK_PUNCH)
    default:
        return run_classed(work, program, dst, src, classes, length, doubts);
    }
}

#endif
