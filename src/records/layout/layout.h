/* A layout's insides, for the plans that are made from it. */
#ifndef XLAT_RECORDS_LAYOUT_H
#define XLAT_RECORDS_LAYOUT_H

#include <stdatomic.h>

#include "records/layout/route.h"

enum { LONGEST_NUMBER = 126 };

/* Flags of an xlat_field that only the library sets, beside the public ones. */
enum field_flag {
    /* A U or P field with either of these is COBOL's, and has up to 38 digits. */
    FIELD_SIGNED = 1 << 8,   /* written with C or D */
    FIELD_UNSIGNED = 1 << 9, /* written with F; a minus is invalid */

    FIELD_SIGN_LEADING = 1 << 10,  /* of a signed U field */
    FIELD_SIGN_SEPARATE = 1 << 11, /* of a signed U field: + or - in a byte of its own */
    FIELD_NO_SIGN = 1 << 12,    /* of an unsigned P field: all nibbles are digits, as in COMP-6 */
    FIELD_COMP = 1 << 13,       /* a B or F field in its side's order for COMP */
    FIELD_HIGH_FIRST = 1 << 14, /* a B or F field that is big-endian on every side */
    FIELD_GRAPHIC = 1 << 15,    /* a W field in the double-byte half of its side's page */
    /*
     * An A or W value that has a length of its own. A text converter takes all of it, neither trims
     * nor pads, writes at most room bytes, and sets the value's length to that of the result.
     */
    FIELD_UNPADDED = 1 << 16
};

struct xlat_layout {
    atomic_size_t owners;
    size_t count;
    xlat_field *fields;
    uint32_t *offsets; /* one more than the fields: the last is the record's length */
    char *names;
    uint8_t (*tables)[256];
    size_t table_count;

    struct tree tree;       /* with no items, for a layout that was made from fields */
    struct route route;     /* with no legs while a choice is undecided */
    struct leg one_part[2]; /* the legs of a layout with no tree */
    size_t least_length, most_length;
};

/*
 * Whether each record holds each field once. The fields of any other layout are its parts end to
 * end, and its offsets count from the first of them.
 */
static inline bool is_fixed_layout(const xlat_layout *layout)
{
    const struct route *route = &layout->route;
    return route->leg_count == 2 && route->legs[0].kind == LEG_PART;
}

static inline int scale_of_field(const xlat_layout *layout, size_t index)
{
    return layout->tree.count ? layout->tree.items[layout->route.field_items[index]].scale : 0;
}

/* As xlat_layout_find(), among the fields from low to before high. */
static inline size_t field_holding(const xlat_layout *layout, size_t low, size_t high,
                                   size_t offset)
{
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (layout->offsets[middle + 1] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Takes over the tree's arrays, even if it fails. */
xlat_status xlat_layout_from_tree(xlat_layout **layout, struct tree *tree, xlat_error *error);

/* Whether the field's format exists and has its length. The error gets no place. */
xlat_status xlat_field_check_format(const xlat_field *field, xlat_error *error);

/* xlat_layout_create() for valid fields from malloc(), which it takes over even if it fails. */
xlat_status xlat_layout_adopt(xlat_layout **layout, xlat_field *fields, size_t count,
                              xlat_error *error);

/* A layout never changes, so a copy is the same one with one more xlat_layout_free() to come. */
xlat_layout *xlat_layout_share(const xlat_layout *layout);

#endif
