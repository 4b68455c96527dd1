/*
 * Valid records of a random tree, with any bytes changed. The fastest kernel on the whole input and
 * the scalar one on pieces of it give the same records, counts and fault, within guard pages.
 */
#include <stdlib.h>
#include <string.h>

#include "base/endian.h"
#include "model.h"
#include "records/framing/pump.h"

enum { SETTINGS = 4, RECORDS = 3 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static struct model model;
static struct model_record record;
static struct buffer file;

static struct outcome convert(const uint8_t *settings, const char *kernel, size_t step,
                              xlat_record_context *counts)
{
    const xlat_plan_options options = {.on_invalid = settings[2] % 3,
                                       .kernel = xlat_kernel_find(kernel)};
    struct conversion conversion = conversion_open(model.definition, &model.options, "ibm037",
                                                   model.to_utf8 ? "utf-8" : "latin1", options);
    const struct pump pump = {conversion.plan,
                              {settings[2] & 16 ? XLAT_FRAMING_NONE : XLAT_FRAMING_E4LENGTH,
                               settings[3] % FRAMING_COUNT, .allow_short = settings[2] & 32},
                              .context = &conversion.context,
                              .step = step};
    const struct outcome outcome = pump_run(&pump, file.data, file.size);
    *counts = conversion.context;
    conversion_close(&conversion);
    return outcome;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < SETTINGS)
        return 0;
    struct random random = {load_le16(data)};
    model_choose(&model, &random);
    file.size = 0;
    for (int i = 0; i < RECORDS; i++) {
        model_write(&model, &random, &record);
        store_be32(file.data + file.size, (uint32_t)record.from.size);
        file.size += data[2] & 16 ? 0 : 4;
        memcpy(file.data + file.size, record.from.data, record.from.size);
        file.size += record.from.size;
    }
    for (size_t at = SETTINGS; at + 3 <= size; at += 3)
        file.data[load_le16(data + at) % file.size] = data[at + 2];

    xlat_record_context counts[2];
    const struct outcome whole = convert(data, xlat_kernel_name(), 0, &counts[0]);
    const struct outcome pieces = convert(data, "scalar", 200 + file.size / 8, &counts[1]);
    require(whole.size == pieces.size && whole.error.status == pieces.error.status);
    require(whole.size == 0 || memcmp(whole.bytes, pieces.bytes, whole.size) == 0);
    require(counts[0].invalid == counts[1].invalid && counts[0].empty == counts[1].empty);
    if (whole.error.status != XLAT_OK)
        require(whole.error.record == pieces.error.record &&
                whole.error.offset == pieces.error.offset);
    free(whole.bytes);
    free(pieces.bytes);
    return 0;
}
