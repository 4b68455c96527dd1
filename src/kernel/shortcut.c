#include "kernel/shortcut.h"

#include <stdbool.h>
#include <string.h>

#include "base/compiler.h"

/* A start or place that makes every index negative, and leaves room to take 32 from it. */
enum { NO_SLOTS = -16, IN_RUN = -64 };

static uint8_t difference_at(const uint8_t *table, size_t byte)
{
    return (uint8_t)(table[byte] - byte);
}

/* ---- Tables with few irregular rows, such as case folding ---- */

/* Each irregular row takes 16 slots, which it shares with rows that have the same corrections. */
static enum shortcut_kind fit_rows(struct shortcut *shortcut, const uint8_t *table)
{
    static const uint8_t regular[16];
    size_t used = 0;
    for (size_t row = 0; row < 16; row++) {
        const uint8_t *const entries = table + 16 * row;
        uint8_t corrections[16];
        for (uint8_t column = 0; column < 16; column++)
            corrections[column] = (uint8_t)(entries[column] - column - entries[0]);
        shortcut->difference[row] = difference_at(table, 16 * row);
        shortcut->place[row] = (int8_t)row;
        shortcut->start[row] = NO_SLOTS;
        if (memcmp(corrections, regular, 16) == 0)
            continue;
        size_t start = 0;
        while (start < used && memcmp(shortcut->slots + start, corrections, 16) != 0)
            start += 16;
        if (start == SLOT_COUNT)
            return SHORTCUT_NONE;
        memcpy(shortcut->slots + start, corrections, 16);
        shortcut->start[row] = (int8_t)start;
        used = max_size(used, start + 16);
    }
    return used > 32 ? SHORTCUT_THREE_ROWS : SHORTCUT_TWO_ROWS;
}

/* ---- Tables from EBCDIC ---- */

/*
 * Letters and digits run along columns 2 to 9, which therefore take no slots. The other columns
 * are so ordered that those which a row needs are mostly neighbours.
 */
static const int8_t text_place[16] = {
    6, 7, IN_RUN, IN_RUN, IN_RUN, IN_RUN, IN_RUN, IN_RUN, IN_RUN, IN_RUN, 3, 2, 5, 4, 1, 0};

/*
 * For each row, a bit for each column of: NUL, tab, CR, NL, LF, the blank, letters, digits,
 * punctuation, and the places where a national page has its own letters.
 */
static const uint16_t plain_text[16] = {0x2021, 0x0020, 0x0020, 0x0000, 0xFC01, 0xFC01,
                                        0xFC03, 0xFE00, 0x03FE, 0x03FE, 0x03FE, 0x0000,
                                        0x03FF, 0x03FF, 0x03FD, 0x03FF};

/* What pages put in differing places, in Latin-1 and the commonest first. */
static const char roaming[] = "\"@$!#\\[]{}|~^`\xFC\xE4\xF6\xE9\xDF\xDC\xC4\xD6\xE8\xE0\xE7";

/* The bytes that a shortcut is to serve. */
struct draft {
    uint16_t columns_of[16]; /* of each row */
    uint16_t rows_of[16];    /* the same, of each column */
    uint8_t places_of[16];   /* of each row: those that need a slot */
};

/* Returns false if the bytes in the row's run do not share a difference. */
static bool set_row(struct draft *draft, struct shortcut *shortcut, const uint8_t *table,
                    size_t row, unsigned columns)
{
    const unsigned run = columns & 0x03FC;
    const size_t leader = (size_t)__builtin_ctz(run ? run : columns | 0x8000);
    const uint8_t difference = difference_at(table, 16 * row + leader);
    unsigned places = 0;
    bool regular = true;
    for (unsigned left = columns; left; left &= left - 1) {
        const size_t column = (size_t)__builtin_ctz(left);
        const bool differs = difference_at(table, 16 * row + column) != difference;
        if (text_place[column] != IN_RUN)
            places |= 1U << text_place[column];
        else if (differs)
            return false;
        regular &= !differs;
        draft->rows_of[column] |= (uint16_t)(1U << row);
    }
    draft->columns_of[row] = (uint16_t)columns;
    draft->places_of[row] = regular ? 0 : (uint8_t)places;
    shortcut->difference[row] = difference;
    return true;
}

