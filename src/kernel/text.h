/* The operations on text. Their data is in text_tables.h. */
#ifndef XLAT_KERNEL_TEXT_H
#define XLAT_KERNEL_TEXT_H

#include <xlat/xlat.h>

struct gap_shuffles;
struct text_tables;

/* For the sides that are UTF-16. */
struct utf16_orders {
    bool from_little, to_little;
};

struct text_run {
    size_t read, written;
};

/*
 * Converts between two forms, not both pages, up to the first character that is malformed, cut
 * off, beyond U+FFFF or not in the target page.
 *
 * dst does not overlap src. It has room for len times the most bytes that a byte of input can give,
 * rounded up, and any of that room may be written.
 */
typedef struct text_run xlat_unicode_fn(uint8_t *dst, const uint8_t *src, size_t len,
                                        const struct text_tables *tables,
                                        struct utf16_orders orders);

/*
 * Copies the bytes that are not in the set, and returns their number. dst does not overlap src,
 * and any of its len bytes may be written.
 */
typedef size_t xlat_sift_fn(uint8_t *dst, const uint8_t *src, size_t len, const xlat_set *set,
                            const struct gap_shuffles *shuffles);

#endif
