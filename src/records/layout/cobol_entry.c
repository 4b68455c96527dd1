#include "records/layout/cobol_entry.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"
#include "records/layout/builder.h"

enum { LEVEL_RENAMES = 66, LEVEL_CONSTANT = 78, LEVEL_CONDITION = 88 };

struct reader {
    struct cobol_scanner *scanner;
    const struct token *token; /* the scanner's present one */
    struct entry *entry;
    xlat_error *error;
};

#define FAIL(reader, ...)                                                                          \
    xlat_fail_on_line((reader)->error, XLAT_ERR_SYNTAX, (reader)->token->line, __VA_ARGS__)

/* ---- Words ---- */

static bool is_word(const struct token *token, const char *word)
{
    return token->kind == TOKEN_WORD && ascii_equal_nocase(token->text, word);
}

static void advance(struct reader *reader)
{
    xlat_cobol_scanner_advance(reader->scanner);
}

static bool accept(struct reader *reader, const char *word)
{
    const bool found = is_word(reader->token, word);
    if (found)
        advance(reader);
    return found;
}

static bool accept_any(struct reader *reader, const char *const *words)
{
    while (*words && !accept(reader, *words))
        words++;
    return *words != NULL;
}

static bool is_integer(const struct token *token)
{
    return token->kind == TOKEN_WORD && !token->text[strspn(token->text, "0123456789")];
}

static bool is_level(const struct token *token)
{
    return is_integer(token) && strlen(token->text) <= 2;
}

/* A number beyond any record stops growing. */
static uint32_t integer_of(const struct token *token)
{
    uint32_t value = 0;
    for (const char *c = token->text; *c && value <= XLAT_MAX_RECORD_LENGTH; c++)
        value = value * 10 + (uint32_t)(*c - '0');
    return value;
}

static xlat_status fail_expecting(struct reader *reader, const char *wanted)
{
    switch (reader->token->kind) {
    case TOKEN_END:
        return FAIL(reader, "expected %s, not the end", wanted);
    case TOKEN_PERIOD:
        return FAIL(reader, "expected %s, not a period", wanted);
    case TOKEN_LITERAL:
        return FAIL(reader, "expected %s, not a literal", wanted);
    case TOKEN_OPEN_LITERAL:
        return FAIL(reader, "a literal has no closing quote");
    case TOKEN_LONG_WORD:
        return xlat_fail_on_line(reader->error, XLAT_ERR_LIMIT, reader->token->line,
                                 "a word may have at most %d bytes", LONGEST_WORD);
    case TOKEN_WORD:
        break;
    }
    if (is_word(reader->token, "COPY") || is_word(reader->token, "INCLUDE"))
        return xlat_fail_on_line(reader->error, XLAT_ERR_UNSUPPORTED, reader->token->line,
                                 "%s is not followed; put the text of that copybook in its place",
                                 reader->token->text);
    return FAIL(reader, "expected %s, not '%s'", wanted, reader->token->text);
}

/* Beyond COBOL's rules, a name may hold the marks of a tag that COPY REPLACING would fill in. */
static bool is_name(const struct token *token)
{
    if (token->kind != TOKEN_WORD || is_integer(token) || is_word(token, "COPY"))
        return false;
    for (const char *c = token->text; *c; c++) {
        if (!ascii_is_letter(*c) && !ascii_is_digit(*c) && !(*c & 0x80) && !strchr("-_:()#$@", *c))
            return false;
    }
    return true;
}

static xlat_status read_name(struct reader *reader, char name[LONGEST_NAME + 1])
{
    if (!is_name(reader->token))
        return fail_expecting(reader, "a name");
    const size_t length = strlen(reader->token->text);
    if (length > LONGEST_NAME)
        return xlat_fail_on_line(reader->error, XLAT_ERR_LIMIT, reader->token->line,
                                 "a name may have at most %d bytes", LONGEST_NAME);
    memcpy(name, reader->token->text, length + 1);
    advance(reader);
    return XLAT_OK;
}

