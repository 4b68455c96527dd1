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

/* Whether that file was written to, removed or exchanged since replace_begin(). */
bool replace_target_changed(void);

/* Call it after the last write. With sync, it waits until the data has reached the disk. */
bool replace_prepare(int fd, bool sync);

/*
 * Closes fd and puts the file in place, or else removes it. The process should then end soon, since
 * it can no longer be interrupted.
 */
bool replace_commit(int fd);

/* Closes fd and removes the file. */
void replace_abandon(int fd);

#endif
