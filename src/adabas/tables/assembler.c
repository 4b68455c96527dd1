/*
 * The source of an Entire Net-Work translation module. Only what leaves no doubt about the 256
 * bytes is read; whatever an assembler would pad, cut or overlay is refused.
 */
#include "adabas/tables/forms.h"
#include "base/ascii.h"
#include "base/error.h"

enum { TABLE_SIZE = 256 };

enum operation { UNKNOWN, DEFINE_CONSTANT, DEFINE_STORAGE, END, NO_BYTES };

struct statement {
    enum operation operation;
    struct span name; /* of the operation */
    struct span rest; /* the operands, the remark and the sequence number */
};

static enum operation operation_of(struct span word)
{
    static const char *const no_bytes[] = {"CSECT", "RSECT", "START", "ENTRY", "AMODE", "RMODE",
                                           "EQU",   "TITLE", "PRINT", "SPACE", "EJECT"};
    for (size_t i = 0; i < COUNT_OF(no_bytes); i++) {
        if (xlat_span_is(word, no_bytes[i]))
            return NO_BYTES;
    }
    return xlat_span_is(word, "DC")    ? DEFINE_CONSTANT
           : xlat_span_is(word, "DS")  ? DEFINE_STORAGE
           : xlat_span_is(word, "END") ? END
                                       : UNKNOWN;
}

/* A comment, a blank line, or nothing but columns 73 to 80, which an assembler never reads. */
static bool is_passed_over(struct span line)
{
    const char *start = line.begin;
    xlat_scan_blanks(&line);
    return span_is_empty(line) || (line.begin - start >= 72 && span_length(line) <= 8) ||
           xlat_scan_prefix(&line, "*") || xlat_scan_prefix(&line, ".*");
}

/* A label starts in column 1, but copying a listing may add indentation or remove it. */
static struct statement split_statement(struct span line)
{
    struct statement first = {.rest = line};
    first.name = xlat_scan_word(&first.rest, "");
    first.operation = operation_of(first.name);
    struct statement second = {.rest = first.rest};
    second.name = xlat_scan_word(&second.rest, "");
    second.operation = operation_of(second.name);

    const bool in_column_1 = first.name.begin == line.begin;
    if (second.operation != UNKNOWN)
        return in_column_1 || first.operation == UNKNOWN ? second : first;
    return in_column_1 && first.operation == UNKNOWN && !span_is_empty(second.name) ? second
                                                                                    : first;
}

/* ---- DC ---- */

static xlat_status add_byte(struct table_bytes *table, uint8_t byte, xlat_error *error)
{
    if (table->count == TABLE_SIZE)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the constants go beyond 256 bytes");
    table->bytes[table->count++] = byte;
    return XLAT_OK;
}

/* Reads hex digits up to a comma or the closing quote. length is what Ln states, or -1. */
static xlat_status read_value(struct table_bytes *table, struct span *text, int64_t length,
                              xlat_error *error)
{
    int64_t digits = 0, byte = 0;
    for (xlat_scan_blanks(text); !span_is_empty(*text); xlat_scan_blanks(text)) {
        if (*text->begin == ',' || *text->begin == '\'')
            break;
        const struct span digit = {text->begin, text->begin + 1};
        if (xlat_span_number(digit, 16) < 0)
            return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' is not a hex digit",
                             xlat_span_shown(digit).text);
        byte = (byte & 0xF) << 4 | xlat_span_number(digit, 16);
        text->begin++;
        if (++digits % 2 == 0 && add_byte(table, (uint8_t)byte, error) != XLAT_OK)
            return XLAT_ERR_SYNTAX;
    }
    if (length >= 0 && (digits + 1) / 2 != length)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the constant has %d hex digits, but length %d",
                         (int)digits, (int)length);
    if (digits == 1)
        return add_byte(table, (uint8_t)byte, error);
    if (digits == 0 || digits % 2 != 0)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the constant has %d hex digits; a byte takes two",
                         (int)digits);
    return XLAT_OK;
}

static xlat_status repeat_from(struct table_bytes *table, size_t start, int64_t copies,
                               xlat_error *error)
{
    const size_t end = table->count;
    if (copies == 0)
        table->count = start;
    for (; copies > 1; copies--) {
        for (size_t i = start; i < end; i++) {
            if (add_byte(table, table->bytes[i], error) != XLAT_OK)
                return XLAT_ERR_SYNTAX;
        }
    }
    return XLAT_OK;
}

