#ifndef XLAT_AVX2_MEMBERS_H
#define XLAT_AVX2_MEMBERS_H

#include "avx2/width.h"

#include "kernel/shuffle_members.h"

#endif
