/* Character classes that, unlike <ctype.h>, ignore the locale of the host process. */
#ifndef XLAT_BASE_ASCII_H
#define XLAT_BASE_ASCII_H

#include <stdbool.h>

static inline bool ascii_is_digit(int c)
{
    return c >= '0' && c <= '9';
}

static inline bool ascii_is_letter(int c)
{
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

static inline bool ascii_is_space(int c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static inline bool ascii_is_graphic(int c)
{
    return c > ' ' && c <= '~';
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline char ascii_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
}

static inline bool ascii_equal_nocase(const char *a, const char *b)
{
    for (; ascii_lower(*a) == ascii_lower(*b); a++, b++) {
        if (*a == '\0')
            return true;
    }
    return false;
}

#endif
