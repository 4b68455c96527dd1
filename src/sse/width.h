/* What the code that SSE4 and AVX2 share (kernel/shuffle_*.h) needs to run at 16 bytes a vector. */
#ifndef XLAT_SSE_WIDTH_H
#define XLAT_SSE_WIDTH_H

#include "sse/simd.h"

typedef simde__m128i xvec;
#define XVEC_BYTES ((size_t)16)
#define MM(operation) simde_mm_##operation
#define MM_SI(operation) simde_mm_##operation##_si128
#define xvec_load load128
#define xvec_store store128
#define xvec_or MM_SI(or)
#define xvec_is_ascii(bytes) (MM(movemask_epi8)(bytes) == 0)
#define xvec_load_row load128

/* Moves each row of 16 bytes to the place of the next; the first becomes 0. */
#define xvec_shift_row_up(rows) simde_mm_setzero_si128()

#endif
