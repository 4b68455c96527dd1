/*
 * Values as CSV or JSON: kernel/cell_loop.h, with text compared 64 bytes at a time. It is copied by
 * 32, since nearly every wider store would straddle two cache lines.
 */
#include "avx512/simd.h"
#include "kernel/operations.h"
#include "sse/lanes.h"

#define WIDTH 32

#include "kernel/cell_marks.h"

static ALWAYS_INLINE struct marks marks_of(const uint8_t *text, size_t size)
{
    if (size == 16)
        return marks_by_16(text, size);
    const simde__m512i bytes = load512(text);
    const simde__m512i blank = simde_mm512_set1_epi8(' ');
    const simde__m512i low_bits = simde_mm512_and_si512(bytes, simde_mm512_set1_epi8(0x7F));
    return (struct marks){simde_mm512_cmpgt_epu8_mask(bytes, blank),
                          simde_mm512_cmpgt_epi8_mask(blank, bytes),
                          simde_mm512_cmpeq_epi8_mask(low_bits, simde_mm512_set1_epi8(','))};
}

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_avx512(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
