#include "cli/input.h"

#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "cli/descriptor.h"
#include "cli/progress.h"
#include "cli/report.h"

/* 0 unless it is a regular file. */
static uint64_t size_of(int fd)
{
    struct stat file;
    return fstat(fd, &file) == 0 && S_ISREG(file.st_mode) ? (uint64_t)file.st_size : 0;
}

int input_open(struct input *input, const char *path)
{
    const int named = descriptor_named(path, STDIN_FILENO);
    *input = (struct input){
        .name = named == STDIN_FILENO ? "standard input" : path,
        .fd = named >= 0 ? dup(named) : open(path, O_RDONLY | O_BINARY),
    };
    if (input->fd < 0)
        return report_errno(input->name, "open");
    input->size = size_of(input->fd);
    input->data = input->buffer = xlat_alloc_aligned(INPUT_MOST_HELD + INPUT_CHUNK);
    if (!input->buffer) {
        close(input->fd);
        return report_out_of_memory();
    }
    return STATUS_OK;
}

void input_close(struct input *input)
{
    close(input->fd);
    xlat_free_aligned(input->buffer);
}

/* Not by the bytes that were read: the files of /sys hold fewer than their size says. */
int input_check_size(struct input *input)
{
    const uint64_t size = input->size > 0 ? size_of(input->fd) : 0;
    if (size >= input->size)
        return STATUS_OK;
    input->failed = true;
    return report(STATUS_DATA,
                  "%s: it shrank from %" PRIu64 " to %" PRIu64 " bytes while it was being read",
                  input->name, input->size, size);
}

int input_read(struct input *input)
{
    if (input->len > INPUT_MOST_HELD)
        return report(STATUS_DATA, "%s: more than %zu bytes belong together", input->name,
                      INPUT_MOST_HELD);
    if (input->data != input->buffer)
        input->data = memmove(input->buffer, input->data, input->len);

    const ssize_t count = read_some(input->fd, input->data + input->len, INPUT_CHUNK);
    input->failed = count < 0;
    if (count < 0)
        return report_errno(input->name, "read");
    input->len += (size_t)count;
    input->at_end = count == 0;
    progress_advance((uint64_t)count);
    if (input->size > 0 && input->offset + input->len > input->size) { /* it has grown */
        const uint64_t size = size_of(input->fd);
        input->size = size > input->size ? size : input->size;
    }
    return input->at_end ? input_check_size(input) : STATUS_OK;
}

bool input_measure(const struct input *input, uint64_t *size)
{
    const uint64_t whole = size_of(input->fd);
    const off_t here = whole > 0 ? lseek(input->fd, 0, SEEK_CUR) : -1;
    *size = whole - (uint64_t)here + input->len;
    return here >= 0 && (uint64_t)here <= whole;
}

/* Seeks up to count bytes beyond an empty window, but not past the end. Returns how far it went. */
static uint64_t seek_forward(const struct input *input, uint64_t count)
{
    uint64_t rest;
    if (!input_measure(input, &rest))
        return 0;
    const uint64_t step = count < rest ? count : rest;
    return lseek(input->fd, (off_t)step, SEEK_CUR) < 0 ? 0 : step;
}

int input_skip(struct input *input, uint64_t count)
{
    while (count > input->len && !input->at_end) {
        count -= input->len;
        input_consume(input, input->len);
        const uint64_t sought = seek_forward(input, count);
        progress_skip(sought);
        input->offset += sought;
        count -= sought;
        const int status = input_read(input);
        if (status != STATUS_OK)
            return status;
    }
    input_consume(input, count < input->len ? (size_t)count : input->len);
    return STATUS_OK;
}
