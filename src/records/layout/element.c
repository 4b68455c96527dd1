#include "records/layout/element.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"

#define MAX_INDEX 65535
#define HUGE_NUMBER 100000000
#define LAST_EDIT_MASK 15

/* ---- Characters ---- */

static int current(const struct scanner *scanner)
{
    return scanner->at < scanner->length ? (uint8_t)scanner->text[scanner->at] : END_OF_BUFFER;
}

static bool is_word_character(int c)
{
    return ascii_is_letter(c) || ascii_is_digit(c);
}

int xlat_scanner_peek(struct scanner *scanner)
{
    while (ascii_is_space(current(scanner)))
        scanner->at++;
    return current(scanner);
}

bool xlat_scanner_accept(struct scanner *scanner, char c)
{
    if (xlat_scanner_peek(scanner) == END_OF_BUFFER || ascii_upper(scanner->text[scanner->at]) != c)
        return false;
    scanner->at++;
    return true;
}

size_t xlat_scanner_word(struct scanner *scanner, const char **word)
{
    xlat_scanner_peek(scanner);
    const size_t start = scanner->at;
    while (is_word_character(current(scanner)))
        scanner->at++;
    *word = scanner->text + start;
    return scanner->at - start;
}

uint32_t xlat_scanner_number(struct scanner *scanner)
{
    uint32_t number = 0;
    for (int c = xlat_scanner_peek(scanner); ascii_is_digit(c); c = current(scanner)) {
        if (number < HUGE_NUMBER)
            number = number * 10 + (uint32_t)(c - '0');
        scanner->at++;
    }
    return number;
}

/* ---- Faults ---- */

/* The line of an offset, or 0 in a buffer of one line. */
static uint64_t line_of(const struct scanner *scanner, size_t offset)
{
    uint64_t line = 1;
    bool several = false;
    for (size_t i = 0; i + 1 < scanner->length; i++) {
        const char c = scanner->text[i];
        if (c == '\n' || (c == '\r' && scanner->text[i + 1] != '\n')) {
            several = true;
            line += i < offset;
        }
    }
    return several ? line : 0;
}

static void set_place(const struct scanner *scanner, const struct element *element, size_t offset)
{
    xlat_error *error = scanner->error;
    if (!error)
        return;
    size_t length = 0;
    for (size_t i = element->start; i < element->name_end && length + 1 < sizeof error->field;
         i++) {
        const uint8_t c = (uint8_t)scanner->text[i];
        if (!ascii_is_space(c) || element->kind == ELEMENT_LITERAL)
            error->field[length++] = (char)(c >= ' ' && c <= '~' ? c : '?');
    }
    error->field[length] = '\0';
    error->line = line_of(scanner, offset);
    error->offset = offset;
}

xlat_status xlat_scanner_refuse(const struct scanner *scanner, const struct element *element,
                                int response, const char *cause)
{
    xlat_fail(scanner->error, XLAT_ERR_SYNTAX, "the %s %s", scanner->title, cause);
    xlat_error_set_response(scanner->error, response);
    set_place(scanner, element, element->start);
    return XLAT_ERR_SYNTAX;
}

xlat_status xlat_scanner_expected(struct scanner *scanner, const struct element *element,
                                  const char *what)
{
    const int c = xlat_scanner_peek(scanner);
    const size_t offset = scanner->at;
    const char *word;
    const size_t length = max_size(xlat_scanner_word(scanner, &word), 1);
    char found[24] = "its end";
    if (c > ' ' && c <= '~')
        snprintf(found, sizeof found, "\"%.*s\"", (int)min_size(length, 16), word);
    else if (c != END_OF_BUFFER)
        snprintf(found, sizeof found, "byte %02X", (unsigned)c);
    xlat_fail(scanner->error, XLAT_ERR_SYNTAX, "the %s needs %s here, not %s", scanner->title, what,
              found);
    xlat_error_set_response(scanner->error, scanner->syntax_response);
    set_place(scanner, element, offset);
    return XLAT_ERR_SYNTAX;
}

static xlat_status not_convertible(const struct scanner *scanner, const struct element *element,
                                   const char *cause)
{
    return xlat_scanner_refuse(scanner, element, RESPONSE_NOT_CONVERTIBLE, cause);
}

/* ---- Fields ---- */

