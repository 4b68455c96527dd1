#include "ues/encoder.h"

#include <inttypes.h>
#include <unicode/ucnv_cb.h>

#include "base/error.h"
#include "ues/engine.h"

enum { MOST_WRITTEN = 1 << 30, LONGEST_SEQUENCE = 32 };

/* ICU's own callbacks drop "ignorable" characters, such as a soft hyphen, without a word. */
static void lose_character(const void *context, UConverterFromUnicodeArgs *arguments,
                           const UChar *units, int32_t length, UChar32 character,
                           UConverterCallbackReason reason, UErrorCode *code)
{
    (void)units, (void)length, (void)character;
    struct encoder *encoder = (struct encoder *)context;
    const bool is_missing = reason == UCNV_UNASSIGNED;
    const bool is_malformed = reason == UCNV_ILLEGAL && *code != U_TRUNCATED_CHAR_FOUND;
    if (!(is_missing && encoder->on_loss != XLAT_LOSS_FAIL) &&
        !(is_malformed && (encoder->on_loss & XLAT_LOSS_DROP)))
        return;
    encoder->losses++;
    *code = U_ZERO_ERROR;
    if (is_missing && (encoder->on_loss & XLAT_LOSS_SUBSTITUTE))
        ucnv_cbFromUWriteSub(arguments, 0, code);
}

/*
 * ICU starts afresh after a flush. In these encodings the reader does not, so the next input would
 * get a second byte order mark or be misread. They hold nothing back that needs a flush.
 */
static bool has_lasting_state(const UConverter *icu)
{
    const UConverterType type = ucnv_getType(icu);
    return type == UCNV_UTF16 || type == UCNV_UTF16_BigEndian || type == UCNV_UTF16_LittleEndian ||
           type == UCNV_UTF32 || type == UCNV_SCSU || type == UCNV_BOCU1 || type == UCNV_ISCII;
}

/* Where the usual byte is a letter, as in GSM, or no whole character, ICU's own choice stays. */
static void set_substitute(UConverter *icu, const struct encoding *encoding, UErrorCode *code)
{
    const char usual = (char)substitute_byte(&encoding->field);
    const UChar meaning = encoding->field.characters[(uint8_t)usual];
    if (encoding->is_half)
        ucnv_setSubstChars(icu, "\xFE\xFE", 2, code);
    else if (encoding->field.unit == 1 && (meaning < ' ' || meaning == UNDEFINED_BYTE))
        ucnv_setSubstChars(icu, &usual, 1, code);
}

static xlat_status open_icu(struct encoder *encoder, xlat_error *error)
{
    const xlat_status status = xlat_icu_open(&encoder->icu, encoder->encoding->icu_name, error);
    if (status != XLAT_OK)
        return status;
    encoder->has_lasting_state = has_lasting_state(encoder->icu);
    UErrorCode code = U_ZERO_ERROR;
    ucnv_setFromUCallBack(encoder->icu, lose_character, encoder, NULL, NULL, &code);
    set_substitute(encoder->icu, encoder->encoding, &code);
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}

xlat_status xlat_encoder_open(struct encoder *encoder, const struct encoding *to,
                              const xlat_converter_options *options, xlat_error *error)
{
    encoder->encoding = to;
    encoder->on_loss = options->on_loss;
    if (!encoding_is_built_in(to))
        return open_icu(encoder, error);
    return xlat_text_create(&encoder->text, HOST_UTF16, to->name, options->on_loss, options->kernel,
                            error);
}

void xlat_encoder_close(struct encoder *encoder)
{
    xlat_text_free(encoder->text);
    ucnv_close(encoder->icu);
}

void xlat_encoder_reset(struct encoder *encoder, bool same_output)
{
    encoder->taken = 0;
    encoder->has_failed = false;
    if (!same_output)
        encoder->text_stream = (xlat_stream){0};
    encoder->text_stream.offset = 0;
    /* Every input ends shifted in, but a flat table may have written its end. */
    if (encoder->icu && (!same_output || encoding_is_shifted(encoder->encoding)))
        ucnv_resetFromUnicode(encoder->icu);
}

static xlat_status encode_with_libxlat(struct encoder *encoder, const struct pivot *in, bool last,
                                       xlat_stream *stream, xlat_error *error)
{
    if (encoder->has_failed)
        return XLAT_OK;
    xlat_stream *inner = &encoder->text_stream;
    const size_t done = (size_t)(inner->offset - in->first * sizeof(UChar));
    inner->src = (const uint8_t *)in->units + done;
    inner->src_len = in->length * sizeof(UChar) - done;
    inner->dst = stream->dst;
    inner->dst_len = stream->dst_len;
    inner->losses = 0;
    const xlat_status status = xlat_text_convert(encoder->text, inner, last, error);
    stream_wrote(stream, stream->dst_len - inner->dst_len);
    encoder->losses = inner->losses;
    if (status == XLAT_ERR_UNMAPPABLE || status == XLAT_ERR_MALFORMED)
        error->offset = pivot_offset(in, error->offset / sizeof(UChar));
    return status;
}

