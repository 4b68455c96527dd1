/* Undoing what a web page or a word processor does to plain text. */
#ifndef XLAT_BASE_TYPOGRAPHY_H
#define XLAT_BASE_TYPOGRAPHY_H

#include <stddef.h>

/*
 * Makes ASCII of the blanks, quotes and dashes of UTF-8 or Windows-1252, one column for one, and
 * drops what has no width. What stands between quotes is data, and stays. Returns the new length.
 */
size_t xlat_typography_undo(char *text, size_t length);

#endif
