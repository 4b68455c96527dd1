/* The fields that a buffer's elements expand to, gathered for a layout. */
#ifndef XLAT_RECORDS_EXPANSION_H
#define XLAT_RECORDS_EXPANSION_H

#include "records/layout/element.h"

struct field_name {
    char text[sizeof "AAL65535(65535)"];
};

/* Zero is empty. */
struct expansion {
    xlat_field *fields;
    struct field_name *names;
    size_t count;
    size_t capacity;
    size_t record_length;
};

/*
 * Appends the parts, whose lengths add up to the element's, once for each of its occurrences and
 * under that occurrence's name. An element beyond the limits is refused before it is expanded.
 */
xlat_status xlat_expansion_add(struct expansion *expansion, const struct element *element,
                               const xlat_field *parts, size_t part_count, xlat_error *error);

/* Hands the fields over: afterwards the expansion can only be freed. */
xlat_status xlat_expansion_layout(struct expansion *expansion, xlat_layout **layout,
                                  xlat_error *error);

void xlat_expansion_free(struct expansion *expansion);

#endif
