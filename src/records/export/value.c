#include "records/export/value.h"

#include <string.h>

#include "base/endian.h"
#include "base/error.h"
#include "base/utf8.h"
#include "records/export/quoting.h"
#include "records/export/shortest.h"
#include "records/plan/fault.h"
#include "records/plan/field.h"
#include "records/plan/padding.h"
#include "records/responses.h"

/* Every function that writes one returns the end of its text, or null after setting the error. */
struct value {
    const struct value_writer *writer;
    size_t index;
    const xlat_field *field;
    const uint8_t *bytes;
    size_t length;
    bool keeps_blanks;
    bool is_converted; /* by a hook, so it is as the plan's target has it */
};

xlat_status xlat_fail_long_line(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "the record's line would be longer than the limit of %d bytes (4 MiB)",
                     XLAT_MAX_EXPORT_LINE);
}

static size_t room_at(const struct value_writer *writer, const uint8_t *out)
{
    const size_t used = (size_t)(out - writer->job->line);
    return XLAT_MAX_EXPORT_LINE - min_size(used, XLAT_MAX_EXPORT_LINE);
}

static COLD uint8_t *fail_long(const struct value *value)
{
    xlat_fail_long_line(value->writer->error);
    return NULL;
}

static uint8_t *put_if_json(const struct value *value, const char *text, uint8_t *out)
{
    for (; value->writer->form == XLAT_EXPORT_JSONL && *text; text++)
        *out++ = (uint8_t)*text;
    return out;
}

/* ---- Bytes ---- */

static uint8_t *put_hex(const struct value *value, bool reversed, bool is_marked, uint8_t *out)
{
    if (2 * value->length > room_at(value->writer, out))
        return fail_long(value);
    out = put_if_json(value, "\"", out);
    if (is_marked) {
        *out++ = 'X';
        *out++ = '\'';
    }
    for (size_t i = 0; i < value->length; i++) {
        const uint8_t byte = value->bytes[reversed ? value->length - 1 - i : i];
        *out++ = (uint8_t) "0123456789ABCDEF"[byte >> 4];
        *out++ = (uint8_t) "0123456789ABCDEF"[byte & 15];
    }
    *out = '\'';
    return put_if_json(value, "\"", out + is_marked);
}

/* ---- Numbers ---- */

static uint8_t *put_decimal(const struct value *value, const struct decimal *number, uint8_t *out)
{
    const int count = (int)number->count;
    const int scale = scale_of_field(value->writer->plan->layout, value->index);
    int first = 0;
    while (first < count && number->digits[first] == 0)
        first++;
    *out = '-';
    out += number->negative && first < count;
    const int point = count - (first == count && scale < 0 ? 0 : scale);
    for (int i = first < point ? first : point - 1; i < count || i < point; i++) {
        if (i == point)
            *out++ = '.';
        *out++ = (uint8_t)('0' + (i >= 0 && i < count ? number->digits[i] : 0));
    }
    return out;
}

static uint8_t *put_zero(const struct value *value, uint8_t *out)
{
    return put_decimal(value, &(struct decimal){0}, out);
}

static const struct number_style *style_of(const struct value *value)
{
    const struct record_rules *rules = &value->writer->plan->rules;
    return value->is_converted ? &rules->to : &rules->from;
}

static uint8_t *write_binary(const struct value *value, uint8_t *out)
{
    const bool big_endian = is_big_endian(style_of(value), value->field);
    const size_t length = value->length;
    if (length > sizeof(uint64_t))
        return put_hex(value, !big_endian, false, out);
    struct decimal number = {.count = 20};
    number.negative = value->field->format == XLAT_FORMAT_FIXED &&
                      value->bytes[big_endian ? 0 : length - 1] >= 0x80;
    uint64_t bits = number.negative ? UINT64_MAX : 0;
    for (size_t i = 0; i < length; i++)
        bits = bits << 8 | value->bytes[big_endian ? i : length - 1 - i];
    bits = number.negative ? -bits : bits;
    for (size_t i = number.count; bits > 0; bits /= 10)
        number.digits[--i] = (uint8_t)(bits % 10);
    return put_decimal(value, &number, out);
}

static uint8_t *write_invalid_number(const struct value *value, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    if (writer->plan->on_invalid == XLAT_INVALID_FAIL) {
        struct record_rules rules = writer->plan->rules;
        rules.from = *style_of(value);
        xlat_fail_number(writer->error, &rules, value->field, value->bytes);
        return NULL;
    }
    add_counts(writer->job->context, value->index, (xlat_field_counts){.invalid = 1});
    return writer->plan->on_invalid == XLAT_INVALID_ZERO ? put_zero(value, out)
                                                         : put_hex(value, false, true, out);
}

