/*
 * Replacing a regular file in one step, through a temporary file beside it that no error or signal
 * leaves behind. One replacement is under way at a time. Failures set errno.
 */
#ifndef XLAT_CLI_REPLACE_H
#define XLAT_CLI_REPLACE_H

#include <stdbool.h>
#include <stdint.h>

/* Returns the descriptor of the temporary file, or -1. The file at path need not exist. */
int replace_begin(const char *path);

/* A hint, before size bytes in all have been written. */
void replace_expect(int fd, uint64_t size);

/* Whether fd is open on the file that will be replaced. */
bool replace_is_target(int fd);

/*
 * Closes fd and puts the file in place; with sync, only after its data has reached the disk. The
 * process should then end soon, since it can no longer be interrupted.
 */
bool replace_commit(int fd, bool sync);

/* Closes fd and removes the file. */
void replace_abandon(int fd);

#endif
