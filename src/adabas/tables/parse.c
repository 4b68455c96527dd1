/* Telling the form of a table file, and making a table of what its reader finds. */
#include <stdlib.h>

#include "adabas/tables/forms.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/path.h"
#include "base/text_encoding.h"

/* What the file's name says about a file that has the size of a raw table. */
enum naming { UNNAMED, NAMED_AS_TEXT, NAMED_AS_RAW };

struct source {
    const uint8_t *bytes;
    size_t size;
    enum naming naming;
    struct text_file file;
    bool looks_like_text;
};

static bool is_raw_size(size_t size)
{
    return size == 256 || size == 512;
}

/* Whether the file is printable ASCII, but for what ';' turns into comments. */
static bool is_plain_text(const struct text_file *file)
{
    bool in_comment = false;
    for (size_t i = 0; i < file->length; i++) {
        const unsigned char c = (unsigned char)file->text[i];
        in_comment = c == ';' || (in_comment && c != '\n');
        if (!in_comment && !ascii_is_space(c) && (c < ' ' || c > '~'))
            return false;
    }
    return true;
}

/* A raw table may decode to plain text too, if it gives EBCDIC or NEL, but to few lines of it. */
static bool looks_like_text(const struct source *source)
{
    enum { NEL = 0x85 };
    const size_t most_lines_in_raw = source->size == 256 ? 5 : 7; /* LF, CR and NL in each half */
    if (!is_raw_size(source->size) || !is_plain_text(&source->file))
        return false;
    struct text_line line = {0};
    while (xlat_text_file_next_line(&source->file, &line))
        continue;
    size_t at = 0;
    while (at < source->size && source->bytes[at] != ';' && source->bytes[at] != NEL)
        at++;
    const bool has_nel = at < source->size && source->bytes[at] == NEL;
    return line.number > most_lines_in_raw ||
           !(has_nel || xlat_text_is_ebcdic(source->bytes, source->size));
}

/* Text that happens to have 256 or 512 bytes must never pass for raw, even with mistakes in it. */
static xlat_table_form detect_form(const struct source *source)
{
    const bool may_be_raw = is_raw_size(source->size) && source->naming != NAMED_AS_TEXT;
    if (may_be_raw && source->naming == NAMED_AS_RAW)
        return XLAT_TABLE_RAW;
    bool has_array = false;
    for (struct text_line line = {0}; xlat_text_file_next_line(&source->file, &line);) {
        if (xlat_sections_recognise(span_of_line(&line)))
            return XLAT_TABLE_TEXT;
        if (xlat_assembler_recognise(span_of_line(&line)))
            return XLAT_TABLE_ASSEMBLER;
        has_array = has_array || xlat_c_array_recognise(span_of_line(&line));
    }
    /* A raw table of the wrong size gets a message about its size, not about its first line. */
    const bool is_binary = memchr(source->file.text, '\0', source->file.length) != NULL;
    if (may_be_raw ? !source->looks_like_text : is_binary && !is_raw_size(source->size))
        return XLAT_TABLE_RAW;
    return has_array && !is_binary ? XLAT_TABLE_C : XLAT_TABLE_TEXT;
}

static xlat_status read_text(xlat_table *table, xlat_table_info *info, const struct text_file *file,
                             xlat_error *error)
{
    struct table_sections sections;
    const xlat_status status = xlat_sections_read(&sections, file, error);
    if (status != XLAT_OK)
        return status;
    if (info->client == XLAT_CLIENT_UNSTATED && sections.ascii.line != 0) {
        const uint64_t ebcdic = sections.ebcdic.line, ascii = sections.ascii.line;
        if (ebcdic != 0) {
            xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                      "there is both an EBCDIC and an ASCII section, and no client is stated");
            xlat_error_set_line(error, ebcdic > ascii ? ebcdic : ascii);
            return XLAT_ERR_AMBIGUOUS;
        }
        info->client = XLAT_CLIENT_ASCII;
    }
    *table = *section_table(&sections, info->client);
    info->one_way = false;
    return XLAT_OK;
}

