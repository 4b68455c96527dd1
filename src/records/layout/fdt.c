#include "records/layout/fdt.h"

#include <string.h>

#include "base/ascii.h"
#include "base/error.h"
#include "records/layout/layout.h"

enum { DEEPEST_LEVEL = 7, ISN_SIZE = 4, INDICATOR_SIZE = 2, LONGEST_QUOTED = 40 };

enum field_option {
    OPTION_MU = 1 << 0,
    OPTION_PE = 1 << 1,
    OPTION_LA = 1 << 2,
    OPTION_LB = 1 << 3,
    OPTION_NC = 1 << 4,
    OPTION_TZ = 1 << 5,
    OPTION_NV = 1 << 6,
    OPTION_HF = 1 << 7,
    OPTION_NB = 1 << 8
};

struct span {
    const char *begin, *end;
};

struct definition {
    char name[3];
    uint32_t level;
    uint32_t length;
    char format; /* 0 for a group */
    unsigned options;
};

struct parser {
    struct builder *builder;
    const xlat_layout_options *options;
    xlat_error *error;
    uint32_t line;
    uint32_t groups;           /* that are open */
    uint8_t names_taken[2048]; /* a bit for each pair of ASCII characters */
};

#define FAIL(parser, ...)                                                                          \
    xlat_fail_on_line((parser)->error, XLAT_ERR_SYNTAX, (parser)->line, __VA_ARGS__)
#define QUOTED(span) (int)min_size(length_of(span), LONGEST_QUOTED), (span).begin

/* ---- Pieces of a line ---- */

static size_t length_of(struct span span)
{
    return (size_t)(span.end - span.begin);
}

static struct span trimmed(struct span span)
{
    while (span.begin < span.end && ascii_is_space(*span.begin))
        span.begin++;
    while (span.begin < span.end && ascii_is_space(span.end[-1]))
        span.end--;
    return span;
}

/* Takes what stands before the separator from the front of rest. */
static struct span take_until(struct span *rest, char separator)
{
    const char *found = memchr(rest->begin, separator, length_of(*rest));
    const struct span taken = {rest->begin, found ? found : rest->end};
    rest->begin = found ? found + 1 : rest->end;
    return trimmed(taken);
}

/* Takes the word, in any case, and the blanks after it from the front of rest, if it is there. */
static bool take_word(struct span *rest, const char *word)
{
    const char *at = rest->begin;
    for (; *word; word++, at++) {
        if (at == rest->end || ascii_upper(*at) != *word)
            return false;
    }
    *rest = trimmed((struct span){at, rest->end});
    return true;
}

static bool starts_with(struct span span, const char *word)
{
    return take_word(&span, word);
}

static bool read_number(struct span span, uint32_t *number)
{
    uint32_t value = 0;
    for (const char *at = span.begin; at < span.end; at++) {
        if (!ascii_is_digit(*at))
            return false;
        if (value <= XLAT_MAX_RECORD_LENGTH) /* any more is too much for every purpose */
            value = value * 10 + (uint32_t)(*at - '0');
    }
    *number = value;
    return length_of(span) > 0;
}

/* ---- Reading a definition ---- */

static bool read_option(struct span word, unsigned *options)
{
    static const struct {
        char name[3];
        unsigned option;
    } known[] = {{"MU", OPTION_MU}, {"PE", OPTION_PE}, {"LA", OPTION_LA}, {"LB", OPTION_LB},
                 {"L4", OPTION_LB}, {"NC", OPTION_NC}, {"TZ", OPTION_TZ}, {"NV", OPTION_NV},
                 {"HF", OPTION_HF}, {"NB", OPTION_NB}, {"DE", 0},         {"UQ", 0},
                 {"XI", 0},         {"NU", 0},         {"FI", 0},         {"NN", 0},
                 {"TR", 0},         {"CR", 0}};
    if (take_word(&word, "SY") || take_word(&word, "DT")) {
        /* A blank in the value would hide a missing comma, and the option after it. */
        return take_word(&word, "=") && length_of(word) > 0 &&
               (word.end[-1] == ')' || !memchr(word.begin, ' ', length_of(word)));
    }
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (!take_word(&word, known[i].name))
            continue;
        *options |= known[i].option;
        uint32_t occurrences;
        if (known[i].option & (OPTION_MU | OPTION_PE) && take_word(&word, "(") &&
            !read_number(take_until(&word, ')'), &occurrences))
            return false;
        return length_of(word) == 0;
    }
    return false;
}

static bool is_name(struct span name)
{
    return length_of(name) == 2 && ascii_is_letter(name.begin[0]) &&
           (ascii_is_letter(name.begin[1]) || ascii_is_digit(name.begin[1]));
}

