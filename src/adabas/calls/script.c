#include "adabas/calls/script.h"

#include <string.h>

#include "adabas/calls/statement.h"
#include "base/ascii.h"
#include "base/error.h"

/* ---- Statements ---- */

static xlat_status resolve_modules(struct script *script, struct statement *statement,
                                   xlat_error *error)
{
    for (size_t role = 0; role < MODULE_ROLES; role++) {
        const char *name = statement->module_names[role];
        if (!name[0])
            continue;
        const bool exit = role == ROLE_EXIT;
        struct module *module = xlat_module_find(script->registered, name, exit);
        if (!module)
            module = xlat_module_find(script->loaded, name, exit);
        if (!module) {
            const xlat_status status =
                xlat_module_load(&script->loaded, name, exit, script->directory, error);
            if (status != XLAT_OK)
                return status;
            module = script->loaded;
        }
        statement->definition.modules[role] = module;
    }
    return XLAT_OK;
}

static void display(const struct definition_set *set, const xlat_console *console)
{
    if (!set || !console || !console->print)
        return;
    for (size_t i = 0; i < set->count; i++) {
        char text[STATEMENT_TEXT_SIZE];
        xlat_statement_write(text, &set->definitions[i]);
        console->print(console->state, text);
    }
}

static xlat_status carry_out(struct script *script, struct statement *statement, xlat_error *error)
{
    if (statement->verb == VERB_DISPLAY)
        display(script->after ? script->after : script->before, script->console);
    if (statement->verb == VERB_DISPLAY || statement->verb == VERB_FOREIGN)
        return XLAT_OK;
    if (!script->after)
        script->after = xlat_definition_set_copy(script->before);
    if (!script->after)
        return xlat_fail_memory(error);
    if (statement->verb == VERB_DELETE)
        return xlat_definition_set_remove(script->after, statement->definition.key, error);
    const xlat_status status = resolve_modules(script, statement, error);
    if (status != XLAT_OK)
        return status;
    return xlat_definition_set_add(script->after, &statement->definition, error);
}

static xlat_status run_statement(struct script *script, struct text_line lines, xlat_error *error)
{
    struct scanner scanner = {lines.begin, (size_t)(lines.end - lines.begin), .title = "statement",
                              .error = error};
    struct statement statement;
    xlat_status status = xlat_statement_parse(&statement, &scanner);
    if (status == XLAT_OK) {
        status = carry_out(script, &statement, error);
    } else {
        for (size_t i = 0; i < scanner.at; i++)
            lines.number += lines.begin[i] == '\n';
    }
    if (status != XLAT_OK) {
        xlat_error_set_line(error, lines.number);
        xlat_error_set_offset(error, XLAT_NO_OFFSET);
    }
    return status;
}

/* ---- Lines ---- */

enum line_kind { LINE_EMPTY, LINE_CONTINUED, LINE_LAST };

/* Blanks out all that is not part of a statement, which can then be read across its lines. */
static enum line_kind clean_line(char *line, size_t length)
{
    size_t end = length;
    while (end > 0 && ascii_is_space(line[end - 1]))
        end--;
    size_t start = 0;
    while (start < end && ascii_is_space(line[start]))
        start++;
    if (start == end || line[start] == '*') {
        memset(line, ' ', length);
        return LINE_EMPTY;
    }
    const bool continued = line[end - 1] == '-';
    end -= continued;
    memset(line + end, ' ', length - end);
    return continued ? LINE_CONTINUED : LINE_LAST;
}

static xlat_status run_lines(struct script *script, struct text_file *text, xlat_error *error)
{
    struct text_line statement = {0};
    for (struct text_line line = {0}; xlat_text_file_next_line(text, &line);) {
        const enum line_kind kind =
            clean_line(text->text + (line.begin - text->text), (size_t)(line.end - line.begin));
        if (kind != LINE_EMPTY && !statement.begin)
            statement = line;
        if (kind != LINE_LAST)
            continue;
        statement.end = line.end;
        const xlat_status status = run_statement(script, statement, error);
        if (status != XLAT_OK)
            return status;
        statement.begin = NULL;
    }
    if (!statement.begin)
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_SYNTAX, "the statement is continued with \"-\", but nothing follows");
    xlat_error_set_line(error, statement.number);
    return XLAT_ERR_SYNTAX;
}

xlat_status xlat_script_run(struct script *script, struct text_file *text, xlat_error *error)
{
    xlat_text_file_drop_tags(text);
    const xlat_status status = run_lines(script, text, error);
    xlat_module_release_list(script->loaded);
    script->loaded = NULL;
    if (status != XLAT_OK) {
        xlat_definition_set_release(script->after);
        script->after = NULL;
    }
    return status;
}
