/* Values as CSV or JSON: kernel/cell_loop.h, with text and numbers on 16 bytes a vector. */
#include "kernel/operations.h"
#include "neon/simd.h"

#define WIDTH 16

typedef uint8_t u8x16 __attribute__((vector_size(16)));

/* The top bit of each byte, the first lowest. */
static ALWAYS_INLINE unsigned top_bits_16(u8x16 bytes)
{
    const u8x16 weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const simde_uint8x16_t bits = (simde_uint8x16_t)((u8x16)(bytes > 0x7F) & weights);
    return simde_vaddv_u8(simde_vget_low_u8(bits)) |
           (unsigned)simde_vaddv_u8(simde_vget_high_u8(bits)) << 8;
}

static ALWAYS_INLINE u8x16 shuffle_lanes(u8x16 bytes, u8x16 indices)
{
    return (u8x16)simde_vqtbl1q_u8((simde_uint8x16_t)bytes, (simde_uint8x16_t)indices);
}

static ALWAYS_INLINE u8x16 interleave_low(u8x16 even, u8x16 odd)
{
    return (u8x16)simde_vzip1q_u8((simde_uint8x16_t)even, (simde_uint8x16_t)odd);
}

#define top_bits(bytes) (uint64_t) top_bits_16(bytes)
#define equal_bits(a, b) top_bits((u8x16)((a) == (b)))

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_neon(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