static xlat_status scan_index(struct scanner *scanner, struct element *element, uint32_t *index)
{
    if (xlat_scanner_accept(scanner, 'N'))
        *index = LAST_INDEX;
    else if (ascii_is_digit(xlat_scanner_peek(scanner)))
        *index = xlat_scanner_number(scanner);
    else
        return xlat_scanner_expected(scanner, element, "an index");
    element->name_end = scanner->at;
    if (*index == NO_INDEX || (*index > MAX_INDEX && *index != LAST_INDEX))
        return xlat_scanner_refuse(scanner, element, scanner->syntax_response,
                                   "has an index outside 1 to 65535");
    return XLAT_OK;
}

static xlat_status scan_range(struct scanner *scanner, struct element *element,
                              struct index_range *range)
{
    xlat_status status = scan_index(scanner, element, &range->first);
    range->last = range->first;
    if (status != XLAT_OK || !xlat_scanner_accept(scanner, '-'))
        return status;
    status = scan_index(scanner, element, &range->last);
    if (status != XLAT_OK)
        return status;
    if (range->last == LAST_INDEX)
        return not_convertible(scanner, element, "leaves the number of occurrences open");
    if (range->last < range->first)
        return xlat_scanner_refuse(scanner, element, scanner->syntax_response,
                                   "has a range of occurrences that runs backwards");
    return XLAT_OK;
}

static bool accept_extent(struct scanner *scanner)
{
    if (!ascii_is_digit(xlat_scanner_peek(scanner)))
        return xlat_scanner_accept(scanner, '*');
    xlat_scanner_number(scanner);
    return true;
}

/* Takes "(start,length)" or "(start,length,replaced)", if that comes next. */
static bool accept_segment(struct scanner *scanner)
{
    struct scanner ahead = *scanner;
    size_t extents = 0;
    while (xlat_scanner_accept(&ahead, extents == 0 ? '(' : ',') && accept_extent(&ahead))
        extents++;
    if (extents < 2 || !xlat_scanner_accept(&ahead, ')'))
        return false;
    *scanner = ahead;
    return true;
}

static xlat_status scan_indexes(struct scanner *scanner, struct element *element)
{
    const int c = xlat_scanner_peek(scanner);
    if (!ascii_is_digit(c) && c != 'N' && c != 'n')
        return XLAT_OK;
    xlat_status status = scan_range(scanner, element, &element->outer);
    struct scanner ahead = *scanner;
    if (status != XLAT_OK || accept_segment(&ahead) || !xlat_scanner_accept(scanner, '('))
        return status;
    status = scan_range(scanner, element, &element->inner);
    if (status != XLAT_OK)
        return status;
    if (!xlat_scanner_accept(scanner, ')'))
        return xlat_scanner_expected(scanner, element, "\")\"");
    element->name_end = scanner->at;
    return XLAT_OK;
}

/* Takes one of the letters, if it comes next, and makes the element an attribute of its field. */
static char scan_attribute(struct scanner *scanner, struct element *element, const char *letters)
{
    for (; *letters; letters++) {
        if (xlat_scanner_accept(scanner, *letters)) {
            element->kind = ELEMENT_ATTRIBUTE;
            element->name_end = scanner->at;
            break;
        }
    }
    return *letters;
}

static xlat_status scan_name(struct scanner *scanner, struct element *element)
{
    const char *word;
    const size_t length = xlat_scanner_word(scanner, &word);
    scanner->at = element->start;
    if (length < 2 || !ascii_is_letter(word[0]))
        return xlat_scanner_expected(scanner, element, "a field name");
    memcpy(element->name, word, 2);
    scanner->at += 2;
    element->name_end = scanner->at;
    if (xlat_scanner_accept(scanner, '-')) {
        xlat_scanner_word(scanner, &word);
        element->name_end = scanner->at;
        return not_convertible(scanner, element, "has a range of fields; name each one");
    }
    element->prefix = scan_attribute(scanner, element, "LSD");
    const xlat_status status = scan_indexes(scanner, element);
    if (status == XLAT_OK && accept_segment(scanner)) {
        element->name_end = scanner->at;
        return not_convertible(scanner, element, "has a LOB segment, which cannot be converted");
    }
    if (status == XLAT_OK && !element->prefix && element->inner.first == NO_INDEX)
        element->suffix = scan_attribute(scanner, element, "C");
    return status;
}

static bool is_number(const char *word, size_t length)
{
    size_t digits = 0;
    while (digits < length && ascii_is_digit(word[digits]))
        digits++;
    return length > 0 && digits == length;
}

static bool is_edit_mask(const char *word, size_t length)
{
    if (length < 2 || ascii_upper(word[0]) != 'E' || !is_number(word + 1, length - 1))
        return false;
    struct scanner digits = {.text = word + 1, .length = length - 1};
    const uint32_t number = xlat_scanner_number(&digits);
    return number >= 1 && number <= LAST_EDIT_MASK;
}

