/*
 * buffer    = [element {"," connector "," element}] ["."]
 * element   = name [index] "," length "," format ["," mask] ["," comparator]  |  "(" command ID ")"
 * connector = "D" | "O" | "R" | "S" | "N" | "Y"
 *
 * Whether the criteria make sense together is for the nucleus to say. Only a range is checked,
 * since it decides how a value is converted.
 */
#include "adabas/calls/search_buffer.h"

#include <string.h>

#include "base/ascii.h"
#include "records/responses.h"

#define MAX_COMMAND_ID 4
#define RANGE 'S'

static xlat_status refuse_syntax(const struct scanner *scanner, const struct element *element,
                                 const char *cause)
{
    return xlat_scanner_refuse(scanner, element, RESPONSE_SEARCH_SYNTAX, cause);
}

static xlat_status refuse_coupling(const struct scanner *scanner, const struct element *element)
{
    return xlat_scanner_refuse(scanner, element, RESPONSE_NOT_CONVERTIBLE,
                               "couples files, which cannot be done between platforms");
}

static xlat_status scan_command_id(struct scanner *scanner, struct element *element)
{
    const char *first = scanner->text + element->start + 1;
    const char *close = memchr(first, ')', scanner->length - element->start - 1);
    if (!close)
        return refuse_syntax(scanner, element, "has a command ID with no closing parenthesis");
    const size_t length = (size_t)(close - first);
    scanner->at += length + 2;
    element->kind = ELEMENT_COMMAND_ID;
    element->name_end = scanner->at;
    if (length > MAX_COMMAND_ID && memchr(first, ',', length))
        return refuse_coupling(scanner, element);
    if (length == 0 || length > MAX_COMMAND_ID)
        return refuse_syntax(scanner, element, "has a command ID that is not 1 to 4 characters");
    return XLAT_OK;
}

static bool accept_comparator(struct scanner *scanner)
{
    static const char comparators[][3] = {"EQ", "NE", "GE", "GT", "LE", "LT"};
    if (xlat_scanner_accept(scanner, '=') || xlat_scanner_accept(scanner, '<') ||
        xlat_scanner_accept(scanner, '>'))
        return true;
    const char *word;
    if (xlat_scanner_word(scanner, &word) != 2)
        return false;
    for (size_t i = 0; i < COUNT_OF(comparators); i++) {
        if (ascii_upper(word[0]) == comparators[i][0] && ascii_upper(word[1]) == comparators[i][1])
            return true;
    }
    return false;
}

static xlat_status scan_element(struct scanner *scanner, struct element *element)
{
    *element = xlat_scanner_begin(scanner);
    if (xlat_scanner_peek(scanner) == '(')
        return scan_command_id(scanner, element);
    if (xlat_scanner_peek(scanner) == '/')
        return refuse_coupling(scanner, element);
    const xlat_status status = xlat_scanner_field(scanner, element);
    if (status != XLAT_OK)
        return status;
    if (element->outer.first != element->outer.last || element->inner.first != element->inner.last)
        return refuse_syntax(scanner, element, "has a range of occurrences, but can take only one");
    struct scanner ahead = *scanner;
    if (xlat_scanner_accept(&ahead, ',') && accept_comparator(&ahead))
        *scanner = ahead;
    return XLAT_OK;
}

/* Sets connector to NUL after the last element. */
static xlat_status scan_connector(struct scanner *scanner, const struct element *element,
                                  char *connector)
{
    *connector = '\0';
    if (!xlat_scanner_accept(scanner, ','))
        return XLAT_OK;
    struct scanner ahead = *scanner;
    const char *word;
    if (xlat_scanner_word(&ahead, &word) != 1 || !strchr("DORSNY", ascii_upper(word[0])))
        return xlat_scanner_expected(scanner, element, "one of the connectors D, O, R, S, N and Y");
    *scanner = ahead;
    *connector = ascii_upper(word[0]);
    if (!xlat_scanner_accept(scanner, ','))
        return xlat_scanner_expected(scanner, element, "a comma and a further element");
    return XLAT_OK;
}

/* Takes an element and the connector after it. On entry, connector is the one before it. */
static xlat_status scan_criterion(struct scanner *scanner, struct element *element, char *connector)
{
    const bool ends_range = *connector == RANGE;
    xlat_status status = scan_element(scanner, element);
    if (status == XLAT_OK)
        status = scan_connector(scanner, element, connector);
    if (status != XLAT_OK)
        return status;
    const bool starts_range = *connector == RANGE;
    if (starts_range && ends_range)
        return refuse_syntax(scanner, element, "has a range with more than two ends");
    if ((starts_range || ends_range) && element->kind == ELEMENT_COMMAND_ID)
        return refuse_syntax(scanner, element, "has a command ID as an end of a range");
    element->high_value = ends_range;
    return XLAT_OK;
}

xlat_status xlat_search_buffer_walk(const char *text, size_t length,
                                    const struct element_visitor *visitor, xlat_error *error)
{
    struct scanner scanner = {length ? text : "", length, .title = "search buffer",
                              .syntax_response = RESPONSE_SEARCH_SYNTAX, .error = error};
    struct element element = {0};
    char connector = '\0';
    xlat_status status = xlat_scanner_start(&scanner);
    if (status == XLAT_OK && xlat_scanner_peek(&scanner) != '.') {
        do {
            status = scan_criterion(&scanner, &element, &connector);
            if (status == XLAT_OK)
                status = xlat_scanner_visit(&scanner, &element, visitor);
        } while (status == XLAT_OK && connector);
    }
    return status == XLAT_OK ? xlat_scanner_finish(&scanner, &element) : status;
}
