#include <string.h>

#include "base/compiler.h"
#include "records/layout/layout.h"
#include "records/plan/trial.h"
#include "support/text_like.h"

static size_t choose(struct choices *choices, size_t bound)
{
    if (choices->script_size == 0 || bound > 256)
        return random_below(&choices->random, bound);
    choices->script_size--;
    return *choices->script++ % bound;
}

static bool one_in(struct choices *choices, size_t odds)
{
    return choose(choices, odds) == odds - 1;
}

static size_t choose_length(struct choices *choices, xlat_format format)
{
    switch (format) {
    case XLAT_FORMAT_BINARY:
        return 1 + choose(choices, one_in(choices, 4) ? 126 : 8);
    case XLAT_FORMAT_FIXED:
        return (size_t)1 << choose(choices, 4);
    case XLAT_FORMAT_FLOAT:
        return (size_t)4 << choose(choices, 2);
    case XLAT_FORMAT_PACKED:
        return 1 + choose(choices, 15);
    case XLAT_FORMAT_UNPACKED:
        return 1 + choose(choices, 31);
    default:
        if (one_in(choices, 200))
            return 1 + choose(choices, 20000);
        return 1 + choose(choices, one_in(choices, 8) ? 200 : 24);
    }
}

static void choose_cobol_form(xlat_field *field, struct choices *choices)
{
    const bool zoned = field->format == XLAT_FORMAT_UNPACKED;
    if (field->format == XLAT_FORMAT_BINARY || field->format == XLAT_FORMAT_FIXED)
        field->flags |= one_in(choices, 4) ? FIELD_HIGH_FIRST : one_in(choices, 2) ? FIELD_COMP : 0;
    if (!zoned && field->format != XLAT_FORMAT_PACKED)
        return;
    if (one_in(choices, 8))
        field->length = 1 + choose(choices, zoned ? 38 : 19);
    if (one_in(choices, 2)) {
        field->flags |= FIELD_UNSIGNED | (!zoned && one_in(choices, 4) ? FIELD_NO_SIGN : 0);
        return;
    }
    field->flags |= FIELD_SIGNED | (zoned && one_in(choices, 4) ? FIELD_SIGN_LEADING : 0);
    if (zoned && one_in(choices, 8)) {
        field->flags |= FIELD_SIGN_SEPARATE;
        field->length++;
    }
}

static xlat_field choose_field(struct trial *trial, struct choices *choices, const char *formats,
                               bool extras)
{
    xlat_field field = {.format = (xlat_format)formats[choose(choices, strlen(formats))]};
    if (extras && one_in(choices, 12))
        field.format = XLAT_FORMAT_WIDE;
    field.length = choose_length(choices, field.format);
    if (extras && one_in(choices, 3))
        field.table = trial->tables[choose(choices, TRIAL_TABLES)];
    if (extras && one_in(choices, 8))
        field.flags = (unsigned)choose(choices, 4);
    if (trial->cobol && !(extras && one_in(choices, 8)))
        choose_cobol_form(&field, choices);
    return field;
}

static void choose_fields(struct trial *trial, struct choices *choices, bool extras)
{
    static const char *const mixes[] = {"AAABFGPUX", "AAAPUBF", "G", "BF", "PU", "AX", "AG"};
    const char *formats = mixes[choose(choices, COUNT_OF(mixes))];
    size_t wanted = 1 + choose(choices, one_in(choices, 2) ? 40 : 4);
    if (one_in(choices, 60))
        wanted = MOST_TRIAL_FIELDS;
    trial->field_count = trial->length = 0;
    while (trial->field_count < wanted) {
        const xlat_field field = choose_field(trial, choices, formats, extras);
        for (size_t copies = one_in(choices, 12) ? 1 + choose(choices, 100) : 1; copies; copies--) {
            if (trial->field_count == MOST_TRIAL_FIELDS ||
                trial->length + field.length > TRIAL_BUFFER_SIZE / 2 - 100)
                return;
            trial->fields[trial->field_count++] = field;
            trial->length += field.length;
        }
    }
}

static xlat_side choose_side(struct choices *choices, bool ebcdic)
{
    xlat_side side = {.ebcdic = ebcdic, .comp_order = (xlat_byte_order)choose(choices, 3)};
    if (one_in(choices, 4)) {
        side.ebcdic = one_in(choices, 2);
        side.order = (xlat_byte_order)choose(choices, 3);
        side.floats = (xlat_float_format)choose(choices, 5);
    }
    return side;
}