static ALWAYS_INLINE uint8_t *write_empty(const struct value *value, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    add_counts(writer->job->context, value->index, (xlat_field_counts){.empty = 1});
    return writer->plan->on_empty == XLAT_EMPTY_ZERO ? put_zero(value, out)
                                                     : put_if_json(value, "null", out);
}

static uint8_t *write_decimal(const struct value *value, uint8_t *out)
{
    const xlat_on_empty on_empty = value->writer->plan->on_empty;
    struct decimal number;
    const enum decimal_state state =
        xlat_decimal_read(&number, style_of(value), value->field, value->bytes);
    if (state == DECIMAL_VALID ||
        (state == DECIMAL_INVALID &&
         xlat_left_aligned_read(&number, value->writer->plan, value->index, value->bytes)))
        return put_decimal(value, &number, out);
    if (state == DECIMAL_INVALID || on_empty == XLAT_EMPTY_FAIL)
        return write_invalid_number(value, out);
    return write_empty(value, out);
}

static uint8_t *write_float(const struct value *value, uint8_t *out)
{
    uint8_t *end = xlat_write_float(out, style_of(value), value->bytes, value->length);
    return end ? end : write_invalid_number(value, out);
}

/* ---- Text ---- */

/* It has been counted. */
static uint8_t *put_invalid_text(const struct value *value, uint8_t *out)
{
    return value->writer->plan->on_invalid == XLAT_INVALID_ZERO ? put_if_json(value, "\"\"", out)
                                                                : put_hex(value, false, true, out);
}

static COLD uint8_t *write_malformed(const struct value *value, uint8_t byte, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    if (writer->plan->on_invalid != XLAT_INVALID_FAIL) {
        add_counts(writer->job->context, value->index, (xlat_field_counts){.invalid = 1});
        return put_invalid_text(value, out);
    }
    xlat_fail(writer->error, XLAT_ERR_FIELD, "the text is not valid UTF-8 at its byte %02X", byte);
    writer->error->response = RESPONSE_BAD_VALUE;
    return NULL;
}

static size_t without_padding(const uint8_t *text, size_t length, bool is_graphic)
{
    const uint64_t blanks = UINT64_C(0x2020202020202020);
    for (;; length -= 3) {
        while (length >= 8 && (load_le64(text + length - 8) | blanks) == blanks)
            length -= 8;
        while (length > 0 && (text[length - 1] | ' ') == ' ')
            length--;
        if (!is_graphic || length < 3 || memcmp(text + length - 3, "\xE3\x80\x80", 3) != 0)
            return length;
    }
}

/* The text lies at out in what should be UTF-8. */
static uint8_t *finish_text(const struct value *value, size_t length, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    if (!value->keeps_blanks)
        length = without_padding(out, length, value->field->flags & FIELD_GRAPHIC);
    const struct quoting quoting = xlat_quoting_of(out, length, writer->form);
    if (quoting.valid < length)
        return write_malformed(value, out[quoting.valid], out);
    if (quoting.size > min_size(room_at(writer, out), most_value_size(value->length, 0)))
        return fail_long(value);
    xlat_quote(out, length, quoting, writer->form);
    writer->job->context->formulas += quoting.is_formula;
    return out + quoting.size;
}

/* A converter would find fault with some padding, and spend time on all. */
static size_t length_to_recode(const struct value *value)
{
    const uint16_t *characters = value->writer->alphabet->characters;
    size_t length = value->length;
    if (value->keeps_blanks)
        return length;
    while (value->field->flags & FIELD_GRAPHIC && length >= 2 &&
           load_le16(value->bytes + length - 2) == 0)
        length -= 2;
    const uint8_t blank = value->writer->plan->rules.from.blank;
    if (value->field->format == XLAT_FORMAT_ALPHA && characters[blank] == ' ')
        length = length_without(UINT64_C(0x0101010101010101) * blank, value->bytes, length, 1);
    while (value->field->format == XLAT_FORMAT_ALPHA && length > 0 &&
           (characters[value->bytes[length - 1]] | ' ') == ' ')
        length--;
    return length;
}

static uint8_t *write_recoded(const struct value *value, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    size_t length = length_to_recode(value);
    const size_t room = min_size(room_at(writer, out), LONGEST_SPELLING * length);
    if (room < 3 * length)
        return fail_long(value);
    const uint64_t invalid = writer->job->context->invalid;
    memcpy(out, value->bytes, length);
    if (length > 0 && xlat_value_convert(writer->plan, value->index, out, &length, room,
                                         writer->job->context, writer->error) != XLAT_OK)
        return NULL;
    return writer->job->context->invalid == invalid ? finish_text(value, length, out)
                                                    : put_invalid_text(value, out);
}

