#include "records/shape/values.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xlat/pages.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/message.h"
#include "base/utf8.h"

enum { NO_CHARACTER = 0xFFFF, MOST_SHOWN = 32 };

xlat_status xlat_number_of_value(int64_t *number, const char *value, int scale, xlat_error *error)
{
    const char *digit = value + (*value == '-');
    const int whole_digits = (int)strcspn(digit, ".");
    bool fits = true;
    *number = 0;
    for (int place = whole_digits + scale; fits && (*digit || place > 0); place--) {
        digit += *digit == '.';
        const int next = *digit ? *digit++ - '0' : 0;
        fits = place > 0 ? *number < STEERING_LIMIT / 10 : next == 0;
        *number = fits && place > 0 ? *number * 10 + next : *number;
    }
    *number = *value == '-' ? -*number : *number;
    if (fits)
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_SYNTAX,
                     "the value %s needs more decimal places than the field has, or more than %d "
                     "digits",
                     value, MOST_STEERING_DIGITS);
}

/* A plan that was made from a bare table has no characters, so the likeliest are taken. */
static unsigned character_of(const xlat_plan *plan, uint8_t byte)
{
    if (plan->has_characters)
        return plan->characters[byte];
    if (!plan->rules.from.ebcdic)
        return byte;
    if (!plan->rules.to.ebcdic && !plan->map_is_identity)
        return plan->map.table[byte];
    const xlat_page *page;
    xlat_page_find(&page, "ibm037", NULL);
    return (unsigned)xlat_page_decode(page, byte);
}

/* As with UTF-8, and with no other encoding that is in use for records. */
static bool has_only_ascii_in_single_bytes(const xlat_plan *plan)
{
    for (unsigned byte = 0; byte < 256; byte++) {
        if (character_of(plan, (uint8_t)byte) != (byte < 0x80 ? byte : NO_CHARACTER))
            return false;
    }
    return true;
}

xlat_status xlat_bytes_of_value(uint8_t *bytes, size_t *length, const char *value,
                                const xlat_plan *plan, xlat_error *error)
{
    *length = 0;
    if (is_hex_value(value)) {
        for (const char *hex = value + 2; *hex != '\''; hex += 2)
            bytes[(*length)++] = (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16);
        return XLAT_OK;
    }
    if (has_only_ascii_in_single_bytes(plan)) {
        *length = strlen(value);
        memcpy(bytes, value, *length);
        return XLAT_OK;
    }
    for (const char *rest = value; *rest;) {
        uint32_t character;
        rest += read_utf8_or_byte(rest, strchr(rest, '\0'), &character);
        unsigned byte = 0;
        while (byte < 256 && character_of(plan, (uint8_t)byte) != character)
            byte++;
        if (byte == 256 || character == NO_CHARACTER)
            return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                             "the value '%s' has a character that is no single byte of the input's "
                             "encoding; write its bytes, as in X'0E45650F'",
                             value);
        bytes[(*length)++] = (uint8_t)byte;
    }
    return XLAT_OK;
}

void xlat_show_number(char shown[SHOWN_VALUE_SIZE], int64_t number, int scale)
{
    char digits[SHOWN_VALUE_SIZE];
    const int places = scale > 0 ? scale : 0;
    const int count = snprintf(digits, sizeof digits, "%0*" PRId64, places + 1, imaxabs(number));
    shown[0] = '\0';
    append_text(shown, SHOWN_VALUE_SIZE, "%s%.*s%s%s", number < 0 ? "-" : "", count - places,
                digits, places ? "." : "", digits + count - places);
    for (; scale < 0 && number != 0; scale++)
        append_text(shown, SHOWN_VALUE_SIZE, "0");
}

void xlat_show_text(char shown[SHOWN_VALUE_SIZE], const xlat_plan *plan, const uint8_t *bytes,
                    size_t length, bool as_hex)
{
    const size_t count = min_size(length, MOST_SHOWN);
    for (size_t i = 0; i < count; i++) {
        const unsigned character = character_of(plan, bytes[i]);
        as_hex |=
            character < ' ' || (character >= 0x7F && character < 0xA0) || character == NO_CHARACTER;
    }
    snprintf(shown, SHOWN_VALUE_SIZE, "%s", as_hex ? "X'" : "'");
    for (size_t i = 0; i < count; i++) {
        uint8_t text[5] = {0};
        if (as_hex)
            snprintf((char *)text, sizeof text, "%02X", bytes[i]);
        else
            write_utf8(text, character_of(plan, bytes[i]));
        append_text(shown, SHOWN_VALUE_SIZE, "%s", (char *)text);
    }
    append_text(shown, SHOWN_VALUE_SIZE, "'%s", count < length ? "..." : "");
}
