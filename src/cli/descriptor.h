/* read() and write() that survive signals, short counts and descriptors left non-blocking. */
#ifndef XLAT_CLI_DESCRIPTOR_H
#define XLAT_CLI_DESCRIPTOR_H

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#ifndef O_BINARY
#define O_BINARY 0
#endif

#define DESCRIPTOR_OF_ANOTHER (-2) /* process, as in /proc/1/fd/1 */

/*
 * The descriptor that a path such as /dev/stdout or /dev/fd/3 names, also through symbolic links;
 * dash for "-"; or else -1.
 */
int descriptor_named(const char *path, int dash);

/* Returns the count, 0 at the end, or -1 with errno set. */
ssize_t read_some(int fd, uint8_t *data, size_t size);

/* Whether read_some() would return without waiting. False if that cannot be known. */
bool can_read_at_once(int fd);

/* False with errno set. */
bool write_all(int fd, const uint8_t *data, size_t size);

/*
 * Makes standard input and output carry bytes unchanged, and keeps a file that is opened later
 * from taking the number of a standard stream that was closed.
 */
void prepare_standard_streams(void);

#endif
