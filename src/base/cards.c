#include "base/cards.h"

#include <string.h>

#include "base/ascii.h"
#include "base/utf8.h"

enum { TEXT_COLUMNS = 72, TAG_COLUMNS = CARD_COLUMNS - TEXT_COLUMNS, TAB_STOP = 8 };

/* A file that was converted or edited since it was cards may have its columns in any of these. */
enum measure { IN_CHARACTERS, IN_BYTES, WITH_TAB_STOPS };

/* Moves at on by so many columns. Null if the text ends first. */
static const char *after_columns(const char *at, const char *end, size_t columns,
                                 enum measure measure)
{
    size_t column = 0;
    while (column < columns && at < end) {
        uint32_t c = 0;
        at += measure == IN_BYTES ? 1 : read_utf8_or_byte(at, end, &c);
        column += measure == WITH_TAB_STOPS && c == '\t' ? TAB_STOP - column % TAB_STOP : 1;
    }
    return column == columns ? at : NULL;
}

/* ---- Tags ---- */

enum tag {
    NO_TAG,
    WORD,  /* PAYROLL, which is a tag only if most lines have one */
    NUMBER /* 00010000 or ADA00020 */
};

static bool is_tag_character(char c)
{
    return ascii_is_letter(c) || ascii_is_digit(c) || (c != '\0' && strchr("@#$_", c));
}

static const char *without_blanks(const char *begin, const char *end)
{
    while (end > begin && ascii_is_space(end[-1]))
        end--;
    return end;
}

/* tag is column 73 of the line. */
static enum tag kind_of_tag(const char *line, const char *tag, const char *end)
{
    enum { SHORTEST_WORD = 4 };
    const size_t length = (size_t)(without_blanks(tag, end) - tag);
    if (length < SHORTEST_WORD || length > TAG_COLUMNS)
        return NO_TAG;
    const char *before = without_blanks(line, tag);
    /* The value of a keyword, or a number in C. */
    if ((before > line && before[-1] == '=') || (tag[0] == '0' && ascii_lower(tag[1]) == 'x'))
        return NO_TAG;
    size_t digits = 0;
    for (size_t i = 0; i < length; i++) {
        if (!is_tag_character(tag[i]))
            return NO_TAG;
        digits = ascii_is_digit(tag[i]) ? digits + 1 : 0;
    }
    if (digits == TAG_COLUMNS ||
        (length == TAG_COLUMNS && digits > 1 && !is_tag_character(tag[-1])))
        return NUMBER;
    return before < tag || length == TAG_COLUMNS ? WORD : NO_TAG;
}

static enum tag find_tag(const char *line, const char *end, const char **tag)
{
    for (int measure = IN_CHARACTERS; measure <= WITH_TAB_STOPS; measure++) {
        *tag = after_columns(line, end, TEXT_COLUMNS, (enum measure)measure);
        const enum tag kind = *tag ? kind_of_tag(line, *tag, end) : NO_TAG;
        if (kind != NO_TAG)
            return kind;
    }
    return NO_TAG;
}

static const char *end_of_line(const char *line, const char *end)
{
    const char *found = memchr(line, '\n', (size_t)(end - line));
    return found ? found : end;
}

static bool most_lines_have_tags(const char *text, const char *end)
{
    size_t lines = 0, tags = 0;
    for (const char *line = text, *stop, *tag; line < end; line = stop + (stop < end)) {
        stop = end_of_line(line, end);
        lines += without_blanks(line, stop) > line;
        tags += find_tag(line, stop, &tag) != NO_TAG;
    }
    return tags > lines / 2;
}

void xlat_cards_blank_tags(char *text, size_t length)
{
    const char *end = text + length;
    const enum tag least = most_lines_have_tags(text, end) ? WORD : NUMBER;
    for (const char *line = text, *stop, *tag; line < end; line = stop + (stop < end)) {
        stop = end_of_line(line, end);
        if (find_tag(line, stop, &tag) >= least)
            memset(text + (tag - text), ' ', (size_t)(stop - tag));
    }
}

/* ---- Decks with no line ends ---- */

/* Padding or a tag, at which a long line would hardly ever be cut. */
static bool ends_as_a_card(const char *card, const char *end)
{
    const char *tag = end - TAG_COLUMNS;
    const enum tag kind = kind_of_tag(card, tag, end);
    return (end[-1] == ' ' && end[-2] == ' ') ||
           (kind != NO_TAG && !is_tag_character(tag[-1]) && (kind == NUMBER || tag[-1] == ' '));
}

