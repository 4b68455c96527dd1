/*
 * Records in blocks of 64 bytes: kernel/record_loop.h. A byte permute reads six bits of each index,
 * so a table of 16 that is repeated needs no mask, and masked moves serve records under 64 bytes.
 */
#include "avx512/lookup.h"

enum { WIDTH = 64 };

typedef simde__m512i native;

#include "kernel/vector.h"

static ALWAYS_INLINE u8v load_block(const uint8_t *from, size_t length)
{
    return (u8v)load_masked(from, first_bytes(min_size(length, WIDTH)));
}

static ALWAYS_INLINE void store_block(uint8_t *to, size_t length, u8v bytes)
{
    store_masked(to, first_bytes(min_size(length, WIDTH)), (simde__m512i)bytes);
}

static ALWAYS_INLINE u8v permute(u8v bytes, u8v indices)
{
    return (u8v)simde_mm512_permutexvar_epi8((simde__m512i)indices, (simde__m512i)bytes);
}

static ALWAYS_INLINE u8v shuffle(u8v bytes, u8v indices)
{
    return (u8v)simde_mm512_shuffle_epi8((simde__m512i)bytes, (simde__m512i)indices);
}

static ALWAYS_INLINE u8v by_high_nibble(u8v table, u8v bytes)
{
    return permute(table, (u8v)((u32v)bytes >> 4));
}

static ALWAYS_INLINE u8v by_low_nibble(u8v table, u8v bytes)
{
    return permute(table, bytes);
}

static ALWAYS_INLINE u8v pick(u8v mask, u8v if_set, u8v if_clear)
{
    return (if_set & mask) | (if_clear & ~mask);
}

static ALWAYS_INLINE u8v load_row(const uint8_t *row)
{
    return (u8v)simde_mm512_broadcast_i32x4(load128(row));
}

static ALWAYS_INLINE uint64_t bits_where_set(u8v bytes)
{
    return simde_mm512_test_epi8_mask((simde__m512i)bytes, (simde__m512i)bytes);
}

static ALWAYS_INLINE bool any_set(u8v bytes)
{
    return simde_mm512_test_epi64_mask((simde__m512i)bytes, (simde__m512i)bytes) != 0;
}

#include "kernel/classed_loop.h"
#include "kernel/record_loop.h"

void xlat_records_avx512(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                         const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    record_loop(program, dst, dst_stride, src, src_stride, count, doubts);
}

size_t xlat_record_width_avx512(size_t length)
{
    (void)length;
    return WIDTH;
}

bool xlat_classed_avx512(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                         const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return classed_loop(program, dst, src, classes, length, doubts);
}
