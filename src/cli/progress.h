/* The line that shows how a long run is getting on, if standard error is a terminal. */
#ifndef XLAT_CLI_PROGRESS_H
#define XLAT_CLI_PROGRESS_H

#include <stdint.h>

/* total is the number of bytes to read, or 0 if that is unknown. */
void progress_start(uint64_t total);

/* Counts bytes that were read. Does nothing unless progress_start() was called. */
void progress_advance(uint64_t bytes);

/* Takes bytes that need not be read off the total. */
void progress_skip(uint64_t bytes);

/* Wipes the line, if there is one. */
void progress_clear(void);

#endif
