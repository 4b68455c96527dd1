/* Tables as people read them, in UTF-8. */
#ifndef XLAT_CLI_TABLE_VIEW_H
#define XLAT_CLI_TABLE_VIEW_H

#include <xlat/tables.h>

#include "cli/output.h"

struct table_side {
    const char *name;
    const xlat_page *page; /* for its characters; null if that is unknown */
    bool ebcdic;
    uint8_t map[256]; /* to the other side */
};

struct table_view {
    char title[256];
    struct table_side from, to;
    bool one_way;  /* to.map is missing */
    bool by_pages; /* the sides' pages were given, not assumed */
};

/* These report a failed write, and return an exit status. */
int table_show(struct output *output, const struct table_view *view);
int table_check(struct output *output, const struct table_view *view, bool *lossless);

#endif
