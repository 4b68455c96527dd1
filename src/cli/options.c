#include "cli/options.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/message.h"
#include "base/path.h"
#include "cli/report.h"

enum {
    STREAMS = COMMAND_TEXT | COMMAND_RECORDS,
    CONVERTS = STREAMS | COMMAND_TABLE,
    LAYOUTS = COMMAND_RECORDS | COMMAND_LAYOUT,
    ANY = CONVERTS | COMMAND_KERNELS | COMMAND_LAYOUT
};

#define FLAG(member) false, offsetof(struct options, member)
#define VALUE(member) true, offsetof(struct options, member)

/* A new option goes at the end: see find_by_name(). */
static const struct option_spec {
    const char *name;
    char letter;
    uint8_t commands;
    bool takes_value;
    size_t member;
} specs[] = {
    {"from-code", 'f', CONVERTS, VALUE(from)},
    {"to-code", 't', CONVERTS, VALUE(to)},
    {"table", 0, CONVERTS, VALUE(table)},
    {"adatrt", 0, CONVERTS, FLAG(adatrt)},
    {"client", 0, CONVERTS, VALUE(client)},
    {"node", 0, CONVERTS, VALUE(node)},
    {"dbid", 0, CONVERTS, VALUE(dbid)},
    {"reverse", 0, CONVERTS, FLAG(reverse)},
    {"output", 'o', CONVERTS, VALUE(output)},
    {"discard", 'c', STREAMS, FLAG(discard)},
    {"substitute", 0, STREAMS, FLAG(substitute)},
    {"silent", 's', STREAMS, FLAG(silent)},
    {"shape", 0, STREAMS, FLAG(shape)},
    {"format", 0, LAYOUTS, VALUE(format)},
    {"search", 0, LAYOUTS, VALUE(search)},
    {"framing", 0, STREAMS, VALUE(framing)},
    {"to-framing", 0, STREAMS, VALUE(to_framing)},
    {"allow-short", 0, COMMAND_RECORDS, FLAG(allow_short)},
    {"on-invalid", 0, COMMAND_RECORDS, VALUE(on_invalid)},
    {"plus-sign", 0, COMMAND_RECORDS, VALUE(plus_sign)},
    {"from-order", 0, COMMAND_RECORDS, VALUE(from_order)},
    {"from-float", 0, COMMAND_RECORDS, VALUE(from_float)},
    {"from-wide", 0, COMMAND_RECORDS, VALUE(from_wide)},
    {"to-order", 0, COMMAND_RECORDS, VALUE(to_order)},
    {"to-float", 0, COMMAND_RECORDS, VALUE(to_float)},
    {"to-wide", 0, COMMAND_RECORDS, VALUE(to_wide)},
    {"skip", 0, STREAMS, VALUE(skip)},
    {"count", 0, STREAMS, VALUE(count)},
    {"define", 0, COMMAND_RECORDS, VALUE(define)},
    {"file", 0, COMMAND_RECORDS, VALUE(file)},
    {"as", 0, COMMAND_TABLE | COMMAND_RECORDS, VALUE(as)},
    {"list", 'l', COMMAND_TEXT, FLAG(list)},
    {"help", 'h', ANY, FLAG(help)},
    {"version", 'V', ANY, FLAG(version)},
    {.name = ""}, /* the end of release 1.0 */
    {"usage", 0, ANY, FLAG(usage)},
    {"verbose", 0, STREAMS, FLAG(verbose)},
    {"on-empty", 0, COMMAND_RECORDS, VALUE(on_empty)},
    {"from-sign", 0, COMMAND_RECORDS, VALUE(from_sign)},
    {"to-sign", 0, COMMAND_RECORDS, VALUE(to_sign)},
    {"from-comp", 0, COMMAND_RECORDS, VALUE(from_comp)},
    {"to-comp", 0, COMMAND_RECORDS, VALUE(to_comp)},
    {"fdt", 0, LAYOUTS, VALUE(fdt)},
    {"isn", 0, LAYOUTS, FLAG(isn)},
    {"count-size", 0, LAYOUTS, VALUE(count_size)},
    {"null-indicators", 0, LAYOUTS, FLAG(null_indicators)},
    {"dst", 0, LAYOUTS, FLAG(dst)},
    {"copybook", 0, LAYOUTS, VALUE(copybook)},
    {"use", 0, LAYOUTS, VALUE(uses)},
    {"odo", 0, LAYOUTS, VALUE(odo)},
    {"lrecl", 0, STREAMS, VALUE(lrecl)},
    {"to-lrecl", 0, STREAMS, VALUE(to_lrecl)},
    {"skip-head", 0, STREAMS, VALUE(skip_head)},
    {"skip-tail", 0, STREAMS, VALUE(skip_tail)},
    {"keep-blanks", 0, STREAMS, FLAG(keep_blanks)},
    {"no-header", 0, COMMAND_RECORDS, FLAG(no_header)},
    {"only", 0, COMMAND_RECORDS, VALUE(only)},
    {"max-occurs", 0, COMMAND_RECORDS, VALUE(max_occurs)},
    {"threads", 0, STREAMS, VALUE(threads)},
    {"pad-short", 0, COMMAND_RECORDS, FLAG(pad_short)},
};

