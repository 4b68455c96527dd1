#ifndef XLAT_CALLS_SEARCH_BUFFER_H
#define XLAT_CALLS_SEARCH_BUFFER_H

#include "records/layout/element.h"

/* Visits the elements of a search buffer. The TO value of a range has high_value set. */
xlat_status xlat_search_buffer_walk(const char *text, size_t length,
                                    const struct element_visitor *visitor, xlat_error *error);

static inline xlat_status walk_buffer(bool search, const char *text, size_t length,
                                      const struct element_visitor *visitor, xlat_error *error)
{
    return search ? xlat_search_buffer_walk(text, length, visitor, error)
                  : xlat_format_buffer_walk(text, length, visitor, error);
}

#endif
