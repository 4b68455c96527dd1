/* The columns of CSV, and the line that names them. */
#ifndef XLAT_EXPORT_HEADER_H
#define XLAT_EXPORT_HEADER_H

#include "records/export/buffer.h"
#include "records/export/outline.h"

/* Sets the columns of one occurrence of each item, in an array that is all zero. */
xlat_status xlat_count_columns(uint32_t *columns, const struct outline *outline, xlat_error *error);

/* Of all occurrences. */
static inline uint64_t all_columns(const uint32_t *columns, const struct outline *outline,
                                   uint32_t index)
{
    return (uint64_t)columns[index] * max_size(most_occurrences(outline, index), 1);
}

/* Adds the line, with its end. */
xlat_status xlat_header_add(struct buffer *line, const struct outline *outline,
                            const uint32_t *columns, xlat_export_form form, xlat_error *error);

static inline const char *line_end_of(xlat_export_form form)
{
    return form == XLAT_EXPORT_EXCEL ? "\r\n" : "\n";
}

#endif
