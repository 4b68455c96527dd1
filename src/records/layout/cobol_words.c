#include "records/layout/cobol_words.h"

#include <string.h>

#include "base/ascii.h"
#include "base/utf8.h"

enum { SEQUENCE_COLUMNS = 6, CODE_COLUMNS = 72, TAB_WIDTH = 8 };

static void classify(struct token *token)
{
    static const struct {
        const char *word;
        enum clause clause;
    } clauses[] = {
        {"PIC", CLAUSE_PICTURE},         {"PICTURE", CLAUSE_PICTURE},
        {"USAGE", CLAUSE_USAGE},         {"GROUP-USAGE", CLAUSE_USAGE},
        {"REDEFINES", CLAUSE_REDEFINES}, {"OCCURS", CLAUSE_OCCURS},
        {"DEPENDING", CLAUSE_DEPENDING}, {"ASCENDING", CLAUSE_KEY},
        {"DESCENDING", CLAUSE_KEY},      {"INDEXED", CLAUSE_INDEXED},
        {"SIGN", CLAUSE_SIGN},           {"LEADING", CLAUSE_SIGN},
        {"TRAILING", CLAUSE_SIGN},       {"SYNC", CLAUSE_SYNC},
        {"SYNCHRONIZED", CLAUSE_SYNC},   {"SYNCHRONISED", CLAUSE_SYNC},
        {"JUST", CLAUSE_JUSTIFIED},      {"JUSTIFIED", CLAUSE_JUSTIFIED},
        {"BLANK", CLAUSE_BLANK},         {"VALUE", CLAUSE_VALUE},
        {"VALUES", CLAUSE_VALUE},        {"GLOBAL", CLAUSE_ATTRIBUTE},
        {"EXTERNAL", CLAUSE_ATTRIBUTE},  {"VOLATILE", CLAUSE_ATTRIBUTE},
    };
    static const struct {
        const char *word;
        enum usage usage;
    } usages[] = {
        {"DISPLAY", USAGE_DISPLAY},
        {"DISPLAY-1", USAGE_GRAPHIC},
        {"NATIONAL", USAGE_NATIONAL},
        {"BINARY", USAGE_BINARY},
        {"COMP", USAGE_BINARY},
        {"COMPUTATIONAL", USAGE_BINARY},
        {"COMP-1", USAGE_SHORT_FLOAT},
        {"COMPUTATIONAL-1", USAGE_SHORT_FLOAT},
        {"COMP-2", USAGE_LONG_FLOAT},
        {"COMPUTATIONAL-2", USAGE_LONG_FLOAT},
        {"COMP-3", USAGE_PACKED},
        {"COMPUTATIONAL-3", USAGE_PACKED},
        {"PACKED-DECIMAL", USAGE_PACKED},
        {"COMP-4", USAGE_BINARY},
        {"COMPUTATIONAL-4", USAGE_BINARY},
        {"COMP-5", USAGE_NATIVE_BINARY},
        {"COMPUTATIONAL-5", USAGE_NATIVE_BINARY},
        {"COMP-6", USAGE_SIGNLESS_PACKED},
        {"COMPUTATIONAL-6", USAGE_SIGNLESS_PACKED},
        {"INDEX", USAGE_INDEX},
        {"POINTER", USAGE_POINTER},
        {"FUNCTION-POINTER", USAGE_POINTER},
        {"PROCEDURE-POINTER", USAGE_PROCEDURE_POINTER},
    };
    const char initial = ascii_upper(token->text[0]);
    for (size_t i = 0; i < COUNT_OF(clauses); i++) {
        if (initial == clauses[i].word[0] && ascii_equal_nocase(token->text, clauses[i].word))
            token->clause = clauses[i].clause;
    }
    for (size_t i = 0; i < COUNT_OF(usages); i++) {
        if (initial == usages[i].word[0] && ascii_equal_nocase(token->text, usages[i].word)) {
            token->clause = CLAUSE_BARE_USAGE;
            token->usage = usages[i].usage;
        }
    }
}

/* ---- Lines ---- */

static bool is_quote(char c)
{
    return c == '\'' || c == '"';
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && ascii_is_space(*at))
        at++;
    return at;
}

