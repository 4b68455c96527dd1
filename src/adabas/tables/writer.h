/* Building the text of a table file. */
#ifndef XLAT_TABLES_WRITER_H
#define XLAT_TABLES_WRITER_H

#include <xlat/tables.h>

#include "base/compiler.h"

/* The file that a writer appends to. Every form fits. */
struct table_writer {
    char text[XLAT_TABLE_EXPORT_SIZE];
    size_t length;
};

PRINTF_LIKE(2, 3) void xlat_table_print(struct table_writer *writer, const char *format, ...);

#endif
