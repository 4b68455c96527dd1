/* UTF-8 text as a cell of CSV or a string of JSON, out of which it cannot break. */
#ifndef XLAT_EXPORT_QUOTING_H
#define XLAT_EXPORT_QUOTING_H

#include <xlat/export.h>

#include "kernel/cells.h"

/* What a text needs. */
struct quoting {
    size_t size;  /* of the result */
    size_t valid; /* the bytes before the first that is not UTF-8 */
    bool has_quotes;
    bool is_formula;
};

/* The bytes that stand for a character, up to LONGEST_SPELLING. Returns their number. */
size_t xlat_spell_character(uint8_t *out, uint32_t character, xlat_export_form form);

struct quoting xlat_quoting_of(const uint8_t *text, size_t length, xlat_export_form form);

/* In place, for valid text. */
void xlat_quote(uint8_t *text, size_t length, struct quoting quoting, xlat_export_form form);

static inline bool starts_formula(uint32_t character)
{
    return character == '=' || character == '+' || character == '-' || character == '@' ||
           character == '\t' || character == '\r';
}

static inline bool needs_csv_quotes(uint32_t character)
{
    return character == ',' || character == '"' || character == '\n' || character == '\r';
}

#endif