static xlat_status read_name(struct parser *parser, struct span name, struct definition *field)
{
    if (!is_name(name))
        return FAIL(parser, "a name is a letter and then a letter or digit, not '%.*s'",
                    QUOTED(name));
    memcpy(field->name, name.begin, 2);
    const unsigned pair = (unsigned)(name.begin[0] << 7 | name.begin[1]);
    if (parser->names_taken[pair / 8] >> pair % 8 & 1)
        return FAIL(parser, "%s is defined twice", field->name);
    parser->names_taken[pair / 8] |= (uint8_t)(1 << pair % 8);
    return XLAT_OK;
}

static xlat_status read_definition(struct parser *parser, struct span text,
                                   struct definition *field)
{
    const struct span level = take_until(&text, ',');
    if (!read_number(level, &field->level))
        return FAIL(parser, "a field is defined as level,name,length,format, not as '%.*s'",
                    QUOTED(level));
    if (field->level < 1 || field->level > DEEPEST_LEVEL)
        return FAIL(parser, "a level is from 1 to %d, not %.*s", DEEPEST_LEVEL, QUOTED(level));
    const xlat_status status = read_name(parser, take_until(&text, ','), field);
    if (status != XLAT_OK)
        return status;

    struct span word = take_until(&text, ',');
    const bool has_length = read_number(word, &field->length);
    if (has_length || length_of(word) == 0)
        word = take_until(&text, ',');
    if (length_of(word) == 1 && *word.begin && strchr("ABFGPUW", ascii_upper(*word.begin))) {
        field->format = ascii_upper(*word.begin);
        word = take_until(&text, ',');
    } else if (has_length) {
        return FAIL(parser, "the format of %s is A, B, F, G, P, U or W, not '%.*s'", field->name,
                    QUOTED(word));
    }
    for (; length_of(word) > 0 || length_of(text) > 0; word = take_until(&text, ',')) {
        if (length_of(word) > 0 && !read_option(word, &field->options))
            return FAIL(parser, "%s has the unknown option '%.*s'", field->name, QUOTED(word));
    }
    return XLAT_OK;
}

static xlat_status check_definition(struct parser *parser, const struct definition *field)
{
    const char *name = field->name;
    const unsigned options = field->options;
    if (field->level > parser->groups + 1)
        return FAIL(parser, "%s has level %u, but follows no group of level %u", name,
                    (unsigned)field->level, (unsigned)field->level - 1);
    if (options & OPTION_PE && (field->format || field->level != 1))
        return FAIL(parser, "%s has PE, which is for a group of level 1", name);
    if (!field->format)
        return options & ~(unsigned)OPTION_PE ? FAIL(parser, "%s needs a length and a format", name)
                                              : XLAT_OK;
    if (options & OPTION_LA && options & OPTION_LB)
        return FAIL(parser, "%s has both LA and LB", name);
    if (options & (OPTION_LA | OPTION_LB | OPTION_NV) && !strchr("AW", field->format))
        return FAIL(parser, "%s has LA, LB or NV, which are for formats A and W", name);
    if (options & OPTION_HF && !strchr("BF", field->format))
        return FAIL(parser, "%s has HF, which is for a binary", name);
    if (field->length == 0 && !strchr("FG", field->format))
        return XLAT_OK;
    const xlat_field plain = {.length = field->length, .format = (xlat_format)field->format};
    const xlat_status status = xlat_field_check_format(&plain, parser->error);
    if (status != XLAT_OK) {
        xlat_error_set_line(parser->error, parser->line);
        xlat_error_set_field(parser->error, name, 2);
    }
    return status;
}

/* ---- From definitions to items ---- */

static xlat_status add_field(struct builder *builder, struct item field)
{
    const xlat_status status = xlat_builder_open(builder, field);
    return status != XLAT_OK ? status : xlat_builder_close(builder);
}

static xlat_status add_companion(struct builder *builder, const struct item *served,
                                 enum item_role role, uint32_t length)
{
    const bool is_signed = role == ROLE_NULL_INDICATOR;
    return add_field(builder,
                     (struct item){.name = served->name,
                                   .line = served->line,
                                   .least_length = length,
                                   .most_length = length,
                                   .counter = NO_ITEM,
                                   .kind = ITEM_FIELD,
                                   .role = (uint8_t)role,
                                   .format = is_signed ? XLAT_FORMAT_FIXED : XLAT_FORMAT_BINARY});
}

