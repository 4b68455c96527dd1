/* The C library's iconv, where it has one. No descriptor is null here, and not -1. */
#ifndef XLAT_TEXT_SYSTEM_ICONV_H
#define XLAT_TEXT_SYSTEM_ICONV_H

#include <stddef.h>

/* These set errno on failure, as POSIX's do. */
void *xlat_system_iconv_open(const char *to, const char *from);
size_t xlat_system_iconv(void *descriptor, char **in, size_t *in_left, char **out,
                         size_t *out_left);

/* Null is allowed. */
void xlat_system_iconv_close(void *descriptor);

#endif
