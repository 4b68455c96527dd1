/* Drawing the planes of each step, and folding steps that are alike into one that repeats. */
#include "records/plan/program.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "base/memory.h"
#include "records/plan/cover.h"
#include "records/plan/decimal_class.h"

enum { LEFT_OVER_COST = 30 };

struct drawing {
    uint8_t plane[PLANE_COUNT][WIDEST_BLOCK];
    size_t lane_bytes; /* taken by floats so far */
};

static void draw_float(struct drawing *drawing, const struct record_rules *rules, size_t at,
                       size_t length)
{
    const size_t lane = drawing->lane_bytes;
    for (size_t i = 0; i < length; i++) {
        const size_t mirrored = length - 1 - i;
        const size_t from = rules->from.big_endian == HOST_IS_BIG_ENDIAN ? i : mirrored;
        const size_t to = rules->to.big_endian == HOST_IS_BIG_ENDIAN ? i : mirrored;
        drawing->plane[PLANE_FLOAT][at + i] = 0xFF;
        drawing->plane[PLANE_GATHER][lane + i] = (uint8_t)(at + from);
        drawing->plane[PLANE_SCATTER][at + to] = (uint8_t)(lane + i);
    }
    drawing->lane_bytes += length;
}

static void draw_piece(struct drawing *drawing, const struct record_rules *rules,
                       const struct step *step, const struct piece *piece)
{
    const size_t first = max_size(piece->offset, step->offset) - step->offset;
    const size_t end =
        min_size((size_t)piece->offset + piece->length - step->offset, step->advance);
    switch ((enum piece_action)piece->action) {
    case DO_COPY:
        break;
    case DO_TEXT:
        memset(&drawing->plane[PLANE_CLASS][first], CLASS_TEXT, end - first);
        break;
    case DO_REVERSE:
        for (size_t at = first; at < end; at++)
            drawing->plane[PLANE_ORDER][at] = (uint8_t)(first + end - 1 - at);
        break;
    case DO_PACKED:
    case DO_ZONED:
        for (size_t at = first; at < end; at++) {
            const enum byte_class class = decimal_class(piece, step->offset + at - piece->offset);
            drawing->plane[PLANE_CLASS][at] = (uint8_t) class;
            drawing->plane[PLANE_RELEVANT][at] = rules->vector.relevant[class];
            drawing->plane[PLANE_REPLACED][at] = rules->vector.replaced[class];
        }
        break;
    case DO_FLOAT:
        draw_float(drawing, rules, first, piece->length);
        break;
    }
}

static size_t plane_count(const struct step *step)
{
    return step->work & WORK_FLOAT ? PLANE_COUNT : PLANE_FLOAT;
}

/* Draws the pieces from first on that the step converts, and notes the others in left_over. */
static void draw_step(uint8_t *planes, const struct program_source *source, struct step *step,
                      size_t first, bool *left_over)
{
    struct drawing drawing = {0};
    for (size_t at = 0; at < source->width; at++)
        drawing.plane[PLANE_ORDER][at] = (uint8_t)at;
    const size_t end = (size_t)step->offset + step->advance;
    for (size_t i = first; i < source->piece_count && source->pieces[i].offset < end; i++) {
        if (xlat_step_converts(source, step, &source->pieces[i]))
            draw_piece(&drawing, source->rules, step, &source->pieces[i]);
        else
            left_over[i] = true;
    }
    if (drawing.lane_bytes == source->width)
        step->work |= WORK_ARRAY;
    uint8_t *gather = drawing.plane[PLANE_GATHER];
    for (size_t at = drawing.lane_bytes; at < source->width; at++)
        gather[at] = gather[at - drawing.lane_bytes];
    for (size_t p = 0; p < plane_count(step); p++)
        memcpy(planes + p * source->width, drawing.plane[p], source->width);
}

