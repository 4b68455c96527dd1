/* Bytes that grow while an export is set up. After a failure nothing more is added. */
#ifndef XLAT_EXPORT_BUFFER_H
#define XLAT_EXPORT_BUFFER_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"

struct buffer {
    uint8_t *bytes; /* for free() */
    size_t size;
    size_t capacity;
    bool failed;
};

/* Returns the new bytes, or null. */
static inline void *buffer_extend(struct buffer *buffer, size_t size)
{
    if (!buffer->failed && buffer->size + size >= buffer->capacity) {
        const size_t capacity = max_size(2 * buffer->capacity, buffer->size + size + 256);
        uint8_t *grown = realloc(buffer->bytes, capacity);
        buffer->failed = !grown;
        if (grown)
            *buffer = (struct buffer){grown, buffer->size, capacity, false};
    }
    if (buffer->failed)
        return NULL;
    buffer->size += size;
    return buffer->bytes + buffer->size - size;
}

static inline void buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    void *place = buffer_extend(buffer, size);
    if (place && size > 0)
        memcpy(place, bytes, size);
}

static inline void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

#endif
