#include "records/plan/fitting.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/message.h"
#include "base/utf8.h"
#include "records/layout/layout.h"
#include "records/plan/padding.h"
#include "records/responses.h"

enum { HIGH_VALUE = 0xFF, NOT_ASCII = 0x80 };

/* Among the entries of fitting.utf8, a byte that is left to the converter. */
#define NOT_TABULATED UINT32_C(0x04000000)

/* ---- Preparing ---- */

static void describe_page(struct field_encoding *encoding, const xlat_page *page)
{
    encoding->single_byte = true;
    encoding->ebcdic = xlat_page_is_ebcdic(page);
    set_blank(encoding, encoding->ebcdic ? "\x40" : "\x20", 1);
    for (size_t b = 0; b < 256; b++) {
        const int32_t character = xlat_page_decode(page, (uint8_t)b);
        encoding->characters[b] = character < 0 ? UNDEFINED_BYTE : (uint16_t)character;
    }
}

static void describe_unicode(struct field_encoding *encoding)
{
    const bool is_utf8 = strcmp(encoding->name, "utf-8") == 0;
    if (is_utf8) {
        set_blank(encoding, "\x20", 1);
        encoding->wide_blank = (struct short_bytes){3, {0xE3, 0x80, 0x80}};
    } else if (strcmp(encoding->name, "utf-16le") == 0) {
        set_blank(encoding, "\x20\x00", 2);
        encoding->wide_blank = (struct short_bytes){2, {0x00, 0x30}};
    } else {
        set_blank(encoding, "\x00\x20", 2);
        encoding->wide_blank = (struct short_bytes){2, {0x30, 0x00}};
    }
    for (uint16_t b = 0; b < 256; b++)
        encoding->characters[b] = is_utf8 && b < 0x80 ? b : UNDEFINED_BYTE;
}

xlat_status xlat_field_encoding_find(struct field_encoding *encoding, const char *name,
                                     xlat_error *error)
{
    const xlat_status status = xlat_text_encoding(&name, name, error);
    if (status != XLAT_OK)
        return status;
    if (strcmp(name, "utf-16") == 0)
        name = "utf-16be";

    *encoding = (struct field_encoding){0};
    snprintf(encoding->name, sizeof encoding->name, "%s", name);
    const xlat_page *page;
    if (xlat_page_find(&page, name, NULL) == XLAT_OK)
        describe_page(encoding, page);
    else
        describe_unicode(encoding);
    return XLAT_OK;
}

bool xlat_recoding_is_needed(const struct field_recoding *recoding)
{
    return strcmp(recoding->from.name, recoding->to.name) != 0;
}

/*
 * Converts each byte on its own, and marks those that do not come out as one exact byte. They get
 * the converter's substitute, or else the usual one.
 */
static void tabulate(struct fitting *fitting, struct value_converter converter)
{
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        uint8_t result[16];
        xlat_error unused;
        xlat_stream stream = {.src = &byte, .src_len = 1, .dst = result, .dst_len = sizeof result};
        const bool one_byte =
            converter.convert(converter.state, &stream, true, &unused) == XLAT_OK &&
            stream.dst == result + 1;
        fitting->table[b] = one_byte ? result[0] : substitute_byte(&fitting->alpha.to);
        fitting->unmappable[b] = !one_byte || stream.losses > 0;
        fitting->loses |= fitting->unmappable[b];
    }
}

static xlat_status tabulate_utf8(struct fitting *fitting, const xlat_kernel *kernel,
                                 xlat_error *error)
{
    uint8_t ascii[256];
    for (size_t b = 0; b < 256; b++) {
        const uint16_t character = fitting->alpha.from.characters[b];
        uint8_t result[4] = {0};
        result[3] = (uint8_t)write_utf8(result, character);
        fitting->utf8[b] = character == UNDEFINED_BYTE ? NOT_TABULATED : load_le32(result);
        ascii[b] = character < NOT_ASCII ? (uint8_t)character : NOT_ASCII;
    }
    fitting->to_ascii = xlat_map_create(ascii, kernel);
    return fitting->to_ascii ? XLAT_OK : xlat_fail_memory(error);
}

