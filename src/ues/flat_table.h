/*
 * What each code of one encoding becomes in another, in one flat table for the pair.
 *
 * An entry is learnt from the pipeline when its code is first met, so a short text pays only for
 * the codes that it has. It never changes after that, and every thread would learn the same. So
 * threads share a table with no lock, and it is kept for as long as the program runs.
 */
#ifndef XLAT_UES_FLAT_TABLE_H
#define XLAT_UES_FLAT_TABLE_H

#include <stdatomic.h>

#include "ues/engine.h"

/*
 * A plain entry holds up to three bytes, the first lowest and without shift codes, and their number
 * in the top byte. All other entries are less.
 */
enum {
    ENTRY_UNKNOWN = 0,
    ENTRY_RARE = 1,        /* it is left to the pipeline */
    ENTRY_JOINS = 1 << 20, /* with two bytes and their number: right unless a mark follows */
    ENTRY_PLAIN = 1 << 24
};

/* A key is a double byte, or the bits of three bytes of UTF-8. Those of two come after. */
enum { FIRST_SHORT_KEY = 0x10000, KEY_COUNT = FIRST_SHORT_KEY + 0x800 };

struct flat_table {
    _Atomic uint32_t entries[KEY_COUNT];
    uint32_t of_bytes[256]; /* all known */
    struct flat_table *next;
    char from[XLAT_ENCODING_NAME_SIZE];
    char to[XLAT_ENCODING_NAME_SIZE];
};

/* One thread's way to a table. */
struct flat_reader {
    struct flat_table *table;
    struct engine teacher;
    bool from_shifted, to_shifted;
};

/* A source in UTF-16 is read as big-endian. The reader starts zeroed; close it even on failure. */
xlat_status xlat_flat_reader_open(struct flat_reader *reader, const struct encoding *from,
                                  const struct encoding *to, xlat_error *error);

static inline void flat_reader_close(const struct flat_reader *reader)
{
    engine_close(&reader->teacher);
}

static ALWAYS_INLINE uint32_t flat_entry(const struct flat_table *table, size_t key)
{
    return atomic_load_explicit(&table->entries[key], memory_order_relaxed);
}

/* Fills the entry of a code of two or three bytes, and returns it. */
uint32_t xlat_flat_learn(const struct flat_reader *reader, size_t key, const uint8_t *code,
                         size_t length);

#endif
