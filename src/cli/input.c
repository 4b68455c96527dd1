#include "cli/input.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
    input->never_waits = input->size > 0;
    return STATUS_OK;
}

void input_close(struct input *input)
{
    close(input->fd);
}

static bool fail(struct input *input, enum input_failure failure)
{
    input->failure = failure;
    input->cause = errno;
    return false;
}

int input_report(struct input *input)
{
    input->is_blamed = true;
    if (input->failure == INPUT_SHRUNK)
        return report(STATUS_DATA,
                      "%s: it shrank from %" PRIu64 " to %" PRIu64 " bytes while it was being read",
                      input->name, input->size, input->shrunk_size);
    if (input->failure == INPUT_OVERFULL)
        return report(STATUS_DATA, "%s: more than %d bytes belong together", input->name,
                      INPUT_MOST_HELD);
    errno = input->cause;
    return report_errno(input->name, "read");
}

/* Not by the bytes that were read: the files of /sys hold fewer than their size says. */
bool input_check_size(struct input *input)
{
    input->shrunk_size = input->size > 0 ? size_of(input->fd) : 0;
    return input->shrunk_size >= input->size || fail(input, INPUT_SHRUNK);
}

bool input_read(struct input *input, uint8_t *buffer, size_t most)
{
    if (input->len > INPUT_MOST_HELD)
        return fail(input, INPUT_OVERFULL);
    if (input->len > 0 && input->data != buffer)
        memmove(buffer, input->data, input->len);
    input->data = buffer;
    if (most == 0)
        return true;

    const ssize_t count = read_some(input->fd, input->data + input->len, most);
    if (count < 0)
        return fail(input, INPUT_UNREADABLE);
    input->len += (size_t)count;
    input->at_end = count == 0;
    progress_advance((uint64_t)count);
    if (input->size > 0 && input->offset + input->len > input->size) { /* it has grown */
        const uint64_t size = size_of(input->fd);
        input->size = size > input->size ? size : input->size;
    }
    return !input->at_end || input_check_size(input);
}

bool input_is_ready(const struct input *input)
{
    return input->never_waits || can_read_at_once(input->fd);
}

bool input_measure(const struct input *input, uint64_t *size)
{
    const uint64_t whole = size_of(input->fd);
    const off_t here = whole > 0 ? lseek(input->fd, 0, SEEK_CUR) : -1;
    *size = whole - (uint64_t)here + input->len;
    return here >= 0 && (uint64_t)here <= whole;
}

bool input_skip(struct input *input, uint64_t count)
{
    const uint64_t unread = count > input->len ? count - input->len : 0;
    if (unread > 0 && lseek(input->fd, (off_t)unread, SEEK_CUR) < 0)
        return false;
    progress_skip(unread);
    input_consume(input, (size_t)(count - unread));
    input->offset += unread;
    return true;
}
