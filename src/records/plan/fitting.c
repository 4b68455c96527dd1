#include "records/plan/fitting.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "records/responses.h"

enum { HIGH_VALUE = 0xFF, EBCDIC_SUB = 0x3F, ASCII_SUB = 0x1A };
enum { WORD = sizeof((struct field_encoding){0}.blanks) };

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
    if (strcmp(name, "utf-16be") == 0) {
        set_blank(encoding, "\x00\x20", 2);
    } else if (strcmp(name, "utf-16le") == 0) {
        set_blank(encoding, "\x20\x00", 2);
    } else {
        encoding->single_byte = xlat_page_find(&page, name, NULL) == XLAT_OK;
        encoding->ebcdic = encoding->single_byte && xlat_page_is_ebcdic(page);
        set_blank(encoding, encoding->ebcdic ? "\x40" : "\x20", 1);
    }
    return XLAT_OK;
}

bool xlat_recoding_is_needed(const struct field_recoding *recoding)
{
    return strcmp(recoding->from.name, recoding->to.name) != 0;
}

bool xlat_tabulate(uint8_t table[256], bool unmappable[256], struct value_converter converter,
                   bool to_ebcdic)
{
    bool loses = false;
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        uint8_t result[16];
        xlat_stream stream = {.src = &byte, .src_len = 1, .dst = result, .dst_len = sizeof result};
        const bool one_byte = converter.convert(converter.state, &stream, NULL) == XLAT_OK &&
                              stream.dst == result + 1;
        table[b] = one_byte ? result[0] : to_ebcdic ? EBCDIC_SUB : ASCII_SUB;
        unmappable[b] = !one_byte || stream.losses > 0;
        loses |= unmappable[b];
    }
    return loses;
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
    options->unmappable = needed && by_table && fitting->loses ? fitting->unmappable : NULL;
    options->recode_alpha = needed && !by_table;
    options->substitute = fitting->substitute;
}

static size_t length_without_blanks(const uint8_t *bytes, size_t length,
                                    const struct field_encoding *encoding)
{
    const size_t unit = encoding->unit;
    if (length & (unit - 1))
        return length;
    const uint8_t *blanks = encoding->blanks;
    while (length >= WORD && memcmp(bytes + length - WORD, blanks, WORD) == 0)
        length -= WORD;
    while (length > 0 && bytes[length - 1] == blanks[(length - 1) % WORD])
        length--;
    return (length + unit - 1) & ~(unit - 1);
}

/* Writes up to WORD - 1 bytes beyond length. */
static void pad(uint8_t *bytes, size_t length, const struct field_encoding *encoding)
{
    for (size_t i = 0; i < length; i += WORD)
        memcpy(bytes + i, encoding->blanks, WORD);
}

static uint8_t *working_space(struct fitting *fitting, size_t size)
{
    if (size <= sizeof fitting->usual_space)
        return fitting->usual_space;
    if (size > fitting->long_size) {
        free(fitting->long_space);
        fitting->long_space = malloc(size);
        fitting->long_size = fitting->long_space ? size : 0;
    }
    return fitting->long_space;
}

static xlat_status fail_too_long(size_t room, const char *encoding, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_FIELD, "in %s the text is longer than the field's %zu byte%s",
                     encoding, room, room == 1 ? "" : "s");
}

static xlat_status fit(struct fitting *fitting, const struct field_recoding *recoding,
                       xlat_field_value *value, xlat_error *error)
{
    const bool has_tail = value->length < value->room;
    const struct field_encoding *to = &recoding->to;
    if (!has_tail && value->room % to->unit != 0)
        return xlat_fail(error, XLAT_ERR_FIELD,
                         "in %s a field's length must be a multiple of %u, and this one is %zu",
                         to->name, (unsigned)to->unit, value->room);
    const size_t size = value->room + FITTING_SLACK;
    uint8_t *result = working_space(fitting, size);
    if (!result)
        return xlat_fail_memory(error);

    /* A tail is whole units: an FF byte that ends a character is text. */
    const size_t unit = recoding->from.unit;
    const size_t text_length =
        has_tail ? min_size((value->length + unit - 1) & ~(unit - 1), value->room)
                 : length_without_blanks(value->bytes, value->length, &recoding->from);
    xlat_stream stream = {
        .src = value->bytes, .src_len = text_length, .dst = result, .dst_len = size};
    const xlat_status status =
        recoding->converter.convert(recoding->converter.state, &stream, error);
    if (status == XLAT_ERR_SPACE)
        return fail_too_long(value->room, to->name, error);
    if (status == XLAT_ERR_MALFORMED)
        return error->status = XLAT_ERR_FIELD;
    if (status != XLAT_OK)
        return status;

    size_t length = size - stream.dst_len;
    if (length > value->room && !has_tail)
        length = length_without_blanks(result, length, to);
    if (length > value->room)
        return fail_too_long(value->room, to->name, error);
    if (has_tail)
        memset(result + length, HIGH_VALUE, value->room - length);
    else
        pad(result + length, value->room - length, to);
    memcpy(value->bytes, result, value->room);
    value->losses = stream.losses;
    return XLAT_OK;
}

static xlat_status convert_field(void *state, xlat_field_value *value, xlat_error *error)
{
    struct fitting *fitting = state;
    const struct field_recoding *recoding =
        value->field->format == XLAT_FORMAT_WIDE ? &fitting->wide : &fitting->alpha;
    if (value->length == 0) {
        for (size_t i = 0; i < value->room; i++)
            value->bytes[i] = recoding->to.blanks[i % WORD];
        return XLAT_OK;
    }
    if (!recoding->converter.convert)
        return XLAT_OK;

    const xlat_status status = fit(fitting, recoding, value, error);
    if (status == XLAT_ERR_FIELD || status == XLAT_ERR_UNMAPPABLE)
        error->response = RESPONSE_BAD_VALUE;
    return status;
}

xlat_field_converter xlat_fitting_converter(struct fitting *fitting)
{
    return (xlat_field_converter){convert_field, fitting};
}

void xlat_fitting_release(struct fitting *fitting)
{
    free(fitting->long_space);
}
