/* Growing a tree item by item, for the parsers. It adds up the lengths and keeps the limits. */
#ifndef XLAT_RECORDS_BUILDER_H
#define XLAT_RECORDS_BUILDER_H

#include "base/compiler.h"
#include "records/layout/tree.h"

struct builder {
    struct tree tree;
    uint32_t open;  /* the item that new ones become members of */
    size_t defined; /* the items that have a level */
    size_t item_room, case_room, names_size, names_room;
    xlat_error *error;
};

/* Opens the root. Whatever happens after this, the tree's arrays are the caller's to free. */
xlat_status xlat_builder_start(struct builder *builder, xlat_error *error);

/* Adds a string to the tree's names. */
xlat_status xlat_builder_keep(struct builder *builder, const char *text, size_t length,
                              uint32_t *offset);

/* Adds an item after all others, and opens it. */
xlat_status xlat_builder_open(struct builder *builder, struct item item);

/* Closes the open item. A group or choice gets its length from its members. */
xlat_status xlat_builder_close(struct builder *builder);

/* Opens an item that takes the open one's members from first on, all closed, as its own. */
xlat_status xlat_builder_wrap(struct builder *builder, uint32_t first, struct item item);

/*
 * Puts a field before an open item. Like wrapping, this adds 1 to the later indices, but not to the
 * counters that hold them.
 */
xlat_status xlat_builder_insert(struct builder *builder, uint32_t before, struct item field);

/* Closes all that is open, and gives each item its offset. */
xlat_status xlat_builder_finish(struct builder *builder);

xlat_status xlat_builder_add_case(struct builder *builder, struct choice_case way);

/* The bytes of all occurrences of a closed item. The most may be UNBOUNDED. */
uint32_t xlat_tree_least_span(const struct tree *tree, uint32_t index);
uint32_t xlat_tree_most_span(const struct tree *tree, uint32_t index);

void xlat_tree_free(struct tree *tree);

/* xlat_fail() with a line of the definition. */
COLD PRINTF_LIKE(4, 5) xlat_status xlat_fail_on_line(xlat_error *error, xlat_status status,
                                                     uint64_t line, const char *format, ...);

/* Makes room for one more than count elements. Returns null, and keeps the array, if it cannot. */
void *xlat_grow_array(void *array, size_t count, size_t *room, size_t element_size);

#endif
