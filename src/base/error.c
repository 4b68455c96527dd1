#include "base/error.h"

#include <stdio.h>
#include <string.h>

xlat_status xlat_vfail(xlat_error *error, xlat_status status, const char *format, va_list arguments)
{
    if (error) {
        /* Built aside, since an argument may be the cause that is being replaced. */
        xlat_error fresh = {.status = status, .offset = XLAT_NO_OFFSET};
        vsnprintf(fresh.cause, sizeof fresh.cause, format, arguments);
        *error = fresh;
    }
    return status;
}

xlat_status xlat_fail(xlat_error *error, xlat_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    xlat_vfail(error, status, format, arguments);
    va_end(arguments);
    return status;
}

xlat_status xlat_fail_memory(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_MEMORY, "out of memory");
}

void xlat_error_set_file(xlat_error *error, const char *path)
{
    if (!error)
        return;
    const size_t length = strlen(path);
    const size_t kept = min_size(length, sizeof error->file - 1);
    memmove(error->file, path + length - kept, kept + 1);
    if (kept < length)
        memset(error->file, '.', 3);
}

void xlat_error_set_field(xlat_error *error, const char *name, size_t length)
{
    if (!error)
        return;
    const size_t kept = min_size(length, sizeof error->field - 1);
    memmove(error->field, name, kept);
    error->field[kept] = '\0';
}
