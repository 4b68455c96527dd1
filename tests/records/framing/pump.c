#include "pump.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "support/guard.h"

xlat_plan *plan_of(const char *format, bool from_ebcdic, bool to_ebcdic)
{
    const xlat_plan_options options = {.from.ebcdic = from_ebcdic, .to.ebcdic = to_ebcdic};
    xlat_layout *layout;
    xlat_plan *plan;
    if (xlat_layout_parse(&layout, format, strlen(format), NULL) != XLAT_OK ||
        xlat_plan_create(&plan, layout, &options, NULL) != XLAT_OK)
        abort();
    xlat_layout_free(layout);
    return plan;
}

static void append(struct outcome *outcome, const uint8_t *bytes, size_t size)
{
    uint8_t *grown = realloc(outcome->bytes, outcome->size + size + 1);
    if (!grown)
        abort();
    memcpy(grown + outcome->size, bytes, size);
    outcome->bytes = grown;
    outcome->size += size;
}

struct outcome pump_run(const struct pump *pump, const uint8_t *input, size_t size)
{
    static struct guarded in;
    static struct guarded out;
    if (!in.begin) {
        in = guarded_alloc(PUMP_CAPACITY);
        out = guarded_alloc(PUMP_CAPACITY);
    }
    struct outcome outcome = {0};
    xlat_framer *framer;
    xlat_status status = xlat_framer_create(&framer, pump->plan, &pump->options, &outcome.error);
    if (status != XLAT_OK)
        return outcome;

    const size_t step = pump->step ? pump->step : PUMP_CAPACITY;
    xlat_record_stream stream = pump->slice;
    size_t given = min_size(step, size);
    for (size_t space = step;;) {
        stream.src_len = given - (size_t)stream.offset;
        stream.src = memcpy(in.end - stream.src_len, input + stream.offset, stream.src_len);
        stream.dst = out.end - space;
        stream.dst_len = space;
        status = xlat_framer_convert(framer, &stream, given == size, pump->context, &outcome.error);
        append(&outcome, out.end - space, space - stream.dst_len);
        const bool done = given == size || (stream.counted && stream.count == 0);
        if (status == XLAT_ERR_SPACE)
            space = min_size(stream.dst_len == space ? space + step : step, PUMP_CAPACITY);
        else if (status != XLAT_OK || done)
            break;
        else
            given = min_size(given + step, size);
    }
    xlat_framer_free(framer);
    outcome.records = stream.records;
    outcome.error.status = status;
    return outcome;
}