/* FIELD OF GROUP becomes GROUP.FIELD. */
static xlat_status read_qualified_name(struct reader *reader, char path[LONGEST_QUALIFIED_NAME + 1])
{
    xlat_status status = read_name(reader, path);
    while (status == XLAT_OK && (accept(reader, "OF") || accept(reader, "IN"))) {
        char group[LONGEST_NAME + 1] = "";
        status = read_name(reader, group);
        const size_t length = strlen(group);
        if (length + 1 + strlen(path) > LONGEST_QUALIFIED_NAME)
            return xlat_fail_on_line(reader->error, XLAT_ERR_LIMIT, reader->token->line,
                                     "a qualified name may have at most %d bytes",
                                     LONGEST_QUALIFIED_NAME);
        memmove(path + length + 1, path, strlen(path) + 1);
        memcpy(path, group, length + 1);
        path[length] = '.';
    }
    return status;
}

/* ---- Clauses that take no bytes ---- */

static bool accept_value(struct reader *reader)
{
    static const char *const constants[] = {
        "ZERO",       "ZEROS",       "ZEROES", "SPACE",  "SPACES", "LOW-VALUE", "LOW-VALUES",
        "HIGH-VALUE", "HIGH-VALUES", "QUOTE",  "QUOTES", "NULL",   "NULLS",     NULL};
    accept(reader, "ALL");
    const struct token *token = reader->token;
    const bool is_number = token->kind == TOKEN_WORD && strpbrk(token->text, "0123456789") &&
                           !token->text[strspn(token->text, "0123456789+-.,Ee")];
    if (!is_number && token->kind != TOKEN_LITERAL)
        return accept_any(reader, constants);
    advance(reader);
    return true;
}

static xlat_status skip_value(struct reader *reader)
{
    if (!accept(reader, "IS"))
        accept(reader, "ARE");
    do {
        if (!accept_value(reader))
            return fail_expecting(reader, "a value");
    } while (accept(reader, "&") || reader->token->kind == TOKEN_LITERAL);
    return XLAT_OK;
}

/* The names of keys or indexes. The first may be a reserved word. */
static xlat_status skip_names(struct reader *reader)
{
    if (!is_name(reader->token))
        return fail_expecting(reader, "a name");
    do
        advance(reader);
    while (is_name(reader->token) && reader->token->clause == CLAUSE_NONE);
    return XLAT_OK;
}

/* ---- Clauses that decide the bytes ---- */

static xlat_status read_picture(struct reader *reader)
{
    accept(reader, "IS");
    if (reader->token->kind != TOKEN_WORD)
        return fail_expecting(reader, "a picture");
    /* As in X (10). */
    const struct token *next = &reader->scanner->next;
    const bool in_two = next->kind == TOKEN_WORD && next->text[0] == '(';
    char text[2 * sizeof next->text];
    (void)snprintf(text, sizeof text, "%s%s", reader->token->text, in_two ? next->text : "");
    const char *fault = xlat_picture_read(&reader->entry->storage.picture, text);
    if (fault)
        return FAIL(reader, "the picture %s %s", text, fault);
    advance(reader);
    if (in_two)
        advance(reader);
    return XLAT_OK;
}

static xlat_status read_usage(struct reader *reader)
{
    struct storage *storage = &reader->entry->storage;
    if (reader->token->clause != CLAUSE_BARE_USAGE)
        return fail_expecting(reader, "a usage such as COMP-3");
    if (storage->usage != USAGE_NONE && storage->usage != reader->token->usage)
        return FAIL(reader, "%s is a second usage", reader->token->text);
    storage->usage = reader->token->usage;
    advance(reader);
    if (storage->usage != USAGE_PACKED || !(accept(reader, "WITH") || is_word(reader->token, "NO")))
        return XLAT_OK;
    storage->usage = USAGE_SIGNLESS_PACKED;
    return accept(reader, "NO") && accept(reader, "SIGN") ? XLAT_OK
                                                          : fail_expecting(reader, "NO SIGN");
}

static xlat_status read_sign(struct reader *reader)
{
    struct storage *storage = &reader->entry->storage;
    if (accept(reader, "SIGN"))
        accept(reader, "IS");
    storage->has_sign_clause = true;
    storage->sign_leading = accept(reader, "LEADING");
    if (!storage->sign_leading && !accept(reader, "TRAILING"))
        return fail_expecting(reader, "LEADING or TRAILING");
    storage->sign_separate = accept(reader, "SEPARATE");
    if (storage->sign_separate)
        accept(reader, "CHARACTER");
    return XLAT_OK;
}