/* Derives to_client from to_server. */
static xlat_status invert(xlat_table *table, xlat_table_info *info, xlat_error *error)
{
    bool taken[256] = {false};
    for (unsigned c = 0; c < 256; c++) {
        const uint8_t s = table->to_server[c];
        if (taken[s] && !info->one_way)
            return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                             "these 256 bytes cannot run backwards, since they are not a "
                             "permutation: %02X and %02X both give %02X",
                             table->to_client[s], c, s);
        if (taken[s]) {
            memset(table->to_client, 0, sizeof table->to_client);
            return XLAT_OK;
        }
        taken[s] = true;
        table->to_client[s] = (uint8_t)c;
    }
    info->one_way = false;
    return XLAT_OK;
}

static xlat_status read_raw(struct table_bytes *table, const struct source *source,
                            xlat_error *error)
{
    if (!is_raw_size(source->size))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "a raw table has 256 or 512 bytes, not %u",
                         (unsigned)source->size);
    memcpy(table->bytes, source->bytes, source->size);
    table->count = source->size;
    return XLAT_OK;
}

static xlat_status read_form(xlat_table *table, xlat_table_info *info, const struct source *source,
                             xlat_error *error)
{
    if (info->form != XLAT_TABLE_RAW && xlat_text_file_check_lines(&source->file, error) != XLAT_OK)
        return XLAT_ERR_SYNTAX;
    if (info->form == XLAT_TABLE_TEXT)
        return read_text(table, info, &source->file, error);
    struct table_bytes read = {.count = 0};
    const xlat_status status = info->form == XLAT_TABLE_RAW ? read_raw(&read, source, error)
                               : info->form == XLAT_TABLE_C
                                   ? xlat_c_array_read(&read, &source->file, error)
                                   : xlat_assembler_read(&read, &source->file, error);
    if (status != XLAT_OK)
        return status;
    memcpy(table, read.bytes, sizeof *table);
    if (read.count == 256)
        return invert(table, info, error);
    info->one_way = false;
    return XLAT_OK;
}

static void advise_on_raw_size(xlat_error *error)
{
    if (!error)
        return;
    const uint64_t line = error->line;
    xlat_fail(error, error->status, "%s (if this is a raw table, end its name in .bin)",
              error->cause);
    error->line = line;
}

static xlat_status parse(xlat_table *table, xlat_table_info *info, struct source source,
                         xlat_error *error)
{
    xlat_table_info found = info ? *info : (xlat_table_info){0};
    if ((unsigned)found.form > XLAT_TABLE_C || (unsigned)found.client > XLAT_CLIENT_ASCII)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the table's form or client is out of range");
    xlat_status status = xlat_text_file_decode_verbatim(&source.file, source.bytes, source.size,
                                                        XLAT_MAX_TABLE_FILE, error);
    if (status != XLAT_OK)
        return status;
    source.looks_like_text = looks_like_text(&source);
    xlat_text_file_undo_typography(&source.file);
    xlat_text_file_drop_tags(&source.file);
    const bool detected = found.form == XLAT_TABLE_DETECT;
    if (detected)
        found.form = detect_form(&source);
    xlat_table result;
    status = read_form(&result, &found, &source, error);
    free(source.file.text);
    if (status == XLAT_ERR_SYNTAX && detected && is_raw_size(source.size))
        advise_on_raw_size(error);
    if (status != XLAT_OK)
        return status;

    if (found.client == XLAT_CLIENT_UNSTATED)
        found.client = XLAT_CLIENT_EBCDIC;
    *table = result;
    if (info)
        *info = found;
    return XLAT_OK;
}

xlat_status xlat_table_parse(xlat_table *table, xlat_table_info *info, const void *bytes,
                             size_t size, xlat_error *error)
{
    return parse(table, info, (struct source){.bytes = bytes, .size = size}, error);
}

static enum naming naming_of(const char *path)
{
    if (xlat_path_has_extension(path, ".txt") || xlat_path_has_extension(path, ".asm"))
        return NAMED_AS_TEXT;
    return xlat_path_has_extension(path, ".bin") ? NAMED_AS_RAW : UNNAMED;
}

xlat_status xlat_table_load(xlat_table *table, xlat_table_info *info, const char *path,
                            xlat_error *error)
{
    uint8_t *bytes;
    size_t size;
    xlat_status status = xlat_file_read(&bytes, &size, path, XLAT_MAX_TABLE_FILE, error);
    if (status != XLAT_OK)
        return status;
    const struct source source = {.bytes = bytes, .size = size, .naming = naming_of(path)};
    status = parse(table, info, source, error);
    free(bytes);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    return status;
}
