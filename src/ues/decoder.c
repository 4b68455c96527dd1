#include "ues/decoder.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/message.h"
#include "ues/engine.h"

enum { SUBSTITUTE = 0x1A, LONGEST_SEQUENCE = 32, HEX_SIZE = SPELLED_SIZE(LONGEST_SEQUENCE) };

static const uint8_t UTF8_MARK[] = {0xEF, 0xBB, 0xBF};

xlat_status xlat_decoder_open(struct decoder *decoder, const struct encoding *from,
                              const struct encoding *to, const xlat_converter_options *options,
                              xlat_error *error)
{
    decoder->encoding = from;
    decoder->on_loss = options->on_loss;
    decoder->encoder_substitutes = !encoding_is_built_in(to) && !to->is_unicode;
    decoder->unshapes = options->shape && xlat_holds_letter_forms(from);
    if (decoder->unshapes)
        return xlat_unshaper_init(&decoder->unshaper, from, to, error);
    if (from->field.single_byte)
        return XLAT_OK;
    if (encoding_is_built_in(from))
        return xlat_text_create(&decoder->text, from->name, HOST_UTF16, options->on_loss,
                                options->kernel, error);
    return xlat_icu_open(&decoder->icu, from->icu_name, error);
}

void xlat_decoder_close(struct decoder *decoder)
{
    xlat_text_free(decoder->text);
    ucnv_close(decoder->icu);
}

/* Gives libxlat a byte order mark to take, so that it takes none from the text. */
static void pass_mark(struct decoder *decoder)
{
    decoder->text_stream =
        (xlat_stream){.src = UTF8_MARK, .src_len = sizeof UTF8_MARK, .dst = decoder->head};
    xlat_text_convert(decoder->text, &decoder->text_stream, false, NULL);
    decoder->text_stream.offset = 0;
}

void xlat_decoder_reset(struct decoder *decoder)
{
    decoder->at_end = false;
    decoder->pair_length = 0;
    decoder->unshaper.after_seen = false;
    decoder->text_stream = (xlat_stream){0};
    memset(decoder->head, 0, sizeof decoder->head);
    decoder->text_offset = 0;
    if (decoder->text && decoder->encoding->is_for_fields && decoder->encoding->field.unit == 1)
        pass_mark(decoder);
    if (decoder->icu)
        ucnv_resetToUnicode(decoder->icu);
}

/* Bytes that are well formed but stand for no character are lost like one that the target lacks. */
static xlat_status lose(const struct decoder *decoder, const uint8_t *bytes, size_t count,
                        uint64_t offset, xlat_stream *stream, struct pivot *out, xlat_error *error)
{
    if (decoder->on_loss != XLAT_LOSS_FAIL) {
        if (decoder->on_loss & XLAT_LOSS_SUBSTITUTE)
            pivot_add(out, decoder->encoder_substitutes ? PIVOT_LOST : SUBSTITUTE, offset);
        stream->losses +=
            !(decoder->on_loss & XLAT_LOSS_SUBSTITUTE && decoder->encoder_substitutes);
        return XLAT_OK;
    }
    char hex[HEX_SIZE];
    xlat_fail(error, XLAT_ERR_UNMAPPABLE, "%s%s %s not defined in %s",
              count == 1 ? "byte" : "bytes", spell_bytes(hex, sizeof hex, bytes, count),
              count == 1 ? "is" : "are", decoder->encoding->name);
    xlat_error_set_offset(error, offset);
    return XLAT_ERR_UNMAPPABLE;
}

static xlat_status decode_page(struct decoder *decoder, xlat_stream *stream, size_t count,
                               struct pivot *out, xlat_error *error)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t byte = stream->src[i];
        const UChar character = decoder->encoding->field.characters[byte];
        const uint64_t offset = stream->offset + i;
        if (character == UNDEFINED_BYTE) {
            const xlat_status status = lose(decoder, &byte, 1, offset, stream, out, error);
            if (status != XLAT_OK) {
                stream_read(stream, i);
                return status;
            }
        } else if (decoder->unshapes) {
            xlat_unshape(&decoder->unshaper, byte, offset, out);
        } else {
            pivot_add(out, character, offset);
        }
    }
    stream_read(stream, count);
    return XLAT_OK;
}

