/*
 * Text in these pages comes in runs: some single bytes, then some double bytes. Each kind has a
 * tight loop, with one lookup and one store for a character. A long text has been through the byte
 * map first, so that its single bytes need only be copied. Whatever stops both loops gets one
 * careful step.
 */
#include "ues/flat_loop.h"

#include <string.h>

enum { USUAL_RUN = 32 };

/* ---- Codes ---- */

static ALWAYS_INLINE bool has_single_bytes(enum flat_form form)
{
    return form != FLAT_PAIRS && form != FLAT_PAIRS_LOW_FIRST;
}

static ALWAYS_INLINE size_t key_of_pair(const uint8_t *src, enum flat_form form)
{
    return form == FLAT_PAIRS_LOW_FIRST ? load_le16(src) : load_be16(src);
}

static ALWAYS_INLINE bool is_three_of_utf8(uint32_t bytes)
{
    return (bytes & 0xC0C0F0) == 0x8080E0;
}

static ALWAYS_INLINE size_t key_of_three(uint32_t bytes)
{
    return (bytes & 0x0F) << 12 | (bytes >> 2 & 0xFC0) | (bytes >> 16 & 0x3F);
}

struct code {
    size_t key;
    size_t length; /* 0 if the bytes are too few, or of no form that has keys */
};

/* One of more than a byte. Overlong forms and surrogates have keys too, whose entries are rare. */
static ALWAYS_INLINE struct code read_code(const uint8_t *src, const uint8_t *end,
                                           enum flat_form form)
{
    const size_t left = (size_t)(end - src);
    if (left < 2)
        return (struct code){0};
    if (form != FLAT_UTF8)
        return (struct code){key_of_pair(src, form), 2};
    const uint32_t two = load_le16(src);
    if ((two & 0xC0E0) == 0x80C0)
        return (struct code){FIRST_SHORT_KEY + ((two & 0x1F) << 6 | (two >> 8 & 0x3F)), 2};
    const uint32_t three = left < 3 ? 0 : two | (uint32_t)src[2] << 16;
    return (struct code){key_of_three(three), is_three_of_utf8(three) ? 3 : 0};
}

static ALWAYS_INLINE uint32_t as_plain(uint32_t joining_entry)
{
    return (joining_entry >> 16 & 3) << 24 | (joining_entry & 0xFFFF);
}

/* ---- Runs ---- */

static ALWAYS_INLINE void put_shift(struct flat_cursor *at, bool is_double)
{
    *at->dst = (uint8_t)(SHIFT_IN - is_double);
    at->dst += is_double != at->shifts.to;
    at->shifts.to = is_double;
}

static ALWAYS_INLINE void put(struct flat_cursor *at, uint32_t entry, bool to_shifted)
{
    if (to_shifted && entry >> 25 != at->shifts.to)
        put_shift(at, !at->shifts.to);
    store_le32(at->dst, entry);
    at->dst += entry >> 24;
}

static ALWAYS_INLINE void copy_mapped(struct flat_cursor *at, const uint8_t *mapped,
                                      bool to_shifted)
{
    const size_t length = strlen((const char *)mapped);
    if (to_shifted)
        put_shift(at, at->shifts.to && length == 0);
    memcpy(at->dst, mapped, USUAL_RUN);
    if (length > USUAL_RUN)
        memcpy(at->dst, mapped, length);
    at->src += length;
    at->dst += length;
}

static ALWAYS_INLINE void run_of_bytes(struct flat_cursor *at, const struct flat_table *table,
                                       bool to_shifted)
{
    for (; at->src < at->end; at->src++) {
        const uint32_t entry = table->of_bytes[*at->src];
        if (entry < ENTRY_PLAIN)
            return;
        put(at, entry, to_shifted);
    }
}

/* The usual end of a run shows in its first byte, sooner than in the table. */
static ALWAYS_INLINE bool ends_run(uint8_t byte, enum flat_form form)
{
    if (form == FLAT_SHIFTED)
        return byte <= SHIFT_IN;
    return has_single_bytes(form) && byte < 0x80;
}

static ALWAYS_INLINE void run_of_pairs(struct flat_cursor *at, const struct flat_table *table,
                                       enum flat_form form, bool to_shifted)
{
    for (const uint8_t *last = at->end - 1; at->src < last; at->src += 2) {
        const uint32_t entry = flat_entry(table, key_of_pair(at->src, form));
        if (UNLIKELY(ends_run(*at->src, form) || entry < ENTRY_PLAIN))
            return;
        put(at, entry, to_shifted);
    }
}

static ALWAYS_INLINE void run_of_threes(struct flat_cursor *at, const struct flat_table *table,
                                        bool to_shifted)
{
    for (; at->end - at->src > 3; at->src += 3) {
        const uint32_t bytes = load_le32(at->src);
        if (UNLIKELY(!is_three_of_utf8(bytes)))
            return;
        const uint32_t entry = flat_entry(table, key_of_three(bytes));
        if (UNLIKELY(entry < ENTRY_PLAIN))
            return;
        put(at, entry, to_shifted);
    }
}

/* Between the tight loops come short codes, the last one, and letters that a mark might join. */
static ALWAYS_INLINE void run_of_codes(struct flat_cursor *at, const struct flat_table *table,
                                       enum flat_form form, bool to_shifted)
{
    for (;;) {
        if (form == FLAT_UTF8)
            run_of_threes(at, table, to_shifted);
        else
            run_of_pairs(at, table, form, to_shifted);
        if (LIKELY(at->src == at->end || ends_run(*at->src, form)))
            return;
        const struct code code = read_code(at->src, at->end, form);
        uint32_t entry = code.length ? flat_entry(table, code.key) : ENTRY_RARE;
        if (entry < ENTRY_PLAIN) {
            const struct code next = read_code(at->src + code.length, at->end, form);
            if (entry < ENTRY_JOINS || !next.length || flat_entry(table, next.key) < ENTRY_JOINS)
                return;
            entry = as_plain(entry);
        }
        put(at, entry, to_shifted);
        at->src += code.length;
    }
}

