/* Any field and any records, on the fastest kernel or another: see trial.h. */
#include "trial.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"scalar", "sse4", "avx2", "avx512", "neon"};
    if (size == 0)
        return 0;
    const xlat_kernel *kernel = xlat_kernel_find(names[data[0] / 2 % 5]);
    struct dice dice = {data + 1, size - 1};
    if (data[0] % 2)
        try_records(&dice, kernel);
    else
        try_one_cell(&dice, kernel);
    return 0;
}
