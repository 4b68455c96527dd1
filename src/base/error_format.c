#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"

PRINTF_LIKE(3, 4) static void append(char *text, size_t size, const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

char *xlat_error_format(const xlat_error *error, char *text, size_t size)
{
    text[0] = '\0';
    if (error->file[0])
        append(text, size, "%s: ", error->file);
    if (error->line)
        append(text, size, "line %" PRIu64 ": ", error->line);
    if (error->record)
        append(text, size, "record %" PRIu64 ": ", error->record);
    if (error->field[0])
        append(text, size, "field %s: ", error->field);
    if (error->offset != XLAT_NO_OFFSET)
        append(text, size, "offset %" PRIu64 ": ", error->offset);
    append(text, size, "%s", error->cause);
    if (error->response)
        append(text, size, " (Adabas response %d)", error->response);

    /* Quoted input must not break the line or drive the terminal. */
    for (char *c = text; *c; c++) {
        if ((unsigned char)*c < ' ' || *c == 0x7F)
            *c = '?';
    }
    return text;
}