static void choose_options(struct trial *trial, struct choices *choices, bool reversible)
{
    random_fill(&choices->random, trial->tables, sizeof trial->tables);
    const bool from_ebcdic = one_in(choices, 2);
    xlat_plan_options *options = &trial->options;
    *options = (xlat_plan_options){.table = trial->tables[0]};
    options->from = choose_side(choices, from_ebcdic);
    options->to = choose_side(choices, !from_ebcdic);
    options->plus_sign_c = one_in(choices, 2);
    memset(trial->unmappable, 0, sizeof trial->unmappable);
    if (reversible) {
        const size_t factor = 2 * choose(choices, 128) + 1;
        for (size_t i = 0; i < 256; i++)
            trial->tables[0][i] = (uint8_t)(i * factor + 7);
        return;
    }
    if (one_in(choices, 10))
        options->table = NULL;
    if (trial->text_like)
        random_text_table(&choices->random, trial->tables[0]);
    options->from.sign = one_in(choices, 4) ? XLAT_SIGN_OVERPUNCH : XLAT_SIGN_ASCII;
    options->to.sign = one_in(choices, 4) ? XLAT_SIGN_OVERPUNCH : XLAT_SIGN_ASCII;
    options->keep_signs = one_in(choices, 4);
    options->on_empty = (xlat_on_empty)choose(choices, 4);
    options->on_invalid = (xlat_on_invalid)choose(choices, 3);
    options->recode_alpha = one_in(choices, 6);
    options->table_first = !one_in(choices, 4);
    options->substitute = one_in(choices, 2);
    for (size_t lost = one_in(choices, 3) ? 1 + choose(choices, 20) : 0; lost > 0; lost--) {
        trial->unmappable[1 + choose(choices, 255)] = true;
        options->unmappable = trial->unmappable;
    }
    /* As in UTF-8. */
    for (size_t i = 1; options->recode_alpha && trial->text_like && i < 256; i++) {
        trial->unmappable[i] = (i | (options->table ? options->table[i] : 0)) >= 128 &&
                               (!options->from.ebcdic || trial->tables[0][i] >= 128);
        options->unmappable = trial->unmappable;
    }
    static const uint16_t accents[] = {0x80, 0xFC, 0x7FF, 0x800, 0x20AC, 0xFFFF};
    for (size_t i = 0; i < 256; i++)
        trial->characters[i] = accents[i % COUNT_OF(accents)];
    options->characters = trial->characters;
    options->to_utf8 = one_in(choices, 2);
}

static void choose_call(struct trial *trial, struct choices *choices, bool reversible)
{
    trial->in_place = one_in(choices, 2);
    trial->at_guard_end = one_in(choices, 2);
    trial->used_length = trial->src_stride = trial->dst_stride = trial->length;
    if (!reversible && one_in(choices, 4)) {
        trial->src_stride += choose(choices, 70);
        trial->dst_stride =
            trial->in_place ? trial->src_stride : trial->length + choose(choices, 70);
    }
    const size_t room = one_in(choices, 20) ? 20000 : 1000;
    const size_t stride = max_size(trial->src_stride, trial->dst_stride);
    trial->count = one_in(choices, 4) ? 1 : 1 + choose(choices, room / stride + 2);
    if (!reversible && one_in(choices, 6)) {
        trial->count = 1;
        trial->used_length = 0;
        for (size_t kept = choose(choices, trial->field_count + 1); kept > 0; kept--)
            trial->used_length += trial->fields[kept - 1].length;
    }
}

/* Any valid sign, or the one that would be written for its value. */
static unsigned choose_sign(const struct trial *trial, struct random *random, bool canonical)
{
    if (!canonical)
        return 10 + (unsigned)random_below(random, 6);
    const bool plus_is_f = trial->options.from.ebcdic && !trial->options.plus_sign_c;
    const unsigned plus = plus_is_f ? 0xF : 0xC;
    return random_below(random, 2) ? plus : 0xD;
}

/* Zero, or a normalised number of 21 bits that every format holds exactly. */
static void fill_float(const xlat_side *side, uint8_t *bytes, size_t length, struct random *random)
{
    const bool ibm =
        side->floats == XLAT_FLOAT_DEFAULT ? side->ebcdic : side->floats == XLAT_FLOAT_IBM;
    const bool big =
        side->order == XLAT_ORDER_DEFAULT ? side->ebcdic : side->order == XLAT_ORDER_BIG;
    const uint64_t noise = random_next(random);
    uint64_t word = ibm ? (noise & 0x83FFFFF8) | 0x40100000 : (noise & 0x81FFFFF8) | 0x40000000;
    word = (noise >> 61 ? word : 0) << 32;
    for (size_t i = 0; i < length; i++) {
        const size_t ordered = big ? i : length - 1 - i;
        bytes[side->floats >= XLAT_FLOAT_VAX_D ? i ^ 1 : ordered] = (uint8_t)(word >> (56 - 8 * i));
    }
}

