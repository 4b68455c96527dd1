/*
 * Text by the method of kernel/text_loops.h. Flags are mask registers, and a compress instruction
 * closes the gaps. It goes to a register, since its form that stores is microcoded on Zen 4.
 */
#include "avx512/lookup.h"
#include "kernel/text_characters.h"

enum { WIDTH = 64 };
#include "kernel/vector.h"

typedef simde__m512i native;
typedef simde__mmask64 flags;

/* Pinned, or it may become a masked broadcast from memory, which Bochs 2.7 leaves undone. */
static ALWAYS_INLINE u8v splat(uint8_t byte)
{
    native bytes = simde_mm512_set1_epi8((int8_t)byte);
    if (!__builtin_constant_p(byte))
        PIN(bytes);
    return (u8v)bytes;
}

static ALWAYS_INLINE u8v lesser(u8v a, u8v b)
{
    return (u8v)simde_mm512_min_epu8((native)a, (native)b);
}

static ALWAYS_INLINE u8v look_up(const struct lookup *table, u8v bytes)
{
    return (u8v)lookup(table, (native)bytes);
}

static ALWAYS_INLINE void look_up_pair(const struct lookup *table, u8v pair[2])
{
    pair[0] = look_up(table, pair[0]);
    pair[1] = look_up(table, pair[1]);
}

static ALWAYS_INLINE flags equal(u8v a, u8v b)
{
    return simde_mm512_cmpeq_epi8_mask((native)a, (native)b);
}

static ALWAYS_INLINE flags less(u8v a, u8v b)
{
    return simde_mm512_cmpgt_epi8_mask((native)b, (native)a);
}

static ALWAYS_INLINE flags negative(u8v bytes)
{
    return simde_mm512_movepi8_mask((native)bytes);
}

static ALWAYS_INLINE u8v pick(flags which, u8v yes, u8v no)
{
    return (u8v)simde_mm512_mask_blend_epi8(which, (native)no, (native)yes);
}

static ALWAYS_INLINE u8v only(flags which, u8v bytes)
{
    return (u8v)simde_mm512_maskz_mov_epi8(which, (native)bytes);
}

static ALWAYS_INLINE bool any(flags which)
{
    return which != 0;
}

static ALWAYS_INLINE size_t first(flags which)
{
    return (size_t)__builtin_ctzll(which);
}

static ALWAYS_INLINE size_t count(flags which, const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    return (size_t)__builtin_popcountll(which);
}

/* Of the 128 bytes in two vectors. */
static ALWAYS_INLINE u8v permute(u8v a, u8v b, u8v places)
{
    return (u8v)simde_mm512_permutex2var_epi8((native)a, (native)places, (native)b);
}

static ALWAYS_INLINE void zip(u8v zipped[2], u8v even, u8v odd)
{
    /* clang-format off */
    const u8v in_turn = {
         0, 64,  1, 65,  2, 66,  3, 67,  4, 68,  5, 69,  6, 70,  7, 71,
         8, 72,  9, 73, 10, 74, 11, 75, 12, 76, 13, 77, 14, 78, 15, 79,
        16, 80, 17, 81, 18, 82, 19, 83, 20, 84, 21, 85, 22, 86, 23, 87,
        24, 88, 25, 89, 26, 90, 27, 91, 28, 92, 29, 93, 30, 94, 31, 95};
    /* clang-format on */
    zipped[0] = permute(even, odd, in_turn);
    zipped[1] = permute(even, odd, in_turn + 32);
}

static ALWAYS_INLINE void unzip(u8v even_and_odd[2], u8v a, u8v b)
{
    /* clang-format off */
    const u8v even = {
         0,  2,   4,   6,   8,  10,  12,  14,  16,  18,  20,  22,  24,  26,  28,  30,
        32, 34,  36,  38,  40,  42,  44,  46,  48,  50,  52,  54,  56,  58,  60,  62,
        64, 66,  68,  70,  72,  74,  76,  78,  80,  82,  84,  86,  88,  90,  92,  94,
        96, 98, 100, 102, 104, 106, 108, 110, 112, 114, 116, 118, 120, 122, 124, 126};
    /* clang-format on */
    even_and_odd[0] = permute(a, b, even);
    even_and_odd[1] = permute(a, b, even + 1);
}