xlat_status xlat_fitting_prepare(struct fitting *fitting, struct value_converter plain,
                                 const xlat_kernel *kernel, xlat_error *error)
{
    const struct field_recoding *alpha = &fitting->alpha;
    tabulate(fitting, plain);
    if (alpha->from.single_byte && !fitting->by_context && strcmp(alpha->to.name, "utf-8") == 0)
        return tabulate_utf8(fitting, kernel, error);
    return XLAT_OK;
}

void xlat_fitting_describe(const struct fitting *fitting, xlat_plan_options *options)
{
    const struct field_recoding *alpha = &fitting->alpha;
    const bool needed = xlat_recoding_is_needed(alpha);
    const bool by_table = alpha->from.single_byte && alpha->to.single_byte && !fitting->by_context;
    options->from.ebcdic = alpha->from.ebcdic;
    options->to.ebcdic = alpha->to.ebcdic;
    options->from.wide_unit = fitting->wide.from.unit > 1 ? 2 : 1;
    options->to.wide_unit = fitting->wide.to.unit > 1 ? 2 : 1;
    /* Even where A fields are recoded, an invalid U field may be copied through the table. */
    options->table = needed ? fitting->table : NULL;
    options->unmappable = needed && fitting->loses ? fitting->unmappable : NULL;
    options->recode_alpha = needed && !by_table;
    options->table_first = options->recode_alpha && !fitting->by_context && alpha->from.unit == 1 &&
                           alpha->to.unit == 1;
    options->to_utf8 = fitting->to_ascii != NULL;
    options->substitute = fitting->substitute;
    options->characters = alpha->from.characters;
}

/* ---- The text of a value ---- */

/* In the working space. */
struct text {
    const uint8_t *bytes;
    size_t length;
    uint64_t losses;
};

static uint8_t *working_space(struct fitting *fitting, size_t size)
{
    if (size <= sizeof fitting->usual_space)
        return fitting->usual_space;
    if (size > fitting->long_size) {
        size = max_size(size, 2 * fitting->long_size);
        free(fitting->long_space);
        fitting->long_space = malloc(size);
        fitting->long_size = fitting->long_space ? size : 0;
    }
    return fitting->long_space;
}

static COLD xlat_status fail_too_long(size_t room, const struct field_encoding *to,
                                      xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_FIELD, "in %s the text is longer than the field's %zu byte%s",
                     to->name, room, plural(room));
}

static ALWAYS_INLINE xlat_status call_converter(struct fitting *fitting,
                                                const struct field_recoding *recoding,
                                                const struct value_converter *converter,
                                                const xlat_field_value *value, size_t length,
                                                struct text *text, xlat_error *error)
{
    *text = (struct text){.bytes = fitting->usual_space};
    /* Few conversions need a second try, and the room of an unpadded value may be vast. */
    for (size_t size = FITTING_GROWTH * length + FITTING_SLACK;; size *= 2) {
        uint8_t *space = working_space(fitting, size);
        if (!space)
            return xlat_fail_memory(error);
        xlat_stream stream = {
            .src = value->bytes, .src_len = length, .dst = space, .dst_len = size};
        const xlat_status status = converter->convert(converter->state, &stream, true, error);
        *text = (struct text){space, size - stream.dst_len, stream.losses};
        if (status == XLAT_ERR_MALFORMED)
            return error->status = XLAT_ERR_FIELD;
        if (status != XLAT_ERR_SPACE)
            return status;
        if (size - FITTING_SLACK > value->room)
            return fail_too_long(value->room, &recoding->to, error);
    }
}

static ALWAYS_INLINE void put_text(xlat_field_value *value, struct text text)
{
    memcpy(value->bytes, text.bytes, text.length);
    value->losses = text.losses;
}

/* ---- The kinds of value ---- */

