/* Telling the user which framing or option the bytes fit, when it is not the one that was given. */
#ifndef XLAT_STREAM_HINT_H
#define XLAT_STREAM_HINT_H

#include "records/framing/reader.h"
#include "records/shape/shaper.h"

enum { SAMPLE_BEYOND = 4096, LONGEST_SAMPLE = UINT16_MAX + SAMPLE_BEYOND };

/* The start of the input. */
struct sample {
    uint8_t *bytes;
    size_t size;
    size_t capacity;
    uint64_t input; /* tells the inputs of a cutter apart */
    bool is_cut;    /* more of the input has been seen */
    bool big_endian;
};

/* The bytes to keep: a record, unless it is huge, and some more. */
static inline size_t sample_size(size_t record_length)
{
    return min_size(record_length + SAMPLE_BEYOND, LONGEST_SAMPLE);
}

/* Keeps what it needs of the bytes at that offset of the input. */
void xlat_sample_add(struct sample *sample, uint64_t offset, const uint8_t *bytes, size_t size);

/*
 * Adds to the error if the sample does not fit the given settings, and all of it fits others.
 * frames is working space.
 */
COLD void xlat_suggest_remedy(const struct reader *reader, const struct shaper *shaper,
                              const struct sample *sample, struct frames *frames,
                              xlat_error *error);

#endif
