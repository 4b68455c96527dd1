/* With no thread: MinGW's pthreads would need a DLL of their own. */
#include "cli/writer.h"

#ifdef _WIN32
#include <errno.h>
#include <stdlib.h>

#include "cli/descriptor.h"

struct writer {
    int fd;
    int failure;
};

struct writer *writer_create(int fd)
{
    struct writer *writer = calloc(1, sizeof *writer);
    if (writer)
        writer->fd = fd;
    return writer;
}

int writer_send(struct writer *writer, struct buffer *buffer)
{
    if (!writer->failure && !write_all(writer->fd, buffer->data, buffer->used))
        writer->failure = errno;
    buffer->used = 0;
    return writer->failure;
}

int writer_finish(struct writer *writer)
{
    const int failure = writer->failure;
    free(writer);
    return failure;
}
#endif
