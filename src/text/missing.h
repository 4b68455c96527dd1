/* Names that people give, and that are no page of the catalogue. */
#ifndef XLAT_TEXT_MISSING_H
#define XLAT_TEXT_MISSING_H

#include <stdbool.h>

/* Whether it is one of the usual names of a double-byte page, with or without a suffix. */
bool xlat_name_is_double_byte(const char *name);

/* Why there is no such page and what to do, to follow the quoted name; or null. */
const char *xlat_name_why_missing(const char *name);

#endif
