/*
 * The record kernel of every vector instruction set.
 *
 * A block is one vector of a record, whatever fields it holds. Every format is worked out for all
 * of its bytes, and the step's planes pick the result that belongs at each: see convert_block().
 * One step runs over all the records before the next starts, so its planes stay in registers and
 * its loop holds only the work that it needs.
 *
 * The including file defines what kernel/decimal_lanes.h needs, and:
 *
 *     load_block(from, length), store_block(to, length, bytes)   length is the program's
 *     permute(bytes, indices)                                    across the whole vector
 *     translate(table, bytes)                                    lookup()
 *     any_set(bytes), bits_where_set(bytes)
 */
#ifndef XLAT_KERNEL_RECORD_LOOP_H
#define XLAT_KERNEL_RECORD_LOOP_H

#include "kernel/decimal_lanes.h"
#include "kernel/float_lanes.h"
#include "kernel/operations.h"

struct step_registers {
    u8v plane[PLANE_COUNT];
    u8v is_text;
    u8v marker;
    u8v unsure_lanes; /* of floats, whatever their values */
    struct decimal_registers decimals;
    struct lookup table;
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
    to->unsure_lanes = repeat_byte(work & WORK_FROM_IBM8 && !cpu_rounds_to_nearest() ? 0xFF : 0);
    to->decimals = load_decimal_registers(rules);
    to->table = lookup_load(step->map);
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

/* Faults are marked at their bytes, but those of floats in their lanes. */
static ALWAYS_INLINE u8v convert_block(unsigned work, const struct step_registers *step, u8v in,
                                       u8v *faults, u8v *lane_faults)
{
    const u8v *plane = step->plane;
    if (work & WORK_ARRAY)
        return shuffle(convert_floats(work, shuffle(in, plane[PLANE_GATHER]), lane_faults),
                       plane[PLANE_SCATTER]);
    u8v out = work & WORK_REVERSE ? permute(in, plane[PLANE_ORDER]) : in;
    if (work & WORK_DECIMAL) {
        const struct decimal_planes planes = {plane[PLANE_CLASS], plane[PLANE_RELEVANT],
                                              plane[PLANE_REPLACED]};
        out = convert_decimals(work, &step->decimals, planes, in, out, faults);
    }
    if (work & WORK_TEXT) {
        const u8v text = translate(&step->table, in);
        if (work & WORK_LOSSY)
            *faults |= (u8v)(text == step->marker) & step->is_text;
        out = work & WORK_KEEP ? pick(step->is_text, text, out) : text;
    }
    if (work & WORK_FLOAT) {
        const u8v lanes = convert_floats(work, permute(in, plane[PLANE_GATHER]), lane_faults);
        const u8v floats = permute(lanes, plane[PLANE_SCATTER]);
        out = pick(plane[PLANE_FLOAT], floats, out);
    }
    return out;
}

static ALWAYS_INLINE void run_block(unsigned work, const struct step_registers *step, size_t length,
                                    uint8_t *to, const uint8_t *from, struct doubts *doubts)
{
    u8v faults = {0};
    u8v lanes = step->unsure_lanes;
    store_block(to, length, convert_block(work, step, load_block(from, length), &faults, &lanes));
    if (!(work & (WORK_DECIMAL | WORK_LOSSY | WORK_FLOAT)) || LIKELY(!any_set(faults | lanes)))
        return;
    if (work & WORK_FLOAT)
        faults |= permute(lanes, step->plane[PLANE_SCATTER]) & step->plane[PLANE_FLOAT];
    add_doubts(doubts, from, bits_where_set(faults));
}

/* Equally spaced blocks: the same place in each record, or a step's repeats within one. */
struct series {
    size_t dst_stride;
    size_t src_stride;
    size_t count;
};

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
    for (size_t i = 0; i < outer.count; i++) {
        uint8_t *to = dst + step->offset + i * outer.dst_stride;
        const uint8_t *from = src + step->offset + i * outer.src_stride;
        for (size_t k = 0; k < inner.count; k++)
            run_block(work, &registers, length, to + k * inner.dst_stride,
                      from + k * inner.src_stride, doubts);
    }
}

#define OWN_LOOP(work)                                                                             \
    case work:                                                                                     \
        run_step(work, program, step, dst, src, records, doubts);                                  \
        break;

#define OWN_LOOPS_WITH(work)                                                                       \
    OWN_LOOP(WORK_KEEP | (work))                                                                   \
    OWN_LOOP(WORK_KEEP | WORK_REVERSE | (work))                                                    \
    OWN_LOOP(WORK_KEEP | WORK_DECIMAL | (work))                                                    \
    OWN_LOOP(WORK_KEEP | WORK_DECIMAL | WORK_PUNCH | (work))                                       \
    OWN_LOOP(WORK_KEEP | WORK_REVERSE | WORK_DECIMAL | (work))

static ALWAYS_INLINE void record_loop(const struct record_program *program, uint8_t *dst,
                                      size_t dst_stride, const uint8_t *src, size_t src_stride,
                                      size_t count, struct doubts *doubts)
{
    const struct series records = {dst_stride, src_stride, count};
    const struct step *step = program->steps;
    for (size_t left = program->step_count; left > 0; left--, step++) {
        switch (step->work) {
            OWN_LOOPS_WITH(0)
            OWN_LOOPS_WITH(WORK_TEXT)
            OWN_LOOPS_WITH(WORK_TEXT | WORK_LOSSY)
            OWN_LOOP(WORK_TEXT)
            OWN_LOOP(WORK_TEXT | WORK_LOSSY)
            OWN_LOOP(WORK_ARRAY | WORK_FROM_IBM4)
            OWN_LOOP(WORK_ARRAY | WORK_TO_IBM4)
            OWN_LOOP(WORK_ARRAY | WORK_FROM_IBM8)
            OWN_LOOP(WORK_ARRAY | WORK_TO_IBM8)
        default: /* The rarer mixtures share a loop that tests for each kind of work. */
            run_step(step->work, program, step, dst, src, records, doubts);
        }
    }
    if (program->piece_count > 0)
        xlat_records_scalar(program, dst, dst_stride, src, src_stride, count, doubts);
}

#endif
