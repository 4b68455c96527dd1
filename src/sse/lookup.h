#ifndef XLAT_SSE_LOOKUP_H
#define XLAT_SSE_LOOKUP_H

#include "sse/width.h"

#include "kernel/shuffle_lookup.h"

#endif
