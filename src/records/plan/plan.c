/* Making a plan: fields become pieces, pieces are cut into slices, and each slice is compiled. */
#include "records/plan/plan.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "dispatch/operations.h"
#include "records/plan/classes.h"
#include "records/plan/rules.h"

enum {
    LONGEST_GROUP = 4 * WIDEST_BLOCK,
    /* Planes can be many times a record's size. Slices that come after this many get no steps. */
    MOST_PROGRAM_BYTES = 512 << 10
};

static xlat_status check_side(const xlat_side *side, const char *name, xlat_error *error)
{
    if ((unsigned)side->order > XLAT_ORDER_LITTLE)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%s.order is not a byte order", name);
    if ((unsigned)side->floats > XLAT_FLOAT_VAX_G)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%s.floats is not a float format", name);
    if ((unsigned)side->comp_order > XLAT_ORDER_LITTLE)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%s.comp_order is not a byte order", name);
    if ((unsigned)side->sign > XLAT_SIGN_OVERPUNCH)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%s.sign is not ascii or overpunch", name);
    if (side->wide_unit > 2)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%s.wide_unit is not 0, 1 or 2", name);
    return XLAT_OK;
}

static xlat_status check_options(const xlat_plan_options *options, xlat_error *error)
{
    if ((unsigned)options->on_invalid > XLAT_INVALID_COPY)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "on_invalid is not fail, zero or copy");
    if ((unsigned)options->on_empty > XLAT_EMPTY_ZERO)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "on_empty is not fail, keep or zero");
    const xlat_status status = check_side(&options->from, "from", error);
    return status != XLAT_OK ? status : check_side(&options->to, "to", error);
}

static size_t wide_unit_of(const xlat_side *side)
{
    if (side->wide_unit)
        return side->wide_unit;
    return side->ebcdic ? 2 : 1;
}

/* If any byte is unmappable, some value is the result of no other byte, and can mark the loss. */
static void prepare_lossy_map(xlat_plan *plan, const bool *unmappable, const xlat_kernel *kernel)
{
    bool taken[256] = {false};
    bool lossy = false;
    for (size_t i = 0; i < 256; i++) {
        lossy |= unmappable[i];
        taken[plan->map.table[i]] |= !unmappable[i];
    }
    if (!lossy)
        return;
    uint8_t marker = 0;
    while (taken[marker])
        marker++;
    uint8_t table[256];
    for (size_t i = 0; i < 256; i++)
        table[i] = unmappable[i] ? marker : plan->map.table[i];
    xlat_map_init(&plan->lossy_map, table, kernel);
    xlat_set_init(&plan->unmappable, unmappable, kernel);
    plan->rules.lossy_map = &plan->lossy_map;
    plan->rules.marker = marker;
}

static bool prepare_maps(xlat_plan *plan, const xlat_plan_options *options,
                         const xlat_kernel *kernel)
{
    uint8_t identity[256];
    for (size_t i = 0; i < 256; i++)
        identity[i] = (uint8_t)i;
    const uint8_t *table = options->table ? options->table : identity;
    xlat_map_init(&plan->map, table, kernel);
    plan->map_is_identity = memcmp(table, identity, sizeof identity) == 0;
    if (options->unmappable)
        prepare_lossy_map(plan, options->unmappable, kernel);

    const xlat_layout *layout = plan->layout;
    if (layout->table_count == 0)
        return true;
    plan->field_maps = xlat_alloc_aligned(layout->table_count * sizeof *plan->field_maps);
    for (size_t i = 0; plan->field_maps && i < layout->table_count; i++)
        xlat_map_init(&plan->field_maps[i], layout->tables[i], kernel);
    return plan->field_maps != NULL;
}

static bool list_fields(xlat_plan *plan)
{
    const xlat_layout *layout = plan->layout;
    plan->deferred.indices = calloc(layout->count + 1, sizeof(uint16_t));
    plan->doubtful.indices = calloc(layout->count + 1, sizeof(uint16_t));
    if (!plan->deferred.indices || !plan->doubtful.indices)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        const xlat_field *field = &layout->fields[i];
        const enum piece_action action = action_of(plan, field);
        const bool deferred = is_deferred(plan, field);
        if (deferred)
            plan->deferred.indices[plan->deferred.count++] = (uint16_t)i;
        if (deferred || may_lose_text(plan, field) ||
            !(is_bytewise(action) || action == DO_REVERSE))
            plan->doubtful.indices[plan->doubtful.count++] = (uint16_t)i;
    }
    return true;
}

