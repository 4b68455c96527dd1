/* The ordinary characters of a text, through a flat table. */
#ifndef XLAT_UES_FLAT_LOOP_H
#define XLAT_UES_FLAT_LOOP_H

#include "ues/flat_table.h"
#include "ues/pipeline.h"

/* How the source is cut into codes. */
enum flat_form {
    FLAT_SHIFTED,
    FLAT_LEAD_BYTES, /* a byte that is no character by itself starts a double byte */
    FLAT_UTF8,
    FLAT_PAIRS,
    FLAT_PAIRS_LOW_FIRST,
    FLAT_FORMS
};

/* The output has room for so many times the input, and so many bytes more. */
enum { FLAT_GROWTH = 3, FLAT_SLACK = 40 };

struct flat_cursor {
    const uint8_t *src, *end;
    uint8_t *dst;
    /*
     * For each byte of the input, its result if that is one byte, or else 0; then a 0, and
     * FLAT_SLACK bytes that may be read. Or null.
     */
    const uint8_t *mapped;
    struct shifts shifts;
    bool ends_text;
};

/* Converts up to the end, or up to a code that is rare or cut off. */
typedef void flat_loop(struct flat_cursor *cursor, const struct flat_reader *reader);

flat_loop *xlat_flat_loop(enum flat_form form, bool to_shifted);

#endif
