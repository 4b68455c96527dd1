/*
 * Every kernel's byte map and byte search against plain loops. The input is a table, a byte that
 * places the buffers against a guard page or at an offset from one, and the data. Each input
 * is tried once more as the seed of a text-like table, and as the stray bytes in a text.
 */
#include <stdlib.h>
#include <string.h>
#include <xlat/xlat.h>

#include "base/compiler.h"
#include "support/guard.h"
#include "support/text_like.h"

enum { HEADER = 257, LONGEST = 32768 };

static uint8_t *place(struct guarded area, size_t len, unsigned choice)
{
    return choice & 1 ? area.end - len : area.begin + (choice >> 1) * 9 % 64;
}

static void check_map(const xlat_kernel *kernel, uint8_t *dst, const uint8_t *src, size_t len,
                      const uint8_t *table)
{
    xlat_map *map = xlat_map_create(table, kernel);
    for (int way = 0; way < 4; way++) {
        const uint8_t *from = way & 1 ? memcpy(dst, src, len) : src;
        if (way & 2)
            xlat_map_bytes(dst, from, len, map);
        else
            xlat_kernel_bytes(dst, from, len, table, kernel);
        for (size_t i = 0; i < len; i++) {
            if (dst[i] != table[src[i]])
                abort();
            dst[i] = (uint8_t)~dst[i];
        }
    }
    xlat_map_free(map);
}

static void check_find(const xlat_kernel *kernel, const uint8_t *src, size_t len,
                       const uint8_t *table)
{
    bool member[256];
    for (size_t b = 0; b < 256; b++)
        member[b] = table[b] == table[255];
    size_t first = 0;
    while (first < len && !member[src[first]])
        first++;
    xlat_set *set = xlat_set_create(member, kernel);
    if (xlat_set_find(src, len, set) != first)
        abort();
    xlat_set_free(set);
}

static void check_every_kernel(uint8_t *dst, const uint8_t *src, size_t len, const uint8_t *table)
{
    /* Kept, since asking the CPU is slow in a virtual machine. */
    static const xlat_kernel *kernels[8];
    if (!kernels[0]) {
        for (size_t i = 0; i + 1 < COUNT_OF(kernels); i++)
            kernels[i] = xlat_kernel_find(xlat_kernel_list(i));
    }
    for (size_t i = 0; kernels[i]; i++) {
        check_map(kernels[i], dst, src, len, table);
        check_find(kernels[i], src, len, table);
    }
}

/* Of the data, only the bytes that follow one chosen value stay. */
static void make_text_like(uint8_t *data, size_t len, uint8_t table[256])
{
    static uint8_t text[LONGEST];
    struct random random;
    memcpy(&random.state, table, sizeof random.state);
    const uint8_t keeps_next = table[8];
    random_text(&random, text, len, table[9] % 4 > 0, 0);
    random_text_table(&random, table);
    for (size_t i = len; i-- > 0;) {
        if (i == 0 || data[i - 1] != keeps_next)
            data[i] = text[i];
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct guarded source_area;
    static struct guarded target_area;
    static struct guarded table_area;
    if (!source_area.begin) {
        source_area = guarded_alloc(LONGEST + 64);
        target_area = guarded_alloc(LONGEST + 64);
        table_area = guarded_alloc(256);
    }
    if (size < HEADER || size > HEADER + LONGEST)
        return 0;
    const unsigned choice = data[256];
    const size_t len = size - HEADER;
    uint8_t *table = memcpy(guarded_range(table_area, 256, len & 1), data, 256);
    uint8_t *src = memcpy(place(source_area, len, choice & 15), data + HEADER, len);
    uint8_t *dst = place(target_area, len, choice >> 4);
    check_every_kernel(dst, src, len, table);
    make_text_like(src, len, table);
    check_every_kernel(dst, src, len, table);
    return 0;
}
