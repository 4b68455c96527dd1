/*
 * The record kernel of every vector instruction set.
 *
 * A block is one vector of a record, whatever fields it holds. Every format is worked out for all
 * of its bytes, and the step's planes pick the result that belongs at each: see convert_block().
 * One step runs over all the records before the next starts, so its planes stay in registers and
 * its loop holds only the work that it needs.
 *
 * The including file defines what kernel/decimal_lanes.h and kernel/text_lanes.h need, and:
 *
 *     load_block(from, length), store_block(to, length, bytes)   length is the program's
 *     permute(bytes, indices)                                    across the whole vector
 *     any_set(bytes), bits_where_set(bytes)
 */
#ifndef XLAT_KERNEL_RECORD_LOOP_H
#define XLAT_KERNEL_RECORD_LOOP_H

#include "kernel/decimal_lanes.h"
#include "kernel/float_lanes.h"
#include "kernel/operations.h"
#include "kernel/text_lanes.h"

struct step_registers {
    u8v plane[PLANE_COUNT];
    u8v is_text;
    u8v marker;
    struct decimal_registers decimals;
};

static ALWAYS_INLINE void load_step(struct step_registers *to, unsigned work,
                                    const struct record_rules *rules, const struct step *step)
{
    UNROLL
    for (size_t p = 0; p < PLANE_COUNT; p++) {
        const bool exists = p < PLANE_FLOAT || work & WORK_FLOAT;
        to->plane[p] = exists ? load_vector(step->planes + p * WIDTH) : (u8v){0};
    }
    to->is_text = (u8v)(to->plane[PLANE_CLASS] == CLASS_TEXT);
    to->marker = repeat_byte(rules->marker);
    to->decimals = load_decimal_registers(rules);
}

static ALWAYS_INLINE u8v convert_floats(unsigned work, u8v lanes, u8v *faults)
{
    if (work & WORK_FROM_IBM4)
        return (u8v)from_ibm4((u32v)lanes, faults);
    if (work & WORK_TO_IBM4)
        return (u8v)to_ibm4((u32v)lanes, faults);
    if (work & WORK_FROM_IBM8)
        return (u8v)from_ibm8((u64v)lanes);
    return (u8v)to_ibm8((u64v)lanes, faults);
}

/* Each is not 0 where something is amiss. */
struct findings {
    u8v faults;
    u8v lane_faults; /* of floats, in their lanes */
    u8v misses;      /* of text, by a cheap lookup */
};

static ALWAYS_INLINE u8v convert_block(unsigned work, enum text_way way,
                                       const struct step_registers *step,
                                       const struct text_registers *table, u8v in,
                                       struct findings *found)
{
    const u8v *plane = step->plane;
    if (work & WORK_ARRAY)
        return shuffle(convert_floats(work, shuffle(in, plane[PLANE_GATHER]), &found->lane_faults),
                       plane[PLANE_SCATTER]);
    u8v out = work & WORK_REVERSE ? permute(in, plane[PLANE_ORDER]) : in;
    if (work & WORK_DECIMAL) {
        const struct decimal_planes planes = {plane[PLANE_CLASS], plane[PLANE_RELEVANT],
                                              plane[PLANE_REPLACED]};
        out = convert_decimals(work, &step->decimals, planes, in, out, &found->faults);
    }
    if (work & WORK_TEXT) {
        const u8v text = translate(way, table, in, &found->misses);
        found->misses &= step->is_text;
        if (work & WORK_LOSSY)
            found->faults |= (u8v)(text == step->marker) & step->is_text;
        out = work & WORK_KEEP ? pick(step->is_text, text, out) : text;
    }
    if (work & WORK_FLOAT) {
        const u8v lanes =
            convert_floats(work, permute(in, plane[PLANE_GATHER]), &found->lane_faults);
        const u8v floats = permute(lanes, plane[PLANE_SCATTER]);
        out = pick(plane[PLANE_FLOAT], floats, out);
    }
    return out;
}