static const char *trim_blanks(const char *begin, const char *end)
{
    while (end > begin && ascii_is_space(end[-1]))
        end--;
    return end;
}

/* Where the line's first so many columns end. */
static const char *after_columns(const struct text_line *line, size_t columns)
{
    const char *at = line->begin;
    for (size_t column = 0; at < line->end && column < columns;) {
        uint32_t c;
        at += read_utf8_or_byte(at, line->end, &c);
        column = c == '\t' ? (column / TAB_WIDTH + 1) * TAB_WIDTH : column + 1;
    }
    return at;
}

/* The first word at or after at, less a period that ends it. */
static struct token first_word(const char *at, const char *end)
{
    struct token token = {0};
    at = skip_blanks(at, end);
    for (size_t i = 0; i < LONGEST_WORD && at < end && !ascii_is_space(*at) && *at != '.'; i++)
        token.text[i] = *at++;
    return token;
}

/* Whether a level number and a word stand here. */
static bool starts_entry(const char *at, const char *end)
{
    const char *digits = at = skip_blanks(at, end);
    while (at < end && ascii_is_digit(*at))
        at++;
    const char *word = skip_blanks(at, end);
    return at > digits && at - digits <= 2 && word > at && word < end && ascii_is_letter(*word);
}

/* Whether to drop what follows the margin would be to lose a part of an entry. */
static bool code_passes(const char *begin, const char *margin, const char *end)
{
    const char *code_end = trim_blanks(begin, margin);
    end = trim_blanks(margin, end);
    if (end == margin || starts_entry(margin, end))
        return true;
    if (code_end > begin && code_end[-1] == '.')
        return false;
    struct token word = first_word(margin, end);
    classify(&word);
    const char *start = margin;
    while (start > begin && !ascii_is_space(start[-1]))
        start--;
    struct token cut_word = first_word(start, end);
    classify(&cut_word);
    return end[-1] == '.' || word.clause != CLAUSE_NONE ||
           (cut_word.clause != CLAUSE_NONE && !ascii_is_space(*margin));
}

/* Statements that only shape the compiler's listing, or tell it the source format. */
static bool is_directive(const char *at, const char *end)
{
    static const char *const alone[] = {"EJECT", "SKIP1", "SKIP2", "SKIP3"};
    const struct token word = first_word(at, end);
    const char *rest = skip_blanks(at + strlen(word.text), end);
    for (size_t i = 0; i < COUNT_OF(alone); i++) {
        if (ascii_equal_nocase(word.text, alone[i]))
            return rest == end || (*rest == '.' && skip_blanks(rest + 1, end) == end);
    }
    if (ascii_equal_nocase(word.text, "TITLE"))
        return rest < end && is_quote(*rest);
    return ascii_equal_nocase(word.text, ">>SOURCE");
}

/* at is the line's first character that is not blank. */
static bool has_sequence_area(const char *at, const char *indicator, const char *end)
{
    return at < indicator && *at != '*' && !starts_entry(at, indicator) &&
           (indicator == end || indicator[-1] == '\t' || ascii_is_space(*indicator) ||
            ascii_is_digit(*indicator) || strchr("*/-Dd", *indicator));
}

/* Finds the code of the present line, which may be none. */
static void find_code(struct cobol_scanner *scanner)
{
    const struct text_line *line = &scanner->line;
    const char *indicator = after_columns(line, SEQUENCE_COLUMNS);
    const char *at = skip_blanks(line->begin, line->end);
    const char *end = line->end;
    if (scanner->margins.sequence_area && has_sequence_area(at, indicator, end))
        at = indicator;
    if (scanner->margins.tags) {
        const char *margin = after_columns(line, CODE_COLUMNS);
        if (!code_passes(line->begin, margin, end))
            end = margin;
    }
    scanner->continues = false;
    if (at == indicator && at < end && indicator[-1] != '\t') {
        const bool debugs = ascii_upper(*at) == 'D' &&
                            (at + 1 == end || ascii_is_space(at[1]) || ascii_is_digit(at[1]));
        scanner->continues = *at == '-';
        at = *at == '/' || debugs ? end : at + scanner->continues;
    }
    at = skip_blanks(at, end);
    /* In source that has been shifted sideways, a continued literal is still plain to see. */
    const char *quote = at < end && *at == '-' ? skip_blanks(at + 1, end) : end;
    if (quote < end && is_quote(*quote)) {
        scanner->continues = true;
        at = quote;
    }
    end = at < end ? trim_blanks(at, end) : at;
    scanner->at = at == end || *at == '*' || is_directive(at, end) ? end : at;
    scanner->end = end;
}

