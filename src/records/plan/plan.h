/* A plan's insides. */
#ifndef XLAT_RECORDS_PLAN_H
#define XLAT_RECORDS_PLAN_H

#include "kernel/set.h"
#include "records/layout/layout.h"
#include "records/plan/decimal.h"
#include "records/plan/program.h"

/* A short record that goes by classes is on the stack twice. */
enum { LONGEST_CLASSED = CHUNK_SIZE / 2 };

/* A part of the record of at most CHUNK_SIZE bytes. Most records are one slice. */
struct slice {
    struct compiled_program compiled;
    size_t offset;
    const struct piece *pieces; /* all of them, with offsets from the slice's start */
    size_t piece_count;
};

/* Indices of fields, in ascending order. */
struct field_list {
    uint16_t *indices;
    size_t count;
};

struct xlat_plan {
    xlat_map map;
    xlat_map lossy_map;
    xlat_set unmappable; /* set if the rules have a lossy map */
    struct record_rules rules;
    const xlat_kernel *kernel; /* null for the active one */
    xlat_records_fn *run;
    size_t length; /* 0 if the layout is not fixed, and its records go by classes alone */
    struct slice *slices;
    size_t slice_count;
    struct compiled_program group; /* group_size short records as one, to fill the vectors */
    size_t group_size;             /* 1 if there is no such program */

    xlat_classed_fn *run_classed;
    struct classed_program classed;
    struct class_table *class_table;
    uint8_t *classes;   /* of the fields in the first LONGEST_CLASSED bytes, and a margin */
    uint16_t *field_at; /* for each of the first CHUNK_SIZE bytes */

    struct field_list deferred; /* which the kernels only copy */
    struct field_list doubtful; /* the deferred ones, and those that a kernel may be unsure of */

    xlat_layout *layout;
    struct piece *pieces;
    xlat_map *field_maps; /* one for each of the layout's tables */
    uint16_t characters[256];
    bool has_characters;
    bool map_is_identity;
    bool substitute;
    bool recode_alpha;
    bool table_first;
    bool widens; /* see widening.h */
    xlat_on_invalid on_invalid;
    xlat_on_empty on_empty;
    size_t wide_unit; /* of the source */
};

/* Whether the field goes to the context's text converter. */
static inline bool is_recoded(const xlat_plan *plan, const xlat_field *field)
{
    return field->format == XLAT_FORMAT_WIDE ||
           (field->format == XLAT_FORMAT_ALPHA && plan->recode_alpha && !field->table);
}

static inline bool is_deferred(const xlat_plan *plan, const xlat_field *field)
{
    if (field->flags & XLAT_FIELD_HOOKED || field->format == XLAT_FORMAT_WIDE)
        return true;
    return field->format == XLAT_FORMAT_ALPHA && (field->flags & XLAT_FIELD_HIGH_VALUE ||
                                                  (is_recoded(plan, field) && !plan->table_first));
}

static inline const xlat_map *map_of(const xlat_plan *plan, const xlat_field *field)
{
    if (!field->table)
        return &plan->map;
    return &plan->field_maps[(field->table - (const uint8_t *)plan->layout->tables) / 256];
}

static inline bool may_lose_text(const xlat_plan *plan, const xlat_field *field)
{
    return field->format == XLAT_FORMAT_ALPHA && !field->table && plan->rules.lossy_map;
}

/* Of a B or F field. */
static inline bool is_big_endian(const struct number_style *side, const xlat_field *field)
{
    return field->flags & FIELD_HIGH_FIRST ||
           (field->flags & FIELD_COMP ? side->comp_big_endian : side->big_endian);
}

/* What the field's format asks for, leaving aside whether it is deferred. */
static inline enum piece_action action_of(const xlat_plan *plan, const xlat_field *field)
{
    switch (field->format) {
    case XLAT_FORMAT_ALPHA:
        return plan->map_is_identity && !field->table && !plan->rules.lossy_map ? DO_COPY : DO_TEXT;
    case XLAT_FORMAT_BINARY:
    case XLAT_FORMAT_FIXED:
        return field->length > 1 && is_big_endian(&plan->rules.from, field) !=
                                        is_big_endian(&plan->rules.to, field)
                   ? DO_REVERSE
                   : DO_COPY;
    case XLAT_FORMAT_FLOAT:
        return DO_FLOAT;
    case XLAT_FORMAT_PACKED:
        return DO_PACKED;
    case XLAT_FORMAT_UNPACKED:
        return DO_ZONED;
    default:
        return DO_COPY;
    }
}

static inline struct piece number_piece(const xlat_plan *plan, const xlat_field *field)
{
    return (struct piece){.length = (uint16_t)field->length,
                          .action = (uint8_t)action_of(plan, field),
                          .form = (uint8_t)form_of(field)};
}

/* Whether a piece may be cut at any byte, and joined with its like. */
static inline bool is_bytewise(enum piece_action action)
{
    return action == DO_COPY || action == DO_TEXT;
}

#endif
