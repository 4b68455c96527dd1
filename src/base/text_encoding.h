/* Telling how a file that a person wrote is encoded, from its bytes alone. */
#ifndef XLAT_BASE_TEXT_ENCODING_H
#define XLAT_BASE_TEXT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>

bool xlat_text_is_ebcdic(const void *bytes, size_t size);

/* Room for the result of xlat_text_decode(). */
#define DECODED_SIZE(size) ((size) / 2 * 3 + 4)

/*
 * UTF-16 and UTF-32 become UTF-8, EBCDIC becomes ISO 8859-1, and all else is copied. Returns the
 * length.
 */
size_t xlat_text_decode(char *text, const void *bytes, size_t size);

#endif
