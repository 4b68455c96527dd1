#include "adabas/exit/rules.h"

#include <stdlib.h>

#include "adabas/tables/scan.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/path.h"

/* Thousands of rules may name one large file. */
struct table_file {
    struct table_file *next;
    xlat_client client;
    size_t rule; /* the first that has its table */
    char path[];
};

struct reader {
    struct rules *rules;
    const char *path;
    struct table_file *files; /* that were read */
    bool found_file;          /* the present line names a file that exists */
};

/* ---- Words ---- */

enum { DBID, NODE, ANSWER, FIRST_OPERAND, SECOND_OPERAND, MOST_WORDS };

struct words {
    struct span word[MOST_WORDS];
    size_t count;
};

static bool is_at_end(struct span line)
{
    return span_is_empty(line) || *line.begin == ';';
}

static xlat_status read_quoted(struct span *word, struct span *line, xlat_error *error)
{
    const char quote = *line->begin++;
    *word = (struct span){line->begin, memchr(line->begin, quote, span_length(*line))};
    if (!word->end)
        return xlat_fail(error, XLAT_ERR_SYNTAX, "the closing quote is missing");
    line->begin = word->end + 1;
    const struct span attached = xlat_scan_until(line, ";");
    if (!span_is_empty(attached))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' follows the quote with no blank between",
                         xlat_span_shown(attached).text);
    if (span_is_empty(*word))
        return xlat_fail(error, XLAT_ERR_SYNTAX, "there is nothing between the quotes");
    return XLAT_OK;
}

static xlat_status fail_on_extra(struct span extra, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_SYNTAX,
                     "'%s' follows the answer; start a comment with ';', and put a path with "
                     "blanks in quotes",
                     xlat_span_shown(extra).text);
}

static xlat_status split(struct words *words, struct span line, xlat_error *error)
{
    for (xlat_scan_blanks(&line); !is_at_end(line); xlat_scan_blanks(&line)) {
        if (words->count == MOST_WORDS)
            return fail_on_extra(line, error);
        struct span *word = &words->word[words->count++];
        if (*line.begin != '"' && *line.begin != '\'')
            *word = xlat_scan_until(&line, ";");
        else if (read_quoted(word, &line, error) != XLAT_OK)
            return XLAT_ERR_SYNTAX;
        if (span_has(*word, '\0'))
            return xlat_fail(error, XLAT_ERR_SYNTAX, "'%s' has a NUL byte",
                             xlat_span_shown(*word).text);
    }
    return XLAT_OK;
}

/* For free(); null if memory runs out. */
static char *string_of(struct span word)
{
    char *string = calloc(span_length(word) + 1, 1);
    return string ? memcpy(string, word.begin, span_length(word)) : NULL;
}

/* ---- Whom a rule is for ---- */

static xlat_status read_dbid(struct rule *rule, struct span word, xlat_error *error)
{
    const int64_t number = xlat_span_number(word, 10);
    if (!xlat_span_is(word, "*") && (number < 0 || number > UINT16_MAX))
        return xlat_fail(
            error, XLAT_ERR_SYNTAX,
            "'%s' is not a database number from 0 to 65535, '*' or a comment after ';'",
            xlat_span_shown(word).text);
    rule->dbid = number < 0 ? ANY_DBID : (int32_t)number;
    return XLAT_OK;
}

static xlat_status read_pattern(struct rule *rule, struct span word, xlat_error *error)
{
    if (span_length(word) > LONGEST_PATTERN)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a node has at most %d characters",
                         LONGEST_PATTERN);
    for (size_t i = 0; i < span_length(word); i++) {
        const unsigned char c = (unsigned char)word.begin[i];
        /* Other bytes would match or not by the encoding in which the file was saved. */
        if (c < ' ' || c > '~')
            return xlat_fail(error, XLAT_ERR_SYNTAX,
                             "the node '%s' is not printable ASCII; write '*' for the rest",
                             xlat_span_shown(word).text);
        rule->pattern[i] = ascii_upper((char)c);
    }
    return XLAT_OK;
}

/* ---- Answers ---- */

static xlat_status find_page(const xlat_page **page, struct span word, xlat_error *error)
{
    char *name = string_of(word);
    const xlat_status status = name ? xlat_page_find(page, name, error) : xlat_fail_memory(error);
    free(name);
    return status;
}

