#ifndef XLAT_SSE_MEMBERS_H
#define XLAT_SSE_MEMBERS_H

#include "sse/width.h"

#include "kernel/shuffle_members.h"

#endif