static size_t bom_length(const struct decoder *decoder)
{
    const char *name = decoder->encoding->name;
    if (strcmp(name, "utf-8") == 0 && !decoder->encoding->is_for_fields)
        return memcmp(decoder->head, UTF8_MARK, sizeof UTF8_MARK) == 0 ? sizeof UTF8_MARK : 0;
    const uint16_t first = load_be16(decoder->head);
    return strcmp(name, "utf-16") == 0 && (first == 0xFEFF || first == 0xFFFE) ? 2 : 0;
}

/* Each half of a surrogate pair counts for half of its four bytes. */
static size_t utf8_length(UChar unit)
{
    return unit < 0x80 ? 1 : unit < 0x800 || U16_IS_SURROGATE(unit) ? 2 : 3;
}

static xlat_status decode_unicode(struct decoder *decoder, xlat_stream *stream, size_t count,
                                  struct pivot *out, xlat_error *error)
{
    xlat_stream *inner = &decoder->text_stream;
    for (size_t i = 0; i < count && inner->offset + i < sizeof decoder->head; i++)
        decoder->head[inner->offset + i] = stream->src[i];
    inner->src = stream->src;
    inner->src_len = count;
    inner->dst = (uint8_t *)out->units;
    inner->dst_len = sizeof out->units;
    const xlat_status status = xlat_text_convert(decoder->text, inner, decoder->at_end, error);
    stream_read(stream, count - inner->src_len);
    stream->losses += inner->losses;
    inner->losses = 0;

    const size_t length = (sizeof out->units - inner->dst_len) / sizeof(UChar);
    const size_t bom = bom_length(decoder);
    const bool is_utf8 = decoder->encoding->field.unit == 1;
    for (size_t i = 0; i < length; i++) {
        pivot_add(out, out->units[i], bom + decoder->text_offset);
        decoder->text_offset += is_utf8 ? utf8_length(out->units[i]) : 2;
    }
    return status;
}

static size_t pending_bytes(const UConverter *icu)
{
    UErrorCode code = U_ZERO_ERROR;
    const int32_t count = ucnv_toUCountPending(icu, &code);
    return count > 0 ? (size_t)count : 0;
}

bool xlat_decoder_holds_bytes(const struct decoder *decoder)
{
    return decoder->icu && pending_bytes(decoder->icu) > 0;
}

void xlat_decoder_skip(struct decoder *decoder, uint64_t count, bool is_shifted_out)
{
    if (decoder->text) {
        if (count > 0 && decoder->text_stream.offset == 0 && decoder->encoding->field.unit == 1)
            pass_mark(decoder);
        decoder->text_stream.offset += count;
        decoder->text_offset += count;
    } else if (encoding_is_shifted(decoder->encoding)) {
        const char shift = is_shifted_out ? SHIFT_OUT : SHIFT_IN;
        const char *src = &shift;
        UChar none;
        UChar *dst = &none;
        UErrorCode code = U_ZERO_ERROR;
        ucnv_toUnicode(decoder->icu, &dst, dst + 1, &src, src + 1, NULL, false, &code);
    }
}

/* Deals with bytes at which ICU has stopped with that code. */
static xlat_status refuse(const struct decoder *decoder, UErrorCode code, const uint8_t *bytes,
                          size_t count, uint64_t offset, xlat_stream *stream, struct pivot *out,
                          xlat_error *error)
{
    const bool is_cut = code == U_TRUNCATED_CHAR_FOUND;
    if (code == U_INVALID_CHAR_FOUND)
        return lose(decoder, bytes, count, offset, stream, out, error);
    if ((decoder->on_loss & XLAT_LOSS_DROP) && !is_cut) {
        stream->losses++;
        return XLAT_OK;
    }

    char hex[HEX_SIZE];
    xlat_fail(error, XLAT_ERR_MALFORMED,
              is_cut ? "the input ends inside a character of %s:%s" : "malformed %s:%s",
              decoder->encoding->name, spell_bytes(hex, sizeof hex, bytes, count));
    xlat_error_set_offset(error, offset);
    return XLAT_ERR_MALFORMED;
}

