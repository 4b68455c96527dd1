/*
 * Any bytes give the same result, or the same error, wherever input and output are cut,
 * and with a flat table the same as without.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/compiler.h"
#include "ues/convert.h"

static const struct pair {
    const char *from, *to;
    bool shape;
} pairs[] = {
    {"windows-1256", "ibm420", false},  {"ibm420", "windows-1256", false},
    {"windows-1256", "ibm1097", false}, {"ibm1097", "windows-1256", false},
    {"utf-8", "ibm420", true},          {"utf-16", "ibm1097", true},
    {"ibm420", "utf-8", true},          {"ibm420", "ibm1097", true},
    {"ibm939", "utf-8", false},         {"utf-8", "ibm939", false},
    {"ibm1390", "utf-16", false},       {"utf-16be", "ibm1399", false},
    {"ibm1399", "ibm930", false},       {"ibm933", "ibm037", false},
    {"shift_jis", "ibm1390", false},    {"ibm935", "gb18030", false},
    {"gb18030", "ibm935", false},       {"ibm937", "big5", false},
    {"euc-jp", "ibm939", false},        {"koi8-r", "ibm1025", false},
    {"ibm300", "cp932", false},         {"utf-8", "ibm300", false},
    {"utf-16be", "x-iscii-pa", false},  {"ibm939", "euc-jp", false},
    {"utf-16", "ibm1390", false},       {"ibm16684", "ibm1399", false},
    {"utf-8", "gsm0338", false},        {"ibm838", "windows-874", false},
    {"ibm1141", "ibm930", false},
};

enum { LOSS_MODES = 4, LONGEST_CUT_EVERYWHERE = 48 };

static xlat_converter *converter_for(size_t pair, xlat_on_loss on_loss)
{
    static xlat_converter *made[COUNT_OF(pairs)][LOSS_MODES];
    const xlat_converter_options options = {.on_loss = on_loss, .shape = pairs[pair].shape};
    if (!made[pair][on_loss] && xlat_converter_create(&made[pair][on_loss], pairs[pair].from,
                                                      pairs[pair].to, &options, NULL) != XLAT_OK)
        abort();
    return made[pair][on_loss];
}

static xlat_converter *pipeline_for(size_t pair, xlat_on_loss on_loss)
{
    static xlat_converter *made[COUNT_OF(pairs)][LOSS_MODES];
    const xlat_converter_options options = {.on_loss = on_loss, .shape = pairs[pair].shape};
    if (!made[pair][on_loss])
        made[pair][on_loss] = open_pipeline(pairs[pair].from, pairs[pair].to, options);
    return made[pair][on_loss];
}

static void require(bool holds, const struct pair *pair, const char *what)
{
    if (!holds) {
        fprintf(stderr, "%s to %s: %s\n", pair->from, pair->to, what);
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct result whole;
    static struct result cut;
    if (size < 3)
        return 0;
    const struct pair *pair = &pairs[data[0] % COUNT_OF(pairs)];
    xlat_converter *converter = converter_for((size_t)(pair - pairs), data[1] % LOSS_MODES);
    const uint8_t *text = data + 3;
    const size_t length = size - 3;

    convert_in_pieces(&whole, converter, text, length, UNCUT);
    if (xlat_converter_route(converter) == XLAT_ROUTE_ICU) {
        convert_in_pieces(&cut, pipeline_for((size_t)(pair - pairs), data[1] % LOSS_MODES), text,
                          length, UNCUT);
        require(same_result(&whole, &cut), pair, "the pipeline differs");
    }
    convert_in_pieces(&cut, converter, text, length, (struct cuts){1, 1 + data[2] % 8, 16});
    require(same_result(&whole, &cut), pair, "small pieces differ");
    for (size_t first = 0; first <= min_size(length, LONGEST_CUT_EVERYWHERE); first++) {
        convert_in_pieces(&cut, converter, text, length, (struct cuts){first, SIZE_MAX, 256});
        require(same_result(&whole, &cut), pair, "two pieces differ");
    }

    require(whole.status == XLAT_OK || whole.error.offset < length, pair,
            "the error is outside the text");
    /* A broken-off sequence that was dropped would become a cut one. */
    if (whole.status != XLAT_OK && !(data[1] % LOSS_MODES & XLAT_LOSS_DROP)) {
        convert_in_pieces(&cut, converter, text, (size_t)whole.error.offset, UNCUT);
        require(cut.status == XLAT_OK, pair, "the text before the error is bad too");
    }
    return 0;
}