/* NO_CHARACTER if the plan does not substitute for a byte that has none. */
static uint32_t character_at(const struct value *value, size_t offset)
{
    const struct value_writer *writer = value->writer;
    const uint8_t byte = value->bytes[offset];
    if (value->is_converted || value->field->table)
        return value->is_converted ? byte : value->field->table[byte];
    const uint16_t character = writer->alphabet->characters[byte];
    if (character != NO_CHARACTER || !writer->plan->substitute)
        return character;
    add_counts(writer->job->context, value->index, (xlat_field_counts){.losses = 1});
    return 0xFFFD;
}

static uint8_t *write_bytewise(const struct value *value, uint8_t *out)
{
    const size_t room = room_at(value->writer, out);
    size_t length = 0;
    for (size_t i = 0; i < value->length; i++) {
        const uint32_t character = character_at(value, i);
        if (character == NO_CHARACTER) {
            xlat_fail_unmappable(value->writer->error, value->bytes, i);
            return NULL;
        }
        if (length > room)
            return fail_long(value);
        length += write_utf8(out + length, character);
    }
    return finish_text(value, length, out);
}

static bool is_in_alphabet(const struct value *value)
{
    size_t i = 0;
    while (i < value->length &&
           value->writer->alphabet->characters[value->bytes[i]] != NO_CHARACTER)
        i++;
    return i == value->length;
}

static uint8_t *write_text(const struct value *value, uint8_t *out)
{
    const xlat_plan *plan = value->writer->plan;
    const bool recoded = is_recoded(plan, value->field);
    if (value->field->table && value->field->format == XLAT_FORMAT_ALPHA)
        return write_bytewise(value, out);
    if (!value->is_converted && value->field->format == XLAT_FORMAT_ALPHA && is_in_alphabet(value))
        return write_bytewise(value, out);
    if (!recoded && !plan->map_is_identity)
        return write_bytewise(value, out);
    if (recoded && !value->is_converted)
        return write_recoded(value, out);
    if (value->length > room_at(value->writer, out))
        return fail_long(value);
    memcpy(out, value->bytes, value->length);
    return finish_text(value, value->length, out);
}

/* ---- Any value ---- */

static uint8_t *write_number(const struct value *value, uint8_t *out)
{
    switch (value->field->format) {
    case XLAT_FORMAT_PACKED:
    case XLAT_FORMAT_UNPACKED:
        return write_decimal(value, out);
    case XLAT_FORMAT_FLOAT:
        return write_float(value, out);
    default:
        return write_binary(value, out);
    }
}

static uint8_t *write_varying_number(struct value value, uint8_t *out)
{
    if (value.length == 0)
        return put_if_json(&value, "null", out);
    xlat_field field = *value.field;
    field.length = value.length;
    value.field = &field;
    if (xlat_field_check_format(&field, value.writer->error) == XLAT_OK)
        return write_number(&value, out);
    value.writer->error->status = XLAT_ERR_MALFORMED;
    return NULL;
}

static NOINLINE uint8_t *write_any(struct value *value, uint8_t *out)
{
    const struct value_writer *writer = value->writer;
    const xlat_field *field = value->field;
    if (field->flags & XLAT_FIELD_HOOKED) {
        value->bytes = memcpy(writer->hooked, value->bytes, value->length);
        value->is_converted = true;
        if (xlat_field_convert(writer->plan, value->index, writer->hooked, writer->hooked,
                               writer->job->context, writer->error) != XLAT_OK)
            return NULL;
    }
    if (field->format == XLAT_FORMAT_ALPHA || field->format == XLAT_FORMAT_WIDE)
        return write_text(value, out);
    if (field->format == XLAT_FORMAT_OPAQUE)
        return put_hex(value, false, false, out);
    return value->length == field->length ? write_number(value, out)
                                          : write_varying_number(*value, out);
}

uint8_t *xlat_write_value(void *state, const struct cell *cell, const uint8_t *src, size_t length,
                          uint8_t *out)
{
    const struct value_writer *writer = state;
    const xlat_field *field = &writer->plan->layout->fields[cell->field];
    if (cell->kind == CELL_ANY_ZONED) {
        src -= cell->sign_at < 0;
        length = field->length;
    }
    struct value value = {writer, cell->field, field, src, length, cell->keeps_blanks, false};
    /* That is why a kernel usually hands over a decimal. */
    if (cell->kind >= CELL_PACKED && cell->kind <= CELL_ANY_ZONED &&
        writer->plan->on_empty != XLAT_EMPTY_FAIL &&
        is_empty(&writer->plan->rules.from, field, src))
        return write_empty(&value, out);
    out = write_any(&value, out);
    if (!out) {
        xlat_error *error = writer->error;
        const uint64_t within = error->offset == XLAT_NO_OFFSET ? 0 : error->offset;
        error->offset = (size_t)(src - writer->job->bytes) + within;
        xlat_error_set_field(error, field->name, strlen(field->name));
    }
    return out;
}
