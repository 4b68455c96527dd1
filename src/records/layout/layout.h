/* A layout's insides, for the plans that are made from it. */
#ifndef XLAT_RECORDS_LAYOUT_H
#define XLAT_RECORDS_LAYOUT_H

#include <stdatomic.h>
#include <xlat/records.h>

enum { LONGEST_NUMBER = 126 };

struct xlat_layout {
    atomic_size_t owners;
    size_t count;
    xlat_field *fields;
    uint32_t *offsets; /* one more than the fields: the last is the record's length */
    char *names;
    uint8_t (*tables)[256];
    size_t table_count;
};

/* Whether the field's format exists and has its length. The error gets no place. */
xlat_status xlat_field_check_format(const xlat_field *field, xlat_error *error);

/* xlat_layout_create() for valid fields from malloc(), which it takes over even if it fails. */
xlat_status xlat_layout_adopt(xlat_layout **layout, xlat_field *fields, size_t count,
                              xlat_error *error);

/* A layout never changes, so a copy is the same one with one more xlat_layout_free() to come. */
xlat_layout *xlat_layout_share(const xlat_layout *layout);

#endif
