/* Picking words and numbers out of a line, for the table files and the exit's rules. */
#ifndef XLAT_TABLES_SCAN_H
#define XLAT_TABLES_SCAN_H

#include <string.h>
#include <xlat/tables.h>

#include "base/compiler.h"
#include "base/text_file.h"

/* A piece of text, which need not end in NUL. The functions that take a pointer consume from it. */
struct span {
    const char *begin, *end;
};

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.begin);
}

static inline bool span_is_empty(struct span span)
{
    return span.begin == span.end;
}

static inline bool span_has(struct span span, char c)
{
    return memchr(span.begin, c, span_length(span)) != NULL;
}

static inline struct span span_of_line(const struct text_line *line)
{
    return (struct span){line->begin, line->end};
}

/* Letter case does not count, here and in xlat_scan_prefix(). */
bool xlat_span_is(struct span span, const char *word);

/* The value of from 1 to 8 digits in the base, or -1. */
int64_t xlat_span_number(struct span span, unsigned base);

/* The client that span names, as "ebcdic" or "ascii"; else XLAT_CLIENT_UNSTATED. */
xlat_client xlat_span_client(struct span span);

/* The start of span in printable ASCII, for "%s" with xlat_span_shown(span).text. */
struct shown {
    char text[64];
};
struct shown xlat_span_shown(struct span span);

/* Consumes prefix if the text starts with it. */
bool xlat_scan_prefix(struct span *text, const char *prefix);

/* Consumes blanks, among them the no-break spaces of text pasted from a manual. */
void xlat_scan_blanks(struct span *text);

/* Consumes and returns what comes before the next blank or the next of the stops. */
struct span xlat_scan_until(struct span *text, const char *stops);

/* The same, with the blanks before and after it. */
struct span xlat_scan_word(struct span *text, const char *stops);

/* Consumes and returns a run of decimal digits. */
struct span xlat_scan_digits(struct span *text);

#endif
