// Conversions of text by glibc's iconv and by ICU, in the form in which ours are timed too.
#ifndef XLAT_BENCH_LIBRARIES_H
#define XLAT_BENCH_LIBRARIES_H

#include <functional>
#include <string>
#include <xlat/text.h>

#include "inputs.h"

namespace bench
{

// Converts len bytes into at most room, and returns the length of the result.
using Call = std::function<size_t(uint8_t *dst, size_t room, const uint8_t *src, size_t len)>;

struct Task {
    std::string from, to;
    xlat_on_loss on_loss = XLAT_LOSS_FAIL;
};

Call with_iconv(const Task &task);
#ifdef XLAT_HAVE_ICU
Call with_icu(const Task &task);
#endif

Bytes convert_all(const Call &call, const Bytes &input);

} // namespace bench

#endif
