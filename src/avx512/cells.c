/* Values as CSV or JSON: kernel/cell_loop.h, with text on 64 bytes a vector. */
#include "avx512/simd.h"
#include "kernel/operations.h"
#include "sse/lanes.h"

#define WIDTH 64

#include "kernel/vector.h"

static ALWAYS_INLINE uint64_t top_bits(u8v bytes)
{
    return simde_mm512_movepi8_mask((simde__m512i)bytes);
}

static ALWAYS_INLINE uint64_t equal_bits(u8v a, u8v b)
{
    return simde_mm512_cmpeq_epi8_mask((simde__m512i)a, (simde__m512i)b);
}

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_avx512(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
