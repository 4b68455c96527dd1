#include "sound_tree.h"

#include <stdlib.h>

#include "records/layout/layout.h"

static void require(bool condition)
{
    if (!condition)
        abort();
}

static uint64_t full_span(const struct item *item)
{
    return (uint64_t)item->most_length * (item->most_count ? item->most_count : 1);
}

static void check_members(const struct tree *tree, uint32_t index)
{
    const struct item *item = &tree->items[index];
    uint64_t length = 0;
    size_t members = 0;
    for (uint32_t i = index + 1; i < item->end; i = tree->items[i].end, members++) {
        const struct item *member = &tree->items[i];
        const uint64_t start = item->kind == ITEM_CHOICE ? 0 : length;
        require(member->parent == index && member->end > i && member->end <= item->end);
        require(member->offset == UNBOUNDED || member->offset == item->offset + start);
        const uint64_t end = start + full_span(member);
        length = end >= UNBOUNDED ? UNBOUNDED : end > length ? end : length;
    }
    require(item->kind == ITEM_FIELD    ? members == 0
            : item->kind == ITEM_CHOICE ? members > 1
                                        : members > 0);
    require(item->kind == ITEM_FIELD || item->most_length == length);
}

static void check_counter(const struct tree *tree, uint32_t index)
{
    const uint32_t counter = tree->items[index].counter;
    if (counter != NO_ITEM)
        require(counter < index && tree->items[counter].kind == ITEM_FIELD &&
                tree->items[counter].scale == 0);
}

static void check_cases(const struct tree *tree)
{
    for (size_t i = 0; i < tree->case_count; i++) {
        const struct choice_case *way = &tree->cases[i];
        require(tree->items[way->choice].kind == ITEM_CHOICE);
        require(tree->items[way->member].parent == way->choice);
        require(way->field == NO_ITEM || tree->items[way->field].kind == ITEM_FIELD);
        require(i == 0 || way[-1].choice <= way->choice);
    }
}

void require_sound_tree(const void *text, size_t size, const xlat_layout_options *options)
{
    xlat_layout *layout;
    xlat_error error;
    const xlat_status status = xlat_layout_read(&layout, text, size, options, &error);
    if (status != XLAT_OK) {
        require(!layout && error.status == status && error.cause[0] && error.line <= size);
        return;
    }
    const struct tree *tree = &layout->tree;
    for (uint32_t i = 0; i < tree->count; i++) {
        check_members(tree, i);
        check_counter(tree, i);
    }
    check_cases(tree);
    xlat_item item;
    for (size_t i = 0; xlat_layout_item(layout, i, &item); i++) {
        require(item.depth < MOST_DEPTH && item.digits <= 38);
        require(item.least_length <= item.most_length && item.least_count <= item.most_count);
        require(!item.undecided || options->purpose == XLAT_PURPOSE_LIST);
    }
    require(xlat_layout_least_length(layout) <= XLAT_MAX_RECORD_LENGTH);
    require(!tree->is_copybook || xlat_layout_greatest_length(layout) <= XLAT_MAX_RECORD_LENGTH);
    xlat_layout_free(layout);
}
