/* Tables and data with the shape of real ones, so that the kernels' fast paths are taken. */
#ifndef XLAT_TESTS_TEXT_LIKE_H
#define XLAT_TESTS_TEXT_LIKE_H

#include <stdbool.h>

#include "support/random.h"

/*
 * One of: a map between two pages of the catalogue, mostly from EBCDIC to ASCII; the same with a
 * few entries changed, as by a site; or a table with up to four irregular rows.
 */
void random_text_table(struct random *random, uint8_t table[256]);

/*
 * Letters, digits, punctuation, blanks, NUL and line ends, in EBCDIC or else ASCII. One byte in
 * stray_every is any byte at all; none is if that is 0.
 */
void random_text(struct random *random, uint8_t *bytes, size_t size, bool ebcdic,
                 size_t stray_every);

#endif
