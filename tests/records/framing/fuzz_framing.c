/*
 * Any bytes in any framing: the result and the fault's place do not depend on where the input and
 * output are cut, or on a header and trailer, and what was written reads back as the same records.
 */
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "pump.h"

enum { SETTINGS = 7, LONGEST_INPUT = 4096, MOST_SKIPPED = 7 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void require_same(const struct outcome *a, const struct outcome *b, uint64_t head)
{
    require(a->size == b->size && (a->size == 0 || memcmp(a->bytes, b->bytes, a->size) == 0));
    require(a->error.status == b->error.status && a->records == b->records);
    if (a->error.status != XLAT_OK && a->error.record > 0)
        require(a->error.record == b->error.record && a->error.offset + head == b->error.offset);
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

/*
 * Chance seldom gives segments that fill their blocks, so here each byte stands for one. It says
 * how long that is, whether its record goes on, and whether a block of either kind starts with it.
 */
static size_t spell_segments(uint8_t *input, const uint8_t *script, size_t count, bool blocked)
{
    enum { GOES_ON = 4, OPENS_BLOCK = 8, EXTENDED = 16, MOST_BYTES = 4 + 4 + 3 };
    size_t size = 0;
    size_t block = 0;
    for (size_t i = 0; i < min_size(count, LONGEST_INPUT / MOST_BYTES); i++) {
        if (blocked && (i == 0 || script[i] & OPENS_BLOCK)) {
            block = size;
            input[block] = script[i] & EXTENDED ? 0x80 : 0;
            size += 4;
        }
        const uint32_t length = script[i] & 3;
        const uint32_t flags =
            (script[i] & GOES_ON ? 1U : 0U) | (i > 0 && script[i - 1] & GOES_ON ? 2U : 0U);
        store_be32(input + size, (4 + length) << 16 | flags << 8);
        memset(input + size + 4, script[i] >> 5 << 4 | 0x0C, length);
        size += 4 + length;
        const uint32_t used = (uint32_t)(size - block);
        if (blocked)
            store_be32(input + block, input[block] & 0x80 ? 0x80000000 | used : used << 16);
    }
    return size;
}

static void read_back(const struct pump *pump, const struct outcome *written, size_t layout,
                      bool ebcdic)
{
    const xlat_framer_options *options = &pump->options;
    const xlat_framing to = options->to;
    const bool lines = to == XLAT_FRAMING_NEWLINE;
    const bool all_text = layout < 2;
    /* Text that ends in CR is written as it is, but reads as a line that lacks a byte. */
    if (lines && all_text && !ebcdic && memchr(written->bytes, '\r', written->size))
        return;
    /* Only a fixed record may have bytes that the layout has not. */
    if (options->lrecl && to != XLAT_FRAMING_FIXED)
        return;
    const struct pump again = {
        .plan = plan_for(layout, ebcdic, ebcdic),
        .options = {to, to, .allow_short = options->allow_short && (!lines || all_text),
                    .lrecl = options->to_lrecl ? options->to_lrecl : options->lrecl}};
    const struct outcome read = pump_run(&again, written->bytes, written->size);
    require(read.error.status == XLAT_OK && read.records == written->records - pump->slice.skip);
    require(read.size == written->size && memcmp(read.bytes, written->bytes, read.size) == 0);
    free(read.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < SETTINGS || size > LONGEST_INPUT)
        return 0;
    const bool to_ebcdic = data[2] & 8;
    const xlat_framing from = data[0] % FRAMING_COUNT;
    const xlat_framing to = data[1] % FRAMING_COUNT;
    struct pump pump = {
        .plan = plan_for(data[2] & 3, data[2] & 4, to_ebcdic),
        .options = {from, to, .allow_short = data[2] & 16,
                    .lrecl = from == XLAT_FRAMING_FIXED ? data[5] & 7 : 0,
                    .to_lrecl = to == XLAT_FRAMING_FIXED ? data[5] >> 3 & 7 : 0},
        .slice = {.skip = data[3] & 3, .count = data[3] >> 2 & 7, .counted = data[3] & 32},
    };
    static uint8_t file[MOST_SKIPPED + LONGEST_INPUT + MOST_SKIPPED];
    uint8_t *input = file + MOST_SKIPPED;
    memset(file, data[6], sizeof file);
    size -= SETTINGS;
    if (data[2] & 32 && (from == XLAT_FRAMING_RDW || from == XLAT_FRAMING_BDW))
        size = spell_segments(input, data + SETTINGS, size, from == XLAT_FRAMING_BDW);
    else
        memcpy(input, data + SETTINGS, size);
    const struct outcome whole = pump_run(&pump, input, size);

    const size_t head = pump.options.skip_head = data[6] & MOST_SKIPPED;
    pump.options.skip_tail = data[6] >> 3 & MOST_SKIPPED;
    pump.step = 1 + data[4] % 16U;
    const struct outcome pieces =
        pump_run(&pump, input - head, head + size + pump.options.skip_tail);
    require_same(&whole, &pieces, head);

    if (whole.size > 0)
        read_back(&pump, &whole, data[2] & 3, to_ebcdic);
    free(whole.bytes);
    free(pieces.bytes);
    return 0;
}
