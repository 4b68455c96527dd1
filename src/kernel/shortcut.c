#include "kernel/shortcut.h"

#include <string.h>

#include "base/compiler.h"

/* A start and a place that make every index negative, and leave room to take 32 from it. */
enum { NONE = -16, RUN = -64 };

static uint8_t difference_at(const uint8_t *table, size_t byte)
{
    return (uint8_t)(table[byte] - byte);
}

static void finish(struct shortcut *shortcut, enum shortcut_kind kind)
{
    memcpy(shortcut->steps, shortcut->slots, 16);
    for (size_t i = 16; i < SLOT_COUNT; i++)
        shortcut->steps[i] = (uint8_t)(shortcut->slots[i] - shortcut->slots[i - 16]);
    shortcut->kind = kind;
}

/* ---- Tables with few irregular rows, such as case folding ---- */

/* Each irregular row takes 16 slots, which it shares with rows that have the same corrections. */
static bool fit_rows(struct shortcut *shortcut, const uint8_t *table, enum shortcut_kind kind)
{
    static const uint8_t regular[16];
    *shortcut = (struct shortcut){0};
    size_t used = 0;
    for (size_t row = 0; row < 16; row++) {
        const uint8_t *const entries = table + 16 * row;
        const uint8_t first = kind == SHORTCUT_TWO_ROWS ? (uint8_t)(16 * row) : entries[0];
        uint8_t corrections[16];
        for (uint8_t column = 0; column < 16; column++)
            corrections[column] = (uint8_t)(entries[column] - column - first);
        shortcut->difference[row] = (uint8_t)(first - 16 * row);
        shortcut->place[row] = (int8_t)row;
        shortcut->start[row] = NONE;
        if (memcmp(corrections, regular, 16) == 0)
            continue;
        size_t start = 0;
        while (start < used && memcmp(shortcut->slots + start, corrections, 16) != 0)
            start += 16;
        if (start == slots_of(kind))
            return false;
        memcpy(shortcut->slots + start, corrections, 16);
        shortcut->start[row] = (int8_t)start;
        used = max_size(used, start + 16);
    }
    finish(shortcut, kind);
    return true;
}

bool xlat_shortcut_fit_rows(struct shortcut *shortcut, const uint8_t table[256])
{
    if (!fit_rows(shortcut, table, SHORTCUT_THREE_ROWS))
        return false;
    struct shortcut cheaper;
    if (fit_rows(&cheaper, table, SHORTCUT_TWO_ROWS))
        *shortcut = cheaper;
    return true;
}

/* ---- Plain EBCDIC text, which lies in the same places in every page ---- */

/*
 * For each row, a bit for each column of: NUL, tab, CR, NL, LF, the blank, letters, digits,
 * punctuation, and the places where a national page has its own letters, but for A1.
 */
static const uint16_t plain_columns[16] = {0x2021, 0x0020, 0x0020, 0x0000, 0xFC01, 0xFC01,
                                           0xFC03, 0xFE00, 0x03FE, 0x03FE, 0x03FC, 0x0000,
                                           0x03FF, 0x03FF, 0x03FD, 0x03FF};

/* Those outside the runs fill 32 slots exactly, and the columns have seven patterns of misses. */
static const struct shortcut plain_frame = {
    .start = {22, NONE, NONE, NONE, 0, 7, 14, 21, NONE, NONE, NONE, NONE, 23, 24, 25, NONE},
    .place = {6, RUN, RUN, RUN, RUN, RUN, RUN, RUN, RUN, RUN, 0, 1, 2, 5, 3, 4},
    .row_misses = {0x36, 0x77, 0x77, 0x7F, 0x1E, 0x1E, 0x1C, 0x0F, 0x61, 0x61, 0x63, 0x7F, 0x60,
                   0x60, 0x62, 0x60},
    .column_misses = {1, 2, 4, 4, 4, 8, 4, 4, 4, 16, 32, 32, 32, 64, 32, 32}};

