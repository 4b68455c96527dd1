#include "text/model.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"

const char *const UNICODE_NAMES[PAGE] = {"utf-8", "utf-16be", "utf-16le", "utf-16"};

enum { ILL_FORMED = -1, INCOMPLETE = -2, NOT_DEFINED = -3 };

struct side side_named(const char *name)
{
    for (enum form form = UTF8; form < PAGE; form++) {
        if (strcmp(name, UNICODE_NAMES[form]) == 0)
            return (struct side){name, form, NULL};
    }
    struct side side = {name, PAGE, NULL};
    if (xlat_page_find(&side.page, name, NULL) != XLAT_OK)
        abort();
    return side;
}

/* The well-formed sequences, as ranges for each byte. */
static const struct {
    size_t length;
    uint8_t range[4][2];
} SEQUENCES[] = {
    {1, {{0x00, 0x7F}}},
    {2, {{0xC2, 0xDF}, {0x80, 0xBF}}},
    {3, {{0xE0, 0xE0}, {0xA0, 0xBF}, {0x80, 0xBF}}},
    {3, {{0xE1, 0xEC}, {0x80, 0xBF}, {0x80, 0xBF}}},
    {3, {{0xED, 0xED}, {0x80, 0x9F}, {0x80, 0xBF}}},
    {3, {{0xEE, 0xEF}, {0x80, 0xBF}, {0x80, 0xBF}}},
    {4, {{0xF0, 0xF0}, {0x90, 0xBF}, {0x80, 0xBF}, {0x80, 0xBF}}},
    {4, {{0xF1, 0xF3}, {0x80, 0xBF}, {0x80, 0xBF}, {0x80, 0xBF}}},
    {4, {{0xF4, 0xF4}, {0x80, 0x8F}, {0x80, 0xBF}, {0x80, 0xBF}}},
};

static int32_t decode_utf8(const uint8_t *src, size_t len, size_t *used)
{
    static const uint8_t lead_bits[] = {0, 0x7F, 0x1F, 0x0F, 0x07};
    for (size_t s = 0; s < COUNT_OF(SEQUENCES); s++) {
        const size_t length = SEQUENCES[s].length;
        int32_t value = 0;
        size_t i = 0;
        for (; i < length && i < len; i++) {
            if (src[i] < SEQUENCES[s].range[i][0] || src[i] > SEQUENCES[s].range[i][1])
                break;
            value = value * 64 + (src[i] & (i == 0 ? lead_bits[length] : 0x3F));
        }
        *used = i;
        if (i > 0)
            return i == length ? value : i == len ? INCOMPLETE : ILL_FORMED;
    }
    *used = 1;
    return ILL_FORMED;
}

static int32_t decode_utf16(const uint8_t *src, size_t len, size_t *used, size_t high)
{
    *used = 2;
    if (len < 2)
        return INCOMPLETE;
    const int32_t first = src[high] * 256 + src[1 - high];
    if (first < 0xD800 || first > 0xDBFF)
        return first >= 0xDC00 && first <= 0xDFFF ? ILL_FORMED : first;
    if (len < 4)
        return INCOMPLETE;
    const int32_t second = src[2 + high] * 256 + src[3 - high];
    if (second < 0xDC00 || second > 0xDFFF)
        return ILL_FORMED;
    *used = 4;
    return 0x10000 + (first - 0xD800) * 1024 + (second - 0xDC00);
}

static int32_t decode(struct side side, const uint8_t *src, size_t len, size_t *used)
{
    if (side.form == UTF8)
        return decode_utf8(src, len, used);
    if (side.form != PAGE)
        return decode_utf16(src, len, used, side.form == UTF16LE);
    *used = 1;
    const int32_t character = xlat_page_decode(side.page, src[0]);
    return character < 0 ? NOT_DEFINED : character;
}

static size_t encode_utf8(uint8_t *dst, uint32_t code_point)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    dst[0] = leads[more] + (code_point >> 6 * more);
    for (size_t i = 1; i <= more; i++)
        dst[i] = 0x80 + (code_point >> 6 * (more - i)) % 64;
    return 1 + more;
}

static size_t encode_unit(uint8_t *dst, enum form form, uint32_t unit)
{
    dst[form != UTF16BE] = unit / 256;
    dst[form == UTF16BE] = unit % 256;
    return 2;
}

size_t model_encode(uint8_t *dst, struct side side, uint32_t code_point)
{
    if (side.form == UTF8)
        return encode_utf8(dst, code_point);
    if (side.form == PAGE) {
        const int byte = xlat_page_encode(side.page, code_point);
        dst[0] = (uint8_t)byte;
        return byte >= 0;
    }
    if (code_point < 0x10000)
        return encode_unit(dst, side.form, code_point);
    return encode_unit(dst, side.form, 0xD800 + (code_point - 0x10000) / 1024) +
           encode_unit(dst + 2, side.form, 0xDC00 + code_point % 1024);
}

/* Returns the length of the input's byte order mark, and settles the order. */
static size_t read_mark(struct side *from, const uint8_t *src, size_t len)
{
    if (from->form == UTF8)
        return len >= 3 && memcmp(src, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (from->form != UTF16_MARKED)
        return 0;
    from->form = len >= 2 && memcmp(src, "\xFF\xFE", 2) == 0 ? UTF16LE : UTF16BE;
    return from->form == UTF16LE || (len >= 2 && memcmp(src, "\xFE\xFF", 2) == 0) ? 2 : 0;
}

void model_convert(struct outcome *outcome, struct side from, struct side to, xlat_on_loss on_loss,
                   const uint8_t *src, size_t len)
{
    const bool both = on_loss == XLAT_LOSS_SUBSTITUTE_OR_DROP;
    const bool drops = both || on_loss == XLAT_LOSS_DROP;
    const bool substitutes = both || on_loss == XLAT_LOSS_SUBSTITUTE;
    outcome->status = XLAT_OK;
    outcome->losses = outcome->length = 0;
    size_t used = 0;
    for (outcome->offset = read_mark(&from, src, len); outcome->offset < len;
         outcome->offset += used) {
        const int32_t character = decode(from, src + outcome->offset, len - outcome->offset, &used);
        if (character == INCOMPLETE || (character == ILL_FORMED && !drops)) {
            outcome->status = XLAT_ERR_MALFORMED;
            return;
        }
        uint8_t bytes[4];
        size_t length = character < 0 ? 0 : model_encode(bytes, to, (uint32_t)character);
        if (length == 0 && on_loss == XLAT_LOSS_FAIL) {
            outcome->status = XLAT_ERR_UNMAPPABLE;
            return;
        }
        outcome->losses += length == 0;
        if (length == 0 && substitutes && character != ILL_FORMED) {
            length = model_encode(bytes, to, 0x1A);
            if (to.page)
                bytes[0] = xlat_page_is_ebcdic(to.page) ? 0x3F : 0x1A;
        }
        if (length > 0 && outcome->length == 0 && to.form == UTF16_MARKED)
            outcome->length = model_encode(outcome->bytes, to, 0xFEFF);
        memcpy(outcome->bytes + outcome->length, bytes, length);
        outcome->length += length;
    }
}
