/* Telling the user which framing the bytes fit, when it is not the one that was given. */
#ifndef XLAT_FRAMING_HINT_H
#define XLAT_FRAMING_HINT_H

#include "base/compiler.h"
#include "records/framing/reader.h"

/* The bytes of an input's start to keep: a record, unless it is huge, and some more. */
static inline size_t hint_size(size_t record_length)
{
    return min_size(record_length, UINT16_MAX) + 4096;
}

/* Adds to the error's cause if the input's start fits another framing, and not the reader's. */
COLD void xlat_suggest_framing(const struct reader *reader, bool big_endian, struct window start,
                               xlat_error *error);

#endif
