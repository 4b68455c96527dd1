/* Values as CSV or JSON: kernel/cell_loop.h, with text and numbers on 16 bytes a vector. */
#include "kernel/operations.h"
#include "sse/lanes.h"

#define WIDTH 16

#define top_bits(bytes) (uint64_t) top_bits_16(bytes)
#define equal_bits(a, b) top_bits((u8x16)((a) == (b)))

#include "kernel/cell_digits.h"
#include "kernel/cell_text.h"

#include "kernel/cell_loop.h"

bool xlat_cells_sse4(struct cell_job *job, const struct span *spans, size_t count)
{
    return cell_loop(job, spans, count);
}
