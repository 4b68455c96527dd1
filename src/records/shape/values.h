/* The values that decide a choice: from how a user writes them to how the input has them, and back.
 */
#ifndef XLAT_SHAPE_VALUES_H
#define XLAT_SHAPE_VALUES_H

#include <string.h>

#include "records/plan/plan.h"

enum { MOST_STEERING_DIGITS = 18, SHOWN_VALUE_SIZE = 256 };

#define STEERING_LIMIT INT64_C(1000000000000000000)

static inline bool is_hex_value(const char *value)
{
    const size_t length = strlen(value);
    return length >= 5 && length % 2 == 1 && (value[0] == 'X' || value[0] == 'x') &&
           value[1] == '\'' && value[length - 1] == '\'' &&
           strspn(value + 2, "0123456789ABCDEFabcdef") == length - 3;
}

/* The digits of a number such as -1.5, as a field of that scale holds them. */
xlat_status xlat_number_of_value(int64_t *number, const char *value, int scale, xlat_error *error);

/* Text or X'hex' in the plan's source encoding, which takes no more bytes than the value does. */
xlat_status xlat_bytes_of_value(uint8_t *bytes, size_t *length, const char *value,
                                const xlat_plan *plan, xlat_error *error);

void xlat_show_number(char shown[SHOWN_VALUE_SIZE], int64_t number, int scale);

/* In quotes; or as X'hex', if told so or if it has a byte that is no printable character. */
void xlat_show_text(char shown[SHOWN_VALUE_SIZE], const xlat_plan *plan, const uint8_t *bytes,
                    size_t length, bool as_hex);

#endif