/* Adds a count, and makes item the table that it counts. */
static xlat_status add_count(struct parser *parser, struct item *item)
{
    const unsigned size = parser->options->count_size;
    item->counter = (uint32_t)parser->builder->tree.count;
    item->most_count = UNBOUNDED;
    return add_companion(parser->builder, item, ROLE_COUNT, size ? size : 1);
}

static xlat_status add_value(struct parser *parser, const struct definition *field,
                             struct item value)
{
    struct builder *builder = parser->builder;
    const unsigned options = field->options;
    value.kind = ITEM_FIELD;
    value.format = options & OPTION_NV ? XLAT_FORMAT_OPAQUE : (uint8_t)field->format;
    value.flags = options & OPTION_HF ? FIELD_HIGH_FIRST : 0;
    value.keeps_blanks = options & OPTION_NB;
    value.least_length = value.most_length = field->length;

    xlat_status status = XLAT_OK;
    if (options & OPTION_NC)
        status = add_companion(builder, &value, ROLE_NULL_INDICATOR,
                               parser->options->null_indicators ? INDICATOR_SIZE : 0);
    if (status == XLAT_OK && field->length == 0) {
        value.most_length = UNBOUNDED;
        value.counter = (uint32_t)builder->tree.count;
        if (value.format == XLAT_FORMAT_ALPHA || value.format == XLAT_FORMAT_WIDE)
            value.flags |= FIELD_UNPADDED;
        status = add_companion(builder, &value, ROLE_LENGTH,
                               options & OPTION_LB   ? 4
                               : options & OPTION_LA ? 2
                                                     : 1);
    }
    if (status == XLAT_OK)
        status = add_field(builder, value);
    if (status == XLAT_OK && options & OPTION_TZ)
        status = add_companion(builder, &value, ROLE_DAYLIGHT,
                               parser->options->dst ? INDICATOR_SIZE : 0);
    return status;
}

static xlat_status add_multiple_values(struct parser *parser, const struct definition *field,
                                       struct item value)
{
    struct item table = value;
    xlat_status status = add_count(parser, &table);
    if (status != XLAT_OK)
        return status;
    if (field->length > 0 && !(field->options & (OPTION_NC | OPTION_TZ)))
        return add_value(parser, field, table);
    table.level = 0;
    status = xlat_builder_open(parser->builder, table);
    if (status == XLAT_OK)
        status = add_value(parser, field, value);
    return status != XLAT_OK ? status : xlat_builder_close(parser->builder);
}

static xlat_status close_groups(struct parser *parser, uint32_t kept)
{
    struct builder *builder = parser->builder;
    xlat_status status = XLAT_OK;
    for (; status == XLAT_OK && parser->groups > kept; parser->groups--) {
        if (builder->open + 1 == builder->tree.count)
            return xlat_fail_on_line(parser->error, XLAT_ERR_SYNTAX,
                                     builder->tree.items[builder->open].line,
                                     "%s has neither a length and a format nor members",
                                     tree_name(&builder->tree, builder->open));
        status = xlat_builder_close(builder);
    }
    return status;
}

static xlat_status add_definition(struct parser *parser, const struct definition *field)
{
    struct item item = {.line = parser->line,
                        .counter = NO_ITEM,
                        .kind = ITEM_GROUP,
                        .level = (uint8_t)field->level};
    xlat_status status = close_groups(parser, field->level - 1);
    if (status == XLAT_OK)
        status = xlat_builder_keep(parser->builder, field->name, 2, &item.name);
    if (status == XLAT_OK && field->options & OPTION_PE)
        status = add_count(parser, &item);
    if (status != XLAT_OK)
        return status;
    if (field->options & OPTION_MU)
        return add_multiple_values(parser, field, item);
    if (field->format)
        return add_value(parser, field, item);
    parser->groups++;
    return xlat_builder_open(parser->builder, item);
}

static xlat_status define(struct parser *parser, struct span text)
{
    struct definition field = {0};
    xlat_status status = read_definition(parser, text, &field);
    if (status == XLAT_OK)
        status = check_definition(parser, &field);
    return status != XLAT_OK ? status : add_definition(parser, &field);
}

/* ---- The two kinds of source ---- */

/* A descriptor is NAME=... or NAME,options=... */
static bool is_descriptor(struct span text)
{
    if (!memchr(text.begin, '=', length_of(text)))
        return false;
    struct span head = take_until(&text, '=');
    return is_name(take_until(&head, ','));
}

static xlat_status read_fdt_line(struct parser *parser, struct span text, bool *descriptor_goes_on)
{
    text = take_until(&text, ';');
    if (length_of(text) == 0 || *text.begin == '*')
        return XLAT_OK;
    const bool in_descriptor =
        is_descriptor(text) || (*descriptor_goes_on && !ascii_is_digit(*text.begin));
    const char last = text.end[-1];
    *descriptor_goes_on = in_descriptor && (last == ',' || last == '=' || last == '-');
    return in_descriptor ? XLAT_OK : define(parser, text);
}

