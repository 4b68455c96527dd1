#include "adabas/tables/scan.h"

#include <stdio.h>

#include "base/ascii.h"

bool xlat_scan_prefix(struct span *text, const char *prefix)
{
    const char *at = text->begin;
    for (; *prefix; prefix++, at++) {
        if (at == text->end || ascii_lower(*at) != ascii_lower(*prefix))
            return false;
    }
    text->begin = at;
    return true;
}

bool xlat_span_is(struct span span, const char *word)
{
    return xlat_scan_prefix(&span, word) && span_is_empty(span);
}

int64_t xlat_span_number(struct span span, unsigned base)
{
    if (span_is_empty(span) || span_length(span) > 8)
        return -1;
    int64_t value = 0;
    for (const char *c = span.begin; c < span.end; c++) {
        const int digit = ascii_is_digit(*c)    ? *c - '0'
                          : ascii_is_letter(*c) ? ascii_lower(*c) - 'a' + 10
                                                : (int)base;
        if (digit >= (int)base)
            return -1;
        value = value * base + digit;
    }
    return value;
}

xlat_client xlat_span_client(struct span span)
{
    if (xlat_span_is(span, "ebcdic"))
        return XLAT_CLIENT_EBCDIC;
    return xlat_span_is(span, "ascii") ? XLAT_CLIENT_ASCII : XLAT_CLIENT_UNSTATED;
}

struct shown xlat_span_shown(struct span span)
{
    struct shown shown = {{0}};
    size_t length = 0;
    for (; !span_is_empty(span) && length < 40; span.begin++) {
        const unsigned char c = (unsigned char)*span.begin;
        if (c >= ' ' && c < 0x7F)
            shown.text[length++] = (char)c;
        else
            length += (size_t)snprintf(shown.text + length, 5, "\\x%02X", c);
    }
    if (!span_is_empty(span))
        memset(shown.text + length, '.', 3);
    return shown;
}

/* The length of the blank that the text starts with, or 0. */
static size_t blank_length(struct span text)
{
    if (span_is_empty(text))
        return 0;
    if (ascii_is_space(*text.begin) || *text.begin == '\xA0')
        return 1;
    return xlat_scan_prefix(&text, "\xC2\xA0") ? 2 : 0;
}

void xlat_scan_blanks(struct span *text)
{
    for (size_t length; (length = blank_length(*text)) > 0;)
        text->begin += length;
}

struct span xlat_scan_until(struct span *text, const char *stops)
{
    const char *begin = text->begin;
    for (; !span_is_empty(*text); text->begin++) {
        const char c = *text->begin;
        /* A0 is also the end of many characters in UTF-8. */
        const bool inside = c == '\xA0' && text->begin > begin && (text->begin[-1] & 0x80);
        if ((blank_length(*text) > 0 && !inside) || (c != '\0' && strchr(stops, c)))
            break;
    }
    return (struct span){begin, text->begin};
}

struct span xlat_scan_word(struct span *text, const char *stops)
{
    xlat_scan_blanks(text);
    const struct span word = xlat_scan_until(text, stops);
    xlat_scan_blanks(text);
    return word;
}

struct span xlat_scan_digits(struct span *text)
{
    const char *begin = text->begin;
    while (!span_is_empty(*text) && ascii_is_digit(*text->begin))
        text->begin++;
    return (struct span){begin, text->begin};
}
