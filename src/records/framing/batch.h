/*
 * Short records, filled up to the layout's length with valid fields. The kernels convert many whole
 * records in less time than they take over the same records one by one, even counting the copies.
 */
#ifndef XLAT_FRAMING_BATCH_H
#define XLAT_FRAMING_BATCH_H

#include <string.h>
#include <xlat/records.h>

enum { BATCH_SIZE = 8192, BATCH_RECORDS = 256, BATCH_LONGEST = 2048 };

struct batch {
    size_t length; /* of the layout */
    size_t capacity;
    struct {
        size_t length;
        size_t stride; /* in the input */
    } records[BATCH_RECORDS];
    uint8_t filling[BATCH_LONGEST];
    uint8_t in[BATCH_SIZE];
    uint8_t out[BATCH_SIZE];
};

/* False if the plan's records are too long, or a converter or a count would notice the filling. */
bool xlat_batch_prepare(struct batch *batch, const xlat_plan *plan, bool ebcdic);

/* Whether the filling costs less than a call of the record's own; the figures are from timings. */
static inline bool batch_suits(const struct batch *batch, size_t length)
{
    return batch->length <= 2 * length + 384;
}

static inline void batch_set(struct batch *batch, size_t index, const uint8_t *record,
                             size_t length, size_t stride)
{
    uint8_t *slot = batch->in + index * batch->length;
    memcpy(slot, record, length);
    memcpy(slot + length, batch->filling + length, batch->length - length);
    batch->records[index].length = length;
    batch->records[index].stride = stride;
}

#endif
