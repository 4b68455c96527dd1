/*
 * Any bytes in any framing: the result and the fault's place do not depend on where the input and
 * output are cut, and what was written reads back as the same records.
 */
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "pump.h"

enum { SETTINGS = 5 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void require_same(const struct outcome *a, const struct outcome *b)
{
    require(a->size == b->size && (a->size == 0 || memcmp(a->bytes, b->bytes, a->size) == 0));
    require(a->error.status == b->error.status);
    if (a->error.status != XLAT_OK)
        require(a->error.record == b->error.record && a->error.offset == b->error.offset);
}

static const xlat_plan *plan_for(size_t layout, bool from_ebcdic, bool to_ebcdic)
{
    static const char *const formats[4] = {"AA,1,A.", "AA,1,A,AB,2,A,AC,1,A.", "AA,2,B,AB,1,P.",
                                           "AA,3,A,AB,6,X,AC,390,X."};
    static xlat_plan *plans[COUNT_OF(formats)][2][2];
    xlat_plan **plan = &plans[layout][from_ebcdic][to_ebcdic];
    if (!*plan)
        *plan = plan_of(formats[layout], from_ebcdic, to_ebcdic);
    return *plan;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < SETTINGS)
        return 0;
    const bool to_ebcdic = data[2] & 8;
    struct pump pump = {
        .plan = plan_for(data[2] & 3, data[2] & 4, to_ebcdic),
        .options = {data[0] % FRAMING_COUNT, data[1] % FRAMING_COUNT, .allow_short = data[2] & 16},
        .slice = {.skip = data[3] & 3, .count = data[3] >> 2 & 7, .counted = data[3] & 32},
    };
    const struct outcome whole = pump_run(&pump, data + SETTINGS, size - SETTINGS);
    pump.step = 1 + data[4] % 16U;
    const struct outcome pieces = pump_run(&pump, data + SETTINGS, size - SETTINGS);
    require_same(&whole, &pieces);

    const xlat_framing to = pump.options.to;
    const bool lines = to == XLAT_FRAMING_NEWLINE;
    const bool all_text = (data[2] & 3) < 2;
    const bool allow_short = pump.options.allow_short && (!lines || all_text);
    /* Text that ends in CR is written as it is, but reads as a line that lacks a byte. */
    if (whole.size > 0 &&
        !(lines && all_text && !to_ebcdic && memchr(whole.bytes, '\r', whole.size))) {
        const struct pump again = {.plan = plan_for(data[2] & 3, to_ebcdic, to_ebcdic),
                                   .options = {to, to, .allow_short = allow_short}};
        const struct outcome read = pump_run(&again, whole.bytes, whole.size);
        require(read.error.status == XLAT_OK && read.records == whole.records - pump.slice.skip);
        require(read.size == whole.size && memcmp(read.bytes, whole.bytes, read.size) == 0);
        free(read.bytes);
    }
    free(whole.bytes);
    free(pieces.bytes);
    return 0;
}
