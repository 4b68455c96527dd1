/* What the Frame stage gives: where the records of a chunk lie. */
#ifndef XLAT_FRAMING_FRAMES_H
#define XLAT_FRAMING_FRAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* A list ends with the record that passes this size, so that its work stays in the cache. */
    FRAMES_CHUNK = 8192,
    MOST_FRAMES = 512,
    MOST_SEGMENTS = 8192
};

struct window {
    const uint8_t *bytes;
    size_t size;
    bool last;
};

/* A record without its header or line end. */
struct frame {
    uint32_t start;
    uint32_t length;
};

struct segment {
    uint32_t start; /* of its bytes in the input, from the header of the first segment */
    uint16_t length;
    bool opens_block;
};

/* The segments of a spanned record that have been passed. */
struct segments {
    uint8_t *bytes; /* joined; null keeps only their number and length */
    struct segment *list;
    size_t count;
    size_t length;
    size_t size; /* in the input, with all headers */
};

struct frames {
    size_t lead; /* bytes to pass that complete no record; there are then no records */
    const uint8_t *base;
    const uint8_t *begin, *end; /* of the input around base, all of which may be read */
    size_t count;
    size_t stride; /* unless 0, only the first record is listed, and the others are like it */
    /* Of the only record, if it is spanned. Its last segment is listed, but not yet counted. */
    const struct segments *segments;
    /* One more entry has the start that a further record would have. */
    struct frame list[MOST_FRAMES + 1];
};

#endif
