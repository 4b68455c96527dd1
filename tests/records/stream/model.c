/* Writing a tree's records. */
#include "model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct writer {
    struct model *model;
    struct random *random;
    struct model_record *record;
};

static void put(struct buffer *bytes, unsigned byte)
{
    bytes->data[bytes->size++] = (uint8_t)byte;
}

static void put_both(const struct writer *writer, unsigned from, unsigned to)
{
    put(&writer->record->from, from);
    put(&writer->record->to, to);
}

static void store(uint8_t *bytes, size_t length, uint64_t value, bool big_endian)
{
    for (size_t i = 0; i < length; i++, value >>= 8)
        bytes[big_endian ? length - 1 - i : i] = (uint8_t)value;
}

static void put_binary(const struct writer *writer, size_t length, uint64_t from, uint64_t to,
                       bool stays_big_endian)
{
    struct model_record *record = writer->record;
    store(record->from.data + record->from.size, length, from, true);
    store(record->to.data + record->to.size, length, to, stays_big_endian);
    record->from.size += length;
    record->to.size += length;
}

static void put_letter(const struct writer *writer)
{
    const unsigned letter = (unsigned)random_below(writer->random, 9);
    put_both(writer, 0xC1 + letter, 'A' + letter);
}

/* In UTF-8 an umlaut takes a byte more, for which a padded field gives up a blank. */
static void put_text(const struct writer *writer, size_t length, bool is_padded)
{
    struct model_record *record = writer->record;
    const size_t end = record->from.size + length;
    const size_t letters = is_padded ? random_below(writer->random, length + 1) : length;
    size_t grown = 0;
    for (size_t i = 0; i < letters; i++) {
        if (random_below(writer->random, 40) > 0 || (is_padded && letters + grown >= length)) {
            put_letter(writer);
        } else if (writer->model->to_utf8) {
            put_both(writer, 0xDC, 0xC3);
            put(&record->to, 0xBC);
            grown++;
        } else {
            put_both(writer, 0xDC, 0xFC);
        }
    }
    while (record->from.size < end)
        put_both(writer, 0x40, 0x20);
    record->to.size -= is_padded ? grown : 0;
}

static void put_decimal(const struct writer *writer, const struct node *node, size_t length)
{
    const bool is_cobol = writer->model->options.kind == XLAT_LAYOUT_COPYBOOK;
    const bool minus = node->is_signed && !node->values && random_below(writer->random, 2);
    const unsigned sign = minus ? 0xD : is_cobol && node->is_signed ? 0xC : 0xF;
    if (length > 0 && !node->values && (writer->record->decimal == SIZE_MAX || minus))
        writer->record->decimal = writer->record->from.size;
    for (size_t left = length; left > 0; left--) {
        const unsigned digit = node->values ? (left == 1 ? (unsigned)node->value : 0)
                                            : (unsigned)random_below(writer->random, 10);
        if (node->kind == NODE_ZONED)
            put_both(writer, (left > 1 ? 0xF : sign) << 4 | digit,
                     (left == 1 && minus ? 0x70 : 0x30) | digit);
        else if (left > 1)
            put_both(writer, digit * 0x11, digit * 0x11);
        else
            put_both(writer, digit << 4 | sign, digit << 4 | (is_cobol || minus ? sign : 0xC));
    }
}

static void put_value(const struct writer *writer, const struct node *node, size_t length)
{
    const uint64_t number = node->values ? node->value : random_next(writer->random);
    if (node->kind == NODE_TEXT && node->values) {
        put_both(writer, 0xF0 + (unsigned)number, '0' + (unsigned)number);
        while (--length > 0)
            put_both(writer, 0x40, 0x20);
    } else if (node->kind == NODE_TEXT) {
        put_text(writer, length, node->length > 0);
    } else if (node->kind == NODE_RAW) {
        for (size_t i = 0; i < length; i++)
            put_both(writer, (uint8_t)(number + i), (uint8_t)(number + i));
    } else if (node->kind == NODE_FLOAT) { /* 1.5, with either sign */
        put_binary(writer, 8, number << 63 | 0x4118ULL << 48, number << 63 | 0x3FF8ULL << 48,
                   false);
    } else if (node->kind >= NODE_COMP) {
        put_binary(writer, length, number, number, node->kind == NODE_COMP);
    } else {
        put_decimal(writer, node, length);
    }
}