/* Takes a parameter from the front of a card. A blank outside quotes ends the card. */
static struct span take_parameter(struct span *card)
{
    struct span parameter = {card->begin, card->begin};
    for (bool quoted = false; parameter.end < card->end; parameter.end++) {
        quoted ^= *parameter.end == '\'';
        if (!quoted && (*parameter.end == ',' || ascii_is_space(*parameter.end)))
            break;
    }
    card->begin =
        starts_with((struct span){parameter.end, card->end}, ",") ? parameter.end + 1 : card->end;
    return parameter;
}

static bool is_compression_card(struct span text)
{
    return starts_with(text, "ADACMP") || starts_with(text, "FNDEF");
}

static xlat_status read_card(struct parser *parser, struct span card)
{
    if (!is_compression_card(card))
        return XLAT_OK;
    take_word(&card, "ADACMP");
    if (take_word(&card, "COMPRESS") || take_word(&card, "DECOMPRESS"))
        take_word(&card, ",");
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && length_of(card) > 0) {
        struct span parameter = take_parameter(&card);
        if (starts_with(parameter, "HEADER=YES"))
            return xlat_fail_on_line(parser->error, XLAT_ERR_UNSUPPORTED, parser->line,
                                     "records with ADAH headers (HEADER=YES) are not supported");
        if (starts_with(parameter, "LOBVALUES=NO"))
            return xlat_fail_on_line(parser->error, XLAT_ERR_UNSUPPORTED, parser->line,
                                     "references to LOBs (LOBVALUES=NO) are not supported");
        if (starts_with(parameter, "FORMAT="))
            return xlat_fail_on_line(parser->error, XLAT_ERR_UNSUPPORTED, parser->line,
                                     "with FORMAT, the records follow that format buffer and not "
                                     "the FDT, so give the buffer as the layout");
        if (!take_word(&parameter, "FNDEF"))
            continue;
        if (!take_word(&parameter, "='") || length_of(parameter) == 0 || parameter.end[-1] != '\'')
            return FAIL(parser, "write the definition in quotes, as in FNDEF='01,AA,8,A'");
        status = define(parser, (struct span){parameter.begin, parameter.end - 1});
    }
    return status;
}

static bool is_ddm_heading(struct span text)
{
    return starts_with(text, "DB:") || (take_word(&text, "T") && take_word(&text, "L") &&
                                        take_word(&text, "DB") && take_word(&text, "NAME"));
}

static xlat_status read_lines(struct parser *parser, const struct text_file *file)
{
    bool is_deck = false;
    for (struct text_line line = {0}; xlat_text_file_next_line(file, &line);) {
        const struct span text = trimmed((struct span){line.begin, line.end});
        if (is_ddm_heading(text))
            return xlat_fail_on_line(parser->error, XLAT_ERR_UNSUPPORTED, line.number,
                                     "this is a Natural DDM, whose fields need not be those of the "
                                     "records, nor in their order; give the file's FDT");
        is_deck |= is_compression_card(text);
    }
    bool descriptor_goes_on = false;
    xlat_status status = XLAT_OK;
    for (struct text_line line = {0}; status == XLAT_OK && xlat_text_file_next_line(file, &line);) {
        const struct span text = trimmed((struct span){line.begin, line.end});
        parser->line = (uint32_t)line.number;
        status =
            is_deck ? read_card(parser, text) : read_fdt_line(parser, text, &descriptor_goes_on);
    }
    if (status == XLAT_OK && parser->builder->defined == 0)
        return xlat_fail(parser->error, XLAT_ERR_SYNTAX,
                         is_deck ? "no FNDEF card defines a field" : "no field is defined");
    return status;
}

xlat_status xlat_fdt_parse(struct builder *builder, const struct text_file *file,
                           const xlat_layout_options *options, xlat_error *error)
{
    struct parser parser = {.builder = builder, .options = options, .error = error};
    struct item isn = {0};
    xlat_status status = xlat_builder_start(builder, error);
    if (status == XLAT_OK)
        status = xlat_builder_keep(builder, "ISN", 3, &isn.name);
    if (status == XLAT_OK)
        status = add_companion(builder, &isn, ROLE_ISN, options->isn ? ISN_SIZE : 0);
    if (status == XLAT_OK)
        status = read_lines(&parser, file);
    if (status == XLAT_OK)
        status = close_groups(&parser, 0);
    return status != XLAT_OK ? status : xlat_builder_finish(builder);
}
