#include "records/layout/name_index.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"

/* Only thousands of references, each past thousands of items of the same name, come near this. */
enum { MOST_STEPS = 1 << 22 };

/* Orders a string against the text from begin to end. */
static int compare(const char *name, const char *begin, const char *end)
{
    for (; *name && begin < end; name++, begin++) {
        const int difference = (uint8_t)ascii_upper(*name) - (uint8_t)ascii_upper(*begin);
        if (difference != 0)
            return difference;
    }
    return (*name != '\0') - (begin < end);
}

static bool precedes(const struct tree *tree, uint32_t item, const char *name, const char *end,
                     uint32_t other)
{
    const int order = compare(tree_name(tree, item), name, end);
    return order < 0 || (order == 0 && item < other);
}

/* A step of heapsort, which unlike qsort() can see the tree and needs no memory. */
static void sift_down(const struct tree *tree, uint32_t *heap, size_t at, size_t count)
{
    for (size_t largest = at;; at = largest) {
        for (size_t child = 2 * at + 1; child <= 2 * at + 2 && child < count; child++) {
            const char *name = tree_name(tree, heap[child]);
            if (precedes(tree, heap[largest], name, name + strlen(name), heap[child]))
                largest = child;
        }
        if (largest == at)
            return;
        const uint32_t item = heap[at];
        heap[at] = heap[largest];
        heap[largest] = item;
    }
}

xlat_status xlat_name_index_create(struct name_index *index, const struct tree *tree,
                                   xlat_error *error)
{
    uint32_t *sorted = calloc(tree->count, sizeof *sorted);
    *index = (struct name_index){.tree = tree, .sorted = sorted};
    if (!sorted)
        return xlat_fail_memory(error);
    for (uint32_t i = 0; i < tree->count; i++)
        sorted[i] = i;
    for (size_t i = tree->count / 2; i-- > 0;)
        sift_down(tree, sorted, i, tree->count);
    for (size_t count = tree->count; count-- > 1;) {
        const uint32_t largest = sorted[0];
        sorted[0] = sorted[count];
        sorted[count] = largest;
        sift_down(tree, sorted, 0, count);
    }
    return XLAT_OK;
}

static const char *last_part(const char *path, const char *end)
{
    while (end > path && end[-1] != '.')
        end--;
    return end;
}

struct name_search xlat_name_search(struct name_index *index, const char *path, size_t length,
                                    uint32_t before)
{
    const char *end = path + length;
    struct name_search search = {index, path, last_part(path, end), end, 0};
    for (size_t high = search.name < end ? index->tree->count : 0; search.at < high;) {
        const size_t middle = search.at + (high - search.at) / 2;
        if (precedes(index->tree, index->sorted[middle], search.name, end, before))
            search.at = middle + 1;
        else
            high = middle;
    }
    return search;
}

/* As in COBOL, a path may leave groups out. */
static bool lies_in_path(struct name_search *search, uint32_t item)
{
    const struct tree *tree = search->index->tree;
    const char *matched = search->name;
    for (; matched > search->path && item != 0; search->index->steps++) {
        item = tree->items[item].parent;
        const char *group = last_part(search->path, matched - 1);
        if (group < matched - 1 && compare(tree_name(tree, item), group, matched - 1) == 0)
            matched = group;
    }
    return matched == search->path;
}

uint32_t xlat_name_search_next(struct name_search *search)
{
    struct name_index *index = search->index;
    while (search->at > 0 && ++index->steps <= MOST_STEPS) {
        const uint32_t item = index->sorted[--search->at];
        if (compare(tree_name(index->tree, item), search->name, search->end) != 0)
            search->at = 0;
        else if (lies_in_path(search, item))
            return item;
    }
    return NO_ITEM;
}

xlat_status xlat_name_index_check(const struct name_index *index, xlat_error *error)
{
    if (index->steps <= MOST_STEPS)
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "so many items share a name that finding them takes over %d steps",
                     MOST_STEPS);
}

void xlat_name_index_path(struct name_index *index, uint32_t item, char *path, size_t size)
{
    path[0] = '\0';
    for (uint32_t part = item; part != 0; part = index->tree->items[part].parent) {
        const char *name = tree_name(index->tree, part);
        const size_t length = strlen(name);
        const size_t used = strlen(path);
        if (length == 0 || length + 1 + used >= size)
            continue;
        memmove(path + length + 1, path, used + 1);
        memcpy(path, name, length);
        path[length] = used > 0 ? '.' : '\0';
        struct name_search search = xlat_name_search(index, path, strlen(path), NO_ITEM);
        if (xlat_name_search_next(&search) == item && xlat_name_search_next(&search) == NO_ITEM)
            return;
    }
}