static uint8_t zoned_sign(const xlat_side *from, const xlat_field *field, unsigned sign,
                          unsigned digit, struct random *random)
{
    const bool minus = sign == 0xB || sign == 0xD;
    if (field->flags & FIELD_SIGN_SEPARATE)
        return (uint8_t)(from->ebcdic ? "\x4E\x60" : "+-")[minus];
    if (from->ebcdic)
        return (uint8_t)(sign << 4 | digit);
    const bool punched =
        field->flags & FIELD_SIGNED ? random_below(random, 2) : from->sign == XLAT_SIGN_OVERPUNCH;
    if (punched && sign != 0xF)
        return (uint8_t)(minus ? "}JKLMNOPQR" : "{ABCDEFGHI")[digit];
    return (uint8_t)((minus ? 0x70 : 0x30) | digit);
}

static void fill_text(uint8_t *bytes, size_t length, bool ebcdic, struct random *random)
{
    memset(bytes, ebcdic ? 0x40 : 0x20, length);
    random_text(random, bytes, 1 + random_below(random, length), ebcdic, 0);
}

/* Makes a valid value of random bytes. */
static void make_valid(const struct trial *trial, const xlat_field *field, uint8_t *bytes,
                       struct random *random, bool canonical)
{
    const xlat_side *from = &trial->options.from;
    const size_t sign_at = field->flags & FIELD_SIGN_LEADING ? 0 : field->length - 1;
    unsigned sign = choose_sign(trial, random, canonical);
    if (field->flags & FIELD_UNSIGNED && (sign == 0xB || sign == 0xD))
        sign = 0xF;
    if (field->format == XLAT_FORMAT_ALPHA && trial->text_like)
        fill_text(bytes, field->length, from->ebcdic, random);
    for (size_t i = 0; i < field->length; i++) {
        const unsigned digit = bytes[i] % 10U;
        const bool is_sign = i == sign_at && !(field->flags & FIELD_NO_SIGN);
        if (field->format == XLAT_FORMAT_PACKED)
            bytes[i] = (uint8_t)(bytes[i] / 10U % 10 << 4 | (is_sign ? sign : digit));
        else if (field->format == XLAT_FORMAT_UNPACKED)
            bytes[i] = is_sign ? zoned_sign(from, field, sign, digit, random)
                               : (uint8_t)((from->ebcdic ? 0xF0 : 0x30) | digit);
        else if (field->format == XLAT_FORMAT_ALPHA && trial->unmappable[bytes[i]])
            bytes[i] = 0;
    }
    if (field->format == XLAT_FORMAT_FLOAT)
        fill_float(&trial->options.from, bytes, field->length, random);
    if (field->flags & XLAT_FIELD_HIGH_VALUE && strchr("AW", (int)field->format)) {
        const size_t kept = random_below(random, field->length + 1);
        memset(bytes + kept, 0xFF, field->length - kept);
    }
}

/* Fills a field, or its start, with blanks, 00 or FF. */
static void empty_a_field(struct trial *trial, struct choices *choices)
{
    const size_t index = choose(choices, trial->field_count);
    uint8_t *bytes = trial->input + choose(choices, trial->count) * trial->src_stride;
    for (size_t i = 0; i < index; i++)
        bytes += trial->fields[i].length;
    const uint8_t fillers[] = {trial->options.from.ebcdic ? 0x40 : 0x20, 0, 0xFF};
    const size_t length = trial->fields[index].length;
    memset(bytes, fillers[choose(choices, 3)],
           one_in(choices, 2) ? length : choose(choices, length));
}

size_t trial_span(const struct trial *trial, size_t stride)
{
    return (trial->count - 1) * stride + trial->used_length;
}

void trial_choose(struct trial *trial, struct choices *choices, bool reversible)
{
    trial->cobol = !reversible && one_in(choices, 2);
    trial->text_like = !reversible && one_in(choices, 2);
    choose_options(trial, choices, reversible);
    choose_fields(trial, choices, !reversible && one_in(choices, 3));
    choose_call(trial, choices, reversible);
    const size_t size = (trial->count - 1) * trial->src_stride + trial->length;
    random_fill(&choices->random, trial->input, size);
    for (size_t record = 0; record < trial->count; record++) {
        uint8_t *bytes = trial->input + record * trial->src_stride;
        for (size_t i = 0; i < trial->field_count; bytes += trial->fields[i++].length)
            make_valid(trial, &trial->fields[i], bytes, &choices->random, reversible);
    }
    if (reversible)
        return;
    /* Where the first fault ends the run, more would only hide each other. */
    const size_t most = trial->options.on_invalid == XLAT_INVALID_FAIL ? 3 : 40;
    for (size_t faults = choose(choices, most); faults > 0; faults--) {
        const size_t offset = choose(choices, size);
        if (one_in(choices, 4))
            empty_a_field(trial, choices);
        else
            trial->input[offset] = (uint8_t)choose(choices, 256);
    }
}
