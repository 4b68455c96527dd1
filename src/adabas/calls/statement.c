#include "adabas/calls/statement.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/message.h"
#include "records/layout/layout.h"

/* A keyword may be cut down to its capitals. */
static const char *const operand_keywords[] = {"TOAscii", "TOEbcdic", "EXIT",
                                               "ID",      "FIeld",    "FOrmat"};
static const char *const operand_names[] = {"TOASCII", "TOEBCDIC", "EXIT", "ID", "FIELD", "FORMAT"};

/* The operands that name a module come first, under the number of its role. */
enum { OPERAND_ID = MODULE_ROLES, OPERAND_FIELD, OPERAND_FORMAT, OPERAND_COUNT };

#define BIT(operand) (1U << (operand))
#define MODULE_OPERANDS (BIT(MODULE_ROLES) - 1)

/* Takes the next word if it is one of the keywords, and gives its index; else count. */
static size_t scan_keyword(struct scanner *scanner, const char *const *keywords, size_t count)
{
    struct scanner ahead = *scanner;
    const char *word;
    const size_t length = xlat_scanner_word(&ahead, &word);
    for (size_t i = 0; i < count; i++) {
        const char *keyword = keywords[i];
        size_t same = 0;
        while (same < length && ascii_upper(word[same]) == ascii_upper(keyword[same]))
            same++;
        if (same == length && keyword[same] == ascii_lower(keyword[same])) {
            *scanner = ahead;
            return i;
        }
    }
    return count;
}

static xlat_status expected(struct scanner *scanner, const char *what)
{
    const struct element nameless = {0};
    return xlat_scanner_expected(scanner, &nameless, what);
}

static xlat_status invalid(const struct scanner *scanner, size_t operand, const char *cause)
{
    return xlat_fail(scanner->error, XLAT_ERR_SYNTAX, "NET004I: INVALID VALUE FOR KEYWORD %s: %s",
                     operand_names[operand], cause);
}

/* ---- Values ---- */

static bool scan_bounded(struct scanner *scanner, uint32_t most, uint8_t *number)
{
    const bool present = ascii_is_digit(xlat_scanner_peek(scanner));
    const uint32_t value = xlat_scanner_number(scanner);
    *number = (uint8_t)value;
    return present && value <= most;
}

static xlat_status scan_id(struct scanner *scanner, struct definition_key *key)
{
    if (xlat_scanner_accept(scanner, '(') && scan_bounded(scanner, MAX_IDENTIFIER, &key->dbid) &&
        xlat_scanner_accept(scanner, ',') && scan_bounded(scanner, MAX_IDENTIFIER, &key->file) &&
        xlat_scanner_accept(scanner, ')'))
        return XLAT_OK;
    return invalid(scanner, OPERAND_ID, "write (dbid,file), each from 0 to 255");
}

static xlat_status scan_field_name(struct scanner *scanner, struct definition_key *key)
{
    const char *word;
    if (xlat_scanner_word(scanner, &word) != 2 || !ascii_is_letter(word[0]))
        return invalid(scanner, OPERAND_FIELD, "a name is a letter, then a letter or a digit");
    key->field[0] = ascii_upper(word[0]);
    key->field[1] = ascii_upper(word[1]);
    return XLAT_OK;
}

static xlat_status scan_module_name(struct scanner *scanner, size_t role, char *name)
{
    xlat_scanner_peek(scanner);
    const char *word = scanner->text + scanner->at;
    size_t length = 0;
    while (scanner->at + length < scanner->length && word[length] != ',' &&
           !ascii_is_space(word[length]))
        length++;
    if (!xlat_module_name_is_valid(word, length))
        return invalid(scanner, role, MODULE_NAME_RULE);
    memcpy(name, word, length);
    scanner->at += length;
    return XLAT_OK;
}

/* A part has the lengths that a field of its format has. */
static xlat_status check_part(const struct scanner *scanner, struct part part)
{
    const xlat_field field = {.length = part.length, .format = (xlat_format)part.format};
    xlat_error why;
    const xlat_status status = xlat_field_check_format(&field, &why);
    return status == XLAT_OK ? XLAT_OK : invalid(scanner, OPERAND_FORMAT, why.cause);
}

static xlat_status scan_parts(struct scanner *scanner, struct definition *definition)
{
    static const char form[] = "write (format,length,...), with lengths from 1 to 253";
    if (!xlat_scanner_accept(scanner, '('))
        return invalid(scanner, OPERAND_FORMAT, form);
    do {
        if (definition->part_count == MAX_PARTS)
            return invalid(scanner, OPERAND_FORMAT, "the limit is 20 pairs");
        struct part *part = &definition->parts[definition->part_count++];
        const char *word;
        if (xlat_scanner_word(scanner, &word) != 1 || !xlat_scanner_accept(scanner, ',') ||
            !scan_bounded(scanner, MAX_SHORT_ALPHA, &part->length))
            return invalid(scanner, OPERAND_FORMAT, form);
        part->format = ascii_upper(word[0]);
        const xlat_status status = check_part(scanner, *part);
        if (status != XLAT_OK)
            return status;
    } while (xlat_scanner_accept(scanner, ','));
    return xlat_scanner_accept(scanner, ')') ? XLAT_OK : invalid(scanner, OPERAND_FORMAT, form);
}