static xlat_status read_pages(xlat_table *table, const struct words *words, xlat_error *error)
{
    if (words->count <= SECOND_OPERAND)
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "'pages' takes the client's page and the server's, as in "
                         "'pages ibm273 latin1'");
    const xlat_page *client = NULL, *server = NULL;
    xlat_status status = find_page(&client, words->word[FIRST_OPERAND], error);
    if (status == XLAT_OK)
        status = find_page(&server, words->word[SECOND_OPERAND], error);
    if (status != XLAT_OK)
        return status;
    if (xlat_page_is_ebcdic(server))
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "the server's page cannot be the EBCDIC page %s; the client's comes first",
                         xlat_page_name(server));
    xlat_table_from_pages(table, client, server);
    return XLAT_OK;
}

static xlat_status load_table(xlat_table *table, xlat_client client, const char *path,
                              xlat_error *error)
{
    xlat_table_info info = {.client = client};
    xlat_error inner;
    const xlat_status status = xlat_table_load(table, &info, path, &inner);
    if (status == XLAT_OK)
        return XLAT_OK;
    char text[XLAT_ERROR_TEXT_SIZE];
    return xlat_fail(error, status, "%s%s", xlat_error_format(&inner, text, sizeof text),
                     status == XLAT_ERR_AMBIGUOUS ? "; end the rule with ebcdic or ascii" : "");
}

static xlat_status load_once(struct reader *reader, xlat_table *table, xlat_client client,
                             const char *path, xlat_error *error)
{
    for (const struct table_file *file = reader->files; file; file = file->next) {
        if (file->client == client && strcmp(file->path, path) == 0) {
            *table = reader->rules->list[file->rule].table;
            return XLAT_OK;
        }
    }
    reader->found_file = xlat_path_exists(path);
    const xlat_status status = load_table(table, client, path, error);
    if (status != XLAT_OK)
        return status;
    const size_t path_size = strlen(path) + 1;
    struct table_file *file = malloc(sizeof *file + path_size);
    if (!file)
        return xlat_fail_memory(error);
    *file = (struct table_file){reader->files, client, reader->rules->count - 1};
    memcpy(file->path, path, path_size);
    reader->files = file;
    return XLAT_OK;
}

static xlat_status read_table(struct reader *reader, xlat_table *table, const struct words *words,
                              xlat_error *error)
{
    if (words->count <= FIRST_OPERAND)
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "'table' takes a file or a built-in name, as in 'table site.txt'");
    xlat_client client = XLAT_CLIENT_UNSTATED;
    if (words->count > SECOND_OPERAND) {
        client = xlat_span_client(words->word[SECOND_OPERAND]);
        if (client == XLAT_CLIENT_UNSTATED)
            return xlat_fail(error, XLAT_ERR_SYNTAX,
                             "'%s' is neither ebcdic nor ascii; put a path with blanks in quotes",
                             xlat_span_shown(words->word[SECOND_OPERAND]).text);
    }

    char *name = string_of(words->word[FIRST_OPERAND]);
    char *path = name ? xlat_path_beside(reader->path, name) : NULL;
    const xlat_table *builtin = xlat_table_builtin(name);
    xlat_status status = XLAT_OK;
    if (builtin) /* like a text file with an EBCDIC section alone */
        *table = client == XLAT_CLIENT_ASCII ? *xlat_table_default(client) : *builtin;
    else
        status = path ? load_once(reader, table, client, path, error) : xlat_fail_memory(error);
    free(path);
    free(name);
    return status;
}

static xlat_status read_answer(struct reader *reader, struct rule *rule, const struct words *words,
                               xlat_error *error)
{
    const struct span answer = words->word[ANSWER];
    if (xlat_span_is(answer, "none"))
        return words->count > FIRST_OPERAND ? fail_on_extra(words->word[FIRST_OPERAND], error)
                                            : XLAT_OK;
    rule->has_table = true;
    if (xlat_span_is(answer, "pages"))
        return read_pages(&rule->table, words, error);
    if (xlat_span_is(answer, "table"))
        return read_table(reader, &rule->table, words, error);
    return xlat_fail(error, XLAT_ERR_SYNTAX, "the third word is pages, table or none, not '%s'",
                     xlat_span_shown(answer).text);
}

/* ---- The file ---- */

