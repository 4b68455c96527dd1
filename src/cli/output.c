#include "cli/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/compiler.h"
#include "cli/descriptor.h"
#include "cli/replace.h"
#include "cli/report.h"

struct output {
    const char *name;
    int fd;
    bool replacing;
    bool replaces_input;
    int failure; /* an errno, after which nothing more is written */
    bool is_reported;
    bool is_regular;
    uint64_t size; /* of all that was written */
    size_t held_size;
    uint8_t held[OUTPUT_HEADROOM];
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
    if (out->fd >= 0)
        return STATUS_OK;
    const int status = report_unopened(out);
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
    return output->failure != 0;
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

static void note_failure(struct output *output)
{
    if (output->failure == 0)
        output->failure = errno ? errno : EIO;
}

int output_report(struct output *output)
{
    if (output->failure != 0 && !output->is_reported) {
        errno = output->failure;
        report_errno(output->name, "write");
        output->is_reported = true;
    }
    return output->failure != 0 ? STATUS_DATA : STATUS_OK;
}

static void write_out(struct output *output, const uint8_t *data, size_t size)
{
    if (output->failure != 0)
        return;
    output->size += size;
    if (output->replacing)
        replace_expect(output->fd, output->size);
    if (!write_all(output->fd, data, size))
        note_failure(output);
}

static void write_held(struct output *output)
{
    write_out(output, output->held, output->held_size);
    output->held_size = 0;
}

/* Linux caches a file in larger pieces, and a seventh faster, if writes end on such boundaries. */
bool output_put(struct output *output, uint8_t *data, size_t size, bool is_followed)
{
    data -= output->held_size;
    size += output->held_size;
    memcpy(data, output->held, output->held_size);
    const size_t rest = (size_t)((output->size + size) % OUTPUT_HEADROOM);
    output->held_size = is_followed && output->is_regular ? min_size(rest, size) : 0;
    size -= output->held_size;
    memcpy(output->held, data + size, output->held_size);
    write_out(output, data, size);
    return output->failure == 0;
}

int output_write(struct output *output, const void *data, size_t size)
{
    if (size > sizeof output->held - output->held_size) {
        write_held(output);
        write_out(output, data, size);
    } else {
        memcpy(output->held + output->held_size, data, size);
        output->held_size += size;
    }
    return output_report(output);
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
    if (!ready || !replace_commit(output->fd))
        note_failure(output);
    return output_report(output);
}

int output_close(struct output *output, int status)
{
    /* Like iconv's, a stream gets all that was converted before a fault. */
    if (status == STATUS_OK || !output->replacing)
        write_held(output);
    output_report(output);

    if (output->replacing && (status != STATUS_OK || output->failure != 0))
        replace_abandon(output->fd);
    else if (output->replacing)
        status = put_in_place(output);
    else if (close(output->fd) != 0)
        note_failure(output);

    if (output_report(output) != STATUS_OK && status == STATUS_OK)
        status = STATUS_DATA;
    free(output);
    return status;
}
