/* The text file that Adabas reads through ADATRT: sections of "client,server" pairs. */
#include <inttypes.h>

#include "adabas/tables/forms.h"
#include "base/error.h"

static const char *section_name(xlat_client client)
{
    return client == XLAT_CLIENT_ASCII ? "ASCII" : "EBCDIC";
}

static void apply_pair(xlat_table *table, uint8_t client, uint8_t server)
{
    table->to_server[client] = server;
    table->to_client[server] = client;
}

/* ---- Reading ---- */

struct reader {
    struct table_sections *sections;
    struct table_section *section; /* null before the first */
    uint64_t line;
    uint64_t line_of_pair[256]; /* in this section, by client byte; 0 if there is none */
    xlat_error *error;
};

/* The line without its comment and the blanks before it. */
static struct span statement_of(struct span line)
{
    const char *comment = memchr(line.begin, ';', span_length(line));
    if (comment)
        line.end = comment;
    xlat_scan_blanks(&line);
    return line;
}

static xlat_status start_section(struct reader *reader, xlat_client client, struct span rest)
{
    struct table_section *section =
        client == XLAT_CLIENT_ASCII ? &reader->sections->ascii : &reader->sections->ebcdic;
    if (!span_is_empty(rest))
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "'%s' follows %s, which must have a line to itself",
                         xlat_span_shown(rest).text, section_name(client));
    if (section->line != 0)
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "a second %s section; the first starts on line %" PRIu64,
                         section_name(client), section->line);
    section->line = reader->line;
    reader->section = section;
    memset(reader->line_of_pair, 0, sizeof reader->line_of_pair);
    return XLAT_OK;
}

static xlat_status read_byte(uint8_t *byte, struct span word, xlat_error *error)
{
    struct span digits = word;
    xlat_scan_prefix(&digits, "0x");
    const int64_t value = xlat_span_number(digits, 16);
    *byte = (uint8_t)value;
    if (value >= 0 && span_length(digits) <= 2)
        return XLAT_OK;
    if (span_is_empty(word))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "a pair needs a byte on each side of its comma");
    const bool letter_o = span_length(digits) <= 2 && (span_has(word, 'O') || span_has(word, 'o'));
    return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' is not a hex byte from 00 to FF%s",
                     xlat_span_shown(word).text, letter_o ? ": it has the letter O" : "");
}

static xlat_status add_pair(struct reader *reader, uint8_t client, uint8_t server)
{
    if (!reader->section)
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "a pair before any section; start with a line EBCDIC or ASCII");
    xlat_table *table = &reader->section->table;
    if (reader->line_of_pair[client] != 0 && table->to_server[client] != server)
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "%02X is given as %02X here, but as %02X on line %" PRIu64, client, server,
                         table->to_server[client], reader->line_of_pair[client]);
    reader->line_of_pair[client] = reader->line;
    apply_pair(table, client, server);
    return XLAT_OK;
}

static xlat_status read_statement(struct reader *reader, struct span statement)
{
    struct span rest = statement;
    const struct span first = xlat_scan_word(&rest, ",");
    if (xlat_span_client(first) != XLAT_CLIENT_UNSTATED)
        return start_section(reader, xlat_span_client(first), rest);
    if (!xlat_scan_prefix(&rest, ","))
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "'%s' is not EBCDIC, ASCII, a pair such as 4A,C4 or a comment after ';'",
                         xlat_span_shown(statement).text);

    uint8_t client, server;
    if (read_byte(&client, first, reader->error) != XLAT_OK ||
        read_byte(&server, xlat_scan_word(&rest, ","), reader->error) != XLAT_OK)
        return XLAT_ERR_SYNTAX;
    if (!span_is_empty(rest))
        return xlat_fail(reader->error, XLAT_ERR_SYNTAX,
                         "'%s' follows the pair; a line takes one pair, and a comment after ';'",
                         xlat_span_shown(rest).text);
    return add_pair(reader, client, server);
}

void xlat_sections_init(struct table_sections *sections)
{
    sections->ebcdic = (struct table_section){0, *xlat_table_default(XLAT_CLIENT_EBCDIC)};
    sections->ascii = (struct table_section){0, *xlat_table_default(XLAT_CLIENT_ASCII)};
}

