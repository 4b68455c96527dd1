/*
 * The lookup of vectors in a table of 256 bytes, for SSE4 and AVX2; their width.h comes first.
 *
 * A shuffle looks up one row of 16, and gives 0 where the index is negative. The low six bits of a
 * byte, less 0, 16, 32 and 48, are therefore indices that reach its own row of a quarter of the
 * table and the rows before it. The map's steps are the XOR of neighbouring rows, so the XOR of
 * these four shuffles leaves the byte's own row. All quarters share the indices, and the top two
 * bits pick among them. Every link of a chain is pinned, or compilers regroup them until they
 * spill.
 */
#ifndef XLAT_KERNEL_SHUFFLE_LOOKUP_H
#define XLAT_KERNEL_SHUFFLE_LOOKUP_H

#include "kernel/map.h"

/* Sixteen rows do not fit in the registers, so they stay in memory. */
struct lookup {
    const uint8_t *steps;
    const uint8_t *plain; /* the table itself */
};

static ALWAYS_INLINE struct lookup lookup_load(const xlat_map *map)
{
    return (struct lookup){map->steps, map->table};
}

/* Translates one or two vectors. Two share each load of a row. */
static ALWAYS_INLINE void lookup_several(const struct lookup *table, xvec bytes[], size_t count)
{
    xvec index[2];
    xvec quarter[2][4] = {0};
    UNROLL
    for (size_t row = 0; row < 4; row++) {
        UNROLL
        for (size_t v = 0; v < count; v++) {
            index[v] = row == 0 ? MM_SI(and)(bytes[v], MM(set1_epi8)(63))
                                : MM(sub_epi8)(index[v], MM(set1_epi8)(16));
            PIN(index[v]);
        }
        UNROLL
        for (size_t q = 0; q < 4; q++) {
            const xvec step = xvec_load_row(table->steps + 64 * q + 16 * row);
            UNROLL
            for (size_t v = 0; v < count; v++) {
                quarter[v][q] = MM_SI(xor)(quarter[v][q], MM(shuffle_epi8)(step, index[v]));
                PIN(quarter[v][q]);
            }
        }
    }
    UNROLL
    for (size_t v = 0; v < count; v++) {
        xvec bit6 = MM(add_epi8)(bytes[v], bytes[v]);
        const xvec low = MM(blendv_epi8)(quarter[v][0], quarter[v][1], bit6);
        PIN(bit6); /* gcc spends a comparison on a mask that is used twice */
        const xvec high = MM(blendv_epi8)(quarter[v][2], quarter[v][3], bit6);
        bytes[v] = MM(blendv_epi8)(low, high, bytes[v]);
    }
}

static ALWAYS_INLINE xvec lookup(const struct lookup *table, xvec bytes)
{
    lookup_several(table, &bytes, 1);
    return bytes;
}

#endif
