/* The public view of a layout's items. */
#include <xlat/layouts.h>

#include "records/layout/layout.h"

static size_t widened(uint32_t value)
{
    return value == UNBOUNDED ? XLAT_UNBOUNDED : value;
}

static const char *decimal_type(xlat_format format, uint32_t flags)
{
    if (format == XLAT_FORMAT_PACKED)
        return flags & FIELD_NO_SIGN    ? "packed, no sign"
               : flags & FIELD_UNSIGNED ? "unsigned packed"
                                        : "packed";
    if (flags & FIELD_SIGN_SEPARATE)
        return flags & FIELD_SIGN_LEADING ? "zoned, leading separate sign" : "zoned, separate sign";
    return flags & FIELD_SIGN_LEADING ? "zoned, leading sign"
           : flags & FIELD_UNSIGNED   ? "unsigned zoned"
                                      : "zoned";
}

static const char *field_type(xlat_format format, uint32_t flags)
{
    switch (format) {
    case XLAT_FORMAT_ALPHA:
        return "text";
    case XLAT_FORMAT_BINARY:
        return flags & FIELD_COMP         ? "unsigned COMP binary"
               : flags & FIELD_HIGH_FIRST ? "unsigned big-endian binary"
                                          : "unsigned binary";
    case XLAT_FORMAT_FIXED:
        return flags & FIELD_COMP         ? "COMP binary"
               : flags & FIELD_HIGH_FIRST ? "big-endian binary"
                                          : "binary";
    case XLAT_FORMAT_FLOAT:
        return "float";
    case XLAT_FORMAT_PACKED:
    case XLAT_FORMAT_UNPACKED:
        return decimal_type(format, flags);
    case XLAT_FORMAT_WIDE:
        return flags & FIELD_GRAPHIC ? "double-byte text" : "wide text";
    case XLAT_FORMAT_OPAQUE:
        break;
    }
    return "bytes";
}

static const char *item_type(const struct item *item)
{
    switch (item->role) {
    case ROLE_SLACK:
        return "slack";
    case ROLE_COUNT:
        return "count";
    case ROLE_LENGTH:
        return "length";
    case ROLE_NULL_INDICATOR:
        return "null indicator";
    case ROLE_DAYLIGHT:
        return "daylight indicator";
    default:
        return item->kind == ITEM_CHOICE  ? "choice"
               : item->kind == ITEM_GROUP ? "group"
                                          : field_type((xlat_format)item->format, item->flags);
    }
}

static xlat_item describe(const struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    unsigned depth = 0;
    for (uint32_t at = item->parent; at != 0; at = tree->items[at].parent)
        depth++;
    uint32_t member = NO_ITEM;
    xlat_choice_is_settled(tree, index, &member);
    return (xlat_item){
        .name = tree_name(tree, index),
        .type = item_type(item),
        .kind = item->kind == ITEM_FIELD   ? XLAT_ITEM_FIELD
                : item->kind == ITEM_GROUP ? XLAT_ITEM_GROUP
                                           : XLAT_ITEM_CHOICE,
        .format = (xlat_format)item->format,
        .depth = depth,
        .level = item->level,
        .digits = item->digits,
        .scale = item->scale,
        .line = item->line,
        .offset = widened(item->offset),
        .least_length = item->least_length,
        .most_length = widened(item->most_length),
        .least_count = item->least_count,
        .most_count = widened(item->most_count),
        .counter = item->counter != NO_ITEM ? tree_name(tree, item->counter) : NULL,
        .moves = item->moves,
        .undecided = item->kind == ITEM_CHOICE && member == NO_ITEM,
    };
}

bool xlat_layout_item(const xlat_layout *layout, size_t index, xlat_item *item)
{
    const struct tree *tree = &layout->tree;
    if (index >= (tree->count > 0 ? tree->count - 1 : layout->count))
        return false;
    if (tree->count > 0) {
        *item = describe(tree, (uint32_t)index + 1);
        return true;
    }
    const xlat_field *field = &layout->fields[index];
    *item = (xlat_item){.name = field->name,
                        .type = field_type(field->format, field->flags),
                        .format = field->format,
                        .offset = layout->offsets[index],
                        .least_length = field->length,
                        .most_length = field->length};
    return true;
}

size_t xlat_layout_least_length(const xlat_layout *layout)
{
    return layout->least_length;
}

size_t xlat_layout_greatest_length(const xlat_layout *layout)
{
    return layout->tree.count > 0 ? widened(layout->tree.items[0].most_length)
                                  : layout->most_length;
}
