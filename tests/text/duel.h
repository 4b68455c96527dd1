/* xlat_iconv() and glibc's iconv() on one input, compared after every call. */
#ifndef XLAT_TESTS_TEXT_DUEL_H
#define XLAT_TESTS_TEXT_DUEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_DUEL_INPUT = 40000 };

/* Names for which both have the same table. */
enum { DUEL_ENCODINGS = 10 };
extern const char *const DUEL_NAMES[DUEL_ENCODINGS];

enum { DUEL_SUFFIXES = 4 };
extern const char *const DUEL_SUFFIX[DUEL_SUFFIXES];

struct duel {
    const char *from, *to, *suffix;
    void *ours, *theirs;
    size_t length;
    uint8_t input[MOST_DUEL_INPUT];
};

/* False if the C library is not glibc, or lacks the module for the pair. The input is empty. */
bool duel_open(struct duel *duel, const char *from, const char *to, const char *suffix);
void duel_close(struct duel *duel);

/* Add to the input, if there is room. A character that the source page lacks adds nothing. */
void duel_add(struct duel *duel, uint32_t code_point);
void duel_add_byte(struct duel *duel, uint8_t byte);

/*
 * Converts as a program would: offers piece bytes at a time and room bytes of output, more of
 * either where that is needed, and skips a byte after EILSEQ. Prints the case if the two differ.
 */
bool duel_run(struct duel *duel, size_t piece, size_t room);

#endif
