#include "adabas/tables/forms.h"
#include "base/ascii.h"
#include "base/error.h"

/* Short enough to keep clear of the assembler's continuation column. */
enum { LONGEST_TITLE = 60 };

/* Keeps only what is inert in a comment of every form. */
static void clean_title(char clean[LONGEST_TITLE + 1], const char *title)
{
    size_t length = 0;
    for (; title && title[length] && length < LONGEST_TITLE; length++) {
        const char c = title[length];
        const bool inert = ascii_is_letter(c) || ascii_is_digit(c) || strchr(" .,:-()", c);
        clean[length] = (char)(inert ? c : '_');
    }
    clean[length] = '\0';
}

static xlat_status write_form(struct table_writer *writer, const xlat_table *table,
                              const xlat_table_info *info, const char *title, xlat_error *error)
{
    struct table_bytes bytes = {.count = info->one_way ? 256 : 512};
    memcpy(bytes.bytes, table, sizeof *table);
    switch (info->form) {
    case XLAT_TABLE_TEXT:
        if (info->one_way)
            return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                             "a text file cannot express this table: a pair sets both directions, "
                             "but the table runs one way only");
        return xlat_sections_write(writer, table, info->client, title, error);
    case XLAT_TABLE_RAW:
        memcpy(writer->text, bytes.bytes, bytes.count);
        writer->length = bytes.count;
        return XLAT_OK;
    case XLAT_TABLE_ASSEMBLER:
        xlat_assembler_write(writer, table->to_server, title);
        return XLAT_OK;
    case XLAT_TABLE_C:
        xlat_c_array_write(writer, &bytes, title);
        return XLAT_OK;
    default:
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%d is no form to write", (int)info->form);
    }
}

xlat_status xlat_table_export(void *file, size_t *size, const xlat_table *table,
                              const xlat_table_info *info, const char *title, xlat_error *error)
{
    if (!info || (unsigned)info->client > XLAT_CLIENT_ASCII)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the table's form or client is out of range");
    char clean[LONGEST_TITLE + 1];
    clean_title(clean, title);
    struct table_writer writer = {.length = 0};
    const xlat_status status = write_form(&writer, table, info, clean, error);
    if (status != XLAT_OK)
        return status;
    if (writer.length > *size)
        return xlat_fail(error, XLAT_ERR_SPACE, "the table file needs %u bytes",
                         (unsigned)writer.length);
    memcpy(file, writer.text, writer.length);
    *size = writer.length;
    return XLAT_OK;
}