/* A zeroed rule at the end of the list, whose room is the next power of two; or null. */
static struct rule *append(struct rules *rules)
{
    if ((rules->count & (rules->count - 1)) == 0) {
        struct rule *list = realloc(rules->list, max_size(2 * rules->count, 1) * sizeof *list);
        if (!list)
            return NULL;
        rules->list = list;
    }
    return memset(&rules->list[rules->count++], 0, sizeof *rules->list);
}

static xlat_status read_line(struct reader *reader, struct span line, xlat_error *error)
{
    struct rules *rules = reader->rules;
    struct words words = {.count = 0};
    xlat_status status = split(&words, line, error);
    if (status != XLAT_OK || words.count == 0)
        return status;
    if (rules->count == MOST_RULES)
        return xlat_fail(error, XLAT_ERR_LIMIT, "more than the limit of %d rules", MOST_RULES);
    struct rule *rule = append(rules);
    if (!rule)
        return xlat_fail_memory(error);

    status = read_dbid(rule, words.word[DBID], error);
    if (status != XLAT_OK)
        return status;
    if (words.count <= ANSWER)
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "a rule has a database, a node and an answer, as in "
                         "'100 MVS* pages ibm273 latin1'");
    status = read_pattern(rule, words.word[NODE], error);
    return status != XLAT_OK ? status : read_answer(reader, rule, &words, error);
}

/* A file's name may hold a dash or look like a tag, so a line is first taken as it was typed. */
static xlat_status read_lines(struct reader *reader, const struct text_file *typed,
                              const struct text_file *tidy, xlat_error *error)
{
    struct text_line line = {0}, tidy_line = {0};
    while (xlat_text_file_next_line(typed, &line) && xlat_text_file_next_line(tidy, &tidy_line)) {
        const size_t count = reader->rules->count;
        reader->found_file = false;
        xlat_error first;
        xlat_status status = read_line(reader, span_of_line(&line), &first);
        if (status != XLAT_OK && status != XLAT_ERR_MEMORY && !reader->found_file) {
            reader->rules->count = count;
            status = read_line(reader, span_of_line(&tidy_line), error);
        } else if (status != XLAT_OK && error) {
            *error = first;
        }
        if (status != XLAT_OK) {
            xlat_error_set_line(error, line.number);
            return status;
        }
    }
    return XLAT_OK;
}

static xlat_status read_file(struct reader *reader, const struct text_file *file, xlat_error *error)
{
    struct text_file tidy = {malloc(file->length + 1), file->length};
    if (!tidy.text)
        return xlat_fail_memory(error);
    memcpy(tidy.text, file->text, file->length + 1);
    xlat_text_file_undo_typography(&tidy);
    xlat_text_file_drop_tags(&tidy);
    const xlat_status status = read_lines(reader, file, &tidy, error);
    free(tidy.text);
    for (struct table_file *read = reader->files, *next; read; read = next) {
        next = read->next;
        free(read);
    }
    return status;
}

xlat_status xlat_rules_parse(struct rules *rules, const struct text_file *file, const char *path,
                             xlat_error *error)
{
    *rules = (struct rules){0};
    struct reader reader = {.rules = rules, .path = path};
    xlat_status status = xlat_text_file_check_lines(file, error);
    if (status == XLAT_OK)
        status = read_file(&reader, file, error);
    if (status == XLAT_OK && rules->count > 0)
        return XLAT_OK;

    /* A file that was emptied by accident must not quietly give every node the default. */
    if (status == XLAT_OK)
        status = xlat_fail(error, XLAT_ERR_SYNTAX,
                           "there is no rule; write '* * none' for the default tables");
    xlat_error_set_file(error, path);
    free(rules->list);
    *rules = (struct rules){0};
    return status;
}

xlat_status xlat_rules_load(struct rules *rules, const char *path, xlat_error *error)
{
    uint8_t *bytes;
    size_t size;
    struct text_file file = {0};
    xlat_status status = xlat_file_read(&bytes, &size, path, XLAT_MAX_TABLE_FILE, error);
    if (status == XLAT_OK)
        status = xlat_text_file_decode_verbatim(&file, bytes, size, XLAT_MAX_TABLE_FILE, error);
    free(bytes);
    if (status == XLAT_OK)
        status = xlat_rules_parse(rules, &file, path, error);
    free(file.text);
    return status;
}
