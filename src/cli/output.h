/*
 * Where the result goes: standard output, a device or FIFO, or a regular file that is replaced only
 * after success. The functions that return an int report what went wrong, and return an exit
 * status.
 */
#ifndef XLAT_CLI_OUTPUT_H
#define XLAT_CLI_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct output;

/* A null path or "-" is standard output. */
int output_open(struct output **output, const char *path);

/*
 * Space for size bytes, valid until the next call, of which output_commit() keeps the first few.
 * Null after a failure, which it has reported: the status is STATUS_DATA.
 */
uint8_t *output_reserve(struct output *output, size_t size);
void output_commit(struct output *output, size_t count);

int output_write(struct output *output, const void *data, size_t size);

/* Sends on what was committed. Call it before a read that may wait, so that a pipeline moves. */
int output_flush(struct output *output);

/* The same where more is sure to follow at once. A file's last part of a block is kept for then. */
int output_flush_blocks(struct output *output);

bool output_is_terminal(const struct output *output);
bool output_has_failed(const struct output *output);

/* Tells the output of an input that is about to be read, in case they are one file. */
int output_check_input(struct output *output, int fd, const char *name);

/* Whether one of those inputs will be replaced. */
bool output_replaces_input(const struct output *output);

/*
 * Finishes and frees the output. status is that of the run so far: unless it is STATUS_OK, a
 * regular file stays as it was. Returns the status of the whole run.
 */
int output_close(struct output *output, int status);

#endif
