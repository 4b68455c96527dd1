/* xlat_bytes() in the place of a plain loop: the same result, and how much sooner. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <xlat/pages.h>

enum { SIZE = 16384, CALLS = 500, TURNS = 20 };

typedef void translate_fn(void *dst, const void *src, size_t len, const uint8_t *table);

static uint8_t input[SIZE], table[256];

static void plain_loop(void *dst, const void *src, size_t len, const uint8_t *map)
{
    for (size_t i = 0; i < len; i++)
        ((uint8_t *)dst)[i] = map[((const uint8_t *)src)[i]];
}

static double seconds(void)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)(now.tv_sec % 100000) + (double)now.tv_nsec / 1e9;
}

/* The best of several turns, in GB/s. The pointer is volatile so that no call is optimised away. */
static double speed_of(translate_fn *volatile translate, uint8_t *output)
{
    double best = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        const double start = seconds();
        for (int call = 0; call < CALLS; call++)
            translate(output, input, SIZE, table);
        const double speed = (double)SIZE * CALLS / (seconds() - start) / 1e9;
        best = speed > best ? speed : best;
    }
    return best;
}

int main(void)
{
    const xlat_page *from;
    const xlat_page *to;
    if (xlat_page_find(&from, "ibm037", NULL) || xlat_page_find(&to, "latin1", NULL))
        return EXIT_FAILURE;
    xlat_page_map(from, to, table, NULL);
    for (size_t i = 0; i < SIZE; i++)
        input[i] = (uint8_t)rand();

    static uint8_t expected[SIZE];
    static uint8_t output[SIZE];
    const double plain = speed_of(plain_loop, expected);
    const double fast = speed_of(xlat_bytes, output);
    if (memcmp(output, expected, SIZE) != 0) {
        fputs("the results differ\n", stderr);
        return EXIT_FAILURE;
    }
    printf("naive loop  %6.1f GB/s\n", plain);
    printf("xlat_bytes  %6.1f GB/s on the %s kernel: %.1f times as fast\n", fast,
           xlat_kernel_name(), fast / plain);
    return EXIT_SUCCESS;
}