static const struct {
    enum command command;
    const char *name;
} subcommands[] = {
    {COMMAND_RECORDS, "records"},
    {COMMAND_LAYOUT, "layout"},
    {COMMAND_TABLE, "table"},
    {COMMAND_KERNELS, "kernels"},
};

enum command command_named(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        if (strcmp(subcommands[i].name, word) == 0)
            return subcommands[i].command;
    }
    return COMMAND_TEXT;
}

/* ---- Names ---- */

static const struct option_spec *find_by_letter(char letter)
{
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        if (specs[i].letter == letter)
            return &specs[i];
    }
    return NULL;
}

static bool is_name(const char *name, const char *word, size_t length)
{
    return strncmp(name, word, length) == 0 && name[length] == '\0';
}

/*
 * An abbreviation is sought only among the options of the first release that has any that fit, so
 * that no later option takes it from a script. Reports why there is none.
 */
static const struct option_spec *find_by_name(const char *word, size_t length)
{
    /* iconv's users write these two, which would be ambiguous here. */
    if (is_name("from", word, length) || is_name("to", word, length))
        return find_by_letter(word[0]);

    const struct option_spec *found = NULL;
    size_t rivals = 0;
    bool settled = false;
    char all[512] = "";
    for (const struct option_spec *spec = specs; spec < specs + COUNT_OF(specs); spec++) {
        settled |= found && !spec->name[0];
        if (length == 0 || strncmp(spec->name, word, length) != 0)
            continue;
        if (spec->name[length] == '\0')
            return spec;
        append_text(all, sizeof all, "%s--%s", found ? ", " : "", spec->name);
        rivals += found && !settled;
        found = found ? found : spec;
    }
    if (!found)
        report(STATUS_USAGE, "unknown option '--%.*s'; see 'xlat --help'", (int)length, word);
    else if (rivals > 0)
        report(STATUS_USAGE, "ambiguous option '--%.*s': it starts %s", (int)length, word, all);
    return rivals == 0 ? found : NULL;
}

/* ---- Arguments ---- */

struct parser {
    struct options *options;
    enum command command;
    char **next;                         /* ends in null */
    const struct option_spec *misplaced; /* the first that belongs to another subcommand */
};

/* attached is the value within the option's own argument, or null. */
static int store(struct parser *parser, const struct option_spec *spec, const char *argument,
                 const char *attached)
{
    void *member = (char *)parser->options + spec->member;
    if (!(spec->commands & (int)parser->command) && !parser->misplaced)
        parser->misplaced = spec;
    if (!spec->takes_value && attached)
        return report(STATUS_USAGE, "--%s takes no value", spec->name);
    if (spec->takes_value && !attached && !*parser->next)
        return report(STATUS_USAGE, "%s needs a value", argument);
    struct option_list *list = member == &parser->options->uses ? member : NULL;
    if (list && list->count == MOST_REPEATS)
        return report(STATUS_USAGE, "--%s may be given at most %d times", spec->name, MOST_REPEATS);
    if (list)
        member = &list->values[list->count++];
    if (spec->takes_value)
        *(const char **)member = attached ? attached : *parser->next++;
    else
        *(bool *)member = true;
    return STATUS_OK;
}

