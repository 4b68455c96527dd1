/* Layouts: checking a list of fields, and keeping a copy of it. */
#include "records/layout/layout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "records/layout/builder.h"

enum {
    PLACE_NAME_SIZE = 24, /* of "#1" and the like */
    RECENT_TABLES = 32    /* searched for a duplicate; a bound keeps the time linear */
};

static const char *name_of(const xlat_field *field, size_t index, char buffer[PLACE_NAME_SIZE])
{
    if (field->name && field->name[0])
        return field->name;
    (void)snprintf(buffer, PLACE_NAME_SIZE, "#%zu", index + 1);
    return buffer;
}

/* The lengths that the field's format has, in words, if its own is not among them. */
static const char *wanted_length(const xlat_field *field)
{
    const size_t length = field->length;
    switch (field->format) {
    case XLAT_FORMAT_BINARY:
        return length >= 1 && length <= LONGEST_NUMBER ? NULL : "1 to 126";
    case XLAT_FORMAT_FIXED:
        return length == 1 || length == 2 || length == 4 || length == 8 ? NULL : "1, 2, 4 or 8";
    case XLAT_FORMAT_FLOAT:
        return length == 4 || length == 8 ? NULL : "4 or 8";
    case XLAT_FORMAT_PACKED:
        return length >= 1 && length <= 15 ? NULL : "1 to 15";
    case XLAT_FORMAT_UNPACKED:
        return length >= 1 && length <= 31 ? NULL : "1 to 31";
    default:
        return length >= 1 ? NULL : "1 or more";
    }
}

xlat_status xlat_field_check_format(const xlat_field *field, xlat_error *error)
{
    const int format = (int)field->format;
    if (format < 'A' || format > 'Z' || !strchr("ABFGPUWX", format))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the format is not A, B, F, G, P, U, W or X");
    const char *wanted = wanted_length(field);
    if (wanted)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "format %c has %s bytes, not %zu", format, wanted,
                         field->length);
    return XLAT_OK;
}

static xlat_status check_field(const xlat_field *field, size_t offset, xlat_error *error)
{
    const xlat_status status = xlat_field_check_format(field, error);
    if (status != XLAT_OK)
        return status;
    if (field->flags & ~(XLAT_FIELD_HIGH_VALUE | XLAT_FIELD_HOOKED))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "unknown flags 0x%X", field->flags);
    if (field->length > XLAT_MAX_RECORD_LENGTH - offset)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a record may have at most %d bytes (1 MiB)",
                         XLAT_MAX_RECORD_LENGTH);
    return XLAT_OK;
}

static xlat_status check_fields(const xlat_field *fields, size_t count, xlat_error *error)
{
    if (count > XLAT_MAX_FIELDS)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a record may have at most %d fields, not %zu",
                         XLAT_MAX_FIELDS, count);
    size_t offset = 0;
    for (size_t i = 0; i < count; i++) {
        const xlat_status status = check_field(&fields[i], offset, error);
        if (status != XLAT_OK) {
            char buffer[PLACE_NAME_SIZE];
            const char *name = name_of(&fields[i], i, buffer);
            xlat_error_set_field(error, name, strlen(name));
            return status;
        }
        offset += fields[i].length;
    }
    return XLAT_OK;
}

static bool copy_names(xlat_layout *layout)
{
    char buffer[PLACE_NAME_SIZE];
    size_t size = 1;
    for (size_t i = 0; i < layout->count; i++)
        size += strlen(name_of(&layout->fields[i], i, buffer)) + 1;
    char *next = layout->names = malloc(size);
    if (!next)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        const char *name = name_of(&layout->fields[i], i, buffer);
        size = strlen(name) + 1;
        layout->fields[i].name = memcpy(next, name, size);
        next += size;
    }
    return true;
}

/* Fields with equal tables get one copy, which lets them share a vector. */
static const uint8_t *keep_table(xlat_layout *layout, const uint8_t *table)
{
    for (size_t age = 1; age <= min_size(layout->table_count, RECENT_TABLES); age++) {
        const uint8_t *kept = layout->tables[layout->table_count - age];
        if (memcmp(kept, table, 256) == 0)
            return kept;
    }
    return memcpy(layout->tables[layout->table_count++], table, 256);
}

static bool copy_tables(xlat_layout *layout)
{
    size_t most = 0;
    const uint8_t *previous = NULL;
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->fields[i].table && layout->fields[i].table != previous) {
            previous = layout->fields[i].table;
            most++;
        }
    }
    if (most == 0)
        return true;
    layout->tables = malloc(most * sizeof *layout->tables);
    if (!layout->tables)
        return false;
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->fields[i].table)
            layout->fields[i].table = keep_table(layout, layout->fields[i].table);
    }
    return true;
}