/* Goes to the next line that has code. */
static bool next_line(struct cobol_scanner *scanner)
{
    while (xlat_text_file_next_line(scanner->file, &scanner->line)) {
        find_code(scanner);
        if (scanner->at < scanner->end)
            return true;
    }
    return false;
}

/* ---- Tokens ---- */

static bool at_comment(const char *at, const char *end)
{
    return end - at >= 2 && at[0] == '*' && at[1] == '>';
}

/* A period, comma or semicolon is part of a word unless a blank follows. */
static bool at_separator(const struct cobol_scanner *scanner)
{
    const char *next = scanner->at + 1;
    return (*scanner->at == '.' || *scanner->at == ',' || *scanner->at == ';') &&
           (next == scanner->end || ascii_is_space(*next) || at_comment(next, scanner->end));
}

static enum token_kind scan_literal(struct cobol_scanner *scanner)
{
    const char quote = *scanner->at;
    do {
        scanner->at++;
        const char *close = memchr(scanner->at, quote, (size_t)(scanner->end - scanner->at));
        scanner->at = close ? close + 1 : scanner->end;
        if (!close && !(next_line(scanner) && scanner->continues && *scanner->at == quote))
            return TOKEN_OPEN_LITERAL;
        /* Two quotes stand for one, also where a line ends between them. */
        if (close && scanner->at == scanner->end && next_line(scanner) && !scanner->continues)
            break;
    } while (scanner->at < scanner->end && *scanner->at == quote);
    return TOKEN_LITERAL;
}

static enum token_kind scan_word(struct cobol_scanner *scanner, char *text)
{
    size_t length = 0;
    bool in_parentheses = false;
    while (scanner->at < scanner->end || (next_line(scanner) && scanner->continues)) {
        const char c = *scanner->at;
        if (is_quote(c)) /* after nothing, or after a prefix such as X or NX */
            return length <= 2 ? scan_literal(scanner) : TOKEN_WORD;
        if (at_separator(scanner) || at_comment(scanner->at, scanner->end) ||
            (ascii_is_space(c) && !in_parentheses))
            break;
        uint32_t code_point;
        scanner->at += read_utf8_or_byte(scanner->at, scanner->end, &code_point);
        in_parentheses = c == '(' || (in_parentheses && c != ')');
        if (!ascii_is_space(c))
            length += write_utf8(text + length, c ? code_point : '?');
        if (length > LONGEST_WORD)
            return TOKEN_LONG_WORD;
    }
    return TOKEN_WORD;
}

static struct token scan(struct cobol_scanner *scanner)
{
    struct token token = {.kind = TOKEN_END};
    while (token.kind == TOKEN_END && (scanner->at < scanner->end || next_line(scanner))) {
        token.line = (uint32_t)scanner->line.number;
        if (at_comment(scanner->at, scanner->end))
            scanner->at = scanner->end;
        else if (ascii_is_space(*scanner->at) || at_separator(scanner))
            token.kind = *scanner->at++ == '.' ? TOKEN_PERIOD : TOKEN_END;
        else
            token.kind = scan_word(scanner, token.text);
    }
    if (token.kind == TOKEN_END)
        token.line = (uint32_t)scanner->line.number;
    token.end = (uint32_t)(scanner->at - scanner->file->text);
    if (token.kind == TOKEN_WORD)
        classify(&token);
    return token;
}

void xlat_cobol_scanner_advance(struct cobol_scanner *scanner)
{
    scanner->token = scanner->next;
    scanner->next = scan(scanner);
}

void xlat_cobol_scanner_start(struct cobol_scanner *scanner, const struct text_file *file,
                              struct margins margins)
{
    *scanner = (struct cobol_scanner){
        .file = file, .margins = margins, .at = file->text, .end = file->text};
    scanner->next = scan(scanner);
    xlat_cobol_scanner_advance(scanner);
}
