/* The loose comparison of encoding names. */
#ifndef XLAT_PAGES_NAMES_H
#define XLAT_PAGES_NAMES_H

#include <stdbool.h>
#include <stddef.h>

/* Equal but for letter case, '-', '_' and the leading zeros of numbers. */
bool xlat_names_match(const char *a, const char *b);

/* The typing slips between two names: 0 if they match, SIZE_MAX if either is absurdly long. */
size_t xlat_names_distance(const char *a, const char *b);

#endif