static void put_field(const struct writer *writer, const struct node *node)
{
    if (node->is_nullable && writer->model->options.null_indicators) {
        const uint64_t indicator = random_below(writer->random, 2) ? 0 : 0xFFFF;
        put_binary(writer, 2, indicator, indicator, false);
    }
    if (node->length > 0) {
        put_value(writer, node, node->length);
        return;
    }
    struct buffer *to = &writer->record->to;
    const size_t start = to->size;
    const size_t length = random_below(writer->random, node->kind > NODE_RAW ? 8
                                                       : node->prefix > 1    ? 600
                                                                             : 100);
    put_binary(writer, node->prefix, node->prefix + length, 0, false);
    put_value(writer, node, length);
    store(to->data + start, node->prefix, to->size - start, false);
}

static void put_unused(const struct writer *writer, size_t end)
{
    while (writer->record->from.size < end)
        put_letter(writer);
}

/* NOLINTBEGIN(misc-no-recursion) */
static void put_item(const struct writer *writer, struct node *node);

static void put_occurrence(const struct writer *writer, struct node *node)
{
    const size_t start = writer->record->from.size;
    struct node *member = node->member;
    if (node->kind == NODE_CHOICE) {
        for (size_t i = node->steer ? node->steer->value : random_below(writer->random, 3); i > 0;
             i--)
            member = member->next;
        put_item(writer, member);
        put_unused(writer, node->steer ? start + model_span(node) : 0);
    } else if (node->kind == NODE_GROUP) {
        for (; member; member = member->next)
            put_item(writer, member);
    } else {
        if (node->values > 1)
            node->value = random_below(writer->random, node->values);
        put_field(writer, node);
    }
}

static void put_item(const struct writer *writer, struct node *node)
{
    const xlat_layout_options *options = &writer->model->options;
    const size_t start = writer->record->from.size;
    size_t count = !node->most ? 1 : node->steer ? node->steer->value : node->most;
    if (node->most && options->kind == XLAT_LAYOUT_FDT) {
        count = random_below(writer->random, node->most + 1);
        put_binary(writer, options->count_size, count, count, false);
    }
    for (; count > 0; count--)
        put_occurrence(writer, node);
    if (node->most && node->steer && options->odo_padded)
        put_unused(writer, start + model_span(node));
}
/* NOLINTEND(misc-no-recursion) */

void model_write(struct model *model, struct random *random, struct model_record *record)
{
    const struct writer writer = {model, random, record};
    record->from.size = record->to.size = 0;
    record->decimal = SIZE_MAX;
    const uint64_t isn = random_next(random);
    put_binary(&writer, model->options.isn ? 4 : 0, isn, isn, false);
    put_item(&writer, model->nodes);
}

struct conversion conversion_open(const char *definition, const xlat_layout_options *layout_options,
                                  const char *from, const char *to, xlat_plan_options options)
{
    const xlat_recoder_options pages = {from, to, .kernel = options.kernel};
    struct conversion made = {0};
    xlat_layout *layout;
    xlat_error error;
    if (xlat_layout_read(&layout, definition, strlen(definition), layout_options, &error) ||
        xlat_recoder_create(&made.recoder, &pages, &error) ||
        (xlat_recoder_describe(made.recoder, &options),
         xlat_plan_create(&made.plan, layout, &options, &error))) {
        fprintf(stderr, "%s\nline %u: %s\n", definition, (unsigned)error.line, error.cause);
        abort();
    }
    xlat_layout_free(layout);
    made.context.text = xlat_recoder_field_converter(made.recoder);
    return made;
}

void conversion_close(struct conversion *conversion)
{
    xlat_plan_free(conversion->plan);
    xlat_recoder_free(conversion->recoder);
}
