/*
 * A file or pipe, read through a window that slides along it. The functions that return an int
 * report what went wrong, and return an exit status.
 */
#ifndef XLAT_CLI_INPUT_H
#define XLAT_CLI_INPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One read: small enough to stay in the second-level cache beside its result. */
#define INPUT_CHUNK ((size_t)256 << 10)

/* The most that may be left in the window when more is read. */
#define INPUT_MOST_HELD ((size_t)2 << 20)

struct input {
    const char *name; /* for messages */
    uint8_t *data;    /* the window: read but not consumed. It may be changed in place. */
    size_t len;
    uint64_t offset; /* of data[0], from the start of the input */
    bool failed;     /* by a fault of the file, and not of its data */
    bool at_end;     /* nothing follows the window */

    int fd;
    uint64_t size; /* the greatest that a regular file was seen to have */
    uint8_t *buffer;
};

/* The path "-" is standard input. The window starts empty. */
int input_open(struct input *input, const char *path);
void input_close(struct input *input);

/* Adds from 1 to INPUT_CHUNK bytes to the window, which may move, or sets at_end. */
int input_read(struct input *input);

/* Fails if the file has shrunk. input_read() does this at the end of the input. */
int input_check_size(struct input *input);

/* Drops bytes from the start of the window. */
static inline void input_consume(struct input *input, size_t count)
{
    input->data += count;
    input->len -= count;
    input->offset += count;
}

/* The bytes from the window's start to the end of a regular file. False for any other input. */
bool input_measure(const struct input *input, uint64_t *size);

/* Moves offset on by count bytes or to the end of the input, by seeking where that is possible. */
int input_skip(struct input *input, uint64_t count);

#endif
