/* A piece of text in UTF-16, on its way from a decoder to an encoder. */
#ifndef XLAT_UES_PIVOT_H
#define XLAT_UES_PIVOT_H

#include <stddef.h>
#include <stdint.h>
#include <unicode/umachine.h>

enum {
    /* The most bytes decoded at a time, and the most units that they become. */
    PIVOT_STEP = 448,
    PIVOT_MOST_DECODED = 2 * PIVOT_STEP,
    /* The rest is for what the shaper has held back, and for the places of earlier units. */
    PIVOT_SIZE = 1024
};

/* A noncharacter that stands for a loss. An encoder that lacks it will drop or substitute it. */
enum { PIVOT_LOST = 0xFFFE };

struct pivot {
    UChar units[PIVOT_SIZE];
    size_t length;
    uint64_t first; /* the number of units that came before these */
    /*
     * Where each unit began in the input, by its number. It is a ring because an encoder that looks
     * ahead may refuse a unit of the piece before.
     */
    uint64_t offsets[PIVOT_SIZE];
};

static inline void pivot_next_piece(struct pivot *pivot)
{
    pivot->first += pivot->length;
    pivot->length = 0;
}

static inline void pivot_add(struct pivot *pivot, UChar unit, uint64_t offset)
{
    pivot->offsets[(pivot->first + pivot->length) % PIVOT_SIZE] = offset;
    pivot->units[pivot->length++] = unit;
}

static inline uint64_t pivot_offset(const struct pivot *pivot, uint64_t number)
{
    return pivot->offsets[number % PIVOT_SIZE];
}

#endif
