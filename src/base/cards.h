/* Text that was kept on a mainframe, as cards of 80 columns. */
#ifndef XLAT_BASE_CARDS_H
#define XLAT_BASE_CARDS_H

#include <stdbool.h>
#include <stddef.h>

enum { CARD_COLUMNS = 80 };

/*
 * text has no line end. If it is plainly a deck of cards, gives each card one, for which the text
 * needs room. Returns the new length.
 */
size_t xlat_cards_split(char *text, size_t length);

/* Whether a text with no line end looks like cards of another width, hidden behind a comment. */
bool xlat_cards_may_hide_in_comment(const char *text, size_t length);

/* Blanks columns 73 to 80 where they hold a sequence number or a tag, and not a line's own text. */
void xlat_cards_blank_tags(char *text, size_t length);

#endif
