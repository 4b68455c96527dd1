/* The loose comparison of encoding names. */
#ifndef XLAT_PAGES_NAMES_H
#define XLAT_PAGES_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Equal but for letter case, '-', '_' and the leading zeros of numbers. */
bool xlat_names_match(const char *a, const char *b);

/* The number in a name such as "CCSID037" or "ccsid-37"; any other name as it is. */
const char *xlat_name_without_ccsid(const char *name);

/* The typing slips between two names: 0 if they match, SIZE_MAX if either is absurdly long. */
size_t xlat_names_distance(const char *a, const char *b);

#endif
