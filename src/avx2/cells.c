/* Values as CSV or JSON: kernel/cell_loop.h, with text on 32 bytes a vector. */
#include "avx2/simd.h"
#include "kernel/operations.h"
#include "sse/lanes.h"

#define WIDTH 32

#include "kernel/vector.h"

static ALWAYS_INLINE uint64_t top_bits(u8v bytes)
{
    return (uint32_t)simde_mm256_movemask_epi8((simde__m256i)bytes);
}

static ALWAYS_INLINE uint64_t equal_bits(u8v a, u8v b)
{
    return top_bits((u8v)(a == b));
}

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_avx2(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