static xlat_status fit_unpadded(struct fitting *fitting, const struct field_recoding *recoding,
                                xlat_field_value *value, xlat_error *error)
{
    if (value->length == 0 || !recoding->converter.convert)
        return value->length <= value->room ? XLAT_OK
                                            : fail_too_long(value->room, &recoding->to, error);
    struct text text;
    const xlat_status status =
        call_converter(fitting, recoding, &recoding->converter, value, value->length, &text, error);
    if (status != XLAT_OK)
        return status;
    if (text.length > value->room)
        return fail_too_long(value->room, &recoding->to, error);
    put_text(value, text);
    value->length = text.length;
    return XLAT_OK;
}

/*
 * The end of a search range must sort after every value that starts with its text. So a high value
 * must stay, and no shift-in may come before it, which would sort below the next double byte.
 */
static xlat_status fit_before_high_values(struct fitting *fitting,
                                          const struct field_recoding *recoding,
                                          xlat_field_value *value, size_t length, xlat_error *error)
{
    const struct field_encoding *to = &recoding->to;
    struct text text;
    const struct value_converter *converter =
        recoding->of_prefix.convert ? &recoding->of_prefix : &recoding->converter;
    const xlat_status status =
        call_converter(fitting, recoding, converter, value, length, &text, error);
    if (status != XLAT_OK)
        return status;
    text.length = length_before(to->shift_in, text.bytes, text.length);
    if (text.length > value->room)
        return fail_too_long(value->room, to, error);
    if (text.length + to->unit > value->room)
        return xlat_fail(error, XLAT_ERR_FIELD,
                         "in %s the text leaves no room for the FF bytes that end the range",
                         to->name);
    put_text(value, text);
    memset(value->bytes + text.length, HIGH_VALUE, value->room - text.length);
    return XLAT_OK;
}

/* The field's last unit says whether the padding is 00 bytes or blanks. */
static ALWAYS_INLINE xlat_status fit_padded(struct fitting *fitting,
                                            const struct field_recoding *recoding,
                                            xlat_field_value *value, bool graphic,
                                            xlat_error *error)
{
    const struct field_encoding *from = &recoding->from;
    const struct field_encoding *to = &recoding->to;
    const size_t room = value->room;
    if (room & (to->unit - 1U))
        return xlat_fail(error, XLAT_ERR_FIELD,
                         "in %s a field's length must be a multiple of %u, and this one is %zu",
                         to->name, (unsigned)to->unit, room);
    size_t length = room;
    bool low_values = false;
    if (!(room & (from->unit - 1U))) {
        if (value->bytes[room - 1] == 0 && has_low_values(from) && has_low_values(to))
            length = length_without(0, value->bytes, room, from->unit);
        low_values = length < room;
        if (graphic)
            length = length_of_text(from, value->bytes, length, true);
        else if (!low_values)
            length = length_without(blanks_of(from), value->bytes, room, from->unit);
    }

    struct text text;
    const xlat_status status =
        call_converter(fitting, recoding, &recoding->converter, value, length, &text, error);
    if (status != XLAT_OK)
        return status;
    if (UNLIKELY(text.length > room)) {
        if (length_of_text(to, text.bytes, text.length, false) > room)
            return fail_too_long(room, to, error);
        text.length = room;
    }
    put_text(value, text);
    if (graphic && !low_values)
        fill_with_wide_blanks(value->bytes + text.length, room - text.length, to);
    else
        fill(value->bytes + text.length, room - text.length, low_values ? 0 : blanks_of(to));
    return XLAT_OK;
}

static NOINLINE xlat_status fit_graphic(struct fitting *fitting, xlat_field_value *value,
                                        xlat_error *error)
{
    const struct field_recoding *recoding = &fitting->graphic;
    if (!recoding->from.wide_blank.length || !recoding->to.wide_blank.length)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "a graphic field (PIC G) needs a page with double-byte characters, such "
                         "as ibm939 or cp932, or Unicode; %s is not one",
                         recoding->from.wide_blank.length ? recoding->to.name
                                                          : recoding->from.name);
    if (value->field->flags & FIELD_UNPADDED)
        return fit_unpadded(fitting, recoding, value, error);
    if (value->length == 0)
        fill_with_wide_blanks(value->bytes, value->room, &recoding->to);
    else if (recoding->converter.convert)
        return fit_padded(fitting, recoding, value, true, error);
    return XLAT_OK;
}

