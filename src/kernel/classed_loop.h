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
#include "kernel/text_lanes.h"

enum { WORD_BITS = 64, UNROLLED = WIDTH == 16 ? WIDTH : WORD_BITS };

struct classed_registers {
    u8v relevant, replaced;
    u8v marker;
    struct decimal_registers decimals;
    struct text_registers text;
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
    return (u8v)lookup(&plain, (native)in);
}

/* Returns the doubts, and adds to *misses. */
static ALWAYS_INLINE uint64_t run_classed_block(unsigned work, enum text_way way,
                                                const struct classed_program *program,
                                                const struct classed_registers *registers,
                                                uint8_t *dst, const uint8_t *src, size_t ahead,
                                                u8v classes, u8v *misses)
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
    u8v missed;
    u8v text = translate(way, &registers->text, in, &missed);
    *misses |= missed & is_text;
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

struct classed_job {
    const struct classed_program *program;
    const xlat_map *map;
    uint8_t *dst;
    const uint8_t *src;
    const uint8_t *classes;
    size_t length;
    uint64_t *doubts;
};

/* Converts 64 bytes at a time, up to end or until the way misses a byte. Returns how far it got. */
static ALWAYS_INLINE size_t run_words(unsigned work, enum text_way way, struct classed_job job,
                                      size_t start, size_t end)
{
    const struct record_rules *rules = job.program->rules;
    struct classed_registers registers = {
        .relevant = load_row(rules->vector.relevant),
        .replaced = load_row(rules->vector.replaced),
        .marker = repeat_byte(rules->marker),
        .decimals = load_decimal_registers(rules),
    };
    load_text_registers(&registers.text, job.map);
    for (; start < end; start += WORD_BITS) {
        /* The last few bytes need nothing after them, and the margin would not cover it. */
        const size_t ahead = job.length - start > LONGEST_MOVED ? LONGEST_MOVED : 0;
        prefetch_ahead(job.src + start, job.length); /* the next chunk, before it is framed */
        uint64_t word = 0;
        u8v misses = {0};
        for (size_t part = 0; part < WORD_BITS; part += UNROLLED) {
            UNROLL
            for (size_t i = 0; i < UNROLLED; i += WIDTH) {
                const size_t at = start + part + i;
                word |=
                    run_classed_block(work, way, job.program, &registers, job.dst + at,
                                      job.src + at, ahead, load_vector(job.classes + at), &misses)
                    << (part + i);
            }
        }
        if (way != BY_TABLE && UNLIKELY(any_set(misses)))
            break;
        job.doubts[start / WORD_BITS] = word;
    }
    return start;
}

/* After a miss the whole table takes over for a pause, which grows while misses stay close. */
static ALWAYS_INLINE void run_classed(unsigned work, struct classed_job job)
{
    enum { SHORTEST_PAUSE = WORD_BITS, LONG_RUN = 12 * WORD_BITS };
    const enum text_way way = cheapest_way(job.map);
    size_t pause = way == BY_TABLE ? job.length : SHORTEST_PAUSE;
    for (size_t at = 0; at < job.length;) {
        const size_t start = at;
        if (way == BY_SHORTCUT)
            at = run_words(work, BY_SHORTCUT, job, at, job.length);
        else if (way == BY_ASCII)
            at = run_words(work, BY_ASCII, job, at, job.length);
        pause = at - start >= LONG_RUN ? SHORTEST_PAUSE : min_size(4 * pause, job.length);
        at = run_words(work, BY_TABLE, job, at, min_size(at + pause, job.length));
    }
}

#define OWN_CLASSED_LOOPS(work)                                                                    \
    case work:                                                                                     \
        run_classed(work, job);                                                                    \
        break;                                                                                     \
    case WORK_LOSSY | (work):                                                                      \
        run_classed(WORK_LOSSY | (work), job);                                                     \
        break;

static ALWAYS_INLINE bool classed_loop(const struct classed_program *program, uint8_t *dst,
                                       const uint8_t *src, const uint8_t *classes, size_t length,
                                       uint64_t *doubts)
{
    const xlat_map *lossy_map = program->rules->lossy_map;
    const struct classed_job job = {
        program, lossy_map ? lossy_map : program->map, dst, src, classes, length, doubts};
    const unsigned work = program->work | (lossy_map ? WORK_LOSSY : 0);
    switch (work) {
#if HAS_OWN_LOOPS
        OWN_CLASSED_LOOPS(0)
        OWN_CLASSED_LOOPS(WORK_REVERSE)
        OWN_CLASSED_LOOPS(WORK_PUNCH)
#endif
    default:
        run_classed(work, job);
    }
    return trim_doubts(doubts, length);
}

#endif
