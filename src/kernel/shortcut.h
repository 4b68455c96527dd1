/*
 * A cheaper lookup than that of all 256 entries, for a table that has a shape.
 *
 * A byte's high nibble is its row of the table, and its low nibble is its column. Between code
 * pages, table[b] - b is the same along each run of letters or digits, so one difference for each
 * row serves most bytes. The others get a correction from one of a few slots:
 *
 *     index    = start[row] + place[column]
 *     table[b] = b + difference[row] + (index < 0 ? 0 : slots[index])
 *
 * That is exact for every byte but the misses: those with row_misses[row] & column_misses[column].
 */
#ifndef XLAT_KERNEL_SHORTCUT_H
#define XLAT_KERNEL_SHORTCUT_H

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum shortcut_kind {
    SHORTCUT_NONE,       /* the other members mean nothing */
    SHORTCUT_TEXT,       /* misses what is rare in EBCDIC text */
    SHORTCUT_PLAIN_TEXT, /* misses some more, to need only 32 slots */
    SHORTCUT_THREE_ROWS, /* has no misses, and place[column] is the column */
    SHORTCUT_TWO_ROWS    /* the same, with 32 slots and every difference 0 */
};

enum { SLOT_COUNT = 48 };

struct shortcut {
    alignas(16) uint8_t difference[16];
    int8_t start[16];
    int8_t place[16];
    uint8_t row_misses[16];
    uint8_t column_misses[16];
    uint8_t slots[SLOT_COUNT];
    uint8_t steps[SLOT_COUNT]; /* each slot less the one 16 before it */
    enum shortcut_kind kind;
};

static inline size_t slots_of(enum shortcut_kind kind)
{
    return kind == SHORTCUT_PLAIN_TEXT || kind == SHORTCUT_TWO_ROWS ? 32 : SLOT_COUNT;
}

static inline bool has_misses(enum shortcut_kind kind)
{
    return kind == SHORTCUT_TEXT || kind == SHORTCUT_PLAIN_TEXT;
}

/* Makes the shortcut that serves the most bytes. */
void xlat_shortcut_fit(struct shortcut *shortcut, const uint8_t table[256]);

/* Makes one that has no misses, or else none and returns false. */
bool xlat_shortcut_fit_rows(struct shortcut *shortcut, const uint8_t table[256]);

/* Makes SHORTCUT_PLAIN_TEXT, or none. */
void xlat_shortcut_fit_plain(struct shortcut *shortcut, const uint8_t table[256]);

/*
 * Makes those of the two for text that a single call, of some KiB, is likely to repay. Both come as
 * SHORTCUT_NONE.
 */
void xlat_shortcuts_fit_once(struct shortcut *widest, struct shortcut *plain,
                             const uint8_t table[256], const uint8_t *src, size_t len);

#endif
