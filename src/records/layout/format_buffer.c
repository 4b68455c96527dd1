/*
 * buffer  = [element {"," element}] ["."]
 * element = name [index] "," length "," format ["," mask]  |  n "X"  |  "'" text "'"
 */
#include <string.h>

#include "base/ascii.h"
#include "records/layout/element.h"
#include "records/layout/expansion.h"

#define MAX_GAP 255

static xlat_status scan_literal(struct scanner *scanner, struct element *element)
{
    const char *first = scanner->text + element->start + 1;
    const char *quote = memchr(first, '\'', scanner->length - element->start - 1);
    element->kind = ELEMENT_LITERAL;
    if (!quote)
        return xlat_scanner_refuse(scanner, element, 0, "has a literal with no closing quote");
    element->format = XLAT_FORMAT_OPAQUE;
    element->length = (size_t)(quote - first);
    scanner->at += element->length + 2;
    element->name_end = scanner->at;
    if (element->length == 0)
        return xlat_scanner_refuse(scanner, element, 0, "has an empty literal");
    return XLAT_OK;
}

static xlat_status scan_gap(struct scanner *scanner, struct element *element)
{
    element->kind = ELEMENT_GAP;
    element->format = XLAT_FORMAT_ALPHA;
    element->length = xlat_scanner_number(scanner);
    if (!xlat_scanner_accept(scanner, 'X')) {
        scanner->at = element->start;
        return xlat_scanner_expected(scanner, element,
                                     "a field name, a literal or a gap such as 5X");
    }
    element->name_end = scanner->at;
    if (element->length == 0 || element->length > MAX_GAP)
        return xlat_scanner_refuse(scanner, element, 0, "has a gap outside 1 to 255 bytes");
    return XLAT_OK;
}

static bool is_compressed_record(struct scanner ahead)
{
    if (!xlat_scanner_accept(&ahead, 'C'))
        return false;
    const int c = xlat_scanner_peek(&ahead);
    return c == '.' || c == END_OF_BUFFER;
}

static xlat_status scan_element(struct scanner *scanner, struct element *element)
{
    *element = xlat_scanner_begin(scanner);
    const int c = xlat_scanner_peek(scanner);
    if (c == '\'')
        return scan_literal(scanner, element);
    if (ascii_is_digit(c))
        return scan_gap(scanner, element);
    if (c == '(')
        return xlat_scanner_refuse(scanner, element, RESPONSE_NOT_CONVERTIBLE,
                                   "has a selection criterion, which leaves the layout open");
    if (is_compressed_record(*scanner)) {
        element->name_end++;
        return xlat_scanner_refuse(scanner, element, RESPONSE_NOT_CONVERTIBLE,
                                   "asks for a compressed record, which cannot be converted");
    }
    return xlat_scanner_field(scanner, element);
}

xlat_status xlat_format_buffer_walk(const char *text, size_t length,
                                    const struct element_visitor *visitor, xlat_error *error)
{
    struct scanner scanner = {length ? text : "", length, .title = "format buffer", .error = error};
    struct element element = {0};
    xlat_status status = xlat_scanner_start(&scanner);
    if (status == XLAT_OK && xlat_scanner_peek(&scanner) != '.') {
        do {
            status = scan_element(&scanner, &element);
            if (status == XLAT_OK)
                status = xlat_scanner_visit(&scanner, &element, visitor);
        } while (status == XLAT_OK && xlat_scanner_accept(&scanner, ','));
    }
    return status == XLAT_OK ? xlat_scanner_finish(&scanner, &element) : status;
}

static xlat_status add_element(void *expansion, const struct element *element, xlat_error *error)
{
    const xlat_field field = {.length = element->length, .format = element->format};
    return xlat_expansion_add(expansion, element, &field, 1, error);
}

xlat_status xlat_layout_parse(xlat_layout **layout, const char *text, size_t length,
                              xlat_error *error)
{
    struct expansion expansion = {0};
    const struct element_visitor visitor = {add_element, &expansion};
    *layout = NULL;
    xlat_status status = xlat_format_buffer_walk(text, length, &visitor, error);
    if (status == XLAT_OK)
        status = xlat_expansion_layout(&expansion, layout, error);
    xlat_expansion_free(&expansion);
    return status;
}
