#include <stdlib.h>

#include "dispatch/dispatch.h"

void xlat_set_init(xlat_set *set, const bool member[256], const xlat_kernel *kernel)
{
    *set = (xlat_set){.find = xlat_kernel_or_active(kernel)->find};
    for (unsigned b = 0; b < 256; b++) {
        if (member[b]) {
            set->member[b] = true;
            set->bits[b % 32] |= (uint8_t)(1U << (b / 32));
            set->nibble_bits[b / 128][b % 16] |= (uint8_t)(1U << (b / 16 % 8));
        }
    }
}

xlat_set *xlat_set_create(const bool member[256], const xlat_kernel *kernel)
{
    xlat_set *set = malloc(sizeof *set);
    if (set)
        xlat_set_init(set, member, kernel);
    return set;
}

void xlat_set_free(xlat_set *set)
{
    free(set);
}

size_t xlat_set_find(const void *src, size_t len, const xlat_set *set)
{
    return set->find(src, len, set);
}
