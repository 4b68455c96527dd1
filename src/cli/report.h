/* Messages on standard error, and the exit statuses that go with them. */
#ifndef XLAT_CLI_REPORT_H
#define XLAT_CLI_REPORT_H

#include <xlat/error.h>

#include "base/compiler.h"

enum exit_status {
    STATUS_OK = 0,
    STATUS_DATA = 1, /* bad data, or a failed read or write */
    STATUS_USAGE = 2 /* a wrong command line, layout, table or definition */
};

/* Prints "xlat: " and the message on a line of their own, and returns status. */
PRINTF_LIKE(2, 3) int report(int status, const char *format, ...);

/* The same for an error of the library. It names file, which may be null, if the error names none.
 */
int report_error(int status, const char *file, const xlat_error *error);

/* Reports a failure to set the conversion up, and returns its exit status. */
int report_setup_error(const char *file, const xlat_error *error);

/* Prints "xlat: FILE: cannot ACTION: " and the text of errno, and returns STATUS_DATA. */
int report_errno(const char *file, const char *action);

int report_out_of_memory(void);

/* Prints a line such as "xlat: dropped 2 characters", unless the count is 0. */
void report_count(const char *action, uint64_t count, const char *thing);

#endif