/* ---- Statements ---- */

static xlat_status scan_operand(struct scanner *scanner, struct statement *statement,
                                unsigned *given)
{
    const size_t operand = scan_keyword(scanner, operand_keywords, OPERAND_COUNT);
    if (operand == OPERAND_COUNT)
        return expected(scanner, "ID, FIELD, TOASCII, TOEBCDIC, EXIT or FORMAT");
    if (*given & BIT(operand))
        return xlat_fail(scanner->error, XLAT_ERR_SYNTAX, "%s is given twice",
                         operand_names[operand]);
    *given |= BIT(operand);
    if (!xlat_scanner_accept(scanner, '='))
        return invalid(scanner, operand, "\"=\" and a value must follow it");
    switch (operand) {
    case OPERAND_ID:
        return scan_id(scanner, &statement->definition.key);
    case OPERAND_FIELD:
        return scan_field_name(scanner, &statement->definition.key);
    case OPERAND_FORMAT:
        return scan_parts(scanner, &statement->definition);
    default:
        return scan_module_name(scanner, operand, statement->module_names[operand]);
    }
}

static xlat_status check_operands(const struct scanner *scanner, const struct statement *statement,
                                  unsigned given)
{
    const struct definition_key key = statement->definition.key;
    const bool has_field = given & BIT(OPERAND_FIELD);
    if (!(given & BIT(OPERAND_ID)))
        return invalid(scanner, OPERAND_ID, "it is required");
    if (key.dbid == 0 && key.file != 0)
        return invalid(scanner, OPERAND_ID, "with dbid 0, for all databases, the file must be 0");
    if (has_field && key.file == 0)
        return invalid(scanner, OPERAND_FIELD, "a field needs a dbid and a file other than 0");
    if (statement->verb == VERB_DELETE) {
        if (given & (MODULE_OPERANDS | BIT(OPERAND_FORMAT)))
            return xlat_fail(scanner->error, XLAT_ERR_SYNTAX, "DELETE takes only ID and FIELD");
    } else if (!has_field && given & BIT(OPERAND_FORMAT)) {
        return invalid(scanner, OPERAND_FIELD, "FORMAT needs it");
    } else if (!has_field && !(given & MODULE_OPERANDS)) {
        return invalid(scanner, OPERAND_FIELD, "without it, give TOASCII, TOEBCDIC or EXIT");
    }
    return XLAT_OK;
}

static xlat_status scan_operands(struct scanner *scanner, struct statement *statement)
{
    const size_t start = scanner->at;
    unsigned given = 0;
    while (xlat_scanner_peek(scanner) != END_OF_BUFFER) {
        if (given && xlat_scanner_accept(scanner, ',') &&
            xlat_scanner_peek(scanner) == END_OF_BUFFER)
            return expected(scanner, "an operand, or \"-\" to go on in the next line,");
        const xlat_status status = scan_operand(scanner, statement, &given);
        if (status != XLAT_OK)
            return status;
    }
    scanner->at = start;
    return check_operands(scanner, statement, given);
}

xlat_status xlat_statement_parse(struct statement *statement, struct scanner *scanner)
{
    static const char *const kinds[] = {"TRANSlate", "NODE", "DRIVER", "LINK"};
    /* Two for each verb, in their order. */
    static const char *const verbs[] = {"DEFine", "Add", "DELETE", "Remove", "DISplay", "LISt"};
    *statement = (struct statement){.verb = VERB_FOREIGN};
    const size_t kind = scan_keyword(scanner, kinds, COUNT_OF(kinds));
    if (kind > 0)
        return kind < COUNT_OF(kinds) ? XLAT_OK : expected(scanner, "TRANSLAT");
    const size_t verb = scan_keyword(scanner, verbs, COUNT_OF(verbs));
    if (verb == COUNT_OF(verbs))
        return expected(scanner, "DEFINE, ADD, DELETE, REMOVE, DISPLAY or LIST");
    statement->verb = (enum verb)(verb / 2);
    if (statement->verb != VERB_DISPLAY)
        return scan_operands(scanner, statement);
    return xlat_scanner_peek(scanner) == END_OF_BUFFER ? XLAT_OK : expected(scanner, "to end");
}

void xlat_statement_write(char text[STATEMENT_TEXT_SIZE], const struct definition *definition)
{
    text[0] = '\0';
    append_text(text, STATEMENT_TEXT_SIZE, "TRANSLAT DEFINE ID=(%u,%u)", definition->key.dbid,
                definition->key.file);
    if (definition->key.field[0])
        append_text(text, STATEMENT_TEXT_SIZE, ",FIELD=%.2s", definition->key.field);
    for (size_t role = 0; role < MODULE_ROLES; role++) {
        if (definition->modules[role])
            append_text(text, STATEMENT_TEXT_SIZE, ",%s=%s", operand_names[role],
                        definition->modules[role]->name);
    }
    for (size_t i = 0; i < definition->part_count; i++)
        append_text(text, STATEMENT_TEXT_SIZE, "%s%c,%u%s", i == 0 ? ",FORMAT=(" : ",",
                    definition->parts[i].format, definition->parts[i].length,
                    i + 1 == definition->part_count ? ")" : "");
}