static bool describe_bytes(xlat_plan *plan)
{
    const xlat_layout *layout = plan->layout;
    const size_t indexed = min_size(plan->length, CHUNK_SIZE);
    plan->field_at = calloc(indexed + 1, sizeof *plan->field_at);
    plan->classes = calloc(min_size(plan->length, LONGEST_CLASSED) + CLASSED_MARGIN, 1);
    if (!plan->field_at || !plan->classes)
        return false;
    for (size_t i = 0; layout->offsets[i] < indexed; i++) {
        const size_t end = layout->offsets[i + 1];
        for (size_t at = layout->offsets[i]; at < min_size(end, indexed); at++)
            plan->field_at[at] = (uint16_t)i;
        if (end <= LONGEST_CLASSED)
            xlat_field_classes(plan, &layout->fields[i], plan->classes + layout->offsets[i]);
    }
    return true;
}

static size_t length_of(const struct slice *slice)
{
    if (slice->piece_count == 0)
        return 0;
    const struct piece *last = &slice->pieces[slice->piece_count - 1];
    return (size_t)last->offset + last->length;
}

/* Adds as much of a field as fits the last slice, or else a new one. Returns how much that is. */
static size_t add_piece(xlat_plan *plan, struct piece piece, size_t length)
{
    struct slice *slice = &plan->slices[plan->slice_count - 1];
    struct piece *next = plan->pieces + (slice->pieces - plan->pieces) + slice->piece_count;
    const bool bytewise = is_bytewise(piece.action);
    size_t used = length_of(slice);
    if (used + (bytewise ? 1 : length) > CHUNK_SIZE) {
        plan->slices[plan->slice_count++] =
            (struct slice){.offset = slice->offset + used, .pieces = next};
        slice++;
        used = 0;
    }
    piece.offset = (uint16_t)used;
    piece.length = (uint16_t)min_size(length, CHUNK_SIZE - used);
    if (used && bytewise && next[-1].action == piece.action && next[-1].map == piece.map) {
        next[-1].length += piece.length;
    } else {
        *next = piece;
        slice->piece_count++;
    }
    return piece.length;
}

static bool cut_into_slices(xlat_plan *plan)
{
    const xlat_layout *layout = plan->layout;
    if (plan->length == 0)
        return true;
    const size_t most_slices = plan->length / (CHUNK_SIZE - LONGEST_NUMBER) + 1;
    plan->slices = calloc(most_slices, sizeof *plan->slices);
    plan->pieces = calloc(layout->count + most_slices, sizeof *plan->pieces);
    if (!plan->slices || !plan->pieces)
        return false;
    plan->slices[0].pieces = plan->pieces;
    plan->slice_count = 1;
    for (size_t i = 0; i < layout->count; i++) {
        const xlat_field *field = &layout->fields[i];
        struct piece piece = {
            .action = (uint8_t)(is_deferred(plan, field) ? DO_COPY : action_of(plan, field)),
            .form = (uint8_t)form_of(field)};
        if (piece.action == DO_TEXT)
            piece.map = may_lose_text(plan, field) ? &plan->lossy_map : map_of(plan, field);
        for (size_t rest = field->length; rest > 0;)
            rest -= add_piece(plan, piece, rest);
    }
    return true;
}

static bool compile(struct slice *slice, const xlat_plan *plan, size_t width)
{
    const struct program_source source = {&plan->rules,       &plan->map,       slice->pieces,
                                          slice->piece_count, length_of(slice), width};
    return xlat_program_compile(&slice->compiled, &source);
}

static bool compile_slices(xlat_plan *plan, const xlat_kernel *kernel)
{
    size_t bytes = 0;
    for (size_t i = 0; i < plan->slice_count; i++) {
        struct slice *slice = &plan->slices[i];
        const size_t width = xlat_operations_of(kernel)->record_width(length_of(slice));
        if (!compile(slice, plan, bytes < MOST_PROGRAM_BYTES ? width : 0))
            return false;
        bytes += slice->compiled.memory_size;
    }
    return true;
}

