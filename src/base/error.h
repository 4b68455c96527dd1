/* Filling a caller's xlat_error. Every function here accepts a null error. */
#ifndef XLAT_BASE_ERROR_H
#define XLAT_BASE_ERROR_H

#include <stdarg.h>
#include <xlat/error.h>

#include "base/compiler.h"

/* Clears the error, sets its status and cause, and returns the status. The place is added after. */
COLD PRINTF_LIKE(3, 4) xlat_status
    xlat_fail(xlat_error *error, xlat_status status, const char *format, ...);
COLD PRINTF_LIKE(3, 0) xlat_status
    xlat_vfail(xlat_error *error, xlat_status status, const char *format, va_list arguments);
COLD xlat_status xlat_fail_memory(xlat_error *error);

void xlat_error_set_file(xlat_error *error, const char *path);
void xlat_error_set_field(xlat_error *error, const char *name, size_t length);

static inline void xlat_error_set_line(xlat_error *error, uint64_t line)
{
    if (error)
        error->line = line;
}

static inline void xlat_error_set_offset(xlat_error *error, uint64_t offset)
{
    if (error)
        error->offset = offset;
}

static inline void xlat_error_set_response(xlat_error *error, int response)
{
    if (error)
        error->response = response;
}

static inline void xlat_error_set_hint(xlat_error *error, xlat_hint hint)
{
    if (error)
        error->hint = hint;
}

#endif
