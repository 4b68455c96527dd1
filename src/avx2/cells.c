/* Values as CSV or JSON: kernel/cell_loop.h, with text on 32 bytes a vector. */
#include "avx2/simd.h"
#include "kernel/operations.h"
#include "sse/lanes.h"

#define WIDTH 32

#include "kernel/cell_marks.h"
#include "kernel/vector.h"

static ALWAYS_INLINE uint64_t wide_bits_of(i8v comparison)
{
    return (uint32_t)simde_mm256_movemask_epi8((simde__m256i)comparison);
}

static ALWAYS_INLINE struct marks marks_of(const uint8_t *text, size_t size)
{
    if (size == 16)
        return marks_by_16(text, size);
    struct marks marks = {0};
    UNROLL
    for (size_t i = 0; i < size; i += WIDTH) {
        const u8v bytes = load_vector(text + i);
        marks.content |= wide_bits_of((i8v)((bytes | ' ') == ' ')) << i;
        marks.marked |= wide_bits_of((i8v)((i8v)bytes < ' ')) << i;
        marks.quoted |= wide_bits_of((i8v)((bytes & 0x7F) == ',')) << i;
    }
    marks.content = ~marks.content;
    return marks;
}

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_avx2(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