/* ---- One careful step ---- */

static void pass_shifts(struct flat_cursor *at, enum flat_form form)
{
    for (; form == FLAT_SHIFTED && at->src < at->end && is_shift(*at->src); at->src++)
        at->shifts.from = *at->src == SHIFT_OUT;
}

/* Moves past the next code, unless it is rare. */
static uint32_t take_entry(struct flat_cursor *at, const struct flat_reader *reader,
                           enum flat_form form)
{
    if (has_single_bytes(form) && !at->shifts.from) {
        const uint32_t entry = reader->table->of_bytes[*at->src];
        at->src += entry != ENTRY_RARE;
        if (entry != ENTRY_RARE || form == FLAT_SHIFTED)
            return entry;
    }
    const struct code code = read_code(at->src, at->end, form);
    if (code.length == 0)
        return ENTRY_RARE;
    uint32_t entry = flat_entry(reader->table, code.key);
    if (entry == ENTRY_UNKNOWN) {
        const uint8_t high_first[] = {at->src[1], at->src[0]};
        entry = xlat_flat_learn(reader, code.key,
                                form == FLAT_PAIRS_LOW_FIRST ? high_first : at->src, code.length);
    }
    at->src += entry != ENTRY_RARE ? code.length : 0;
    return entry;
}

/* Marks are rare, so a letter stands alone before any other code. */
static bool stands_alone(struct flat_cursor after, const struct flat_reader *reader,
                         enum flat_form form)
{
    pass_shifts(&after, form);
    return after.src == after.end ? after.ends_text
                                  : take_entry(&after, reader, form) != ENTRY_RARE;
}

static NOINLINE bool step(struct flat_cursor *at, const struct flat_reader *reader,
                          enum flat_form form)
{
    pass_shifts(at, form);
    if (at->src == at->end)
        return false;
    struct flat_cursor after = *at;
    uint32_t entry = take_entry(&after, reader, form);
    if (entry == ENTRY_RARE || (entry < ENTRY_PLAIN && !stands_alone(after, reader, form)))
        return false;
    if (entry < ENTRY_PLAIN)
        entry = as_plain(entry);
    at->src = after.src;
    put(at, entry, reader->to_shifted);
    return true;
}

/* ---- A text ---- */

static ALWAYS_INLINE void take_shift(struct flat_cursor *at, uint8_t shift)
{
    if (LIKELY(at->src < at->end && *at->src == shift)) {
        at->src++;
        at->shifts.from = shift == SHIFT_OUT;
    }
}

static ALWAYS_INLINE void convert(struct flat_cursor *cursor, const struct flat_reader *reader,
                                  enum flat_form form, bool to_shifted)
{
    const struct flat_table *table = reader->table;
    const uint8_t *const start = cursor->src;
    do {
        struct flat_cursor at = *cursor; /* a copy, which stores to the output cannot alias */
        const uint8_t *before;
        do {
            before = at.src;
            if (has_single_bytes(form) && !(form == FLAT_SHIFTED && at.shifts.from)) {
                if (at.mapped)
                    copy_mapped(&at, at.mapped + (at.src - start), to_shifted);
                run_of_bytes(&at, table, to_shifted);
            }
            if (form == FLAT_SHIFTED)
                take_shift(&at, SHIFT_OUT);
            if (form != FLAT_SHIFTED || at.shifts.from)
                run_of_codes(&at, table, form, to_shifted);
            if (form == FLAT_SHIFTED)
                take_shift(&at, SHIFT_IN);
        } while (at.src != before && at.src < at.end);
        cursor->src = at.src;
        cursor->dst = at.dst;
        cursor->shifts = at.shifts;
    } while (cursor->src < cursor->end && step(cursor, reader, form));
}

#define DEFINE_LOOPS(name, form)                                                                   \
    static void name(struct flat_cursor *cursor, const struct flat_reader *reader)                 \
    {                                                                                              \
        convert(cursor, reader, form, false);                                                      \
    }                                                                                              \
    static void name##_to_shifted(struct flat_cursor *cursor, const struct flat_reader *reader)    \
    {                                                                                              \
        convert(cursor, reader, form, true);                                                       \
    }

DEFINE_LOOPS(shifted, FLAT_SHIFTED)
DEFINE_LOOPS(lead_bytes, FLAT_LEAD_BYTES)
DEFINE_LOOPS(utf8, FLAT_UTF8)
DEFINE_LOOPS(pairs, FLAT_PAIRS)
DEFINE_LOOPS(low_first, FLAT_PAIRS_LOW_FIRST)

flat_loop *xlat_flat_loop(enum flat_form form, bool to_shifted)
{
    static flat_loop *const loops[FLAT_FORMS][2] = {
        [FLAT_SHIFTED] = {shifted, shifted_to_shifted},
        [FLAT_LEAD_BYTES] = {lead_bytes, lead_bytes_to_shifted},
        [FLAT_UTF8] = {utf8, utf8_to_shifted},
        [FLAT_PAIRS] = {pairs, pairs_to_shifted},
        [FLAT_PAIRS_LOW_FIRST] = {low_first, low_first_to_shifted}};
    return loops[form][to_shifted];
}