/* Takes the comma before an element's length or format, unless the buffer ends there. */
static xlat_status scan_separator(struct scanner *scanner, const struct element *element)
{
    const int c = xlat_scanner_peek(scanner);
    if (c == '.' || c == END_OF_BUFFER || xlat_scanner_accept(scanner, ','))
        return XLAT_OK;
    return xlat_scanner_expected(scanner, element, "a comma");
}

static xlat_status scan_length(struct scanner *scanner, struct element *element)
{
    const xlat_status status = scan_separator(scanner, element);
    if (status != XLAT_OK)
        return status;
    struct scanner ahead = *scanner;
    const char *word;
    const size_t length = xlat_scanner_word(&ahead, &word);
    if (!is_number(word, length))
        return not_convertible(scanner, element, "must give this field's length and format");
    element->length = xlat_scanner_number(scanner);
    if (element->length == 0)
        return not_convertible(scanner, element, "has length 0, which leaves the length open");
    return XLAT_OK;
}

static xlat_status scan_format(struct scanner *scanner, struct element *element)
{
    const xlat_status status = scan_separator(scanner, element);
    if (status != XLAT_OK)
        return status;
    const char *word;
    const size_t length = xlat_scanner_word(scanner, &word);
    element->format_at = scanner->at - length;
    element->format = XLAT_FORMAT_ALPHA;
    if (is_edit_mask(word, length))
        return XLAT_OK;
    /* What follows is a date-time mask, the next element or, in a search buffer, an operator. */
    if (length != 1 || strchr("DENORSY", ascii_upper(word[0])))
        return not_convertible(scanner, element, "must give this field's format");
    if (!strchr("ABFGPUWX", ascii_upper(word[0]))) {
        scanner->at = element->format_at;
        return xlat_scanner_expected(scanner, element, "format A, B, F, G, P, U, W or X");
    }
    element->format = (xlat_format)ascii_upper(word[0]);
    return XLAT_OK;
}

/* A mask such as E(DATE) says what a number means, and leaves its format as it is. */
static xlat_status scan_date_time_mask(struct scanner *scanner, const struct element *element)
{
    struct scanner ahead = *scanner;
    if (!xlat_scanner_accept(&ahead, ',') || !xlat_scanner_accept(&ahead, 'E') ||
        !xlat_scanner_accept(&ahead, '('))
        return XLAT_OK;
    *scanner = ahead;
    if (!ascii_is_letter(xlat_scanner_peek(scanner)))
        return xlat_scanner_expected(scanner, element, "a date-time mask such as DATE");
    const char *word;
    xlat_scanner_word(scanner, &word);
    return xlat_scanner_accept(scanner, ')') ? XLAT_OK
                                             : xlat_scanner_expected(scanner, element, "\")\"");
}

struct element xlat_scanner_begin(struct scanner *scanner)
{
    xlat_scanner_peek(scanner);
    return (struct element){.start = scanner->at, .name_end = scanner->at};
}

xlat_status xlat_scanner_field(struct scanner *scanner, struct element *element)
{
    xlat_status status = scan_name(scanner, element);
    if (status == XLAT_OK)
        status = scan_length(scanner, element);
    if (status == XLAT_OK)
        status = scan_format(scanner, element);
    if (status == XLAT_OK)
        status = scan_date_time_mask(scanner, element);
    return status;
}

/* ---- Whole buffers ---- */

xlat_status xlat_scanner_start(const struct scanner *scanner)
{
    if (scanner->length <= MAX_BUFFER_TEXT)
        return XLAT_OK;
    return xlat_fail(scanner->error, XLAT_ERR_LIMIT, "the %s is longer than the limit of 4 MiB",
                     scanner->title);
}

xlat_status xlat_scanner_finish(struct scanner *scanner, const struct element *last)
{
    const bool period = xlat_scanner_accept(scanner, '.');
    if (xlat_scanner_peek(scanner) == END_OF_BUFFER)
        return XLAT_OK;
    return xlat_scanner_expected(scanner, last,
                                 period ? "to end after its period" : "a comma or a period");
}

xlat_status xlat_scanner_visit(const struct scanner *scanner, const struct element *element,
                               const struct element_visitor *visitor)
{
    const xlat_status status = visitor->visit(visitor->state, element, scanner->error);
    if (status != XLAT_OK && status != XLAT_ERR_MEMORY)
        set_place(scanner, element, element->start);
    return status;
}
