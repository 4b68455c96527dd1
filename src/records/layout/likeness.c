/*
 * Members convert alike if their maps are equal. A map has a code for each byte, which is 0 for
 * text, so a table is like its occurrences written out, and groups make no difference.
 */
#include "records/layout/likeness.h"

#include <stdlib.h>
#include <string.h>

#include "records/layout/builder.h"
#include "records/layout/layout.h"

enum {
    /* After this, choices that are not all text are left to the user, which is never wrong. */
    MOST_EFFORT = 1 << 27,
    EFFORT_OF_AN_ITEM = 16,
    STARTS_FIELD = 0x40,
    ENDS_FIELD = 0x80
};

static bool field_is_text(const struct item *field)
{
    return field->format == XLAT_FORMAT_ALPHA ||
           (field->format == XLAT_FORMAT_UNPACKED && field->flags & FIELD_UNSIGNED);
}

bool xlat_likeness_start(struct likeness *likeness, const struct tree *tree, const uint32_t *taken)
{
    bool *is_text = malloc(tree->count * sizeof *is_text);
    *likeness =
        (struct likeness){tree, taken, is_text, malloc(2 * (size_t)tree->items[0].most_length), 0};
    if (!is_text || !likeness->maps)
        return false;
    for (uint32_t i = (uint32_t)tree->count; i-- > 0;) {
        const struct item *item = &tree->items[i];
        is_text[i] = item->counter == NO_ITEM && (item->kind != ITEM_FIELD || field_is_text(item));
        for (uint32_t member = i + 1; member < item->end; member = tree->items[member].end)
            is_text[i] &= is_text[member];
    }
    return true;
}

void xlat_likeness_free(struct likeness *likeness)
{
    free(likeness->is_text);
    free(likeness->maps);
}

/* Fields of one length convert alike if they have the same code. */
static uint8_t code_of(const struct item *field)
{
    const uint32_t flags = field->flags;
    switch (field->format) {
    case XLAT_FORMAT_UNPACKED:
        return (uint8_t)(1 + !!(flags & FIELD_SIGN_LEADING) + 2 * !!(flags & FIELD_SIGN_SEPARATE));
    case XLAT_FORMAT_PACKED:
        return flags & FIELD_SIGNED ? 5 : flags & FIELD_NO_SIGN ? 6 : 7;
    case XLAT_FORMAT_BINARY:
    case XLAT_FORMAT_FIXED:
        return flags & FIELD_COMP ? 8 : 9;
    case XLAT_FORMAT_WIDE:
        return flags & FIELD_GRAPHIC ? 10 : 11;
    default:
        return field->format == XLAT_FORMAT_FLOAT ? 12 : 13;
    }
}

/* Draws on a map of zeros. Fails where the data decides what lies where. */
static bool draw(struct likeness *likeness, uint32_t index, uint8_t *map) /* NOLINT(*-recursion) */
{
    const struct item *items = likeness->tree->items;
    const struct item *item = &items[index];
    const size_t span = xlat_tree_most_span(likeness->tree, index);
    likeness->effort += EFFORT_OF_AN_ITEM;
    if (likeness->is_text[index])
        return true;
    if (item->counter != NO_ITEM)
        return false;
    if (item->kind == ITEM_CHOICE)
        return likeness->taken[index] != NO_ITEM && draw(likeness, likeness->taken[index], map);
    if (item->kind == ITEM_FIELD) {
        memset(map, code_of(item), item->most_length);
        map[0] |= STARTS_FIELD;
        map[item->most_length - 1] |= ENDS_FIELD;
    }
    for (uint32_t member = index + 1; member < item->end; member = items[member].end) {
        if (!draw(likeness, member, map + (items[member].offset - item->offset)))
            return false;
    }
    for (size_t drawn = item->most_length; drawn < span; drawn *= 2)
        memcpy(map + drawn, map, min_size(drawn, span - drawn));
    return true;
}

static bool draw_anew(struct likeness *likeness, uint32_t index, uint8_t *map, size_t length)
{
    likeness->effort += length;
    return likeness->effort <= MOST_EFFORT && draw(likeness, index, memset(map, 0, length));
}

/* A wrong guess at such a member is caught, since text is no valid value of it. */
static bool is_one_checked_field(const struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    for (; item->most_count == 0; item++) {
        if (item->kind == ITEM_FIELD)
            return item + 1 == tree->items + tree->items[index].end &&
                   (item->format == XLAT_FORMAT_PACKED || item->flags & FIELD_SIGNED);
    }
    return false;
}

bool xlat_first_member_serves(struct likeness *likeness, uint32_t choice)
{
    const struct tree *tree = likeness->tree;
    const struct item *items = tree->items;
    const uint32_t first = choice + 1;
    bool others_are_text = true;
    for (uint32_t other = items[first].end; other < items[choice].end; other = items[other].end)
        others_are_text &= likeness->is_text[other];
    if (others_are_text && (likeness->is_text[first] || is_one_checked_field(tree, first)))
        return true;

    const size_t length = items[choice].most_length;
    uint8_t *wanted = likeness->maps;
    uint8_t *found = wanted + length;
    if (!draw_anew(likeness, first, wanted, length))
        return false;
    for (uint32_t other = items[first].end; other < items[choice].end; other = items[other].end) {
        if (!draw_anew(likeness, other, found, length) || memcmp(wanted, found, length) != 0)
            return false;
    }
    return true;
}
