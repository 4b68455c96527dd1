/*
 * Converts all 2^32 IBM singles to IEEE, and all 2^32 IEEE singles to IBM, on each kernel that the
 * CPU runs, and compares with the CPU's own rounding of doubles. That takes some minutes.
 *
 *     all_singles [N]     checks only every Nth block of 256 words
 */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/records.h>

#include "base/endian.h"

enum { BLOCK = 256, MOST_KERNELS = 5 };

#define SIGN UINT32_C(0x80000000)

/* The value of the last bit of an IBM single, for each exponent. */
static double ibm_unit[128];

/* Each gives false for a word that must be refused. */
typedef bool expectation(uint32_t word, uint32_t *wanted);

static bool ibm_to_ieee(uint32_t ibm, uint32_t *wanted)
{
    const double exact = (ibm & 0xFFFFFF) * ibm_unit[ibm >> 24 & 127];
    if (exact >= 0x1p128)
        return false;
    const float rounded = (float)exact;
    memcpy(wanted, &rounded, sizeof rounded);
    *wanted |= ibm & SIGN;
    return true;
}

static bool ieee_to_ibm(uint32_t ieee, uint32_t *wanted)
{
    float value;
    memcpy(&value, &ieee, sizeof value);
    if (!isfinite(value))
        return false;
    *wanted = ieee & SIGN;
    if (value == 0)
        return true;
    /* The least exponent at which the rounded fraction fits; the search starts just below it. */
    uint32_t exponent = ieee & 0x7F800000 ? (ieee >> 25 & 63) + 32 : 0;
    double fraction;
    while ((fraction = rint(fabs((double)value) / ibm_unit[exponent])) >= 0x1p24)
        exponent++;
    *wanted |= exponent << 24 | (uint32_t)fraction;
    return true;
}

/* Its record is one float. An invalid one is copied, and counted. */
static xlat_plan *plan_for(const char *kernel, bool from_ibm)
{
    const xlat_field field = {.length = 4, .format = XLAT_FORMAT_FLOAT};
    const xlat_plan_options options = {.from = {.ebcdic = from_ibm, .order = XLAT_ORDER_BIG},
                                       .to = {.ebcdic = !from_ibm, .order = XLAT_ORDER_BIG},
                                       .on_invalid = XLAT_INVALID_COPY,
                                       .kernel = xlat_kernel_find(kernel)};
    xlat_layout *layout = NULL;
    xlat_plan *plan = NULL;
    if (xlat_layout_create(&layout, &field, 1, NULL) != XLAT_OK ||
        xlat_plan_create(&plan, layout, &options, NULL) != XLAT_OK)
        exit(EXIT_FAILURE);
    xlat_layout_free(layout);
    return plan;
}

/* Checks the words first, first + step and so on, and returns how many of them are invalid. */
static uint64_t check_block(xlat_plan *const *plans, expectation *expect, uint32_t first,
                            uint32_t step)
{
    uint8_t src[BLOCK][4];
    uint8_t dst[BLOCK][4];
    uint8_t wanted[BLOCK][4];
    uint64_t invalid = 0;
    for (uint32_t i = 0; i < BLOCK; i++) {
        uint32_t word = first + i * step;
        store_be32(src[i], word);
        invalid += !expect(word, &word);
        store_be32(wanted[i], word);
    }
    for (size_t k = 0; plans[k]; k++) {
        xlat_record_context context = {0};
        if (xlat_plan_convert(plans[k], dst, src, BLOCK, &context, NULL) != XLAT_OK ||
            context.invalid != invalid || memcmp(dst, wanted, sizeof dst) != 0) {
            printf("%s is wrong in the block from %08" PRIX32 "\n", xlat_kernel_list(k), first);
            exit(EXIT_FAILURE);
        }
    }
    return invalid;
}

static void check_direction(bool from_ibm, uint64_t every)
{
    expectation *expect = from_ibm ? ibm_to_ieee : ieee_to_ibm;
    xlat_plan *plans[MOST_KERNELS + 1] = {NULL};
    for (size_t k = 0; xlat_kernel_list(k); k++)
        plans[k] = plan_for(xlat_kernel_list(k), from_ibm);
    uint64_t checked = 0;
    uint64_t invalid = 0;
    for (uint64_t first = 0; first <= UINT32_MAX; first += every * BLOCK, checked += BLOCK) {
        invalid += check_block(plans, expect, (uint32_t)first, 1);
        /* One word out of range sends its whole block to the scalar code, so these go alone too. */
        for (uint32_t i = 0; first % (1 << 23) == 0 && i < BLOCK; i++)
            check_block(plans, expect, (uint32_t)first + i, 0);
    }
    printf("%s: %" PRIu64 " words are right, %" PRIu64 " of them refused, on",
           from_ibm ? "IBM to IEEE" : "IEEE to IBM", checked, invalid);
    for (size_t k = 0; plans[k]; k++) {
        printf(" %s", xlat_kernel_list(k));
        xlat_plan_free(plans[k]);
    }
    printf("\n");
}

int main(int argc, char **argv)
{
    const long every = argc == 2 ? strtol(argv[1], NULL, 10) : 1;
    if (argc > 2 || every < 1 || every > 1 << 24) {
        (void)fputs("usage: all_singles [N], with N from 1 to 16777216\n", stderr);
        return 2;
    }
    for (int exponent = 0; exponent < 128; exponent++)
        ibm_unit[exponent] = ldexp(1, 4 * (exponent - 64) - 24);
    check_direction(true, (uint64_t)every);
    check_direction(false, (uint64_t)every);
    return EXIT_SUCCESS;
}
