#include "records/layout/builder.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

xlat_status xlat_fail_on_line(xlat_error *error, xlat_status status, uint64_t line,
                              const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    xlat_vfail(error, status, format, arguments);
    va_end(arguments);
    xlat_error_set_line(error, line);
    return status;
}

void *xlat_grow_array(void *array, size_t count, size_t *room, size_t element_size)
{
    if (count < *room)
        return array;
    const size_t wanted = count + count / 2 + 16;
    void *grown = realloc(array, wanted * element_size);
    if (grown)
        *room = wanted;
    return grown;
}

void xlat_tree_free(struct tree *tree)
{
    free(tree->items);
    free(tree->names);
    free(tree->cases);
    *tree = (struct tree){0};
}

/* ---- Lengths, which stop at UNBOUNDED instead of overflowing ---- */

static uint32_t bounded(uint64_t value)
{
    return value < UNBOUNDED ? (uint32_t)value : UNBOUNDED;
}

uint32_t xlat_tree_most_span(const struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    return bounded((uint64_t)item->most_length * (item->most_count ? item->most_count : 1));
}

uint32_t xlat_tree_least_span(const struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    if (item->most_count == 0)
        return item->least_length;
    if (tree->pads_tables)
        return xlat_tree_most_span(tree, index);
    return bounded((uint64_t)item->least_length * item->least_count);
}

static xlat_status add_up_members(struct builder *builder, uint32_t index)
{
    struct tree *tree = &builder->tree;
    struct item *item = &tree->items[index];
    uint64_t least = 0;
    uint64_t most = 0;
    for (uint32_t member = index + 1; member < item->end; member = tree->items[member].end) {
        const uint32_t span = xlat_tree_most_span(tree, member);
        if (item->kind == ITEM_CHOICE) {
            least = most = span > most ? span : most;
        } else {
            least += xlat_tree_least_span(tree, member);
            most += span;
        }
        /* An FDT's tables have no bound, so its records are held to the limit as they come. */
        const uint64_t held =
            tree->is_copybook ? most : max_size(least, tree->items[member].least_length);
        if (held > XLAT_MAX_RECORD_LENGTH)
            return xlat_fail_on_line(builder->error, XLAT_ERR_LIMIT, tree->items[member].line,
                                     "a record may have at most %d bytes (1 MiB)",
                                     XLAT_MAX_RECORD_LENGTH);
    }
    item->least_length = (uint32_t)least;
    item->most_length = bounded(most);
    return XLAT_OK;
}

/* ---- Adding items ---- */

xlat_status xlat_builder_keep(struct builder *builder, const char *text, size_t length,
                              uint32_t *offset)
{
    char *names =
        xlat_grow_array(builder->tree.names, builder->names_size + length, &builder->names_room, 1);
    if (!names)
        return xlat_fail_memory(builder->error);
    builder->tree.names = names;
    *offset = (uint32_t)builder->names_size;
    memcpy(names + *offset, text, length);
    names[*offset + length] = '\0';
    builder->names_size += length + 1;
    return XLAT_OK;
}

/* An item is moved only for the sake of itself or of what it lies in, so the time stays linear. */
static xlat_status put(struct builder *builder, uint32_t at, uint32_t parent, struct item item)
{
    struct tree *tree = &builder->tree;
    if (item.level > 0 && ++builder->defined > XLAT_MAX_FIELDS)
        return xlat_fail_on_line(builder->error, XLAT_ERR_LIMIT, item.line,
                                 "a definition may have at most %d items", XLAT_MAX_FIELDS);
    struct item *items =
        xlat_grow_array(tree->items, tree->count, &builder->item_room, sizeof item);
    if (!items)
        return xlat_fail_memory(builder->error);
    tree->items = items;
    for (size_t i = tree->count++; i > at; i--) {
        items[i] = items[i - 1];
        items[i].end++;
        items[i].parent += items[i].parent >= at;
    }
    item.parent = parent;
    item.end = at + 1;
    items[at] = item;
    return XLAT_OK;
}

xlat_status xlat_builder_start(struct builder *builder, xlat_error *error)
{
    *builder = (struct builder){.error = error};
    struct item root = {.kind = ITEM_GROUP, .counter = NO_ITEM};
    const xlat_status status = xlat_builder_keep(builder, "", 0, &root.name);
    return status != XLAT_OK ? status : put(builder, 0, NO_ITEM, root);
}

xlat_status xlat_builder_wrap(struct builder *builder, uint32_t first, struct item item)
{
    const xlat_status status = put(builder, first, builder->open, item);
    if (status != XLAT_OK)
        return status;
    struct item *items = builder->tree.items;
    for (uint32_t member = first + 1; member < builder->tree.count; member = items[member].end)
        items[member].parent = first;
    builder->open = first;
    return XLAT_OK;
}

xlat_status xlat_builder_open(struct builder *builder, struct item item)
{
    return xlat_builder_wrap(builder, (uint32_t)builder->tree.count, item);
}

xlat_status xlat_builder_insert(struct builder *builder, uint32_t before, struct item field)
{
    builder->open++;
    return put(builder, before, builder->tree.items[before].parent, field);
}

xlat_status xlat_builder_close(struct builder *builder)
{
    const uint32_t index = builder->open;
    struct item *item = &builder->tree.items[index];
    item->end = (uint32_t)builder->tree.count;
    builder->open = item->parent;
    return item->kind == ITEM_FIELD ? XLAT_OK : add_up_members(builder, index);
}

xlat_status xlat_builder_add_case(struct builder *builder, struct choice_case way)
{
    struct tree *tree = &builder->tree;
    struct choice_case *cases =
        xlat_grow_array(tree->cases, tree->case_count, &builder->case_room, sizeof way);
    if (!cases)
        return xlat_fail_memory(builder->error);
    tree->cases = cases;
    cases[tree->case_count++] = way;
    return XLAT_OK;
}

/* ---- Finishing ---- */

static void place_members(struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    uint32_t offset = item->offset;
    bool moves = item->moves;
    for (uint32_t member = index + 1; member < item->end; member = tree->items[member].end) {
        tree->items[member].offset = offset;
        tree->items[member].moves = moves;
        if (item->kind == ITEM_GROUP) {
            const uint32_t span = xlat_tree_most_span(tree, member);
            offset = bounded((uint64_t)offset + span);
            moves |= xlat_tree_least_span(tree, member) != span;
        }
    }
}

/* Nothing follows this item, so a record may end with any member of a choice that ends it. */
static void let_end_early(struct tree *tree, uint32_t index) /* NOLINT(misc-no-recursion) */
{
    struct item *item = &tree->items[index];
    if (item->most_count > 0)
        return;
    for (uint32_t member = index + 1; member < item->end; member = tree->items[member].end) {
        if (item->kind == ITEM_CHOICE) {
            let_end_early(tree, member);
            item->least_length =
                (uint32_t)min_size(item->least_length, xlat_tree_least_span(tree, member));
        } else if (tree->items[member].end == item->end) {
            item->least_length -= xlat_tree_least_span(tree, member);
            let_end_early(tree, member);
            item->least_length += xlat_tree_least_span(tree, member);
        }
    }
}

xlat_status xlat_builder_finish(struct builder *builder)
{
    while (builder->open != NO_ITEM) {
        const xlat_status status = xlat_builder_close(builder);
        if (status != XLAT_OK)
            return status;
    }
    for (uint32_t i = 0; i < builder->tree.count; i++)
        place_members(&builder->tree, i);
    let_end_early(&builder->tree, 0);
    return XLAT_OK;
}