/* The units that ICU has taken but not yet written, since it looks ahead for combining marks. */
static size_t pending_units(const UConverter *icu)
{
    UErrorCode code = U_ZERO_ERROR;
    const int32_t count = ucnv_fromUCountPending(icu, &code);
    return count > 0 ? (size_t)count : 0;
}

bool xlat_encoder_holds_units(const struct encoder *encoder)
{
    return encoder->icu && pending_units(encoder->icu) > 0;
}

void xlat_encoder_set_shift(struct encoder *encoder, bool is_shifted_out)
{
    if (!encoding_is_shifted(encoder->encoding))
        return;
    const UChar blank = is_shifted_out ? IDEOGRAPHIC_SPACE : ' ';
    const UChar *src = &blank;
    char unused[ICU_LONGEST_CHARACTER];
    char *dst = unused;
    UErrorCode code = U_ZERO_ERROR;
    ucnv_fromUnicode(encoder->icu, &dst, dst + sizeof unused, &src, src + 1, NULL, false, &code);
}

static xlat_status refuse_character(struct encoder *encoder, UErrorCode code,
                                    const struct pivot *in, xlat_error *error)
{
    UChar units[LONGEST_SEQUENCE];
    int8_t length = COUNT_OF(units);
    UErrorCode asked = U_ZERO_ERROR;
    ucnv_getInvalidUChars(encoder->icu, units, &length, &asked);
    if (U_FAILURE(asked) || length == 0)
        return xlat_fail_icu(code, error);
    const uint32_t character =
        length > 1 ? (uint32_t)U16_GET_SUPPLEMENTARY(units[0], units[1]) : units[0];
    const size_t pending = pending_units(encoder->icu);
    if (U_IS_SURROGATE(character))
        xlat_fail(error, XLAT_ERR_MALFORMED, "U+%04" PRIX32 " is half of a surrogate pair",
                  character);
    else
        xlat_fail(error, XLAT_ERR_UNMAPPABLE, "U+%04" PRIX32 " is not in %s", character,
                  encoder->encoding->name);
    error->offset = pivot_offset(in, encoder->taken - pending - (uint8_t)length);
    if (pending > 0)
        ucnv_resetFromUnicode(encoder->icu);
    return error->status;
}

/* No double byte holds a shift code. Returns the new end. */
static char *remove_shifts(char *start, const char *end)
{
    char *kept = start;
    for (const char *byte = start; byte < end; byte++) {
        if (!is_shift((uint8_t)*byte))
            *kept++ = *byte;
    }
    return kept;
}

static xlat_status encode_with_icu(struct encoder *encoder, const struct pivot *in, bool last,
                                   xlat_stream *stream, xlat_error *error)
{
    const UChar *const end = in->units + in->length;
    const UChar *src = encoder->has_failed ? end : in->units + (encoder->taken - in->first);
    char nowhere = 0;
    char *const start = stream->dst_len > 0 ? (char *)stream->dst : &nowhere;
    char *dst = start;
    const char *const limit = start + min_size(stream->dst_len, MOST_WRITTEN);
    const bool flush = last && !encoder->has_lasting_state;
    UErrorCode code = U_ZERO_ERROR;
    ucnv_fromUnicode(encoder->icu, &dst, limit, &src, end, NULL, (UBool)flush, &code);
    /* Half of a surrogate pair is left, which only a flush reports. */
    if (last && !flush && pending_units(encoder->icu) > 0)
        ucnv_fromUnicode(encoder->icu, &dst, limit, &src, end, NULL, true, &code);
    if (encoder->encoding->is_half)
        dst = remove_shifts(start, dst);
    encoder->taken = in->first + (size_t)(src - in->units);
    stream_wrote(stream, (size_t)(dst - start));
    if (code == U_BUFFER_OVERFLOW_ERROR)
        return fail_space(error);
    return U_SUCCESS(code) ? XLAT_OK : refuse_character(encoder, code, in, error);
}

xlat_status xlat_encode(struct encoder *encoder, const struct pivot *in, bool last,
                        xlat_stream *stream, xlat_error *error)
{
    const xlat_status status = encoder->icu ? encode_with_icu(encoder, in, last, stream, error)
                                            : encode_with_libxlat(encoder, in, last, stream, error);
    stream->losses += encoder->losses;
    encoder->losses = 0;
    encoder->has_failed |= status != XLAT_OK && status != XLAT_ERR_SPACE;
    return status;
}
