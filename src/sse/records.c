/* Records in blocks of 16 bytes: kernel/record_loop.h. */
#include "sse/lookup.h"

enum { WIDTH = 16 };

typedef simde__m128i native;

#include "kernel/vector.h"

static ALWAYS_INLINE u8v shuffle(u8v bytes, u8v indices)
{
    return (u8v)simde_mm_shuffle_epi8((simde__m128i)bytes, (simde__m128i)indices);
}

static ALWAYS_INLINE u8v permute(u8v bytes, u8v indices)
{
    return shuffle(bytes, indices);
}

static ALWAYS_INLINE u8v pick(u8v mask, u8v if_set, u8v if_clear)
{
    return (u8v)simde_mm_blendv_epi8((simde__m128i)if_clear, (simde__m128i)if_set,
                                     (simde__m128i)mask);
}

static ALWAYS_INLINE u8v load_row(const uint8_t *row)
{
    return (u8v)load128(row);
}

static ALWAYS_INLINE uint64_t bits_where_set(u8v bytes)
{
    return (uint16_t)~simde_mm_movemask_epi8((simde__m128i)(bytes == 0));
}

static ALWAYS_INLINE bool any_set(u8v bytes)
{
    return simde_mm_movemask_epi8((simde__m128i)(bytes == 0)) != 0xFFFF;
}

#include "kernel/whole_blocks.h"

void xlat_records_sse4(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                       const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    record_loop(program, dst, dst_stride, src, src_stride, count, doubts);
}

size_t xlat_record_width_sse4(size_t length)
{
    return length < WIDTH ? 0 : WIDTH;
}

bool xlat_classed_sse4(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                       const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return classed_loop(program, dst, src, classes, length, doubts);
}