/* False if the way misses a byte, and the block has to be done again. */
static ALWAYS_INLINE bool run_block(unsigned work, enum text_way way,
                                    const struct step_registers *step,
                                    const struct text_registers *table, size_t length, uint8_t *dst,
                                    const uint8_t *src, struct doubts *doubts)
{
    struct findings found = {.lane_faults = repeat_byte(work & WORK_UNSURE ? 0xFF : 0)};
    store_block(dst, length,
                convert_block(work, way, step, table, load_block(src, length), &found));
    const unsigned checked =
        WORK_DECIMAL | WORK_LOSSY | WORK_UNSURE | (WORK_FLOAT ^ WORK_FROM_IBM8);
    if ((way == BY_TABLE && !(work & checked)) ||
        LIKELY(!any_set(found.faults | found.lane_faults | found.misses)))
        return true;
    if (way != BY_TABLE && any_set(found.misses))
        return false;
    if (work & WORK_FLOAT)
        found.faults |=
            permute(found.lane_faults, step->plane[PLANE_SCATTER]) & step->plane[PLANE_FLOAT];
    add_doubts(doubts, src, bits_where_set(found.faults));
    return true;
}

/* Equally spaced blocks: the same place in each record, or a step's repeats within one. */
struct series {
    size_t dst_stride;
    size_t src_stride;
    size_t count;
};

/* What is left of a series. */
struct run {
    uint8_t *dst;
    const uint8_t *src;
    struct series series;
    size_t ahead; /* how far to prefetch */
};

/* Stops at a block in which the way misses a byte. */
static ALWAYS_INLINE void run_blocks(unsigned work, enum text_way way,
                                     const struct step_registers *step, const xlat_map *map,
                                     size_t length, struct run *run, struct doubts *doubts)
{
    struct text_registers table;
    load_text_registers(&table, map);
    do {
        prefetch_ahead(run->src, run->ahead);
        prefetch_ahead(run->dst, run->ahead);
        if (!run_block(work, way, step, &table, length, run->dst, run->src, doubts))
            return;
        run->dst += run->series.dst_stride;
        run->src += run->series.src_stride;
    } while (--run->series.count > 0);
}

static ALWAYS_INLINE void run_step(unsigned work, const struct record_program *program,
                                   const struct step *step, uint8_t *dst, const uint8_t *src,
                                   struct series records, struct doubts *doubts)
{
    struct step_registers registers;
    load_step(&registers, work, program->rules, step);
    const size_t length = program->length;
    const struct series repeats = {step->advance, step->advance, step->repeat};
    const bool mostly_repeats = repeats.count > records.count;
    const struct series inner = mostly_repeats ? repeats : records;
    const struct series outer = mostly_repeats ? records : repeats;
    /* A CPU foresees neighbouring blocks but not wide strides, so those ask for the next chunk. */
    const size_t ahead = inner.src_stride > 2 * WIDEST_BLOCK ? CHUNK_SIZE : 0;
    const enum text_way way = work & WORK_TEXT ? cheapest_way(step->map) : BY_TABLE;
    for (size_t i = 0; i < outer.count; i++) {
        struct run run = {dst + step->offset + i * outer.dst_stride,
                          src + step->offset + i * outer.src_stride, inner, ahead};
        if (way == BY_SHORTCUT)
            run_blocks(work, BY_SHORTCUT, &registers, step->map, length, &run, doubts);
        else if (way == BY_ASCII)
            run_blocks(work, BY_ASCII, &registers, step->map, length, &run, doubts);
        if (run.series.count > 0)
            run_blocks(work, BY_TABLE, &registers, step->map, length, &run, doubts);
    }
}

static ALWAYS_INLINE unsigned work_of_step(const struct step *step)
{
    return step->work | (step->work & WORK_FROM_IBM8 && !cpu_rounds_to_nearest() ? WORK_UNSURE : 0);
}

/* With no loop to fill registers for, each block takes what it needs from memory. */
static ALWAYS_INLINE bool run_lone_block(enum text_way way, unsigned work,
                                         const struct record_program *program,
                                         const struct step *step, uint8_t *dst, const uint8_t *src,
                                         struct doubts *doubts)
{
    struct step_registers registers;
    struct text_registers table;
    load_step(&registers, work, program->rules, step);
    load_text_registers(&table, step->map);
    return run_block(work, way, &registers, &table, program->length, dst, src, doubts);
}

