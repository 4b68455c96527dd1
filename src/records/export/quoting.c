#include "records/export/quoting.h"

#include <string.h>

#include "base/endian.h"
#include "base/utf8.h"

/* JSON allows the last three as they are, but some readers would end the line there. */
static ALWAYS_INLINE bool is_escaped(uint32_t character, bool json)
{
    return character == '"' || (json && (character < ' ' || character == '\\' ||
                                         character == 0x85 || (character | 1) == 0x2029));
}

size_t xlat_spell_character(uint8_t *out, uint32_t character, xlat_export_form form)
{
    static const uint8_t letters[] = {['\b'] = 'b', ['\t'] = 't', ['\n'] = 'n', ['\f'] = 'f',
                                      ['\r'] = 'r', ['"'] = '"',  ['\\'] = '\\'};
    if (!is_escaped(character, form == XLAT_EXPORT_JSONL))
        return write_utf8(out, character);
    out[0] = form == XLAT_EXPORT_JSONL ? '\\' : '"';
    if (character < sizeof letters && letters[character]) {
        out[1] = letters[character];
        return 2;
    }
    out[1] = 'u';
    for (size_t i = 0; i < 4; i++)
        out[2 + i] = (uint8_t) "0123456789abcdef"[character >> (12 - 4 * i) & 15];
    return LONGEST_SPELLING;
}

/* Passes valid characters that need nothing in any form: the commonest, not all. */
static ALWAYS_INLINE size_t pass_plain(const uint8_t *text, size_t at, size_t length)
{
    while (length - at >= 3) {
        const unsigned first = text[at];
        if (first >= 0xE3 && first <= 0xEF && first != 0xED &&
            (load_le16(text + at + 1) & 0xC0C0) == 0x8080)
            at += 3;
        else if ((first > ',' && first < 0x80 && first != '\\') || first == ' ')
            at++;
        else
            break;
    }
    return at;
}

struct quoting xlat_quoting_of(const uint8_t *text, size_t length, xlat_export_form form)
{
    const bool json = form == XLAT_EXPORT_JSONL;
    const size_t first = json ? length : first_in_spreadsheet(text, length);
    struct quoting quoting = {length, 0, json, first < length && starts_formula(text[first])};
    while ((quoting.valid = pass_plain(text, quoting.valid, length)) < length) {
        uint32_t character;
        const size_t size = read_utf8_or_byte((const char *)text + quoting.valid,
                                              (const char *)text + length, &character);
        if (size == 1 && character >= 0x80)
            break;
        uint8_t spelling[LONGEST_SPELLING];
        if (UNLIKELY(is_escaped(character, json)))
            quoting.size += xlat_spell_character(spelling, character, form) - size;
        quoting.has_quotes |= needs_csv_quotes(character);
        quoting.valid += size;
    }
    quoting.size += 2U * quoting.has_quotes + (quoting.is_formula && form == XLAT_EXPORT_EXCEL);
    return quoting;
}

void xlat_quote(uint8_t *text, size_t length, struct quoting quoting, xlat_export_form form)
{
    if (quoting.size == length)
        return;
    /* From the end of the result's space, the text is read before it is overwritten. */
    uint8_t *end = text + quoting.size - quoting.has_quotes;
    const uint8_t *src = memmove(end - length, text, length);
    if (quoting.has_quotes)
        *text++ = *end = '"';
    if (quoting.is_formula && form == XLAT_EXPORT_EXCEL)
        *text++ = '\'';
    while (text < src) {
        uint32_t character;
        src += read_utf8_or_byte((const char *)src, (const char *)end, &character);
        text += xlat_spell_character(text, character, form);
    }
}
