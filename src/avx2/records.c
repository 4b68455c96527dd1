/*
 * Records in blocks of 32 bytes: kernel/record_loop.h. A shuffle stays within its half of the
 * vector, so a permute also shuffles the swapped halves. Shorter records go to the SSE4 kernel.
 */
#include "avx2/lookup.h"

enum { WIDTH = 32 };

typedef simde__m256i native;

#include "kernel/vector.h"

static ALWAYS_INLINE u8v shuffle(u8v bytes, u8v indices)
{
    return (u8v)simde_mm256_shuffle_epi8((simde__m256i)bytes, (simde__m256i)indices);
}

static ALWAYS_INLINE u8v pick(u8v mask, u8v if_set, u8v if_clear)
{
    return (u8v)simde_mm256_blendv_epi8((simde__m256i)if_clear, (simde__m256i)if_set,
                                        (simde__m256i)mask);
}

static ALWAYS_INLINE u8v permute(u8v bytes, u8v indices)
{
    const u8v swapped = (u8v)simde_mm256_permute4x64_epi64((simde__m256i)bytes, 0x4E);
    const u8v crosses = (u8v)(((u64v)indices << 3) ^ (u64v){0, 0, UINT64_MAX, UINT64_MAX});
    return pick(crosses, shuffle(swapped, indices), shuffle(bytes, indices));
}

static ALWAYS_INLINE u8v load_row(const uint8_t *row)
{
    return (u8v)load_twice(row);
}

static ALWAYS_INLINE uint64_t bits_where_set(u8v bytes)
{
    return (uint32_t)~simde_mm256_movemask_epi8((simde__m256i)(bytes == 0));
}

static ALWAYS_INLINE bool any_set(u8v bytes)
{
    return simde_mm256_movemask_epi8((simde__m256i)(bytes == 0)) != -1;
}

#include "kernel/whole_blocks.h"

void xlat_records_avx2(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                       const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    if (program->width < WIDTH)
        xlat_records_sse4(program, dst, dst_stride, src, src_stride, count, doubts);
    else
        record_loop(program, dst, dst_stride, src, src_stride, count, doubts);
}

size_t xlat_record_width_avx2(size_t length)
{
    return length < WIDTH ? xlat_record_width_sse4(length) : WIDTH;
}

bool xlat_classed_avx2(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                       const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return classed_loop(program, dst, src, classes, length, doubts);
}
