/* A table as C source: one array, initialised with plain numbers. */
#include "adabas/tables/forms.h"
#include "base/error.h"

/* Consumes text up to and including the mark, or all of it. */
static void skip_past(struct span *text, const char *mark)
{
    while (!span_is_empty(*text) && !xlat_scan_prefix(text, mark))
        text->begin++;
}

static void skip_blanks_and_comments(struct span *text)
{
    for (;;) {
        xlat_scan_blanks(text);
        if (xlat_scan_prefix(text, "/*"))
            skip_past(text, "*/");
        else if (xlat_scan_prefix(text, "//"))
            skip_past(text, "\n");
        else
            return;
    }
}

/* Consumes source up to and including the next opening brace, if there is one. */
static bool find_brace(struct span *text)
{
    for (skip_blanks_and_comments(text); !span_is_empty(*text); skip_blanks_and_comments(text)) {
        if (*text->begin++ == '{')
            return true;
    }
    return false;
}

static int64_t value_of(struct span number)
{
    if (xlat_scan_prefix(&number, "0x"))
        return xlat_span_number(number, 16);
    return xlat_span_number(number, span_length(number) > 1 && *number.begin == '0' ? 8 : 10);
}

/* After a failure, text starts at the fault. */
static xlat_status read_array(struct table_bytes *table, struct span *text, xlat_error *error)
{
    if (!find_brace(text))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "no table: there is no array in braces");
    table->count = 0;
    for (bool more = true; skip_blanks_and_comments(text), !xlat_scan_prefix(text, "}");) {
        if (span_is_empty(*text) || !more)
            return xlat_fail(error, XLAT_ERR_SYNTAX, "a comma or the closing brace is missing");
        const struct span number = xlat_scan_until(text, ",}/");
        const int64_t value = value_of(number);
        if (value < 0 || value > 255)
            return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' is not a number from 0 to 255",
                             xlat_span_shown(number).text);
        if (table->count == sizeof table->bytes)
            return xlat_fail(error, XLAT_ERR_SYNTAX, "the array goes beyond 512 numbers");
        table->bytes[table->count++] = (uint8_t)value;
        skip_blanks_and_comments(text);
        more = xlat_scan_prefix(text, ",");
    }
    if (table->count != 256 && table->count != 512)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the array has %u numbers, not 256 or 512",
                         (unsigned)table->count);
    if (find_brace(text))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "a second opening brace; give one array alone");
    return XLAT_OK;
}

bool xlat_c_array_recognise(struct span line)
{
    xlat_scan_blanks(&line);
    if (xlat_scan_prefix(&line, "*"))
        return false;
    const char *semicolon = memchr(line.begin, ';', span_length(line));
    if (semicolon)
        line.end = semicolon;
    return span_has(line, '[') && span_has(line, ']') && span_has(line, '=');
}

xlat_status xlat_c_array_read(struct table_bytes *table, const struct text_file *file,
                              xlat_error *error)
{
    struct span text = {file->text, file->text + file->length};
    const xlat_status status = read_array(table, &text, error);
    if (status != XLAT_OK) {
        struct text_line line = {0};
        while (xlat_text_file_next_line(file, &line) && line.end < text.begin)
            continue;
        xlat_error_set_line(error, line.number);
    }
    return status;
}

void xlat_c_array_write(struct table_writer *writer, const struct table_bytes *table,
                        const char *title)
{
    if (title[0])
        xlat_table_print(writer, "/* %s */\n", title);
    xlat_table_print(writer, "unsigned char trt_table[%u] = {\n", (unsigned)table->count);
    for (size_t i = 0; i < table->count; i++) {
        if (i % 256 == 0)
            xlat_table_print(writer, "    /* %s */\n", i == 0 ? "forward" : "reverse");
        xlat_table_print(writer, "%s0x%02X,%s", i % 16 == 0 ? "    " : " ", table->bytes[i],
                         i % 16 == 15 ? "\n" : "");
    }
    xlat_table_print(writer, "};\n");
}
