#ifndef XLAT_AVX2_LOOKUP_H
#define XLAT_AVX2_LOOKUP_H

#include "avx2/width.h"

#include "kernel/shuffle_lookup.h"

#endif
