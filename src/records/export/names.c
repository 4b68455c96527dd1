#include "records/export/names.h"

#include <stdio.h>

#include "base/ascii.h"
#include "base/utf8.h"
#include "records/export/quoting.h"

struct taken_name {
    uint32_t text; /* its offset in the texts, which are in upper case and end in NUL */
    uint32_t scope;
    uint32_t last_number; /* 0 in a free slot */
};

bool xlat_name_set_init(struct name_set *set, size_t count)
{
    set->capacity = count + count / 2 + 1;
    set->slots = calloc(set->capacity, sizeof *set->slots);
    return set->slots != NULL;
}

void xlat_name_set_release(struct name_set *set)
{
    free(set->texts.bytes);
    free(set->slots);
}

static void add_number(struct buffer *buffer, uint32_t number)
{
    char text[16];
    snprintf(text, sizeof text, "#%u", (unsigned)number);
    buffer_add_text(buffer, number > 1 ? text : "");
}

/* The slot of the text that the set ends with. */
static struct taken_name *find_slot(const struct name_set *set, uint32_t scope, size_t start)
{
    const char *texts = (const char *)set->texts.bytes;
    uint64_t hash = scope;
    for (const char *at = texts + start; *at; at++)
        hash = (hash << 7 ^ hash >> 32 ^ (uint8_t)*at) * UINT64_C(0x9E3779B97F4A7C15);
    for (size_t i = (size_t)(hash >> 32);; i++) {
        struct taken_name *slot = &set->slots[i % set->capacity];
        if (slot->last_number == 0 ||
            (slot->scope == scope && strcmp(texts + slot->text, texts + start) == 0))
            return slot;
    }
}

uint32_t xlat_name_take(struct name_set *set, uint32_t scope, struct buffer *buffer, size_t start)
{
    struct buffer *texts = &set->texts;
    const size_t text = texts->size;
    for (size_t i = start; i < buffer->size; i++)
        buffer_add(texts, &(char){(char)ascii_upper((char)buffer->bytes[i])}, 1);
    const size_t end = texts->size;
    struct taken_name *plain = NULL;
    for (uint32_t number = 1;; number = ++plain->last_number) {
        texts->size = end;
        add_number(texts, number);
        buffer_add(texts, "", 1);
        buffer->failed |= texts->failed;
        if (buffer->failed)
            return 1;
        struct taken_name *slot = find_slot(set, scope, text);
        if (slot->last_number == 0) {
            *slot = (struct taken_name){(uint32_t)text, scope, 1};
            return number;
        }
        plain = plain ? plain : slot;
    }
}

void xlat_name_add(struct buffer *buffer, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t character;
        uint8_t bytes[4];
        text += read_utf8_or_byte(text, end, &character);
        buffer_add(buffer, bytes, write_utf8(bytes, character));
    }
}

void xlat_name_finish(struct buffer *buffer, size_t start, uint32_t number, xlat_export_form form)
{
    add_number(buffer, number);
    if (buffer->failed)
        return;
    const size_t length = buffer->size - start;
    const struct quoting quoting = xlat_quoting_of(buffer->bytes + start, length, form);
    if (buffer_extend(buffer, quoting.size - length))
        xlat_quote(buffer->bytes + start, length, quoting, form);
}