static ALWAYS_INLINE uint8_t *store_kept(uint8_t *dst, u8v bytes, flags keep)
{
    store512(dst, compress_bytes(keep, (native)bytes));
    return dst + __builtin_popcountll(keep);
}

static ALWAYS_INLINE uint8_t *store_without(uint8_t *dst, u8v bytes, flags gaps,
                                            const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    return store_kept(dst, bytes, ~gaps);
}

/* Unwanted leads become 0, and one comparison then keeps the other leads and every last byte. */
static ALWAYS_INLINE uint8_t *store_pairs(uint8_t *dst, u8v lead, u8v last, flags both,
                                          const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    const native least = simde_mm512_set1_epi16(0x0001);
    u8v pairs[2];
    zip(pairs, only(both, lead), last);
    dst = store_kept(dst, pairs[0], simde_mm512_cmpge_epu8_mask((native)pairs[0], least));
    return store_kept(dst, pairs[1], simde_mm512_cmpge_epu8_mask((native)pairs[1], least));
}

enum { SPARSE_FROM_UTF8 = false, SPARSE_STEP = 56, PREFETCH_DISTANCE = 1024 };

/*
 * Where the leads stand in UTF-8, if the flagged characters have two bytes. Each of the first eight
 * flags moves up by its rank, one binary digit of the ranks at a time.
 */
static ALWAYS_INLINE uint64_t places_of_leads(uint64_t doubled)
{
    doubled += 15 * deposit_bits(0xF0, doubled);
    doubled += 3 * deposit_bits(0xCC, doubled);
    return doubled + deposit_bits(0xAA, doubled);
}

static ALWAYS_INLINE u8v last_bytes(const struct lookup *table, const uint8_t *src)
{
    return look_up(table, load_vector(src));
}

/*
 * From a page to UTF-8, for as long as all is ASCII but for a few letters of Latin-1. These share
 * one lead, so the lookup gives their last bytes and one expansion puts the leads between them. A
 * step takes so few characters that the result fits in a vector. Its chain of instructions is
 * longer than the CPU looks ahead, so three steps are under way at once.
 */
static ALWAYS_INLINE void sparse(struct text_cursor *at, const struct text_tables *tables,
                                 enum text_form from)
{
    if (from != FORM_PAGE || !has(at, 2 * SPARSE_STEP + WIDTH))
        return;
    const struct lookup table = lookup_load_table(tables->latin);
    const uint8_t *const last = at->end - (2 * SPARSE_STEP + WIDTH);
    u8v now = last_bytes(&table, at->src);
    u8v next = last_bytes(&table, at->src + SPARSE_STEP);
    uint64_t doubled = negative(now) & first_bytes(SPARSE_STEP);
    uint64_t leads = places_of_leads(doubled);
    for (; at->src <= last; at->src += SPARSE_STEP) {
        prefetch_ahead(at->src, PREFETCH_DISTANCE);
        prefetch_ahead(at->dst, PREFETCH_DISTANCE);
        const u8v later = last_bytes(&table, at->src + 2 * SPARSE_STEP);
        const size_t more = count(doubled, NULL);
        if (UNLIKELY(more > WIDTH - SPARSE_STEP || any(equal(now, splat(NOT_LATIN)))))
            return;
        store512(at->dst, expand_bytes((native)splat(LATIN_LEAD), ~leads, (native)now));
        at->dst += SPARSE_STEP + more;
        doubled = negative(next) & first_bytes(SPARSE_STEP);
        leads = places_of_leads(doubled);
        now = next;
        next = later;
    }
}

#include "kernel/text_loops.h"

void xlat_text_avx512(struct text_cursor *cursor, const struct text_tables *tables,
                      struct utf16_orders orders)
{
    text_loop(cursor, tables, orders);
}
