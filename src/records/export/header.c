#include "records/export/header.h"

#include <stdio.h>

#include "base/ascii.h"
#include "base/error.h"
#include "records/export/names.h"

static COLD xlat_status refuse_table(const struct outline *outline, uint32_t index,
                                     xlat_error *error)
{
    const struct item *item = &outline->items[index];
    const bool is_unbounded = most_occurrences(outline, index) == UNBOUNDED;
    if (is_unbounded)
        xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                  "%s may occur any number of times, but CSV needs a fixed number of columns",
                  outline_name(outline, index));
    else
        xlat_fail(error, XLAT_ERR_LIMIT,
                  "CSV may have at most %d columns, and the layout needs more; JSON Lines has no "
                  "such limit",
                  XLAT_MAX_COLUMNS);
    if (item->counter != NO_ITEM && item->most_count > 0)
        xlat_error_set_hint(error, XLAT_HINT_MAX_OCCURS);
    return is_unbounded ? XLAT_ERR_AMBIGUOUS : XLAT_ERR_LIMIT;
}

xlat_status xlat_count_columns(uint32_t *columns, const struct outline *outline, xlat_error *error)
{
    for (uint32_t i = 0; i < outline->count; i++) {
        if (outline->plays[i] != PLAYS_NOTHING && most_occurrences(outline, i) == UNBOUNDED)
            return refuse_table(outline, i, error);
    }
    for (uint32_t i = (uint32_t)outline->count; --i > 0;) {
        columns[i] += outline->plays[i] == PLAYS_VALUE;
        uint32_t *sum = &columns[outline->items[i].parent];
        if (*sum + all_columns(columns, outline, i) > XLAT_MAX_COLUMNS)
            return refuse_table(outline, i, error);
        *sum += (uint32_t)all_columns(columns, outline, i);
    }
    return XLAT_OK;
}

struct header {
    const struct outline *outline;
    const uint32_t *columns;
    xlat_export_form form;
    struct buffer *line;
    struct name_set taken;
    uint8_t *qualifiers; /* how many groups each value's name needs */
    uint32_t subscripts[MOST_DEPTH + 1];
    size_t depth;
};

/* NO_ITEM if there is none. */
static uint32_t group_around(const struct outline *outline, uint32_t index)
{
    do
        index = outline->items[index].parent;
    while (index != NO_ITEM &&
           (outline->plays[index] != PLAYS_OBJECT || outline->items[index].role != ROLE_DATA));
    return index;
}

/* A value, and the outermost item that its name has so far. */
struct rival {
    const char *name; /* of that item */
    uint32_t outermost;
    uint32_t value;
};

static int compare_rivals(const void *first, const void *second)
{
    const char *a = ((const struct rival *)first)->name;
    const char *b = ((const struct rival *)second)->name;
    for (; *a && ascii_upper(*a) == ascii_upper(*b); a++)
        b++;
    return ascii_upper(*a) - ascii_upper(*b);
}

/* Each of these goes as deep as the tree, which has at most MOST_DEPTH. */
/* NOLINTBEGIN(misc-no-recursion) */
static void qualify(struct header *header, struct rival *rivals, size_t count)
{
    qsort(rivals, count, sizeof *rivals, compare_rivals);
    for (size_t first = 0, end; first < count; first = end) {
        for (end = first + 1; end < count && compare_rivals(rivals + first, rivals + end) == 0;)
            end++;
        size_t kept = 0;
        for (size_t i = first; i < end && end - first > 1; i++) {
            const uint32_t group = group_around(header->outline, rivals[i].outermost);
            if (group == NO_ITEM)
                continue;
            header->qualifiers[rivals[i].value]++;
            rivals[first + kept++] =
                (struct rival){outline_name(header->outline, group), group, rivals[i].value};
        }
        if (kept > 1)
            qualify(header, rivals + first, kept);
    }
}

static void add_path(struct header *header, uint32_t index, unsigned qualifiers)
{
    if (qualifiers > 0) {
        add_path(header, group_around(header->outline, index), qualifiers - 1);
        buffer_add_text(header->line, ".");
    }
    xlat_name_add(header->line, outline_name(header->outline, index));
}

static void add_column(struct header *header, uint32_t index)
{
    struct buffer *line = header->line;
    const size_t start = line->size;
    add_path(header, index, header->qualifiers[index]);
    for (size_t i = 0; i < header->depth; i++) {
        char text[16];
        snprintf(text, sizeof text, "_%u", (unsigned)header->subscripts[i]);
        buffer_add_text(line, text);
    }
    xlat_name_finish(line, start, xlat_name_take(&header->taken, 0, line, start), header->form);
    buffer_add_text(line, ",");
}

static void add_columns(struct header *header, uint32_t index)
{
    const struct item *items = header->outline->items;
    const uint32_t count = most_occurrences(header->outline, index);
    for (uint32_t i = 1; header->columns[index] > 0 && i <= max_size(count, 1); i++) {
        if (header->line->size > XLAT_MAX_EXPORT_LINE)
            return;
        header->subscripts[header->depth] = i;
        header->depth += count > 0;
        if (items[index].kind == ITEM_FIELD)
            add_column(header, index);
        for (uint32_t member = index + 1; member < items[index].end; member = items[member].end)
            add_columns(header, member);
        header->depth -= count > 0;
    }
}
/* NOLINTEND(misc-no-recursion) */

static bool find_qualifiers(struct header *header)
{
    const struct outline *outline = header->outline;
    struct rival *rivals = malloc(outline->count * sizeof *rivals);
    header->qualifiers = calloc(outline->count, 1);
    const bool has_memory = rivals && header->qualifiers;
    size_t count = 0;
    for (uint32_t i = 0; has_memory && i < outline->count; i++) {
        if (outline->plays[i] == PLAYS_VALUE)
            rivals[count++] = (struct rival){outline_name(outline, i), i, i};
    }
    if (has_memory)
        qualify(header, rivals, count);
    free(rivals);
    return has_memory;
}

xlat_status xlat_header_add(struct buffer *line, const struct outline *outline,
                            const uint32_t *columns, xlat_export_form form, xlat_error *error)
{
    struct header header = {outline, columns, form, .line = line};
    line->failed |= !find_qualifiers(&header) || !xlat_name_set_init(&header.taken, columns[0]);
    if (!line->failed)
        add_columns(&header, 0);
    free(header.qualifiers);
    xlat_name_set_release(&header.taken);
    line->size -= !line->failed; /* the last comma */
    buffer_add_text(line, line_end_of(form));
    if (line->failed)
        return xlat_fail_memory(error);
    if (line->size >= XLAT_MAX_EXPORT_LINE)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the header would be longer than the limit of %d bytes (4 MiB) for a line",
                         XLAT_MAX_EXPORT_LINE);
    return XLAT_OK;
}
