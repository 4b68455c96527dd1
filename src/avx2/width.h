/* What the code that SSE4 and AVX2 share (kernel/shuffle_*.h) needs to run at 32 bytes a vector. */
#ifndef XLAT_AVX2_WIDTH_H
#define XLAT_AVX2_WIDTH_H

#include "avx2/simd.h"

typedef simde__m256i xvec;
#define XVEC_BYTES ((size_t)32)
#define MM(operation) simde_mm256_##operation
#define MM_SI(operation) simde_mm256_##operation##_si256
#define xvec_load load256
#define xvec_store store256
#define xvec_or MM_SI(or)
#define xvec_is_ascii(bytes) (MM(movemask_epi8)(bytes) == 0)
#define xvec_load_row load_twice

/* Moves each row of 16 bytes to the place of the next; the first becomes 0. */
#define xvec_shift_row_up(rows) simde_mm256_permute2x128_si256(rows, rows, 0x08)

#endif
