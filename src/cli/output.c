#include "cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/compiler.h"
#include "base/memory.h"
#include "cli/descriptor.h"
#include "cli/input.h"
#include "cli/replace.h"
#include "cli/report.h"
#include "cli/writer.h"

struct output {
    const char *name;
    int fd;
    bool replacing;
    bool replaces_input;
    bool failed;
    bool is_regular;
    uint64_t size; /* of all that was sent to the writer */
    struct buffer buffer;
    struct writer *writer;
};

/* Of a file that the user may write, "cannot write" would be a riddle. */
static int report_unopened(const struct output *output)
{
    const int cause = errno;
    const bool beside = output->replacing && access(output->name, W_OK) == 0;
    errno = cause;
    return report_errno(output->name, beside ? "make a temporary file beside it" : "write");
}

int output_open(struct output **output, const char *path)
{
    struct output *out = *output = calloc(1, sizeof *out);
    if (!out)
        return report_out_of_memory();

    struct stat file;
    /* Opening a descriptor anew would lose its position, and get round its being closed. */
    const int named = path ? descriptor_named(path, STDOUT_FILENO) : STDOUT_FILENO;
    out->name = named == STDOUT_FILENO ? "standard output" : path;
    if (named >= 0) {
        out->fd = dup(named);
    } else if (named == DESCRIPTOR_OF_ANOTHER) {
        out->fd = open(path, O_WRONLY | O_APPEND | O_BINARY);
    } else if (stat(path, &file) == 0 && !S_ISREG(file.st_mode)) {
        out->fd = open(path, O_WRONLY | O_BINARY);
    } else {
        out->replacing = true;
        out->fd = replace_begin(path);
    }
    out->is_regular = out->fd >= 0 && fstat(out->fd, &file) == 0 && S_ISREG(file.st_mode);
    out->writer = out->fd >= 0 ? writer_create(out->fd) : NULL;
    if (out->writer)
        return STATUS_OK;
    const int status = report_unopened(out);
    if (out->fd >= 0 && out->replacing)
        replace_abandon(out->fd);
    free(out);
    *output = NULL;
    return status;
}

bool output_is_terminal(const struct output *output)
{
    return isatty(output->fd);
}

bool output_has_failed(const struct output *output)
{
    return output->failed;
}

bool output_replaces_input(const struct output *output)
{
    return output->replaces_input;
}

int output_check_input(struct output *output, int fd, const char *name)
{
    if (output->replacing) {
        output->replaces_input |= replace_is_target(fd);
        return STATUS_OK;
    }
    /* Windows gives every file the number 0. */
    struct stat in;
    struct stat out;
    if (fstat(fd, &in) == 0 && fstat(output->fd, &out) == 0 && S_ISREG(in.st_mode) &&
        in.st_ino != 0 && in.st_ino == out.st_ino && in.st_dev == out.st_dev)
        return report(STATUS_DATA, "%s: it is also the output; use -o to convert a file in place",
                      name);
    return STATUS_OK;
}

/* failure is 0 or an errno. The writer repeats a failure, and the user hears of it once. */
static int check_written(struct output *output, int failure)
{
    if (failure && !output->failed) {
        errno = failure;
        report_errno(output->name, "write");
        output->failed = true;
    }
    return output->failed ? STATUS_DATA : STATUS_OK;
}

int output_flush(struct output *output)
{
    output->size += output->buffer.used;
    if (output->replacing)
        replace_expect(output->fd, output->size);
    return check_written(output, writer_send(output->writer, &output->buffer));
}

uint8_t *output_reserve(struct output *output, size_t size)
{
    struct buffer *buffer = &output->buffer;
    if (buffer->data && size <= buffer->capacity - buffer->used)
        return buffer->data + buffer->used;
    if (output_flush(output) != STATUS_OK)
        return NULL;
    if (!buffer->data || size > buffer->capacity) {
        xlat_free_aligned(buffer->data);
        buffer->capacity = size + INPUT_CHUNK;
        buffer->data = xlat_alloc_aligned(buffer->capacity);
        if (!buffer->data)
            report_out_of_memory();
    }
    return buffer->data;
}

/* Linux caches a file in larger pieces, and a seventh faster, if writes end on such boundaries. */
int output_flush_blocks(struct output *output)
{
    enum { BLOCK = 64 << 10 };
    struct buffer *buffer = &output->buffer;
    const size_t rest = (size_t)((output->size + buffer->used) % BLOCK);
    if (!output->is_regular || rest == 0 || rest > buffer->used)
        return output_flush(output);
    const size_t room = buffer->capacity - INPUT_CHUNK;
    buffer->used -= rest;
    const uint8_t *const kept = buffer->data + buffer->used; /* the writer only reads its buffers */
    uint8_t *const space =
        output_flush(output) == STATUS_OK ? output_reserve(output, max_size(room, rest)) : NULL;
    if (!space)
        return STATUS_DATA;
    memmove(space, kept, rest);
    output_commit(output, rest);
    return STATUS_OK;
}

void output_commit(struct output *output, size_t count)
{
    output->buffer.used += count;
}

int output_write(struct output *output, const void *data, size_t size)
{
    uint8_t *space = output_reserve(output, size);
    if (!space)
        return STATUS_DATA;
    memcpy(space, data, size);
    output_commit(output, size);
    return STATUS_OK;
}

static int put_in_place(struct output *output)
{
    /* Waiting for the disk is slow, and needed only where a crash could take the sole copy. */
    const bool ready = replace_prepare(output->fd, output->replaces_input);
    /* After that wait, so that little time is left in which a change could go unseen. */
    if (ready && output->replaces_input && replace_target_changed()) {
        replace_abandon(output->fd);
        return report(STATUS_DATA,
                      "%s: it changed while it was being converted, and is not replaced",
                      output->name);
    }
    if (!ready)
        replace_abandon(output->fd);
    return ready && replace_commit(output->fd) ? STATUS_OK
                                               : check_written(output, errno ? errno : EIO);
}

int output_close(struct output *output, int status)
{
    /* Like iconv's, a stream gets all that was converted before a fault. */
    if (status == STATUS_OK || !output->replacing)
        output_flush(output);
    check_written(output, writer_finish(output->writer));

    if (output->replacing && (status != STATUS_OK || output->failed))
        replace_abandon(output->fd);
    else if (output->replacing)
        status = put_in_place(output);
    else if (close(output->fd) != 0)
        check_written(output, errno ? errno : EIO);

    if (status == STATUS_OK && output->failed)
        status = STATUS_DATA;
    xlat_free_aligned(output->buffer.data);
    free(output);
    return status;
}
