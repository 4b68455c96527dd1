#include "records/export/outline.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "records/layout/name_index.h"

/* A format buffer's nX. */
static bool is_gap(const char *name)
{
    const size_t digits = strspn(name, "0123456789");
    return digits > 0 && strcmp(name + digits, "X") == 0;
}

static struct item *items_of_fields(const xlat_layout *layout)
{
    const uint32_t count = (uint32_t)layout->count;
    struct item *items = malloc((count + 1) * sizeof *items);
    if (!items)
        return NULL;
    items[0] =
        (struct item){.parent = NO_ITEM, .end = count + 1, .counter = NO_ITEM, .kind = ITEM_GROUP};
    for (uint32_t i = 0; i < count; i++)
        items[i + 1] =
            (struct item){.end = i + 2,
                          .counter = NO_ITEM,
                          .kind = ITEM_FIELD,
                          .role = is_gap(layout->fields[i].name) ? ROLE_FILLER : ROLE_DATA};
    return items;
}

static enum part_played part_of(const struct outline *outline, uint32_t index, bool has_values)
{
    const struct item *item = &outline->items[index];
    const bool is_copybook = outline->layout->tree.is_copybook;
    if (item->kind == ITEM_FIELD)
        return item->role == ROLE_DATA || item->role == ROLE_ISN ? PLAYS_VALUE : PLAYS_NOTHING;
    if (item->role != ROLE_DATA && !has_values)
        return PLAYS_NOTHING;
    if (item->most_count > 0)
        return !is_copybook && item->level == 0 ? PLAYS_WRAPPER : PLAYS_OBJECT;
    const bool is_sole_record =
        is_copybook && index == 1 && item->end == outline->count && item->level == 1;
    return index == 0 || item->kind == ITEM_CHOICE || item->role != ROLE_DATA || is_sole_record
               ? PLAYS_MEMBERS
               : PLAYS_OBJECT;
}

/* Only what some record can hold plays a part. On entry the parts are 0. */
static void cast_parts(struct outline *outline)
{
    enum { IS_THERE = 1, HAS_VALUES = 2 };
    uint8_t *plays = outline->plays;
    for (size_t i = 0; i < outline->layout->count; i++)
        plays[item_of_field(outline, i)] = IS_THERE;
    for (uint32_t i = (uint32_t)outline->count; i-- > 0;) {
        const uint8_t found = plays[i];
        plays[i] = found ? (uint8_t)part_of(outline, i, found & HAS_VALUES) : PLAYS_NOTHING;
        if (i > 0)
            plays[outline->items[i].parent] |=
                (uint8_t)(found | (plays[i] == PLAYS_VALUE) * HAS_VALUES);
    }
}

static xlat_status find_item(const struct tree *tree, const char *name, uint32_t *item,
                             xlat_error *error)
{
    if (!tree->is_copybook)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "only a copybook has kinds of record, of which one can be picked");
    struct name_index names;
    xlat_status status = xlat_name_index_create(&names, tree, error);
    if (status != XLAT_OK)
        return status;
    struct name_search search = xlat_name_search(&names, name, strlen(name), NO_ITEM);
    *item = name[0] ? xlat_name_search_next(&search) : NO_ITEM;
    const uint32_t other = *item == NO_ITEM ? NO_ITEM : xlat_name_search_next(&search);
    if (*item == NO_ITEM) {
        status = xlat_fail(error, XLAT_ERR_UNKNOWN, "the copybook has no item '%.128s'", name);
    } else if (other != NO_ITEM) {
        char paths[2][128];
        xlat_name_index_path(&names, other, paths[0], sizeof paths[0]);
        xlat_name_index_path(&names, *item, paths[1], sizeof paths[1]);
        status = xlat_fail(error, XLAT_ERR_AMBIGUOUS, "%.128s names several items; write %s or %s",
                           name, paths[0], paths[1]);
    }
    free(names.sorted);
    return status;
}

/* Takes their parts from the members that rival the item, or any group around it. */
static xlat_status keep_only(struct outline *outline, const char *name, xlat_error *error)
{
    const struct tree *tree = &outline->layout->tree;
    uint32_t item = NO_ITEM;
    const xlat_status status = find_item(tree, name, &item, error);
    if (status != XLAT_OK)
        return status;
    if (outline->plays[item] == PLAYS_NOTHING) {
        xlat_fail(error, XLAT_ERR_ARGUMENT, "no record is read as %.128s", name);
        xlat_error_set_hint(error, XLAT_HINT_USE);
        return XLAT_ERR_ARGUMENT;
    }
    for (uint32_t parent, settled; item != 0; item = parent) {
        parent = tree->items[item].parent;
        if (tree->items[parent].kind != ITEM_CHOICE ||
            xlat_choice_is_settled(tree, parent, &settled))
            continue;
        if (outline->wanted == NO_ITEM)
            outline->wanted = item;
        const uint32_t end = tree->items[item].end;
        memset(outline->plays + parent + 1, PLAYS_NOTHING, item - parent - 1);
        memset(outline->plays + end, PLAYS_NOTHING, tree->items[parent].end - end);
    }
    return XLAT_OK;
}

xlat_status xlat_outline_init(struct outline *outline, const xlat_layout *layout,
                              const xlat_export_options *options, xlat_error *error)
{
    *outline = (struct outline){layout->tree.items, layout->tree.count, layout, .wanted = NO_ITEM,
                                .max_occurs = options->max_occurs};
    if (outline->count == 0) {
        outline->items = outline->own_items = items_of_fields(layout);
        outline->count = layout->count + 1;
    }
    outline->plays = calloc(outline->count, 1);
    if (!outline->items || !outline->plays)
        return xlat_fail_memory(error);
    cast_parts(outline);
    const xlat_status status = options->only ? keep_only(outline, options->only, error) : XLAT_OK;
    if (status == XLAT_OK && !memchr(outline->plays, PLAYS_VALUE, outline->count))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the layout has no field with a name to write");
    return status;
}

void xlat_outline_release(struct outline *outline)
{
    free(outline->plays);
    free(outline->own_items);
}