static ALWAYS_INLINE xlat_status fit(struct fitting *fitting, xlat_field_value *value,
                                     xlat_error *error)
{
    const xlat_field *field = value->field;
    if (field->flags & FIELD_GRAPHIC)
        return fit_graphic(fitting, value, error);
    const struct field_recoding *recoding =
        field->format == XLAT_FORMAT_WIDE ? &fitting->wide : &fitting->alpha;
    if (field->flags & FIELD_UNPADDED)
        return fit_unpadded(fitting, recoding, value, error);
    if (value->length == 0)
        fill(value->bytes, value->room, blanks_of(&recoding->to));
    if (value->length == 0 || !recoding->converter.convert)
        return XLAT_OK;

    /* A tail is whole units: an FF byte that ends a character is text. */
    const size_t length = whole_units(value->length, recoding->from.unit);
    return length < value->room ? fit_before_high_values(fitting, recoding, value, length, error)
                                : fit_padded(fitting, recoding, value, false, error);
}

static NOINLINE xlat_status convert_field(void *fitting, xlat_field_value *value, xlat_error *error)
{
    const xlat_status status = fit(fitting, value, error);
    if (status == XLAT_ERR_FIELD || status == XLAT_ERR_UNMAPPABLE)
        error->response = RESPONSE_BAD_VALUE;
    return status;
}

/* ---- The commonest work: a short A field from a single-byte page to UTF-8 ---- */

static ALWAYS_INLINE uint8_t *put_entry(uint8_t *dst, uint32_t entry, uint32_t *all)
{
    *all |= entry;
    store_le32(dst, entry);
    return dst + (entry >> 24);
}

/*
 * The byte map gives the words that are all ASCII, and the others are looked up byte by byte.
 * Returns the length of the result in the usual space, or SIZE_MAX if a byte is not tabulated.
 */
static ALWAYS_INLINE size_t expand(struct fitting *fitting, const uint8_t *bytes, size_t length)
{
    const uint64_t not_ascii = UINT64_C(0x0101010101010101) * NOT_ASCII;
    uint8_t *ascii = fitting->ascii;
    xlat_map_bytes(ascii, bytes, length, fitting->to_ascii);
    uint8_t *dst = fitting->usual_space;
    uint32_t all = 0;
    size_t i = 0;
    for (; i + 8 <= length; i += 8) {
        const uint64_t word = load_le64(ascii + i);
        if (LIKELY(!(word & not_ascii))) {
            store_le64(dst, word);
            dst += 8;
            continue;
        }
        UNROLL
        for (size_t j = 0; j < 8; j++)
            dst = put_entry(dst, fitting->utf8[bytes[i + j]], &all);
    }
    for (; i < length; i++)
        dst = put_entry(dst, fitting->utf8[bytes[i]], &all);
    return all & NOT_TABULATED ? SIZE_MAX : (size_t)(dst - fitting->usual_space);
}

/* Such text never shrinks, so its padding is converted with it, and what runs over is dropped. */
static xlat_status convert_field_to_utf8(void *state, xlat_field_value *value, xlat_error *error)
{
    struct fitting *fitting = state;
    const bool is_padded = !(value->field->flags & FIELD_UNPADDED);
    if (value->field->format != XLAT_FORMAT_ALPHA || value->length - 1 >= SHORT_VALUE ||
        (is_padded && value->length != value->room))
        return convert_field(fitting, value, error);
    size_t length = expand(fitting, value->bytes, value->length);
    if (is_padded && length != SIZE_MAX) {
        while (length > value->room && (fitting->usual_space[length - 1] & ~' ') == 0)
            length--;
    }
    if (length > value->room || length == SIZE_MAX)
        return convert_field(fitting, value, error);
    value->length = length;
    memcpy(value->bytes, fitting->usual_space, length);
    return XLAT_OK;
}

xlat_field_converter xlat_fitting_converter(struct fitting *fitting)
{
    return (xlat_field_converter){fitting->to_ascii ? convert_field_to_utf8 : convert_field,
                                  fitting};
}

void xlat_fitting_release(struct fitting *fitting)
{
    xlat_map_free(fitting->to_ascii);
    free(fitting->long_space);
}
