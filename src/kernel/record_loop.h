/*
 * The record kernel of every vector instruction set.
 *
 * A block is one vector of a record, whatever fields it holds. Every format is worked out for all
 * of its bytes, and the step's planes pick the result that belongs at each: see convert_block().
 * One step runs over all the records before the next starts, so its planes stay in registers and
 * its loop holds only the work that it needs.
 *
 * The including file defines WIDTH, includes its lookup.h and kernel/vector.h, and defines:
 *
 *     load_block(from, length), store_block(to, length, bytes)   length is the program's
 *     permute(bytes, indices)                                    across the whole vector
 *     shuffle(bytes, indices)                                    the same, within each 16 bytes
 *     by_high_nibble(table, bytes), by_low_nibble(table, bytes)
 *     pick(mask, if_set, if_clear)                               each mask byte is 00 or FF
 *     translate(table, bytes)                                    lookup()
 *     any_set(bytes)
 */
#ifndef XLAT_KERNEL_RECORD_LOOP_H
#define XLAT_KERNEL_RECORD_LOOP_H

#include "kernel/float_lanes.h"
#include "kernel/operations.h"

struct step_registers {
    u8v plane[PLANE_COUNT];
    u8v by_high;
    u8v by_low;
    u8v marker;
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
    to->by_high = load_vector(rules->by_high);
    to->by_low = load_vector(rules->by_low);
    to->marker = (u8v){0} + rules->marker;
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
        const u8v changes = (by_high_nibble(step->by_high, in) | by_low_nibble(step->by_low, in)) &
                            plane[PLANE_RELEVANT];
        *faults |= changes;
        out = (out | plane[PLANE_REPLACED]) ^ changes;
    }
    if (work & WORK_TEXT) {
        const u8v text = translate(&step->table, in);
        if (work & WORK_LOSSY)
            *faults |= (u8v)(text == step->marker) & plane[PLANE_TEXT];
        out = work & WORK_KEEP ? pick(plane[PLANE_TEXT], text, out) : text;
    }
    if (work & WORK_FLOAT) {
        const u8v lanes = convert_floats(work, permute(in, plane[PLANE_GATHER]), lane_faults);
        const u8v floats = permute(lanes, plane[PLANE_SCATTER]);
        out = pick(plane[PLANE_FLOAT], floats, out);
    }
    return out;
}

/* Equally spaced blocks: the same place in each record, or a step's repeats within one. */
struct series {
    size_t dst_stride;
    size_t src_stride;
    size_t count;
};

static ALWAYS_INLINE u8v run_step(unsigned work, const struct record_program *program,
                                  const struct step *step, uint8_t *dst, const uint8_t *src,
                                  struct series records, u8v faults)
{
    struct step_registers registers;
    load_step(&registers, work, program->rules, step);
    if (work & WORK_FROM_IBM8 && !cpu_rounds_to_nearest())
        faults = ~(u8v){0};
    const size_t length = program->length;
    const struct series repeats = {step->advance, step->advance, step->repeat};
    const bool mostly_repeats = repeats.count > records.count;
    const struct series inner = mostly_repeats ? repeats : records;
    const struct series outer = mostly_repeats ? records : repeats;
    for (size_t i = 0; i < outer.count; i++) {
        uint8_t *to = dst + step->offset + i * outer.dst_stride;
        const uint8_t *from = src + step->offset + i * outer.src_stride;
        for (size_t k = 0; k < inner.count; k++) {
            const u8v in = load_block(from + k * inner.src_stride, length);
            store_block(to + k * inner.dst_stride, length,
                        convert_block(work, &registers, in, &faults, &faults));
        }
    }
    return faults;
}

/* Goes over a step's blocks again, to tell where their faults are. */
static ALWAYS_INLINE column_set doubts_of_step(const struct record_program *program,
                                               const struct step *step, const uint8_t *src,
                                               struct series records)
{
    const unsigned work = step->work;
    struct step_registers registers;
    load_step(&registers, work, program->rules, step);
    column_set doubts = 0;
    for (size_t repeat = 0; repeat < step->repeat; repeat++) {
        const size_t offset = step->offset + repeat * step->advance;
        u8v faults = {0};
        u8v lanes = work & WORK_FROM_IBM8 && !cpu_rounds_to_nearest() ? ~faults : faults;
        for (size_t i = 0; i < records.count; i++) {
            const u8v in = load_block(src + offset + i * records.src_stride, program->length);
            convert_block(work, &registers, in, &faults, &lanes);
        }
        faults |= permute(lanes, registers.plane[PLANE_SCATTER]) & registers.plane[PLANE_FLOAT];
        faults &= load_vector(program->rules->fault_bits);
        if (!any_set(faults))
            continue;
        for (size_t at = 0; at < step->advance; at++) {
            if (faults[at])
                doubts |= columns_of(program->period, (offset + at) % program->period, 1);
        }
    }
    return doubts;
}

static NOINLINE column_set doubts_of_steps(const struct record_program *program, const uint8_t *src,
                                           struct series records)
{
    column_set doubts = 0;
    for (size_t i = 0; i < program->step_count; i++) {
        if (program->steps[i].work & (WORK_DECIMAL | WORK_LOSSY | WORK_FLOAT))
            doubts |= doubts_of_step(program, &program->steps[i], src, records);
    }
    return doubts;
}

#define OWN_LOOP(work)                                                                             \
    case work:                                                                                     \
        faults = run_step(work, program, step, dst, src, records, faults);                         \
        break;

#define OWN_LOOPS_WITH(work)                                                                       \
    OWN_LOOP(WORK_KEEP | (work))                                                                   \
    OWN_LOOP(WORK_KEEP | WORK_REVERSE | (work))                                                    \
    OWN_LOOP(WORK_KEEP | WORK_DECIMAL | (work))                                                    \
    OWN_LOOP(WORK_KEEP | WORK_REVERSE | WORK_DECIMAL | (work))

static ALWAYS_INLINE column_set record_loop(const struct record_program *program, uint8_t *dst,
                                            size_t dst_stride, const uint8_t *src,
                                            size_t src_stride, size_t count)
{
    const struct series records = {dst_stride, src_stride, count};
    u8v faults = {0};
    const struct step *step = program->steps;
    for (size_t left = program->step_count; left > 0; left--, step++) {
        switch (step->work) {
            OWN_LOOPS_WITH(0)
            OWN_LOOPS_WITH(WORK_TEXT)
            OWN_LOOP(WORK_TEXT)
            OWN_LOOP(WORK_TEXT | WORK_LOSSY)
            OWN_LOOP(WORK_ARRAY | WORK_FROM_IBM4)
            OWN_LOOP(WORK_ARRAY | WORK_TO_IBM4)
            OWN_LOOP(WORK_ARRAY | WORK_FROM_IBM8)
            OWN_LOOP(WORK_ARRAY | WORK_TO_IBM8)
        default: /* The rarer mixtures share a loop that tests for each kind of work. */
            faults = run_step(step->work, program, step, dst, src, records, faults);
        }
    }
    const bool sure = !any_set(faults & load_vector(program->rules->fault_bits));
    const column_set doubts = LIKELY(sure) ? 0 : doubts_of_steps(program, src, records);
    if (program->piece_count == 0)
        return doubts;
    return xlat_records_scalar(program, dst, dst_stride, src, src_stride, count) | doubts;
}

#endif
