#include "cli/options.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "base/message.h"
#include "cli/report.h"

enum {
    STREAMS = COMMAND_TEXT | COMMAND_RECORDS,
    CONVERTS = STREAMS | COMMAND_TABLE,
    ANY = CONVERTS | COMMAND_KERNELS,
    FIRST_LONG_CODE = 256
};

#define FLAG(member) no_argument, offsetof(struct options, member)
#define VALUE(member) required_argument, offsetof(struct options, member)

static const struct option_spec {
    const char *name;
    char letter;
    int commands;
    int has_arg;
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
    {"format", 0, COMMAND_RECORDS, VALUE(format)},
    {"search", 0, COMMAND_RECORDS, VALUE(search)},
    {"framing", 0, COMMAND_RECORDS, VALUE(framing)},
    {"to-framing", 0, COMMAND_RECORDS, VALUE(to_framing)},
    {"allow-short", 0, COMMAND_RECORDS, FLAG(allow_short)},
    {"on-invalid", 0, COMMAND_RECORDS, VALUE(on_invalid)},
    {"plus-sign", 0, COMMAND_RECORDS, VALUE(plus_sign)},
    {"from-order", 0, COMMAND_RECORDS, VALUE(from_order)},
    {"from-float", 0, COMMAND_RECORDS, VALUE(from_float)},
    {"from-wide", 0, COMMAND_RECORDS, VALUE(from_wide)},
    {"to-order", 0, COMMAND_RECORDS, VALUE(to_order)},
    {"to-float", 0, COMMAND_RECORDS, VALUE(to_float)},
    {"to-wide", 0, COMMAND_RECORDS, VALUE(to_wide)},
    {"skip", 0, COMMAND_RECORDS, VALUE(skip)},
    {"count", 0, COMMAND_RECORDS, VALUE(count)},
    {"define", 0, COMMAND_RECORDS, VALUE(define)},
    {"file", 0, COMMAND_RECORDS, VALUE(file)},
    {"as", 0, COMMAND_TABLE, VALUE(as)},
    {"list", 'l', COMMAND_TEXT, FLAG(list)},
    {"help", 'h', ANY, FLAG(help)},
    {"version", 'V', ANY, FLAG(version)},
};

/* What getopt_long() returns for an option. */
static int code_of(const struct option_spec *spec)
{
    return spec->letter ? spec->letter : FIRST_LONG_CODE + (int)(spec - specs);
}

static const struct option_spec *spec_of(int code)
{
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        if (code_of(&specs[i]) == code)
            return &specs[i];
    }
    return NULL;
}

static int store(struct options *options, enum command command, const struct option_spec *spec,
                 const char *value)
{
    if (!(spec->commands & (int)command)) {
        const char *home = spec->commands == COMMAND_TABLE     ? "'xlat table'"
                           : spec->commands == COMMAND_RECORDS ? "'xlat records'"
                                                               : "another subcommand";
        return report(STATUS_USAGE, "--%s belongs to %s; see 'xlat --help'", spec->name, home);
    }
    void *member = (char *)options + spec->member;
    if (spec->has_arg == no_argument)
        *(bool *)member = true;
    else
        *(const char **)member = value;
    return STATUS_OK;
}

static bool abbreviates_an_option(const char *word)
{
    const char *name = word + strspn(word, "-");
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        if (strncmp(specs[i].name, name, strcspn(name, "=")) == 0)
            return true;
    }
    return false;
}

/* code is ':' or '?', and word is the argument that getopt_long() finished last. */
static int report_bad_option(int code, const char *word)
{
    const struct option_spec *spec = spec_of(optopt);
    /* MinGW's getopt_long() also gives ':' for a value that is not wanted. */
    if (code == ':' && !(spec && spec->has_arg == no_argument))
        return report(STATUS_USAGE, "%s needs a value", word);
    if (spec)
        return report(STATUS_USAGE, "--%s takes no value", spec->name);
    if (optopt & 0x80)
        return report(STATUS_USAGE, "unknown option outside ASCII; see 'xlat --help'");
    if (optopt)
        return report(STATUS_USAGE, "unknown option '-%c'; see 'xlat --help'", optopt);
    return report(STATUS_USAGE, "%s option '%s'; see 'xlat --help'",
                  abbreviates_an_option(word) ? "ambiguous" : "unknown", word);
}

int options_parse(struct options *options, enum command command, int argc, char **argv)
{
    /* iconv's users write these two, which getopt_long() would find ambiguous here. */
    struct option long_options[2 + COUNT_OF(specs) + 1] = {{"from", required_argument, NULL, 'f'},
                                                           {"to", required_argument, NULL, 't'}};
    char letters[2 * COUNT_OF(specs) + 2] = ":";
    size_t length = 1;
    for (size_t i = 0; i < COUNT_OF(specs); i++) {
        const struct option_spec *spec = &specs[i];
        long_options[2 + i] = (struct option){spec->name, spec->has_arg, NULL, code_of(spec)};
        if (spec->letter)
            letters[length++] = spec->letter;
        if (spec->letter && spec->has_arg)
            letters[length++] = ':';
    }

    *options = (struct options){0};
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, letters, long_options, NULL)) != -1;) {
        const struct option_spec *spec = spec_of(code);
        const int status = spec ? store(options, command, spec, optarg)
                                : report_bad_option(code, argv[optind - 1]);
        if (status != STATUS_OK)
            return status;
    }
    options->operands = argv + optind;
    options->operand_count = (size_t)(argc - optind);
    return STATUS_OK;
}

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
