#include <inttypes.h>

#include "base/error.h"
#include "base/message.h"

char *xlat_error_format(const xlat_error *error, char *text, size_t size)
{
    text[0] = '\0';
    if (error->file[0])
        append_text(text, size, "%s: ", error->file);
    if (error->line)
        append_text(text, size, "line %" PRIu64 ": ", error->line);
    if (error->record)
        append_text(text, size, "record %" PRIu64 ": ", error->record);
    if (error->field[0])
        append_text(text, size, "field %s: ", error->field);
    if (error->offset != XLAT_NO_OFFSET)
        append_text(text, size, "offset %" PRIu64 ": ", error->offset);
    append_text(text, size, "%s", error->cause);
    if (error->response)
        append_text(text, size, " (Adabas response %d)", error->response);
    hide_controls(text);
    return text;
}
