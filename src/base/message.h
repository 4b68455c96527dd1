/* Pieces of messages. Inline, since the shared libxlat-ues cannot reach libxlat's own functions. */
#ifndef XLAT_BASE_MESSAGE_H
#define XLAT_BASE_MESSAGE_H

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/compiler.h"

/* Adds as much to the string in text as fits its size. */
PRINTF_LIKE(3, 4) static inline void append_text(char *text, size_t size, const char *format, ...)
{
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#define SPELLED_SIZE(count) (3 * (count) + 1)

/* Each byte in hex, after a blank. Returns text. */
static inline const char *spell_bytes(char *text, size_t size, const uint8_t *bytes, size_t count)
{
    text[0] = '\0';
    for (size_t i = 0; i < count; i++)
        append_text(text, size, " %02X", bytes[i]);
    return text;
}

/* Quoted input must not break the line or drive the terminal. */
static inline void hide_controls(char *text)
{
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == 0x7F)
            *text = '?';
    }
}

#endif
