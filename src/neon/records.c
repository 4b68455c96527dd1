/* Records in blocks of 16 bytes: kernel/record_loop.h. */
#include "neon/lookup.h"

enum { WIDTH = 16 };

typedef simde_uint8x16_t native;

#include "kernel/vector.h"

static ALWAYS_INLINE u8v shuffle(u8v bytes, u8v indices)
{
    return (u8v)simde_vqtbl1q_u8((simde_uint8x16_t)bytes, (simde_uint8x16_t)indices);
}

static ALWAYS_INLINE u8v permute(u8v bytes, u8v indices)
{
    return shuffle(bytes, indices);
}

static ALWAYS_INLINE u8v pick(u8v mask, u8v if_set, u8v if_clear)
{
    return (u8v)simde_vbslq_u8((simde_uint8x16_t)mask, (simde_uint8x16_t)if_set,
                               (simde_uint8x16_t)if_clear);
}

static ALWAYS_INLINE u8v load_row(const uint8_t *row)
{
    return load_vector(row);
}

static ALWAYS_INLINE uint64_t bits_where_set(u8v bytes)
{
    const u8v weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const simde_uint8x16_t bits = (simde_uint8x16_t)((u8v)(bytes != 0) & weights);
    return simde_vaddv_u8(simde_vget_low_u8(bits)) |
           (uint64_t)simde_vaddv_u8(simde_vget_high_u8(bits)) << 8;
}

static ALWAYS_INLINE bool any_set(u8v bytes)
{
    return simde_vmaxvq_u8((simde_uint8x16_t)bytes) != 0;
}

#include "kernel/whole_blocks.h"

void xlat_records_neon(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                       const uint8_t *src, size_t src_stride, size_t count, struct doubts *doubts)
{
    record_loop(program, dst, dst_stride, src, src_stride, count, doubts);
}

size_t xlat_record_width_neon(size_t length)
{
    return length < WIDTH ? 0 : WIDTH;
}

bool xlat_classed_neon(const struct classed_program *program, uint8_t *dst, const uint8_t *src,
                       const uint8_t *classes, size_t length, uint64_t *doubts)
{
    return classed_loop(program, dst, src, classes, length, doubts);
}
