#include "ues/flat_table.h"

#include <stdlib.h>
#include <string.h>
#include <unicode/uchar.h>

#include "ues/pipeline.h"

enum { BYTE_ORDER_MARK = 0xFEFF, FIRST_TONE_BAR = 0x02E5, LAST_TONE_BAR = 0x02E9 };

static _Atomic(struct flat_table *) tables;

/* A mark may be one code with the letter before it, as in 1399. */
static bool depends_on_place(UChar character)
{
    return u_charType(character) == U_NON_SPACING_MARK || character == BYTE_ORDER_MARK ||
           (character >= FIRST_TONE_BAR && character <= LAST_TONE_BAR);
}

/* Converts the code as a text of its own. */
static uint32_t ask(const struct flat_reader *reader, const uint8_t *code, size_t length)
{
    const struct engine *teacher = &reader->teacher;
    uint8_t result[16] = {0};
    xlat_stream stream = {.src = code, .src_len = length, .dst = result, .dst_len = sizeof result};
    xlat_error unused;
    if (teacher->convert(teacher->state, &stream, false, &unused) != XLAT_OK)
        return ENTRY_RARE;
    const struct pipeline_report report = xlat_pipeline_report(teacher);
    if (report.units != 1 || depends_on_place(report.first) ||
        teacher->convert(teacher->state, &stream, true, &unused) != XLAT_OK)
        return ENTRY_RARE;

    const size_t shifts = reader->to_shifted && result[0] == SHIFT_OUT;
    const uint32_t count = (uint32_t)(sizeof result - stream.dst_len - 2 * shifts);
    if (count == 0 || count > (report.is_held ? 2U : 3U))
        return ENTRY_RARE;
    const uint32_t bytes = load_le32(result + shifts) & ((UINT32_C(1) << 8 * count) - 1);
    return report.is_held ? ENTRY_JOINS | count << 16 | bytes : count << 24 | bytes;
}

uint32_t xlat_flat_learn(const struct flat_reader *reader, size_t key, const uint8_t *code,
                         size_t length)
{
    const uint8_t shifted[] = {SHIFT_OUT, code[0], code[1]};
    const uint32_t entry =
        reader->from_shifted ? ask(reader, shifted, sizeof shifted) : ask(reader, code, length);
    atomic_store_explicit(&reader->table->entries[key], entry, memory_order_relaxed);
    return entry;
}

static struct flat_table *find_table(struct flat_table *table, const char *from, const char *to)
{
    while (table && (strcmp(table->from, from) != 0 || strcmp(table->to, to) != 0))
        table = table->next;
    return table;
}

/* Null if memory runs out. Of threads that make the same table at once, the first wins. */
static struct flat_table *table_for(const struct flat_reader *reader, const struct encoding *from,
                                    const struct encoding *to)
{
    struct flat_table *first = atomic_load(&tables);
    struct flat_table *found = find_table(first, from->name, to->name);
    struct flat_table *made = found ? NULL : calloc(1, sizeof *made);
    if (!made)
        return found;
    memcpy(made->from, from->name, sizeof made->from);
    memcpy(made->to, to->name, sizeof made->to);
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        made->of_bytes[b] =
            from->field.characters[b] == UNDEFINED_BYTE ? ENTRY_RARE : ask(reader, &byte, 1);
    }
    do {
        made->next = first;
        if (atomic_compare_exchange_strong(&tables, &first, made))
            return made;
    } while (!(found = find_table(first, from->name, to->name)));
    free(made);
    return found;
}

/* An encoding with no byte order mark and no state but its shifts. */
static xlat_status as_in_table(struct encoding *plain, const struct encoding *encoding,
                               const char *utf16, xlat_error *error)
{
    *plain = *encoding;
    const xlat_status status = utf16 ? xlat_encoding_find(plain, utf16, error) : XLAT_OK;
    plain->is_for_fields = true;
    return status;
}

xlat_status xlat_flat_reader_open(struct flat_reader *reader, const struct encoding *from,
                                  const struct encoding *to, xlat_error *error)
{
    static const xlat_converter_options strict = {.on_loss = XLAT_LOSS_FAIL};
    reader->from_shifted = encoding_is_shifted(from);
    reader->to_shifted = encoding_is_shifted(to);
    struct encoding source;
    struct encoding target;
    xlat_status status =
        as_in_table(&source, from, encoding_is_utf16(from) ? "utf-16be" : NULL, error);
    if (status == XLAT_OK)
        status = as_in_table(&target, to, encoding_has_mark(to) ? "utf-16le" : NULL, error);
    if (status == XLAT_OK)
        status = xlat_pipeline_open(&reader->teacher, &source, &target, &strict, error);
    if (status != XLAT_OK)
        return status;
    reader->table = table_for(reader, &source, &target);
    return reader->table ? XLAT_OK : xlat_fail_memory(error);
}
