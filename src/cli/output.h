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

/* For small pieces, which it gathers. */
int output_write(struct output *output, const void *data, size_t size);

enum { OUTPUT_HEADROOM = 64 << 10 };

/*
 * For large ones, from any one thread at a time. It may overwrite the OUTPUT_HEADROOM bytes before
 * data. If more is sure to follow at once, it may keep the end for then. False after a failure,
 * which output_report() reports.
 */
bool output_put(struct output *output, uint8_t *data, size_t size, bool is_followed);
int output_report(struct output *output);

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
