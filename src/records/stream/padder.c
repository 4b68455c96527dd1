#include "records/stream/padder.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"

struct padder {
    size_t length;
    uint8_t blank;
    struct frames frames;
    uint8_t bytes[FRAMES_CHUNK + XLAT_MAX_RECORD_LENGTH];
};

struct padder *xlat_padder_create(size_t length, uint8_t blank)
{
    struct padder *padder = calloc(1, sizeof *padder);
    if (!padder)
        return NULL;
    padder->length = length;
    padder->blank = blank;
    padder->frames.base = padder->bytes;
    return padder;
}

/* Takes the records from first on that make a chunk. */
static void pad_chunk(struct padder *padder, const struct frames *frames, size_t first)
{
    struct frames *padded = &padder->frames;
    size_t at = 0;
    for (padded->count = 0; first < frames->count && at < FRAMES_CHUNK; first++) {
        const struct frame frame = frames->list[first];
        const size_t length = max_size(frame.length, padder->length);
        memcpy(padder->bytes + at, frames->base + frame.start, frame.length);
        memset(padder->bytes + at + frame.length, padder->blank, length - frame.length);
        padded->list[padded->count++] = (struct frame){(uint32_t)at, (uint32_t)length};
        at += length;
    }
    padded->list[padded->count].start = (uint32_t)at;
}

xlat_status xlat_padder_write(struct padder *padder, const struct write_stage *stage,
                              const struct frames *frames, struct sink *sink,
                              xlat_record_context *context, size_t *done, xlat_error *error)
{
    if (frames->stride)
        return stage->write(stage->state, frames, sink, context, done, error);
    xlat_status status = XLAT_OK;
    for (*done = 0; status == XLAT_OK && *done < frames->count;) {
        size_t written;
        pad_chunk(padder, frames, *done);
        status = stage->write(stage->state, &padder->frames, sink, context, &written, error);
        *done += written;
    }
    return status;
}