static bool add_up_offsets(xlat_layout *layout)
{
    layout->offsets = calloc(layout->count + 1, sizeof *layout->offsets);
    for (size_t i = 0; layout->offsets && i < layout->count; i++)
        layout->offsets[i + 1] = layout->offsets[i] + (uint32_t)layout->fields[i].length;
    return layout->offsets != NULL;
}

xlat_status xlat_layout_adopt(xlat_layout **layout, xlat_field *fields, size_t count,
                              xlat_error *error)
{
    *layout = NULL;
    xlat_layout *made = calloc(1, sizeof *made);
    if (!made) {
        free(fields);
        return xlat_fail_memory(error);
    }
    atomic_init(&made->owners, 1);
    made->fields = fields;
    made->count = count;
    if (!add_up_offsets(made) || !copy_names(made) || !copy_tables(made)) {
        xlat_layout_free(made);
        return xlat_fail_memory(error);
    }
    made->least_length = made->most_length = made->offsets[count];
    made->one_part[0] = (struct leg){.kind = LEG_PART,
                                     .item = NO_ITEM,
                                     .length = made->offsets[count],
                                     .count = 1,
                                     .counter.leg = NO_LEG,
                                     .end = (uint32_t)count};
    made->one_part[1] = (struct leg){.kind = LEG_END, .item = NO_ITEM};
    made->route = (struct route){.legs = made->one_part, .leg_count = 2};
    *layout = made;
    return XLAT_OK;
}

static bool has_undecided_choice(const struct route *route)
{
    for (size_t i = 0; i < route->leg_count; i++) {
        if (route->legs[i].kind == LEG_CHOICE && route->legs[i].first == route->legs[i].end)
            return true;
    }
    return false;
}

static xlat_status follow_tree(xlat_layout *layout, xlat_error *error)
{
    struct route_fields found;
    const xlat_status status = xlat_route_find(&layout->route, &found, &layout->tree, error);
    if (status != XLAT_OK)
        return status;
    layout->fields = found.fields;
    layout->count = found.count;
    layout->names = found.names;
    layout->least_length = layout->tree.items[0].least_length;
    layout->most_length = min_size(layout->tree.items[0].most_length, XLAT_MAX_RECORD_LENGTH);
    if (has_undecided_choice(&layout->route))
        xlat_route_free(&layout->route);
    return add_up_offsets(layout) ? XLAT_OK : xlat_fail_memory(error);
}

xlat_status xlat_layout_from_tree(xlat_layout **layout, struct tree *tree, xlat_error *error)
{
    *layout = NULL;
    xlat_layout *made = calloc(1, sizeof *made);
    if (!made) {
        xlat_tree_free(tree);
        return xlat_fail_memory(error);
    }
    atomic_init(&made->owners, 1);
    made->tree = *tree;
    const xlat_status status = follow_tree(made, error);
    if (status == XLAT_OK)
        *layout = made;
    else
        xlat_layout_free(made);
    return status;
}

xlat_status xlat_layout_create(xlat_layout **layout, const xlat_field *fields, size_t count,
                               xlat_error *error)
{
    *layout = NULL;
    const xlat_status status = check_fields(fields, count, error);
    if (status != XLAT_OK)
        return status;
    xlat_field *copy = calloc(count + 1, sizeof *copy);
    if (!copy)
        return xlat_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        copy[i] = fields[i];
    return xlat_layout_adopt(layout, copy, count, error);
}

xlat_layout *xlat_layout_share(const xlat_layout *layout)
{
    xlat_layout *shared = (xlat_layout *)layout;
    atomic_fetch_add(&shared->owners, 1);
    return shared;
}

void xlat_layout_free(xlat_layout *layout)
{
    if (!layout || atomic_fetch_sub(&layout->owners, 1) > 1)
        return;
    free(layout->fields);
    free(layout->offsets);
    free(layout->names);
    free(layout->tables);
    if (layout->tree.count > 0)
        xlat_route_free(&layout->route);
    xlat_tree_free(&layout->tree);
    free(layout);
}

size_t xlat_layout_length(const xlat_layout *layout)
{
    return layout->most_length;
}

size_t xlat_layout_count(const xlat_layout *layout)
{
    return layout->count;
}

const xlat_field *xlat_layout_field(const xlat_layout *layout, size_t index)
{
    return index < layout->count ? &layout->fields[index] : NULL;
}

size_t xlat_layout_offset(const xlat_layout *layout, size_t index)
{
    return layout->offsets[min_size(index, layout->count)];
}

size_t xlat_layout_find(const xlat_layout *layout, size_t offset)
{
    return field_holding(layout, 0, layout->count, offset);
}