static xlat_status read_count(struct reader *reader, uint32_t *count)
{
    if (!is_integer(reader->token))
        return fail_expecting(reader, "a number of occurrences");
    *count = integer_of(reader->token);
    advance(reader);
    return XLAT_OK;
}

static xlat_status read_occurs(struct reader *reader)
{
    struct entry *entry = reader->entry;
    xlat_status status = read_count(reader, &entry->most_count);
    if (status == XLAT_OK && accept(reader, "TO")) {
        entry->least_count = entry->most_count;
        status = read_count(reader, &entry->most_count);
    }
    if (status == XLAT_OK && (entry->most_count == 0 || entry->most_count < entry->least_count))
        return FAIL(reader, "the greatest number of occurrences is 0, or below the least");
    accept(reader, "TIMES");
    return status;
}

static xlat_status read_clause(struct reader *reader, enum clause clause)
{
    static const char *const sides[] = {"LEFT", "RIGHT", NULL};
    static const char *const zeros[] = {"ZERO", "ZEROS", "ZEROES", NULL};
    struct entry *entry = reader->entry;
    if (clause != CLAUSE_BARE_USAGE && clause != CLAUSE_SIGN)
        advance(reader);
    switch (clause) {
    case CLAUSE_PICTURE:
        return read_picture(reader);
    case CLAUSE_USAGE:
        accept(reader, "IS");
        return read_usage(reader);
    case CLAUSE_BARE_USAGE:
        return read_usage(reader);
    case CLAUSE_REDEFINES:
        return read_name(reader, entry->redefines);
    case CLAUSE_OCCURS:
        return read_occurs(reader);
    case CLAUSE_DEPENDING:
        accept(reader, "ON");
        return read_qualified_name(reader, entry->depending);
    case CLAUSE_KEY:
        accept(reader, "KEY");
        accept(reader, "IS");
        return skip_names(reader);
    case CLAUSE_INDEXED:
        accept(reader, "BY");
        return skip_names(reader);
    case CLAUSE_SIGN:
        return read_sign(reader);
    case CLAUSE_SYNC:
        entry->storage.synchronized = true;
        accept_any(reader, sides);
        break;
    case CLAUSE_JUSTIFIED:
        accept(reader, "RIGHT");
        break;
    case CLAUSE_BLANK:
        accept(reader, "WHEN");
        return accept_any(reader, zeros) ? XLAT_OK : fail_expecting(reader, "ZERO");
    case CLAUSE_VALUE:
        return skip_value(reader);
    case CLAUSE_ATTRIBUTE:
    case CLAUSE_NONE:
        break;
    }
    return XLAT_OK;
}

/* ---- Entries ---- */

static bool ends_entry(const struct token *token)
{
    return token->kind == TOKEN_PERIOD || token->kind == TOKEN_END;
}

/* Whether the word after the level is a name, which may be reserved, rather than a clause. */
static bool names_the_entry(const struct token *word, const struct token *next)
{
    if (word->clause == CLAUSE_NONE)
        return !ends_entry(word);
    if (word->clause == CLAUSE_BARE_USAGE)
        return next->clause == CLAUSE_REDEFINES ||
               (next->clause == CLAUSE_PICTURE &&
                (word->usage >= USAGE_INDEX || word->usage == USAGE_DISPLAY));
    return ends_entry(next) || next->clause == CLAUSE_PICTURE || next->clause == CLAUSE_OCCURS ||
           next->clause == CLAUSE_REDEFINES;
}

static xlat_status read_clauses(struct reader *reader)
{
    const unsigned repeatable =
        1U << CLAUSE_KEY | 1U << CLAUSE_INDEXED | 1U << CLAUSE_ATTRIBUTE | 1U << CLAUSE_BARE_USAGE;
    xlat_status status = XLAT_OK;
    for (unsigned seen = 0; status == XLAT_OK && !ends_entry(reader->token);) {
        if (reader->scanner->next.clause == CLAUSE_ATTRIBUTE)
            accept(reader, "IS");
        const enum clause clause = reader->token->clause;
        if (is_level(reader->token))
            return FAIL(reader, "a period is missing before %s", reader->token->text);
        if (clause == CLAUSE_NONE)
            return fail_expecting(reader, "a clause such as PIC or COMP-3");
        if (seen & ~repeatable & 1U << clause)
            return FAIL(reader, "%s stands twice in one entry", reader->token->text);
        seen |= 1U << clause;
        status = read_clause(reader, clause);
    }
    return status;
}