static ALWAYS_INLINE void run_lone_step(unsigned work, const struct record_program *program,
                                        const struct step *step, uint8_t *dst, const uint8_t *src,
                                        struct doubts *doubts)
{
    const enum text_way way = work & WORK_TEXT ? cheapest_way(step->map) : BY_TABLE;
    size_t at = step->offset;
    for (size_t left = step->repeat; left > 0; left--, at += step->advance) {
        if (way != BY_SHORTCUT ||
            !run_lone_block(BY_SHORTCUT, work, program, step, dst + at, src + at, doubts))
            run_lone_block(BY_TABLE, work, program, step, dst + at, src + at, doubts);
    }
}

#define WORKS_WITH(X, work)                                                                        \
    X(WORK_KEEP | (work))                                                                          \
    X(WORK_KEEP | WORK_REVERSE | (work))                                                           \
    X(WORK_KEEP | WORK_DECIMAL | (work))                                                           \
    X(WORK_KEEP | WORK_DECIMAL | WORK_PUNCH | (work))                                              \
    X(WORK_KEEP | WORK_REVERSE | WORK_DECIMAL | (work))

/* These get code of their own. The rarer mixtures share a loop that tests for each kind of work. */
#if HAS_OWN_LOOPS
#define USUAL_WORKS(X)                                                                             \
    WORKS_WITH(X, 0)                                                                               \
    WORKS_WITH(X, WORK_TEXT)                                                                       \
    WORKS_WITH(X, WORK_TEXT | WORK_LOSSY)                                                          \
    X(WORK_TEXT)                                                                                   \
    X(WORK_TEXT | WORK_LOSSY)                                                                      \
    X(WORK_ARRAY | WORK_FROM_IBM4)                                                                 \
    X(WORK_ARRAY | WORK_TO_IBM4)                                                                   \
    X(WORK_ARRAY | WORK_FROM_IBM8)                                                                 \
    X(WORK_ARRAY | WORK_TO_IBM8)
#else
#define USUAL_WORKS(X) X(WORK_TEXT)
#endif

#define OWN_LOOP(work)                                                                             \
    case work:                                                                                     \
        run_step(work, program, step, dst, src, records, doubts);                                  \
        break;

#define OWN_BLOCK(work)                                                                            \
    case work:                                                                                     \
        run_lone_step(work, program, step, dst, src, doubts);                                      \
        break;

static NOINLINE void run_one_record(const struct record_program *program, uint8_t *dst,
                                    const uint8_t *src, struct doubts *doubts)
{
    const struct step *step = program->steps;
    for (size_t left = program->step_count; left > 0; left--, step++) {
        const unsigned work = work_of_step(step);
        switch (work) {
            USUAL_WORKS(OWN_BLOCK)
        default:
            run_lone_step(work, program, step, dst, src, doubts);
        }
    }
}

static NOINLINE void run_records(const struct record_program *program, uint8_t *dst,
                                 size_t dst_stride, const uint8_t *src, size_t src_stride,
                                 size_t count, struct doubts *doubts)
{
    const struct series records = {dst_stride, src_stride, count};
    const struct step *step = program->steps;
    for (size_t left = program->step_count; left > 0; left--, step++) {
        const unsigned work = work_of_step(step);
        switch (work) {
            USUAL_WORKS(OWN_LOOP)
        default:
            run_step(work, program, step, dst, src, records, doubts);
        }
    }
}

static ALWAYS_INLINE void record_loop(const struct record_program *program, uint8_t *dst,
                                      size_t dst_stride, const uint8_t *src, size_t src_stride,
                                      size_t count, struct doubts *doubts)
{
    enum { LONGEST_LONE = 1024 }; /* beyond it, loops repay their start */
    if (count == 1 && program->length <= LONGEST_LONE)
        run_one_record(program, dst, src, doubts);
    else
        run_records(program, dst, dst_stride, src, src_stride, count, doubts);
    if (program->piece_count > 0)
        xlat_records_scalar(program, dst, dst_stride, src, src_stride, count, doubts);
}

#endif
