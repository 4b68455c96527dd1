#include "adabas/tables/writer.h"

#include <stdarg.h>
#include <stdio.h>

void xlat_table_print(struct table_writer *writer, const char *format, ...)
{
    const size_t room = sizeof writer->text - writer->length;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(writer->text + writer->length, room, format, arguments);
    va_end(arguments);
    writer->length += min_size((size_t)length, room - 1);
}
