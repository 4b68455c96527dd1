/* Going over the fields of a record that the kernel has doubts of. */
#ifndef XLAT_STREAM_REDO_H
#define XLAT_STREAM_REDO_H

#include "records/shape/shaper.h"

/* The first doubted byte from one offset up to another; else the other. */
static inline size_t next_doubt(const uint64_t *doubts, size_t from, size_t to)
{
    size_t word = from / 64;
    uint64_t bits = from < to ? doubts[word] & UINT64_MAX << from % 64 : 0;
    while (bits == 0 && ++word * 64 < to)
        bits = doubts[word];
    return bits ? min_size(word * 64 + (size_t)__builtin_ctzll(bits), to) : to;
}

struct redo {
    const struct shaper *shaper;
    const uint64_t *doubts;
    size_t start; /* of the record among the doubts */
    struct record src;
    uint8_t *dst; /* what the kernel made of it */
    /* Room for the longest record, where one is put together whose values grow or shrink. */
    uint8_t *resized;
    xlat_record_context *context;
    xlat_error *error;
};

/* The result is at dst or at resized. The error's offset counts from the record. */
xlat_status xlat_redo_record(const struct redo *redo, struct record *result);

#endif
