/*
 * Text by the method of kernel/text_loops.h. Flags are mask registers, and a compress instruction
 * closes the gaps. It goes to a register, since its form that stores is microcoded on Zen 4.
 */
#include "avx512/lookup.h"
#include "kernel/text_tables.h"

enum { WIDTH = 64 };
#include "kernel/vector.h"

typedef simde__m512i native;
typedef simde__mmask64 flags;

static ALWAYS_INLINE u8v splat(uint8_t byte)
{
    return (u8v)simde_mm512_set1_epi8((int8_t)byte);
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

/* Unpacking stays within lanes of 16, so each lane first gets eight bytes of either half. */
static ALWAYS_INLINE void zip(u8v zipped[2], u8v even, u8v odd)
{
    const native order = simde_mm512_set_epi64(7, 3, 6, 2, 5, 1, 4, 0);
    const native a = simde_mm512_permutexvar_epi64(order, (native)even);
    const native b = simde_mm512_permutexvar_epi64(order, (native)odd);
    zipped[0] = (u8v)simde_mm512_unpacklo_epi8(a, b);
    zipped[1] = (u8v)simde_mm512_unpackhi_epi8(a, b);
}

static ALWAYS_INLINE void unzip(u8v even_and_odd[2], u8v a, u8v b)
{
    const u8v places = {0,   2,   4,   6,   8,   10,  12,  14,  16,  18,  20,  22,  24,
                        26,  28,  30,  32,  34,  36,  38,  40,  42,  44,  46,  48,  50,
                        52,  54,  56,  58,  60,  62,  64,  66,  68,  70,  72,  74,  76,
                        78,  80,  82,  84,  86,  88,  90,  92,  94,  96,  98,  100, 102,
                        104, 106, 108, 110, 112, 114, 116, 118, 120, 122, 124, 126};
    even_and_odd[0] = (u8v)simde_mm512_permutex2var_epi8((native)a, (native)places, (native)b);
    even_and_odd[1] =
        (u8v)simde_mm512_permutex2var_epi8((native)a, (native)(places + 1), (native)b);
}

static ALWAYS_INLINE uint8_t *store_kept(uint8_t *dst, u8v bytes, flags keep,
                                         const struct gap_shuffles *shuffles)
{
    (void)shuffles;
    store512(dst, compress_bytes(keep, (native)bytes));
    return dst + __builtin_popcountll(keep);
}

static ALWAYS_INLINE uint8_t *store_pairs(uint8_t *dst, u8v lead, u8v last, flags both,
                                          const struct gap_shuffles *shuffles)
{
    u8v pairs[2];
    u8v last_places[2];
    zip(pairs, pick(both, lead, splat(0)), last);
    zip(last_places, splat(0), splat(0x80));
    dst = store_kept(dst, pairs[0], negative(pairs[0] | last_places[0]), shuffles);
    return store_kept(dst, pairs[1], negative(pairs[1] | last_places[0]), shuffles);
}

#include "kernel/text_loops.h"

void xlat_text_avx512(struct text_cursor *cursor, const struct text_tables *tables,
                      struct utf16_orders orders)
{
    text_loop(cursor, tables, orders);
}