/* Sets the slots of a row's columns. False if one that has no slot needs a correction. */
static bool fill_row(struct shortcut *shortcut, const uint8_t *table, size_t row, unsigned columns)
{
    for (; columns; columns &= columns - 1) {
        const size_t column = (size_t)__builtin_ctz(columns);
        const int index = shortcut->start[row] + shortcut->place[column];
        const uint8_t correction =
            (uint8_t)(difference_at(table, 16 * row + column) - shortcut->difference[row]);
        if (index >= 0)
            shortcut->slots[index] = correction;
        else if (correction != 0)
            return false;
    }
    return true;
}

void xlat_shortcut_fit_plain(struct shortcut *shortcut, const uint8_t table[256])
{
    *shortcut = plain_frame;
    for (size_t row = 0; row < 16; row++) {
        const size_t in_run = row == 6 ? 1 : row == 7 ? 9 : 5;
        shortcut->difference[row] = difference_at(table, 16 * row + in_run);
        if (!fill_row(shortcut, table, row, plain_columns[row]))
            return;
    }
    finish(shortcut, SHORTCUT_PLAIN_TEXT);
}

/* ---- The same, and what the table shows to be the rest of ASCII and the common accents ---- */

/* Columns 2 to 9 take no slots. Of the others, those that a row needs are mostly neighbours. */
static const int8_t text_place[16] = {6,   7,   RUN, RUN, RUN, RUN, RUN, RUN,
                                      RUN, RUN, 3,   2,   5,   4,   1,   0};
enum { RUN_COLUMNS = 0x03FC };

/* What pages put in differing places, in Latin-1 and the commonest first. */
static const char roaming[] = "\"@$!#\\[]{}|~^`\xFC\xE4\xF6\xE9\xDF\xDC\xC4\xD6";

/* The bytes that a shortcut is to serve. */
struct draft {
    uint16_t columns_of[16]; /* of each row */
    uint16_t rows_of[16];    /* the same, of each column */
    uint8_t difference[16];
    uint8_t places_of[16]; /* of each row: those that need a slot */
    int8_t start[16];
    uint16_t rows_of_bit[8]; /* the rows that each bit of the check lets pass */
};

/* False if the bytes in the row's run do not share a difference. */
static bool set_row(struct draft *draft, const uint8_t *table, size_t row, unsigned columns)
{
    const unsigned run = columns & RUN_COLUMNS;
    const size_t leader = (size_t)__builtin_ctz(run ? run : columns | 0x8000);
    draft->columns_of[row] = (uint16_t)columns;
    draft->difference[row] = difference_at(table, 16 * row + leader);
    unsigned places = 0;
    bool regular = true;
    for (; columns; columns &= columns - 1) {
        const size_t column = (size_t)__builtin_ctz(columns);
        const bool differs = difference_at(table, 16 * row + column) != draft->difference[row];
        if (text_place[column] != RUN)
            places |= 1U << text_place[column];
        else if (differs)
            return false;
        regular &= !differs;
        draft->rows_of[column] |= (uint16_t)(1U << row);
    }
    draft->places_of[row] = regular ? 0 : (uint8_t)places;
    return true;
}

/* Gives each row the first start at which its places are free, the fullest rows first. */
static bool interlock_rows(struct draft *draft)
{
    static const uint8_t order[16] = {6, 4, 5, 7, 11, 0, 12, 13, 15, 14, 10, 9, 8, 1, 2, 3};
    uint64_t taken = 0;
    for (size_t i = 0; i < 16; i++) {
        const unsigned places = draft->places_of[order[i]];
        draft->start[order[i]] = NONE;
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
        draft->start[order[i]] = (int8_t)(slot - first);
    }
    return true;
}

/*
 * Each of the eight bits stands for the rows that one column misses. A column needs no bit of its
 * own if its misses are the union of other columns'.
 */