/* Gives each row the first start at which its places are free, the fullest rows first. */
static bool interlock_rows(struct shortcut *shortcut, const struct draft *draft)
{
    static const uint8_t order[16] = {6, 4, 5, 7, 11, 0, 12, 13, 15, 14, 10, 9, 8, 1, 2, 3};
    uint64_t taken = 0;
    for (size_t i = 0; i < 16; i++) {
        const unsigned places = draft->places_of[order[i]];
        shortcut->start[order[i]] = NO_SLOTS;
        if (!places)
            continue;
        const int first = __builtin_ctz(places);
        const uint64_t pattern = places >> first;
        int slot = __builtin_ctzll(~taken);
        while (taken & pattern << slot)
            slot++;
        taken |= pattern << slot;
        if (taken >> SLOT_COUNT)
            return false;
        shortcut->start[order[i]] = (int8_t)(slot - first);
    }
    return true;
}

/*
 * Each of the eight bits stands for the rows that one column misses. A column needs no bit of its
 * own if its misses are the union of other columns'.
 */
static bool choose_miss_bits(uint16_t served_by_bit[8], const struct draft *draft)
{
    memset(served_by_bit, 0xFF, 8 * sizeof *served_by_bit);
    size_t count = 0;
    for (uint16_t column = 0; column < 16; column++) {
        const uint16_t rows = draft->rows_of[column];
        uint16_t implied = 0xFFFF;
        for (uint16_t other = 0; other < 16; other++) {
            const uint16_t served = draft->rows_of[other];
            const bool helps = ((rows & ~served) == 0) & ((served != rows) | (other < column));
            implied &= helps ? served : 0xFFFF;
        }
        if (implied == rows)
            continue;
        if (count == 8)
            return false;
        served_by_bit[count++] = rows;
    }
    return true;
}

static bool fits(struct shortcut *shortcut, uint16_t served_by_bit[8], const struct draft *draft)
{
    return interlock_rows(shortcut, draft) && choose_miss_bits(served_by_bit, draft);
}

/* Starts from plain text, and adds each roaming character that there is room for. */
static enum shortcut_kind fit_text(struct shortcut *shortcut, const uint8_t *table)
{
    struct draft draft = {0};
    uint16_t served_by_bit[8];
    for (size_t row = 0; row < 16; row++) {
        if (!set_row(&draft, shortcut, table, row, plain_text[row]))
            return SHORTCUT_NONE;
    }
    for (const char *wanted = roaming; *wanted && table[0x40] == ' '; wanted++) {
        const uint8_t *const entry = memchr(table + 0x40, *wanted, 256 - 0x40);
        const size_t byte = entry ? (size_t)(entry - table) : 0;
        const size_t row = byte / 16;
        const unsigned columns = draft.columns_of[row] | 1U << byte % 16;
        if (columns == draft.columns_of[row])
            continue;
        struct draft wider = draft;
        const uint8_t difference = shortcut->difference[row];
        if (set_row(&wider, shortcut, table, row, columns) && fits(shortcut, served_by_bit, &wider))
            draft = wider;
        else
            shortcut->difference[row] = difference;
    }
    if (!fits(shortcut, served_by_bit, &draft))
        return SHORTCUT_NONE;

    memcpy(shortcut->place, text_place, sizeof text_place);
    for (size_t bit = 0; bit < 8; bit++) {
        for (size_t i = 0; i < 16; i++) {
            const unsigned served = served_by_bit[bit];
            shortcut->row_misses[i] |= (uint8_t)((~served >> i & 1) << bit);
            shortcut->column_misses[i] |= (uint8_t)(!(draft.rows_of[i] & ~served) << bit);
        }
    }
    for (size_t row = 0; row < 16; row++) {
        for (unsigned left = draft.columns_of[row] & ~0x03FCU; left; left &= left - 1) {
            const size_t column = (size_t)__builtin_ctz(left);
            const int index = shortcut->start[row] + text_place[column];
            if (index >= 0)
                shortcut->slots[index] =
                    (uint8_t)(difference_at(table, 16 * row + column) - shortcut->difference[row]);
        }
    }
    return SHORTCUT_TEXT;
}

void xlat_shortcut_fit(struct shortcut *shortcut, const uint8_t table[256])
{
    *shortcut = (struct shortcut){0};
    shortcut->kind = fit_rows(shortcut, table);
    if (shortcut->kind == SHORTCUT_NONE)
        shortcut->kind = fit_text(shortcut, table);
    for (size_t i = 0; i < SLOT_COUNT; i++)
        shortcut->steps[i] = (uint8_t)(shortcut->slots[i] - (i < 16 ? 0 : shortcut->slots[i - 16]));
}
