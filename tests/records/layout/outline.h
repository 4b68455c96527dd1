/* Reading definitions in tests, and their items as one line of text. */
#ifndef XLAT_TESTS_OUTLINE_H
#define XLAT_TESTS_OUTLINE_H

#include <xlat/layouts.h>

#include "support/test.h"

/* Fails the test if the definition is refused. */
xlat_layout *must_read(const char *text, xlat_layout_options options);

/*
 * An item is NAME@OFFSET, then *COUNT if it is a table, then :FORMAT and length, (members), or
 * <members> for a choice. A ~ marks an offset that moves, and ? what is unbounded.
 */
void assert_outline(const char *text, xlat_layout_options options, const char *expected);

/* The cause must hold the words. */
xlat_error assert_refused(const char *text, xlat_layout_options options, xlat_status status,
                          uint64_t line, const char *words);

/* For free(): head, then the line count times. A %d in the line is its number, from 0. */
char *repeated(const char *head, const char *line, int count);

#endif