static xlat_status read_item(struct reader *reader)
{
    struct entry *entry = reader->entry;
    xlat_status status = XLAT_OK;
    if (names_the_entry(reader->token, &reader->scanner->next))
        status = read_name(reader, entry->name);
    if (status == XLAT_OK)
        status = read_clauses(reader);
    if (status == XLAT_OK && entry->depending[0] && entry->most_count == 0)
        return FAIL(reader, "DEPENDING ON needs OCCURS");
    if (!entry->depending[0])
        entry->least_count = entry->most_count;
    return status;
}

/* Each word is looked at, so that a missing period cannot swallow the next item. */
static xlat_status skip_condition(struct reader *reader)
{
    static const char *const joints[] = {"VALUE", "VALUES", "IS", "ARE",   "THRU", "THROUGH",
                                         "WHEN",  "SET",    "TO", "FALSE", "&",    NULL};
    char name[LONGEST_NAME + 1];
    const xlat_status status = read_name(reader, name);
    while (status == XLAT_OK && !ends_entry(reader->token)) {
        if (!accept_any(reader, joints) && !accept_value(reader))
            return fail_expecting(reader, "a value or a period");
    }
    return status;
}

static xlat_status skip_renames(struct reader *reader)
{
    char name[LONGEST_QUALIFIED_NAME + 1];
    xlat_status status = read_name(reader, name);
    if (status == XLAT_OK)
        status = accept(reader, "RENAMES") ? read_qualified_name(reader, name)
                                           : fail_expecting(reader, "RENAMES");
    if (status == XLAT_OK && (accept(reader, "THRU") || accept(reader, "THROUGH")))
        status = read_qualified_name(reader, name);
    return status != XLAT_OK || ends_entry(reader->token) ? status
                                                          : fail_expecting(reader, "a period");
}

/* What may stand between entries: headings, file descriptions, and DCLGEN's declaration. */
static xlat_status skip_statement(struct reader *reader)
{
    const struct token *next = &reader->scanner->next;
    if (is_word(reader->token, "EXEC")) {
        while (!accept(reader, "END-EXEC")) {
            if (reader->token->kind == TOKEN_END || is_word(reader->token, "INCLUDE"))
                return fail_expecting(reader, "END-EXEC");
            advance(reader);
        }
        return XLAT_OK;
    }
    if (!is_word(reader->token, "FD") && !is_word(reader->token, "SD") &&
        !is_word(next, "SECTION") && !(is_word(reader->token, "DATA") && is_word(next, "DIVISION")))
        return fail_expecting(reader, "a level number");
    for (; !ends_entry(reader->token); advance(reader)) {
        if (reader->token->clause == CLAUSE_PICTURE)
            return fail_expecting(reader, "a period");
    }
    return XLAT_OK;
}

xlat_status xlat_cobol_entry_read(struct entry *entry, struct cobol_scanner *scanner,
                                  xlat_error *error)
{
    struct reader reader = {scanner, &scanner->token, entry, error};
    *entry = (struct entry){0};
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && reader.token->kind != TOKEN_END) {
        if (reader.token->kind == TOKEN_PERIOD) {
            advance(&reader);
            continue;
        }
        if (!is_level(reader.token)) {
            status = skip_statement(&reader);
            continue;
        }
        const uint32_t level = integer_of(reader.token);
        const bool takes_bytes = (level >= 1 && level < MOST_LEVELS) || level == LEVEL_INDEPENDENT;
        if (!takes_bytes && level != LEVEL_RENAMES && level != LEVEL_CONSTANT &&
            level != LEVEL_CONDITION)
            return FAIL(&reader, "a level is from 01 to 49, or 66, 77 or 88, not %s",
                        reader.token->text);
        entry->line = reader.token->line;
        advance(&reader);
        if (takes_bytes) {
            entry->level = level;
            return read_item(&reader);
        }
        status = level == LEVEL_RENAMES ? skip_renames(&reader) : skip_condition(&reader);
    }
    return status;
}