static int read_name(struct parser *parser, const char *argument)
{
    const char *word = argument + 2;
    const size_t length = strcspn(word, "=");
    const struct option_spec *spec = find_by_name(word, length);
    return spec ? store(parser, spec, argument, word[length] ? word + length + 1 : NULL)
                : STATUS_USAGE;
}

static int read_letters(struct parser *parser, const char *argument)
{
    int status = STATUS_OK;
    for (const char *c = argument + 1; *c && status == STATUS_OK; c++) {
        const struct option_spec *spec = find_by_letter(*c);
        if (*c & 0x80)
            return report(STATUS_USAGE, "unknown option outside ASCII; see 'xlat --help'");
        if (!spec)
            return report(STATUS_USAGE, "unknown option '-%c'; see 'xlat --help'", *c);
        if (spec->takes_value)
            return store(parser, spec, argument, c[1] ? c + 1 : NULL);
        status = store(parser, spec, argument, NULL);
    }
    return status;
}

static int report_misplaced(const struct option_spec *spec)
{
    char homes[128] = "";
    if (spec->commands & COMMAND_TEXT)
        append_text(homes, sizeof homes, "plain 'xlat'");
    for (size_t i = 0; i < COUNT_OF(subcommands); i++) {
        if (spec->commands & (int)subcommands[i].command)
            append_text(homes, sizeof homes, "%s'xlat %s'", homes[0] ? " and " : "",
                        subcommands[i].name);
    }
    return report(STATUS_USAGE, "--%s belongs to %s; see 'xlat --help'", spec->name, homes);
}

static int check_places(const struct parser *parser)
{
    const struct options *options = parser->options;
    const char *first = options->operand_count > 0 ? options->operands[0] : "";
    const bool late = parser->command == COMMAND_TEXT && command_named(first) != COMMAND_TEXT;
    const bool asks = options->help || options->usage || options->version || options->list;
    if (late && (parser->misplaced || (!asks && !xlat_path_exists(first))))
        return report(STATUS_USAGE, "the subcommand comes before the options: xlat %s ...", first);
    return parser->misplaced ? report_misplaced(parser->misplaced) : STATUS_OK;
}

int options_parse(struct options *options, enum command command, char **arguments)
{
    *options = (struct options){.operands = arguments};
    struct parser parser = {options, command, arguments, NULL};
    int status = STATUS_OK;
    for (bool ended = false; status == STATUS_OK && *parser.next;) {
        char *argument = *parser.next++;
        if (ended || argument[0] != '-' || argument[1] == '\0') {
            options->operands[options->operand_count++] = argument;
            ended = ended || getenv("POSIXLY_CORRECT");
        } else if (strcmp(argument, "--") == 0) {
            ended = true;
        } else {
            status = (argument[1] == '-' ? read_name : read_letters)(&parser, argument);
        }
    }
    return status == STATUS_OK ? check_places(&parser) : status;
}

/* ---- Values ---- */

int option_number(const char *name, const char *text, uint64_t most, uint64_t *number)
{
    if (!text)
        return STATUS_OK;
    uint64_t value = 0;
    const char *c = text;
    while (ascii_is_digit(*c) && !__builtin_mul_overflow(value, 10U, &value) &&
           !__builtin_add_overflow(value, (unsigned)(*c - '0'), &value))
        c++;
    if (c == text || *c || value > most)
        return report(STATUS_USAGE, "%s takes a number from 0 to %" PRIu64 ", not '%s'", name, most,
                      text);
    *number = value;
    return STATUS_OK;
}

int option_choice(const char *name, const char *text, const char *const *words, int *index)
{
    if (!text)
        return STATUS_OK;
    char list[256] = "";
    for (int i = 0; words[i]; i++) {
        if (ascii_equal_nocase(text, words[i])) {
            *index = i;
            return STATUS_OK;
        }
        const char *joint = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        append_text(list, sizeof list, "%s%s", joint, words[i]);
    }
    return report(STATUS_USAGE, "%s takes %s, not '%s'", name, list, text);
}