static xlat_status refuse_bytes(struct decoder *decoder, UErrorCode code, xlat_stream *stream,
                                struct pivot *out, xlat_error *error)
{
    uint8_t bytes[LONGEST_SEQUENCE];
    int8_t length = sizeof bytes;
    UErrorCode asked = U_ZERO_ERROR;
    ucnv_getInvalidChars(decoder->icu, (char *)bytes, &length, &asked);
    if (U_FAILURE(asked) || code == U_MEMORY_ALLOCATION_ERROR)
        return xlat_fail_icu(code, error);
    const size_t count = (uint8_t)length;
    const uint64_t back = count + pending_bytes(decoder->icu);
    const uint64_t offset = stream->offset > back ? stream->offset - back : 0;
    return refuse(decoder, code, bytes, count, offset, stream, out, error);
}

static xlat_status decode_pair(struct decoder *decoder, xlat_stream *stream, struct pivot *out,
                               xlat_error *error)
{
    const uint8_t shifted[] = {SHIFT_OUT, decoder->pair[0], decoder->pair[1]};
    const uint64_t offset = stream->offset - sizeof decoder->pair;
    const int32_t start = !decoder->encoding->is_half;
    UChar units[4];
    UErrorCode code = is_shift(decoder->pair[0]) ? U_ILLEGAL_CHAR_FOUND : U_ZERO_ERROR;
    const int32_t length = ucnv_toUChars(decoder->icu, units, COUNT_OF(units),
                                         (const char *)shifted + start, 3 - start, &code);
    if (U_FAILURE(code))
        return refuse(decoder, code, decoder->pair, 2, offset, stream, out, error);
    for (int32_t i = 0; i < length; i++)
        pivot_add(out, units[i], offset);
    return XLAT_OK;
}

/* ICU gets a pair at a time, since it would obey a shift code and lose step after a bad byte. */
static xlat_status decode_pairs(struct decoder *decoder, xlat_stream *stream, size_t count,
                                struct pivot *out, xlat_error *error)
{
    for (; count > 0; count--) {
        decoder->pair[decoder->pair_length++] = *stream->src;
        stream_read(stream, 1);
        if (decoder->pair_length < sizeof decoder->pair)
            continue;
        decoder->pair_length = 0;
        const xlat_status status = decode_pair(decoder, stream, out, error);
        if (status != XLAT_OK)
            return status;
    }
    if (!decoder->at_end || decoder->pair_length == 0)
        return XLAT_OK;
    return refuse(decoder, U_TRUNCATED_CHAR_FOUND, decoder->pair, 1, stream->offset - 1, stream,
                  out, error);
}

static xlat_status decode_with_icu(struct decoder *decoder, xlat_stream *stream, size_t count,
                                   struct pivot *out, xlat_error *error)
{
    /* ICU's offsets are wrong after a cut character, so that one is finished byte by byte. */
    const size_t pending = pending_bytes(decoder->icu);
    if (pending > 0 && count > 1) {
        count = 1;
        decoder->at_end = false;
    }
    const char *const start = count > 0 ? (const char *)stream->src : "";
    const char *src = start;
    UChar *dst = out->units;
    int32_t places[PIVOT_MOST_DECODED - 1];
    UErrorCode code = U_ZERO_ERROR;
    ucnv_toUnicode(decoder->icu, &dst, dst + COUNT_OF(places), &src, src + count, places,
                   (UBool)decoder->at_end, &code);

    for (size_t i = 0; out->units + i < dst; i++) {
        const bool began_earlier = pending > 0 || places[i] < 0;
        pivot_add(out, out->units[i],
                  began_earlier ? stream->offset - pending : stream->offset + (size_t)places[i]);
    }
    stream_read(stream, (size_t)(src - start));
    if (U_SUCCESS(code))
        return XLAT_OK;
    decoder->at_end = false;
    return code == U_BUFFER_OVERFLOW_ERROR ? XLAT_OK
                                           : refuse_bytes(decoder, code, stream, out, error);
}

xlat_status xlat_decode(struct decoder *decoder, xlat_stream *stream, bool last, struct pivot *out,
                        xlat_error *error)
{
    const size_t count = min_size(stream->src_len, PIVOT_STEP);
    decoder->at_end = last && count == stream->src_len;
    /* In 971 and 5478 a stray byte, such as a line end, is no half of a pair: ICU skips it alone.
     */
    if (encoding_has_only_pairs(decoder->encoding) && decoder->encoding->field.ebcdic)
        return decode_pairs(decoder, stream, count, out, error);
    if (decoder->icu)
        return decode_with_icu(decoder, stream, count, out, error);
    if (decoder->text)
        return decode_unicode(decoder, stream, count, out, error);
    return decode_page(decoder, stream, count, out, error);
}
