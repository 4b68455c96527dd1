/* What a layout's items are in CSV and JSON: which are written, and how they nest. */
#ifndef XLAT_EXPORT_OUTLINE_H
#define XLAT_EXPORT_OUTLINE_H

#include <xlat/export.h>

#include "records/layout/layout.h"

enum part_played {
    PLAYS_NOTHING,
    PLAYS_VALUE,
    PLAYS_OBJECT,
    PLAYS_MEMBERS, /* a choice, FILLER or sole record, whose members belong to the object around it
                    */
    PLAYS_WRAPPER  /* a table of one value and its companions */
};

struct outline {
    /* The layout's tree; or, if it has none, a root and an item for each field, with no names. */
    const struct item *items;
    size_t count;
    const xlat_layout *layout;
    uint8_t *plays;  /* enum part_played, for each item */
    uint32_t wanted; /* the member of a choice that a record must take to be written, or NO_ITEM */
    uint32_t max_occurs;
    struct item *own_items;
};

/* Release it even after a failure. */
xlat_status xlat_outline_init(struct outline *outline, const xlat_layout *layout,
                              const xlat_export_options *options, xlat_error *error);
void xlat_outline_release(struct outline *outline);

static inline const char *outline_name(const struct outline *outline, uint32_t index)
{
    return outline->own_items ? outline->layout->fields[index - 1].name
                              : tree_name(&outline->layout->tree, index);
}

static inline uint32_t item_of_field(const struct outline *outline, size_t field)
{
    if (field >= outline->layout->count)
        return NO_ITEM;
    return outline->own_items ? (uint32_t)field + 1 : outline->layout->route.field_items[field];
}

/* 0 if it is no table. It may be UNBOUNDED. */
static inline uint32_t most_occurrences(const struct outline *outline, uint32_t index)
{
    const struct item *item = &outline->items[index];
    const bool is_limited = item->counter != NO_ITEM && outline->max_occurs > 0 &&
                            outline->plays[index] != PLAYS_NOTHING;
    return is_limited && outline->max_occurs < item->most_count ? outline->max_occurs
                                                                : item->most_count;
}

#endif