/* Compiles size records as one, and keeps that if it is clearly the cheapest so far. */
static bool try_group(xlat_plan *plan, size_t size, const xlat_kernel *kernel)
{
    const size_t width = xlat_operations_of(kernel)->record_width(size * plan->length);
    if (width == 0)
        return true;
    const struct slice *record = &plan->slices[0];
    struct piece pieces[LONGEST_GROUP];
    struct slice slice = {.pieces = pieces, .piece_count = size * record->piece_count};
    for (size_t i = 0; i < slice.piece_count; i++) {
        pieces[i] = record->pieces[i % record->piece_count];
        pieces[i].offset += (uint16_t)(i / record->piece_count * plan->length);
    }
    if (!compile(&slice, plan, width))
        return false;
    const struct compiled_program *best = plan->group_size > 1 ? &plan->group : &record->compiled;
    if (slice.compiled.cost * plan->group_size * 16 < best->cost * size * 15) {
        xlat_program_free(&plan->group);
        plan->group = slice.compiled;
        plan->group_size = size;
    } else {
        xlat_program_free(&slice.compiled);
    }
    return true;
}

/* Tries the most records that fit one vector, two vectors and so on. */
static bool choose_group(xlat_plan *plan, const xlat_kernel *kernel)
{
    const size_t width = xlat_operations_of(kernel)->record_width(LONGEST_GROUP);
    plan->group_size = 1;
    if (plan->length == 0)
        return true;
    size_t tried = 1;
    for (size_t room = width; width > 0 && room <= LONGEST_GROUP; room += width) {
        const size_t size = room / plan->length;
        if (size > tried && !try_group(plan, size, kernel))
            return false;
        tried = max_size(tried, size);
    }
    return true;
}

static bool has_cobol_decimals(const xlat_layout *layout)
{
    for (size_t i = 0; i < layout->count; i++) {
        if (form_of(&layout->fields[i]) & FORM_COBOL)
            return true;
    }
    return false;
}

static bool build(xlat_plan *plan, const xlat_layout *layout, const xlat_plan_options *options)
{
    const xlat_kernel *kernel = plan->kernel = options->kernel;
    plan->run = xlat_operations_of(kernel)->records;
    plan->run_classed = xlat_operations_of(kernel)->classed;
    plan->layout = xlat_layout_share(layout);
    plan->length = is_fixed_layout(layout) ? layout->most_length : 0;
    plan->has_characters = options->characters != NULL;
    if (plan->has_characters)
        memcpy(plan->characters, options->characters, sizeof plan->characters);
    plan->substitute = options->substitute;
    plan->recode_alpha = options->recode_alpha;
    plan->table_first = options->table_first;
    plan->widens =
        options->recode_alpha && options->table_first && options->to_utf8 && plan->has_characters;
    plan->on_invalid = options->on_invalid;
    plan->on_empty = options->on_empty;
    plan->wide_unit = wide_unit_of(&options->from);
    xlat_rules_init(&plan->rules, options, has_cobol_decimals(layout));
    return prepare_maps(plan, options, kernel) && list_fields(plan) && xlat_classes_prepare(plan) &&
           describe_bytes(plan) && cut_into_slices(plan) && compile_slices(plan, kernel) &&
           choose_group(plan, kernel);
}

xlat_status xlat_plan_create(xlat_plan **plan, const xlat_layout *layout,
                             const xlat_plan_options *options, xlat_error *error)
{
    *plan = NULL;
    const xlat_status status = check_options(options, error);
    if (status != XLAT_OK)
        return status;
    xlat_plan *made = xlat_alloc_aligned(sizeof *made);
    if (!made || !build(made, layout, options)) {
        xlat_plan_free(made);
        return xlat_fail_memory(error);
    }
    *plan = made;
    return XLAT_OK;
}

void xlat_plan_free(xlat_plan *plan)
{
    if (!plan)
        return;
    for (size_t i = 0; i < plan->slice_count; i++)
        xlat_program_free(&plan->slices[i].compiled);
    xlat_program_free(&plan->group);
    free(plan->slices);
    free(plan->pieces);
    free(plan->class_table);
    free(plan->classes);
    free(plan->field_at);
    free(plan->deferred.indices);
    free(plan->doubtful.indices);
    xlat_free_aligned(plan->field_maps);
    xlat_layout_free(plan->layout);
    xlat_free_aligned(plan);
}

const xlat_layout *xlat_plan_layout(const xlat_plan *plan)
{
    return plan->layout;
}
