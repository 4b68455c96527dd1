/*
 * A step may stop short of its vector's end: before a field that must lie whole in one vector,
 * before a second table or size of float, or before work that costs more than it is worth there.
 * The cheapest chain of such steps is a shortest path over the record's offsets.
 *
 * No vector may pass the record's end, so the last one may have to start early. It then answers
 * for all its bytes, and what it cannot convert is left over for the scalar code.
 */
#include "records/plan/cover.h"

#include <stdlib.h>

#include "base/compiler.h"
#include "kernel/float_bits.h"
#include "records/plan/decimal_class.h"

unsigned xlat_piece_work(const struct program_source *source, const struct piece *piece)
{
    switch ((enum piece_action)piece->action) {
    case DO_COPY:
        return WORK_KEEP;
    case DO_TEXT:
        return piece->map == source->rules->lossy_map ? WORK_TEXT | WORK_LOSSY : WORK_TEXT;
    case DO_REVERSE:
        return piece->length <= source->width ? WORK_KEEP | WORK_REVERSE : 0;
    case DO_PACKED:
    case DO_ZONED:
        return decimal_work(source->rules, piece);
    case DO_FLOAT:
        return float_work(source->rules, piece->length);
    }
    return 0;
}

static size_t end_of(const struct piece *piece)
{
    return (size_t)piece->offset + piece->length;
}

/* Whether the piece can join what the step already does. */
static bool fits(const struct program_source *source, const struct step *step,
                 const struct piece *piece, unsigned work)
{
    if (work & WORK_TEXT)
        return !(step->work & WORK_TEXT) || step->map == piece->map;
    if (work & WORK_FLOAT && step->work & WORK_FLOAT & ~work)
        return false;
    return !(work & (WORK_FLOAT | WORK_REVERSE)) ||
           (piece->offset >= step->offset && end_of(piece) <= step->offset + source->width);
}

static void join(struct step *step, const struct piece *piece, unsigned work)
{
    step->work |= (uint16_t)work;
    if (work & WORK_TEXT)
        step->map = piece->map;
}

bool xlat_step_converts(const struct program_source *source, const struct step *step,
                        const struct piece *piece)
{
    const unsigned work = xlat_piece_work(source, piece);
    return work && !(work & ~step->work) && fits(source, step, piece, work);
}

size_t xlat_step_cost(const struct program_source *source, unsigned work)
{
    /* Only the widest kernel looks up a byte in a few instructions; its stores cost the most. */
    const bool widest = source->width == WIDEST_BLOCK;
    size_t cost = widest ? 12 : 6;
    if (work & WORK_TEXT)
        cost += widest ? 4 : 34;
    if (work & WORK_TEXT && work & WORK_KEEP)
        cost += 1;
    if (work & WORK_DECIMAL)
        cost += widest ? 5 : 10;
    if (work & (WORK_PUNCH | WORK_SEPARATE))
        cost += widest ? 5 : 9;
    if (work & WORK_REVERSE)
        cost += source->width == 32 ? 4 : 1;
    if (work & WORK_FLOAT)
        cost += 20;
    return cost;
}

/* The cheapest way found to an offset: its total cost, or 0 for none yet, and its last step. */
struct arrival {
    size_t cost;
    struct step step;
};

static void arrive(const struct program_source *source, struct arrival *arrivals, size_t from,
                   struct step step, size_t end)
{
    const size_t cost = arrivals[from].cost + (step.work ? xlat_step_cost(source, step.work) : 0);
    if (end > from && (arrivals[end].cost == 0 || cost < arrivals[end].cost)) {
        step.advance = (uint16_t)(end - step.offset);
        arrivals[end] = (struct arrival){cost, step};
    }
}

static struct step empty_step(const struct program_source *source, size_t offset)
{
    return (struct step){.offset = (uint16_t)offset, .repeat = 1, .map = source->any_map};
}

/* Tries each place where a step from offset, which lies in the piece, could stop. */
static void try_steps(const struct program_source *source, struct arrival *arrivals, size_t offset,
                      const struct piece *piece)
{
    struct step step = empty_step(source, offset);
    const size_t limit = offset + source->width;
    for (size_t reach = offset; reach < limit; reach = end_of(piece++)) {
        const unsigned work = xlat_piece_work(source, piece);
        const bool fitting = fits(source, &step, piece, work);
        if (!fitting || work & ~step.work)
            arrive(source, arrivals, offset, step, reach);
        if (!fitting)
            return;
        join(&step, piece, work);
    }
    arrive(source, arrivals, offset, step, limit);
}

static struct step last_step(const struct program_source *source, size_t offset,
                             const struct piece *piece)
{
    struct step step = empty_step(source, offset);
    for (; piece != source->pieces + source->piece_count; piece++) {
        const unsigned work = xlat_piece_work(source, piece);
        if (fits(source, &step, piece, work))
            join(&step, piece, work);
    }
    step.advance = (uint16_t)(source->length - offset);
    return step;
}

/* Fills steps from the back, and returns how many there are. Those with no work are left out. */
static size_t trace_back(const struct arrival *arrivals, size_t offset, struct step *end)
{
    size_t count = 0;
    for (; offset > 0; offset = arrivals[offset].step.offset) {
        if (!arrivals[offset].step.work)
            continue;
        count++;
        if (end)
            *--end = arrivals[offset].step;
    }
    return count;
}

struct step *xlat_cover(const struct program_source *source, size_t *count)
{
    struct arrival *arrivals = calloc(source->length + 1, sizeof *arrivals);
    if (!arrivals)
        return NULL;
    arrivals[0].cost = 1;
    const size_t last_offset = source->length - min_size(source->length, source->width);
    const struct piece *piece = source->pieces;
    for (size_t offset = 0; offset < last_offset; offset++) {
        if (arrivals[offset].cost)
            try_steps(source, arrivals, offset, piece);
        if (offset + 1 == end_of(piece))
            piece++;
    }

    size_t best = last_offset;
    for (size_t offset = last_offset; offset < source->length; offset++) {
        const size_t cost = arrivals[offset].cost;
        if (cost && (arrivals[best].cost == 0 || cost < arrivals[best].cost))
            best = offset;
    }
    *count = trace_back(arrivals, best, NULL);
    struct step *steps = malloc((*count + 1) * sizeof *steps);
    if (steps) {
        trace_back(arrivals, best, steps + *count);
        steps[*count] = last_step(source, last_offset, piece);
        *count += steps[*count].work != 0;
    }
    free(arrivals);
    return steps;
}
