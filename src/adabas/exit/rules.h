/* The exit's rules file: lines of "dbid node answer". */
#ifndef XLAT_EXIT_RULES_H
#define XLAT_EXIT_RULES_H

#include <xlat/tables.h>

#include "base/text_file.h"

enum { MOST_RULES = 4096, LONGEST_PATTERN = 255, ANY_DBID = -1 };

/* Unused bytes are zero, so equal rules are equal in memcmp(). */
struct rule {
    int32_t dbid;
    bool has_table;                    /* false for "none" */
    char pattern[LONGEST_PATTERN + 1]; /* in upper case */
    xlat_table table;
};

struct rules {
    struct rule *list; /* for free() */
    size_t count;
};

/*
 * Reads the rules in file, and the tables that they name beside path. An error names path and the
 * line. After a failure there is nothing to free.
 */
xlat_status xlat_rules_parse(struct rules *rules, const struct text_file *file, const char *path,
                             xlat_error *error);

/* The same for the file at path. */
xlat_status xlat_rules_load(struct rules *rules, const char *path, xlat_error *error);

#endif
