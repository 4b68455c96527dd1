/* A file or pipe, read through a window that slides along it. */
#ifndef XLAT_CLI_INPUT_H
#define XLAT_CLI_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    /* One read: small enough to stay in the second-level cache beside its result. */
    INPUT_CHUNK = 256 << 10,
    /* The most that may be left in the window when more is read. */
    INPUT_MOST_HELD = 2 << 20,
    INPUT_WINDOW = INPUT_MOST_HELD + INPUT_CHUNK
};

enum input_failure { INPUT_SOUND, INPUT_UNREADABLE, INPUT_SHRUNK, INPUT_OVERFULL };

struct input {
    const char *name; /* for messages */
    uint8_t *data;    /* the window: read but not consumed */
    size_t len;
    uint64_t offset; /* of data[0], from the start of the input */
    bool at_end;     /* nothing follows the window */

    /* It is reported only if all that came before it was converted. */
    enum input_failure failure;
    int cause; /* an errno */
    uint64_t shrunk_size;
    bool is_blamed; /* the failure has been reported */

    int fd;
    bool never_waits;
    uint64_t size; /* the greatest that a regular file was seen to have */
};

/* The path "-" is standard input. The window starts empty. Reports, and returns an exit status. */
int input_open(struct input *input, const char *path);
void input_close(struct input *input);

/*
 * Moves the window to a buffer of INPUT_WINDOW bytes. Unless most is 0, it then adds from 1 to most
 * bytes, which is up to INPUT_CHUNK, or sets at_end. False after a failure.
 */
bool input_read(struct input *input, uint8_t *buffer, size_t most);

/* Whether a read would not have to wait for another program. Any thread may ask at any time. */
bool input_is_ready(const struct input *input);

/* False if the file has shrunk. input_read() checks this at the end of the input. */
bool input_check_size(struct input *input);

/* Reports the failure, and returns an exit status. */
int input_report(struct input *input);

/* Drops bytes from the start of the window. */
static inline void input_consume(struct input *input, size_t count)
{
    input->data += count;
    input->len -= count;
    input->offset += count;
}

/* The bytes from the window's start to the end of a regular file. False for any other input. */
bool input_measure(const struct input *input, uint64_t *size);

/* Moves offset on by no more than that measure, by seeking. False if it has not moved. */
bool input_skip(struct input *input, uint64_t count);

#endif
