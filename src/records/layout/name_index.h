/* Finding the items of a tree by name, in any letter case and qualified as in GROUP.FIELD. */
#ifndef XLAT_RECORDS_NAME_INDEX_H
#define XLAT_RECORDS_NAME_INDEX_H

#include "records/layout/tree.h"

struct name_index {
    const struct tree *tree;
    uint32_t *sorted; /* the items, by name and then by place; for free() */
    size_t steps;     /* spent on all searches, which are bounded together */
};

struct name_search {
    struct name_index *index;
    const char *path, *name, *end; /* name is the last part of the path */
    size_t at;
};

xlat_status xlat_name_index_create(struct name_index *index, const struct tree *tree,
                                   xlat_error *error);

/* Starts a search among the items before the given one. */
struct name_search xlat_name_search(struct name_index *index, const char *path, size_t length,
                                    uint32_t before);

/* The items that fit, from the last to the first; then NO_ITEM. */
uint32_t xlat_name_search_next(struct name_search *search);

/* Fails with XLAT_ERR_LIMIT if searches have ended early for want of steps. */
xlat_status xlat_name_index_check(const struct name_index *index, xlat_error *error);

/* The shortest path, as far as it fits size, that finds only this item. */
void xlat_name_index_path(struct name_index *index, uint32_t item, char *path, size_t size);

#endif