static bool continues(const struct step *step, const struct step *next, size_t planes_size)
{
    return step->work == next->work && step->map == next->map && step->advance == next->advance &&
           step->offset + step->repeat * step->advance == next->offset &&
           memcmp(step->planes, next->planes, planes_size) == 0;
}

/* A program on its way, in memory that is large enough for the worst case. */
struct draft {
    struct step *steps;
    size_t step_count;
    uint8_t *planes;
    size_t planes_size;
    bool *left_over;
};

static void draw_steps(struct draft *draft, const struct program_source *source)
{
    size_t kept = 0;
    size_t first = 0;
    for (size_t i = 0; i < draft->step_count; i++) {
        struct step step = draft->steps[i];
        while (source->pieces[first].offset + source->pieces[first].length <= step.offset)
            first++;
        uint8_t *planes = draft->planes + draft->planes_size;
        const size_t size = plane_count(&step) * source->width;
        draw_step(planes, source, &step, first, draft->left_over);
        step.planes = planes;
        if (kept > 0 && continues(&draft->steps[kept - 1], &step, size)) {
            draft->steps[kept - 1].repeat++;
        } else {
            draft->steps[kept++] = step;
            draft->planes_size += size;
        }
    }
    draft->step_count = kept;
}

static bool make_draft(struct draft *draft, const struct program_source *source)
{
    draft->left_over = calloc(source->piece_count, sizeof *draft->left_over);
    if (!draft->left_over)
        return false;
    for (size_t i = 0; i < source->piece_count; i++)
        draft->left_over[i] = !xlat_piece_work(source, &source->pieces[i]);
    draft->steps = xlat_cover(source, &draft->step_count);
    if (!draft->steps)
        return false;
    draft->planes = malloc((draft->step_count + 1) * PLANE_COUNT * source->width);
    if (!draft->planes)
        return false;
    draw_steps(draft, source);
    return true;
}

/* Moves the draft into one allocation of the right size. */
static bool finish(struct compiled_program *compiled, const struct draft *draft,
                   const struct program_source *source)
{
    size_t piece_count = 0;
    for (size_t i = 0; i < source->piece_count; i++)
        piece_count += draft->left_over[i];
    const size_t size = draft->planes_size + draft->step_count * sizeof(struct step) +
                        piece_count * sizeof(struct piece);
    uint8_t *memory = xlat_alloc_aligned(size);
    if (!memory)
        return false;
    struct step *steps = (struct step *)(memory + draft->planes_size);
    struct piece *pieces = (struct piece *)(steps + draft->step_count);
    *compiled = (struct compiled_program){
        .program = {source->rules, steps, draft->step_count, pieces, piece_count, source->length,
                    source->width},
        .cost = piece_count * LEFT_OVER_COST,
        .memory = memory,
        .memory_size = size,
    };
    memcpy(memory, draft->planes, draft->planes_size);
    for (size_t i = 0; i < draft->step_count; i++) {
        steps[i] = draft->steps[i];
        steps[i].planes = memory + (steps[i].planes - draft->planes);
        compiled->cost += steps[i].repeat * xlat_step_cost(source, steps[i].work);
    }
    for (size_t i = 0; i < source->piece_count; i++) {
        if (draft->left_over[i])
            *pieces++ = source->pieces[i];
    }
    return true;
}

bool xlat_program_compile(struct compiled_program *compiled, const struct program_source *source)
{
    if (source->width == 0) {
        *compiled = (struct compiled_program){
            .program = {source->rules, NULL, 0, source->pieces, source->piece_count, source->length,
                        0},
            .cost = source->piece_count * LEFT_OVER_COST,
        };
        return true;
    }
    struct draft draft = {0};
    const bool made = make_draft(&draft, source) && finish(compiled, &draft, source);
    free(draft.steps);
    free(draft.planes);
    free(draft.left_over);
    return made;
}

void xlat_program_free(struct compiled_program *compiled)
{
    xlat_free_aligned(compiled->memory);
}