static bool is_comment_mark(char c)
{
    return c == '*' || c == ';';
}

struct deck {
    size_t cards;     /* whole ones */
    size_t cuts;      /* with text after them */
    size_t good_cuts; /* of those, where a card plainly ends */
    size_t wide_cuts; /* and has nothing but blanks or a tag from column 73 */
    bool whole;       /* no part of a card is left over */
    bool padded_rest; /* as in records of another length */
    bool ends_well;
};

static struct deck survey(const char *text, const char *end, enum measure measure)
{
    const char *last = without_blanks(text, end);
    struct deck deck = {0};
    const char *card = text;
    for (const char *next; (next = after_columns(card, end, CARD_COLUMNS, measure)); card = next) {
        deck.cards++;
        deck.ends_well = ends_as_a_card(card, next);
        deck.cuts += next < last;
        deck.good_cuts += next < last && deck.ends_well;
        const char *tag = next - TAG_COLUMNS;
        deck.wide_cuts +=
            next < last && deck.ends_well &&
            (without_blanks(tag, next) == tag || kind_of_tag(card, tag, next) != NO_TAG);
    }
    deck.whole = card == end;
    deck.padded_rest = !deck.whole && end[-1] == ' ';
    return deck;
}

/*
 * One long line may have 160 columns too, or be padded to them. As one line, a text that starts
 * with a comment would say nothing. A last card is short if an editor has trimmed it.
 */
static bool is_deck(struct deck deck, const char *text)
{
    if (deck.cuts == 0)
        return false;
    if (!deck.whole)
        return deck.wide_cuts == deck.cuts && !deck.padded_rest &&
               (deck.cuts > 1 || text[0] == '*' || memchr(text, ';', TEXT_COLUMNS));
    return 2 * deck.good_cuts >= deck.cuts + !deck.ends_well ||
           (deck.ends_well && (deck.good_cuts > 0 || is_comment_mark(text[0])));
}

/* Ten records of 72 bytes are as long as nine cards, but their lines start every 72 bytes. */
static bool has_other_records(const char *text, size_t length)
{
    enum { NARROWEST = 64, WIDEST = 255 };
    for (size_t width = NARROWEST; width <= WIDEST; width++) {
        if (width % CARD_COLUMNS == 0 || length % width != 0)
            continue;
        size_t at = width, starts = 0;
        for (; at < length && text[at - 1] == ' ' && text[at - 2] == ' '; at += width)
            starts += text[at] != ' ' && at % CARD_COLUMNS != 0;
        if (at == length && starts > 1 && 3 * starts >= length / width)
            return true;
    }
    return false;
}

size_t xlat_cards_split(char *text, size_t length)
{
    const struct deck in_bytes = survey(text, text + length, IN_BYTES);
    const struct deck in_characters = survey(text, text + length, IN_CHARACTERS);
    const enum measure measure = in_bytes.whole && !in_characters.whole ? IN_BYTES : IN_CHARACTERS;
    const struct deck deck = measure == IN_BYTES ? in_bytes : in_characters;
    if (!is_deck(deck, text) || has_other_records(text, length))
        return length;

    const char *card = memmove(text + deck.cards, text, length);
    const char *end = card + length;
    char *out = text;
    for (const char *next; (next = after_columns(card, end, CARD_COLUMNS, measure)); card = next) {
        /* In the place of a blank, so that a literal which runs on keeps its length. */
        const size_t kept = (size_t)(next - card) - (next[-1] == ' ');
        out = (char *)memmove(out, card, kept) + kept;
        *out++ = '\n';
    }
    memmove(out, card, (size_t)(end - card));
    return (size_t)(out - text) + (size_t)(end - card);
}

bool xlat_cards_may_hide_in_comment(const char *text, size_t length)
{
    enum { PADDING = 32 };
    size_t at = 0;
    while (at < length && text[0] != '*' && text[at] != ';' && text[at] != '\'')
        at++;
    if (length < 2 * TEXT_COLUMNS || at == length || !is_comment_mark(text[at]))
        return false;
    for (size_t blanks = 0; at < length; at++) {
        if (text[at] != ' ' && text[at] != ';' && blanks >= PADDING)
            return true;
        blanks = text[at] == ' ' ? blanks + 1 : 0;
    }
    return false;
}
