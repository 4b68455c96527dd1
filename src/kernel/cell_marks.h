/*
 * The marks of a text, from vectors of 16 bytes. The including file defines u8x16 and bits_of().
 */
#ifndef XLAT_KERNEL_CELL_MARKS_H
#define XLAT_KERNEL_CELL_MARKS_H

#include <string.h>

#include "base/compiler.h"

typedef int8_t i8x16 __attribute__((vector_size(16)));

/* A bit for each byte, the first lowest. */
struct marks {
    uint64_t content; /* it is no padding */
    uint64_t marked;  /* it is a mark */
    uint64_t quoted;  /* in CSV it needs quotes */
};

static ALWAYS_INLINE struct marks marks_by_16(const uint8_t *text, size_t size)
{
    struct marks marks = {0};
    UNROLL
    for (size_t i = 0; i < size; i += 16) {
        u8x16 bytes;
        memcpy(&bytes, text + i, sizeof bytes);
        marks.content |= (uint64_t)bits_of((u8x16)((bytes | ' ') == ' ')) << i;
        marks.marked |= (uint64_t)bits_of((u8x16)((i8x16)bytes < ' ')) << i;
        marks.quoted |= (uint64_t)bits_of((u8x16)((bytes & 0x7F) == ',')) << i;
    }
    marks.content = ~marks.content;
    return marks;
}

#endif