bool xlat_sections_recognise(struct span line)
{
    struct span rest = statement_of(line);
    const struct span word = xlat_scan_word(&rest, "");
    return span_is_empty(rest) && xlat_span_client(word) != XLAT_CLIENT_UNSTATED;
}

xlat_status xlat_sections_read(struct table_sections *sections, const struct text_file *file,
                               xlat_error *error)
{
    xlat_sections_init(sections);
    struct reader reader = {.sections = sections, .error = error};
    for (struct text_line line = {0}; xlat_text_file_next_line(file, &line);) {
        const struct span statement = statement_of(span_of_line(&line));
        reader.line = line.number;
        if (!span_is_empty(statement) && read_statement(&reader, statement) != XLAT_OK) {
            xlat_error_set_line(error, line.number);
            return XLAT_ERR_SYNTAX;
        }
    }
    if (!reader.section)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "no table: there is no line EBCDIC or ASCII");
    return XLAT_OK;
}

/* ---- Writing ---- */

/* Whether the pair for this client byte also sets to_client as the table has it. */
static bool comes_back(const xlat_table *table, size_t client)
{
    return table->to_client[table->to_server[client]] == client;
}

/*
 * Marks the client bytes whose pairs lead from start to the table, if any pairs do: those that
 * differ, and for each server byte that differs or that such a pair touches, the one it goes to.
 */
static void mark_needed(bool needed[256], const xlat_table *table, const xlat_table *start)
{
    for (size_t byte = 0; byte < 256; byte++) {
        if (table->to_server[byte] != start->to_server[byte]) {
            needed[byte] = true;
            needed[table->to_client[table->to_server[byte]]] = true;
        }
        if (table->to_client[byte] != start->to_client[byte])
            needed[table->to_client[byte]] = true;
    }
}

/* Lists pairs in the order of the file, so that the one that is to set to_client comes last. */
static size_t list_pairs(uint8_t clients[256], const xlat_table *table, const xlat_table *start,
                         bool may_be_printed)
{
    bool needed[256] = {false};
    bool wanted[256] = {false};
    mark_needed(needed, table, start);
    /* Nobody knows whether Adabas has the manual's misprints, so those cells are spelt out. */
    if (may_be_printed)
        mark_needed(wanted, table, xlat_table_builtin("adabas-printed"));

    size_t count = 0;
    for (size_t c = 0; c < 256; c++) {
        const uint8_t server = table->to_server[c];
        const bool can_be_undone = table->to_server[table->to_client[server]] == server;
        if (!comes_back(table, c) && (needed[c] || (wanted[c] && can_be_undone))) {
            clients[count++] = (uint8_t)c;
            wanted[table->to_client[server]] = true;
        }
    }
    for (size_t c = 0; c < 256; c++) {
        if (comes_back(table, c) && (needed[c] || wanted[c]))
            clients[count++] = (uint8_t)c;
    }
    return count;
}

xlat_status xlat_sections_write(struct table_writer *writer, const xlat_table *table,
                                xlat_client client, const char *title, xlat_error *error)
{
    xlat_table result = *xlat_table_default(client);
    uint8_t clients[256];
    const size_t count = list_pairs(clients, table, &result, client != XLAT_CLIENT_ASCII);

    /* The manual has a table start with its name, so not even a comment comes before that. */
    xlat_table_print(writer, "%s\n", section_name(client));
    if (title[0])
        xlat_table_print(writer, "; %s\n", title);
    for (size_t i = 0; i < count; i++) {
        xlat_table_print(writer, "%02X,%02X\n", clients[i], table->to_server[clients[i]]);
        apply_pair(&result, clients[i], table->to_server[clients[i]]);
    }

    for (unsigned s = 0; s < 256; s++) {
        const uint8_t c = table->to_client[s];
        if (result.to_client[s] != c)
            return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                             "a text file cannot express this table: a pair sets both directions, "
                             "but the server's %02X goes to %02X, and %02X goes to %02X",
                             s, c, c, table->to_server[c]);
    }
    return XLAT_OK;
}