/* Reads one operand: [copies]X[Llength]'value[,value]...' */
static xlat_status read_constant(struct table_bytes *table, struct span *text, xlat_error *error)
{
    struct span whole = *text;
    const struct span factor = xlat_scan_digits(text);
    const int64_t copies = span_is_empty(factor) ? 1 : xlat_span_number(factor, 10);
    const bool is_hex = xlat_scan_prefix(text, "X");
    const bool has_length = xlat_scan_prefix(text, "L");
    const int64_t length = has_length ? xlat_span_number(xlat_scan_digits(text), 10) : -1;
    if (copies < 0 || !is_hex || (has_length && length < 0) || !xlat_scan_prefix(text, "'"))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' is not a hex constant such as X'C1C2'",
                         xlat_span_shown(xlat_scan_until(&whole, "")).text);
    if (!span_has(*text, '\''))
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "the constant has no closing quote; it cannot go on to the next line");

    const size_t start = table->count;
    do {
        if (read_value(table, text, length, error) != XLAT_OK)
            return XLAT_ERR_SYNTAX;
    } while (xlat_scan_prefix(text, ","));
    xlat_scan_prefix(text, "'");
    return repeat_from(table, start, copies, error);
}

static xlat_status read_constants(struct table_bytes *table, struct span text, xlat_error *error)
{
    do {
        struct span ahead = text;
        if (span_is_empty(xlat_scan_until(&ahead, "")))
            return xlat_fail(error, XLAT_ERR_SYNTAX,
                             "a constant is missing; DC cannot go on after a blank or a line end");
        if (read_constant(table, &text, error) != XLAT_OK)
            return XLAT_ERR_SYNTAX;
    } while (xlat_scan_prefix(&text, ","));

    const struct span attached = xlat_scan_until(&text, "");
    if (!span_is_empty(attached))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' follows the constant with no blank between",
                         xlat_span_shown(attached).text);
    return XLAT_OK;
}

/* ---- The other statements ---- */

/* Until the table is complete, DS may only give a name to a place, as DS 0F and DS 0XL256 do. */
static xlat_status check_storage(const struct table_bytes *table, struct span text,
                                 xlat_error *error)
{
    const struct span operand = xlat_scan_until(&text, "");
    struct span type = operand;
    const int64_t copies = xlat_span_number(xlat_scan_digits(&type), 10);
    const size_t boundary = xlat_span_is(type, "D")                              ? 8
                            : xlat_span_is(type, "F") || xlat_span_is(type, "A") ? 4
                            : xlat_span_is(type, "H")                            ? 2
                                                                                 : 1;
    if (table->count == TABLE_SIZE ||
        (copies == 0 && table->count % boundary == 0 && !span_has(operand, ',')))
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_SYNTAX, "DS %s leaves bytes of the table without a value",
                     xlat_span_shown(operand).text);
}

static xlat_status read_statement(struct table_bytes *table, struct statement statement,
                                  xlat_error *error)
{
    switch (statement.operation) {
    case DEFINE_CONSTANT:
        return read_constants(table, statement.rest, error);
    case DEFINE_STORAGE:
        return check_storage(table, statement.rest, error);
    case UNKNOWN:
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "the statement '%s' is not understood; give the table as DC X'...' lines",
                         xlat_span_shown(statement.name).text);
    default:
        return XLAT_OK;
    }
}

bool xlat_assembler_recognise(struct span line)
{
    xlat_scan_blanks(&line);
    if (is_passed_over(line) || !(ascii_is_letter(*line.begin) || strchr("@#$_", *line.begin)))
        return false;
    struct statement statement = split_statement(line);
    return statement.operation == DEFINE_CONSTANT &&
           span_has(xlat_scan_until(&statement.rest, ";"), '\'');
}

xlat_status xlat_assembler_read(struct table_bytes *table, const struct text_file *file,
                                xlat_error *error)
{
    table->count = 0;
    bool ended = false;
    uint64_t last_constant = 0;
    for (struct text_line line = {0}; xlat_text_file_next_line(file, &line);) {
        if (is_passed_over(span_of_line(&line)))
            continue;
        const struct statement statement = split_statement(span_of_line(&line));
        const xlat_status status = ended
                                       ? xlat_fail(error, XLAT_ERR_SYNTAX, "a statement after END")
                                       : read_statement(table, statement, error);
        if (status != XLAT_OK) {
            xlat_error_set_line(error, line.number);
            return status;
        }
        ended = statement.operation == END;
        if (statement.operation == DEFINE_CONSTANT)
            last_constant = line.number;
    }
    if (table->count == TABLE_SIZE)
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_SYNTAX, "the constants add up to %u bytes, not 256",
              (unsigned)table->count);
    xlat_error_set_line(error, last_constant);
    return XLAT_ERR_SYNTAX;
}

void xlat_assembler_write(struct table_writer *writer, const uint8_t half[256], const char *title)
{
    if (title[0])
        xlat_table_print(writer, "* %s\n", title);
    xlat_table_print(writer, "XLATTAB  CSECT\n");
    for (unsigned row = 0; row < TABLE_SIZE; row += 16) {
        xlat_table_print(writer, "         DC    X'");
        for (unsigned i = row; i < row + 16; i++)
            xlat_table_print(writer, "%02X", half[i]);
        xlat_table_print(writer, "'  %02X-%02X\n", row, row + 15);
    }
    xlat_table_print(writer, "         END\n");
}
