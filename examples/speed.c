/* speed FILE: xlat in the place of a plain loop, on text in code page 037, and how much sooner. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <xlat/pages.h>

enum { SIZE = 16384, CALLS = 500, TURNS = 20 };

static _Alignas(64) uint8_t input[SIZE];
static uint8_t table[256];
static xlat_map *map;

static void plain_loop(uint8_t *output)
{
    for (size_t i = 0; i < SIZE; i++)
        output[i] = table[input[i]];
}

static void with_table(uint8_t *output)
{
    xlat_bytes(output, input, SIZE, table);
}

static void with_map(uint8_t *output)
{
    xlat_map_bytes(output, input, SIZE, map);
}

static double seconds(void)
{
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return (double)(now.tv_sec % 100000) + (double)now.tv_nsec / 1e9;
}

/* The best of several turns, in GB/s. The pointer is volatile so that no call is optimised away. */
static double speed_of(void (*volatile translate)(uint8_t *), uint8_t *output)
{
    double best = 0;
    for (int turn = 0; turn < TURNS; turn++) {
        const double start = seconds();
        for (int call = 0; call < CALLS; call++)
            translate(output);
        const double speed = (double)SIZE * CALLS / (seconds() - start) / 1e9;
        best = speed > best ? speed : best;
    }
    return best;
}

/* A short text is repeated. */
static bool read_input(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t size = fread(input, 1, SIZE, file);
    for (size_t i = size; size > 0 && i < SIZE; i++)
        input[i] = input[i - size];
    fclose(file);
    return size > 0;
}

int main(int argc, char **argv)
{
    if (argc != 2 || !read_input(argv[1])) {
        fputs("speed: name one readable file with some text in code page 037\n", stderr);
        return EXIT_FAILURE;
    }
    const xlat_page *from;
    const xlat_page *to;
    if (xlat_page_find(&from, "ibm037", NULL) || xlat_page_find(&to, "latin1", NULL))
        return EXIT_FAILURE;
    xlat_page_map(from, to, table, NULL);
    map = xlat_map_create(table, NULL);
    if (!map)
        return EXIT_FAILURE;

    static _Alignas(64) uint8_t outputs[3][SIZE];
    const double plain = speed_of(plain_loop, outputs[0]);
    const double bytes = speed_of(with_table, outputs[1]);
    const double mapped = speed_of(with_map, outputs[2]);
    xlat_map_free(map);
    if (memcmp(outputs[1], outputs[0], SIZE) != 0 || memcmp(outputs[2], outputs[0], SIZE) != 0) {
        fputs("speed: the results differ\n", stderr);
        return EXIT_FAILURE;
    }
    printf("16 KiB of text on the %s kernel\n", xlat_kernel_name());
    printf("naive loop      %6.1f GB/s\n", plain);
    printf("xlat_bytes      %6.1f GB/s, %.1f times as fast\n", bytes, bytes / plain);
    printf("xlat_map_bytes  %6.1f GB/s, %.1f times as fast\n", mapped, mapped / plain);
    return EXIT_SUCCESS;
}
