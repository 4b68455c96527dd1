#include "cli/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/descriptor.h"
#include "cli/input.h"
#include "cli/replace.h"
#include "cli/report.h"

struct output {
    const char *name;
    int fd;
    bool replacing;
    bool replaces_input;
    uint8_t *buffer;
    size_t used, capacity;
};

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* These name a descriptor that the shell has set up, even where it leads to a regular file. */
static bool names_descriptor(const char *path)
{
    return starts_with(path, "/dev/fd/") || starts_with(path, "/proc/self/fd/") ||
           strcmp(path, "/dev/stderr") == 0;
}

int output_open(struct output **output, const char *path)
{
    struct output *out = *output = calloc(1, sizeof *out);
    if (!out)
        return report_out_of_memory();

    struct stat file;
    out->name = path;
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) {
        out->name = "standard output";
        out->fd = dup(STDOUT_FILENO);
    } else if (names_descriptor(path)) {
        out->fd = open(path, O_WRONLY | O_APPEND);
    } else if (stat(path, &file) == 0 && !S_ISREG(file.st_mode)) {
        out->fd = open(path, O_WRONLY | O_BINARY);
    } else {
        out->replacing = true;
        out->fd = replace_begin(path);
    }
    if (out->fd >= 0)
        return STATUS_OK;
    const int status = report_errno(out->name, "write");
    free(out);
    *output = NULL;
    return status;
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

int output_flush(struct output *output)
{
    const size_t used = output->used;
    output->used = 0;
    return write_all(output->fd, output->buffer, used) ? STATUS_OK
                                                       : report_errno(output->name, "write");
}

uint8_t *output_reserve(struct output *output, size_t size)
{
    if (output->buffer && size <= output->capacity - output->used)
        return output->buffer + output->used;
    if (output_flush(output) != STATUS_OK)
        return NULL;
    if (!output->buffer || size > output->capacity) {
        xlat_free_aligned(output->buffer);
        output->capacity = size + INPUT_CHUNK;
        output->buffer = xlat_alloc_aligned(output->capacity);
        if (!output->buffer)
            report_out_of_memory();
    }
    return output->buffer;
}

void output_commit(struct output *output, size_t count)
{
    output->used += count;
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

/* Like iconv's, a stream gets all that was converted before a fault. */
static int close_stream(struct output *output, int status)
{
    int closing = output_flush(output);
    if (close(output->fd) != 0 && closing == STATUS_OK)
        closing = report_errno(output->name, "write");
    return status != STATUS_OK ? status : closing;
}

static int close_replacement(struct output *output, int status)
{
    if (status == STATUS_OK)
        status = output_flush(output);
    /* Waiting for the disk is slow, and needed only where a crash could take the sole copy. */
    if (status != STATUS_OK)
        replace_abandon(output->fd);
    else if (!replace_commit(output->fd, output->replaces_input))
        status = report_errno(output->name, "write");
    return status;
}

int output_close(struct output *output, int status)
{
    status = output->replacing ? close_replacement(output, status) : close_stream(output, status);
    xlat_free_aligned(output->buffer);
    free(output);
    return status;
}
