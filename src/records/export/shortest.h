/* A float in the fewest decimal digits that read back as the same value of its own format. */
#ifndef XLAT_EXPORT_SHORTEST_H
#define XLAT_EXPORT_SHORTEST_H

#include "kernel/records.h"

enum { LONGEST_FLOAT_TEXT = 32 };

/*
 * length is 4 or 8. Returns the end of a JSON number, or null for infinity, NaN and a reserved
 * operand. It works in integers alone, so neither the locale nor the float settings matter.
 */
uint8_t *xlat_write_float(uint8_t *out, const struct number_style *style, const uint8_t *src,
                          size_t length);

#endif