static bool choose_miss_bits(struct draft *draft)
{
    uint16_t others[16];
    memcpy(others, draft->rows_of, sizeof others);
    memset(draft->rows_of_bit, 0xFF, sizeof draft->rows_of_bit);
    size_t count = 0;
    for (size_t column = 0; column < 16; column++) {
        const uint16_t rows = others[column];
        others[column] = 0xFFFF;
        uint16_t implied = 0xFFFF;
        for (size_t i = 0; i < 16; i++)
            implied &= (others[i] & rows) == rows ? others[i] : 0xFFFF;
        if (implied == rows)
            continue;
        if (count == 8)
            return false;
        others[column] = draft->rows_of_bit[count++] = rows;
    }
    return true;
}

/* Adds the bytes that give these characters: all of them, or else none. */
static bool widen(struct draft *draft, const uint8_t *table, const char *characters, size_t count)
{
    struct draft wider = *draft;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const entry = memchr(table + 0x40, characters[i], 256 - 0x40);
        const size_t byte = entry ? (size_t)(entry - table) : 0;
        const unsigned columns = wider.columns_of[byte / 16] | 1U << byte % 16;
        if (columns != wider.columns_of[byte / 16] && !set_row(&wider, table, byte / 16, columns))
            return false;
    }
    if (count == 1 && memcmp(wider.columns_of, draft->columns_of, sizeof wider.columns_of) == 0)
        return true; /* served already */
    if (!interlock_rows(&wider) || !choose_miss_bits(&wider))
        return false;
    *draft = wider;
    return true;
}

static void fit_text(struct shortcut *shortcut, const uint8_t *table)
{
    struct draft draft = {0};
    for (size_t row = 0; row < 16; row++) {
        const unsigned a1 = row == 0xA ? 2 : 0;
        if (!set_row(&draft, table, row, plain_columns[row] | a1))
            return;
    }
    const size_t count = table[0x40] == ' ' ? sizeof roaming - 1 : 0;
    if (!widen(&draft, table, roaming, count)) {
        if (!widen(&draft, table, roaming, 0))
            return;
        for (size_t i = 0; i < count; i++)
            widen(&draft, table, roaming + i, 1);
    }

    *shortcut = (struct shortcut){0};
    memcpy(shortcut->difference, draft.difference, 16);
    memcpy(shortcut->start, draft.start, 16);
    memcpy(shortcut->place, text_place, 16);
    for (size_t row = 0; row < 16; row++)
        fill_row(shortcut, table, row, draft.columns_of[row] & ~(unsigned)RUN_COLUMNS);
    for (size_t bit = 0; bit < 8; bit++) {
        const uint16_t stopped = (uint16_t)~draft.rows_of_bit[bit];
        const uint8_t mark = (uint8_t)(1U << bit);
        for (unsigned rows = stopped; rows; rows &= rows - 1)
            shortcut->row_misses[__builtin_ctz(rows)] |= mark;
        for (size_t column = 0; column < 16; column++)
            shortcut->column_misses[column] |= draft.rows_of[column] & stopped ? 0 : mark;
    }
    finish(shortcut, SHORTCUT_TEXT);
}

/* ---- The choice ---- */

void xlat_shortcut_fit(struct shortcut *shortcut, const uint8_t table[256])
{
    if (!xlat_shortcut_fit_rows(shortcut, table))
        fit_text(shortcut, table);
}

enum { FEW = 8, LEAST_FOR_WIDEST = 32768 };

/* Of the first 64 bytes; it stops counting where the data is plainly no such text. */
static size_t count_not_plain(const uint8_t *src)
{
    size_t count = 0;
    for (size_t i = 0; i < 64 && count <= FEW; i++)
        count += !(plain_columns[src[i] / 16] >> src[i] % 16 & 1);
    return count;
}

void xlat_shortcuts_fit_once(struct shortcut *widest, struct shortcut *plain,
                             const uint8_t table[256], const uint8_t *src, size_t len)
{
    const size_t not_plain = count_not_plain(src);
    if (not_plain == 0)
        xlat_shortcut_fit_plain(plain, table);
    if (not_plain <= FEW && len >= (not_plain ? LEAST_FOR_WIDEST : 4 * LEAST_FOR_WIDEST))
        fit_text(widest, table);
}
