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

/* ---- Bytes below 128, whose half of the table fits in the registers ---- */

struct ascii_lookup {
    xvec steps[8];
};

static ALWAYS_INLINE struct ascii_lookup ascii_lookup_load(const uint8_t *table)
{
    struct ascii_lookup loaded;
    UNROLL
    for (size_t row = 0; row < 8; row++) {
        const xvec before = row < 2 ? MM_SI(setzero)() : xvec_load_row(table + 16 * (row - 2));
        loaded.steps[row] = MM_SI(xor)(xvec_load_row(table + 16 * row), before);
    }
    return loaded;
}

/* As above, but the chains step over two rows at a time and bit 4 picks one. */
static ALWAYS_INLINE xvec ascii_lookup(const struct ascii_lookup *table, xvec bytes)
{
    xvec index = bytes;
    xvec even = MM(shuffle_epi8)(table->steps[0], index);
    xvec odd = MM(shuffle_epi8)(table->steps[1], index);
    UNROLL
    for (size_t row = 2; row < 8; row += 2) {
        index = MM(sub_epi8)(index, MM(set1_epi8)(32));
        PIN(index);
        even = MM_SI(xor)(even, MM(shuffle_epi8)(table->steps[row], index));
        odd = MM_SI(xor)(odd, MM(shuffle_epi8)(table->steps[row + 1], index));
        PIN(even);
        PIN(odd);
    }
    return MM(blendv_epi8)(even, odd, MM(slli_epi16)(bytes, 3));
}

/* ---- The lookup of kernel/shortcut.h ---- */

#define HAS_SHORTCUTS 1

struct shortcut_lookup {
    xvec difference, start, place, row_misses, column_misses;
    xvec steps[3];
};

static ALWAYS_INLINE struct shortcut_lookup shortcut_load(const struct shortcut *from)
{
    return (struct shortcut_lookup){xvec_load_row(from->difference),
                                    xvec_load_row(from->start),
                                    xvec_load_row(from->place),
                                    xvec_load_row(from->row_misses),
                                    xvec_load_row(from->column_misses),
                                    {xvec_load_row(from->steps), xvec_load_row(from->steps + 16),
                                     xvec_load_row(from->steps + 32)}};
}

static ALWAYS_INLINE xvec by_row(xvec table, xvec bytes)
{
    return MM(shuffle_epi8)(table, MM_SI(and)(MM(srli_epi16)(bytes, 4), MM(set1_epi8)(15)));
}

static ALWAYS_INLINE xvec column_of(xvec bytes)
{
    return MM_SI(and)(bytes, MM(set1_epi8)(15));
}

/* Not 0 at each byte for which shortcut_lookup() is wrong. */
static ALWAYS_INLINE xvec shortcut_misses(const struct shortcut_lookup *table, xvec bytes)
{
    return MM_SI(and)(by_row(table->row_misses, bytes),
                      MM(shuffle_epi8)(table->column_misses, column_of(bytes)));
}

static ALWAYS_INLINE bool shortcut_serves(const struct shortcut_lookup *table, xvec bytes)
{
#ifdef XLAT_PORTABLE_KERNELS /* SIMDe 0.7.4's portable testz is wrong */
    const xvec served = MM(cmpeq_epi8)(shortcut_misses(table, bytes), MM_SI(setzero)());
    return MM(movemask_epi8)(MM(cmpeq_epi8)(served, MM_SI(setzero)())) == 0;
#else
    return MM_SI(testz)(by_row(table->row_misses, bytes),
                        MM(shuffle_epi8)(table->column_misses, column_of(bytes)));
#endif
}

/* kind is a constant: the shortcut's own, or SHORTCUT_TEXT, which is right for all of them. */
static ALWAYS_INLINE xvec shortcut_lookup(const struct shortcut_lookup *table,
                                          enum shortcut_kind kind, xvec bytes)
{
    /* Where the place is the column, the whole byte will do if the start makes up for its row. */
    const xvec rows = MM(slli_epi16)(table->place, 4);
    xvec index = has_misses(kind)
                     ? MM(add_epi8)(by_row(table->start, bytes),
                                    MM(shuffle_epi8)(table->place, column_of(bytes)))
                     : MM(add_epi8)(by_row(MM(sub_epi8)(table->start, rows), bytes), bytes);
    xvec sum =
        kind == SHORTCUT_TWO_ROWS ? bytes : MM(add_epi8)(by_row(table->difference, bytes), bytes);
    const size_t count = slots_of(kind) / 16;
    UNROLL
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            index = MM(sub_epi8)(index, MM(set1_epi8)(16));
        PIN(index);
        sum = MM(add_epi8)(sum, MM(shuffle_epi8)(table->steps[i], index));
        PIN(sum);
    }
    return sum;
}

#endif
