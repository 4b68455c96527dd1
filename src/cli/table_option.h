/* The conversions that are given by a table: --table and --adatrt. */
#ifndef XLAT_CLI_TABLE_OPTION_H
#define XLAT_CLI_TABLE_OPTION_H

#include <xlat/tables.h>

#include "cli/options.h"

struct table_option {
    bool given; /* if not, the conversion is by -f and -t, and the rest is zero */
    bool from_ebcdic, to_ebcdic;
    uint8_t map[256];  /* from the input to the output */
    uint8_t back[256]; /* the table's other half */
    bool one_way;      /* it has none */
};

/*
 * Reads --table, --adatrt, --client, --node, --dbid and --reverse. Call it for -f and -t too: it
 * refuses options that do not go together. Reports what is wrong, and returns an exit status.
 */
int table_option_read(struct table_option *table, const struct options *options);

#endif
