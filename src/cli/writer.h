/*
 * Writes buffers to a descriptor in order. Large ones go through a second thread, so that the next
 * is read and converted while the system copies the last.
 */
#ifndef XLAT_CLI_WRITER_H
#define XLAT_CLI_WRITER_H

#include <stddef.h>
#include <stdint.h>

/* data is null, or from xlat_alloc_aligned(). */
struct buffer {
    uint8_t *data;
    size_t used, capacity;
};

struct writer;

/* Null if memory runs out. */
struct writer *writer_create(int fd);

/*
 * Takes the buffer and leaves an empty one in its place. Returns 0, or the errno of this or an
 * earlier write, after which nothing more is written.
 */
int writer_send(struct writer *writer, struct buffer *buffer);

/* Waits until all is written, and frees the writer. Returns as writer_send() does. */
int writer_finish(struct writer *writer);

#endif
