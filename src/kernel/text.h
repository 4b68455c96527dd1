/* The operation on text. Its data is in text_tables.h. */
#ifndef XLAT_KERNEL_TEXT_H
#define XLAT_KERNEL_TEXT_H

#include <xlat/xlat.h>

struct text_tables;

/* For the sides that are UTF-16. */
struct utf16_orders {
    bool from_little, to_little;
};

/* Where a conversion stands. The output has room for the rest of the input times the growth. */
struct text_cursor {
    const uint8_t *src, *end;
    uint8_t *dst;
    size_t losses;
};

/* A vector kernel leaves fewer bytes than this before the place where the scalar one stops. */
enum { MOST_LEFT_BY_VECTORS = 2 * 64 };

/*
 * Converts whole characters, up to the first that is malformed, cut off, beyond U+FFFF, or lost
 * under XLAT_LOSS_FAIL. A vector kernel stops at the vector that holds that place, and the scalar
 * one goes on from there. Input and output do not overlap, and any of the room may be written.
 */
typedef void xlat_text_fn(struct text_cursor *cursor, const struct text_tables *tables,
                          struct utf16_orders orders);

#endif
