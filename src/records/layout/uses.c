#include "records/layout/uses.h"

#include <stdio.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/utf8.h"
#include "records/layout/layout.h"

enum { LONGEST_VALUE = 255, PATH_SIZE = 128 };

struct reader {
    struct builder *builder;
    const struct tree *tree;
    struct name_index *names;
    const char *use;
};

#define FAIL(reader, status, format, ...)                                                          \
    xlat_fail((reader)->builder->error, status, "in '%.100s', " format, (reader)->use, __VA_ARGS__)
#define QUOTED(begin, end) (int)min_size((size_t)((end) - (begin)), PATH_SIZE), begin

/* ---- Names ---- */

static struct name_search search_all(struct reader *reader, const char *begin, const char *end)
{
    return xlat_name_search(reader->names, begin, (size_t)(end - begin), NO_ITEM);
}

static xlat_status fail_ambiguous(struct reader *reader, uint32_t one, uint32_t other)
{
    char paths[2][PATH_SIZE];
    xlat_name_index_path(reader->names, one, paths[0], PATH_SIZE);
    xlat_name_index_path(reader->names, other, paths[1], PATH_SIZE);
    return FAIL(reader, XLAT_ERR_AMBIGUOUS, "%s names several items; write %s or %s",
                tree_name(reader->tree, one), paths[0], paths[1]);
}

static xlat_status fail_unknown(struct reader *reader, const char *begin, const char *end)
{
    return FAIL(reader, XLAT_ERR_UNKNOWN, "the copybook has no item '%.*s'", QUOTED(begin, end));
}

/* The innermost member of a choice that is the item or holds it, or NO_ITEM. */
static uint32_t member_around(const struct tree *tree, uint32_t item)
{
    while (item != 0 && tree->items[tree->items[item].parent].kind != ITEM_CHOICE)
        item = tree->items[item].parent;
    return item != 0 ? item : NO_ITEM;
}

/* A member goes by its own name, or else by that of an item in it, as a FILLER must. */
static xlat_status find_member(struct reader *reader, const char *begin, const char *end,
                               uint32_t *member)
{
    bool exists = false;
    uint32_t named = NO_ITEM;
    for (int by_own_name = 1; by_own_name >= 0 && named == NO_ITEM; by_own_name--) {
        struct name_search search = search_all(reader, begin, end);
        for (uint32_t item; (item = xlat_name_search_next(&search)) != NO_ITEM; exists = true) {
            const uint32_t around = member_around(reader->tree, item);
            if (around == NO_ITEM || (by_own_name && around != item))
                continue;
            if (named != NO_ITEM && around != *member)
                return fail_ambiguous(reader, item, named);
            named = item;
            *member = around;
        }
    }
    if (!exists)
        return fail_unknown(reader, begin, end);
    if (named == NO_ITEM)
        return FAIL(reader, XLAT_ERR_SYNTAX, "%.*s shares its bytes with no other item",
                    QUOTED(begin, end));
    return XLAT_OK;
}

/* The field is sought in the member, and then in ever wider groups around it. */
static xlat_status find_field(struct reader *reader, const char *begin, const char *end,
                              struct choice_case *way)
{
    const struct tree *tree = reader->tree;
    for (uint32_t scope = way->member; scope != NO_ITEM && way->field == NO_ITEM;
         scope = tree->items[scope].parent) {
        struct name_search search =
            xlat_name_search(reader->names, begin, (size_t)(end - begin), tree->items[scope].end);
        const uint32_t found = xlat_name_search_next(&search);
        if (!tree_holds(tree, scope, found))
            continue;
        const uint32_t other = xlat_name_search_next(&search);
        if (tree_holds(tree, scope, other))
            return fail_ambiguous(reader, other, found);
        way->field = found;
    }
    if (way->field == NO_ITEM)
        return fail_unknown(reader, begin, end);
    const struct item *field = &tree->items[way->field];
    if (field->kind != ITEM_FIELD || (field->format != XLAT_FORMAT_ALPHA && field->digits == 0))
        return FAIL(reader, XLAT_ERR_SYNTAX,
                    "%s is not an elementary item of single-byte text, or a decimal or binary",
                    tree_name(tree, way->field));
    return XLAT_OK;
}

static bool names_an_item(struct reader *reader, const char *end)
{
    struct name_search search = search_all(reader, reader->use, end);
    return xlat_name_search_next(&search) != NO_ITEM;
}

/* A name may hold colons too, so the first colon that follows an item's name ends it. */
static const char *find_colon(struct reader *reader, const char *equals)
{
    const char *last = NULL;
    for (const char *at = reader->use; at < equals; at++) {
        if (*at != ':')
            continue;
        last = at;
        if (names_an_item(reader, at))
            break;
    }
    return last;
}

/* ---- Values. Each function returns null, or what is wrong with the value. ---- */

static bool is_hex(const char *value)
{
    const size_t length = strlen(value);
    return length >= 3 && ascii_upper(value[0]) == 'X' && value[1] == '\'' &&
           value[length - 1] == '\'';
}

static const char *tidy_hex(char *value, const struct item *field)
{
    const size_t digits = strlen(value) - 3;
    if (strspn(value + 2, "0123456789ABCDEFabcdef") != digits || digits != 2 * field->most_length)
        return "needs two hex digits for each byte of";
    for (; *value; value++)
        *value = ascii_upper(*value);
    return NULL;
}

static const char *tidy_text(char *value, const struct item *field)
{
    char *end = value + strlen(value);
    while (end > value && end[-1] == ' ')
        *--end = '\0';
    size_t characters = 0;
    for (uint32_t c; value < end; characters++)
        value += read_utf8_or_byte(value, end, &c);
    return characters > field->most_length ? "is longer than" : NULL;
}

/* Leaves no plus, no zero that says nothing, and no minus zero. */
static const char *tidy_number(char value[LONGEST_VALUE + 2], const struct item *field)
{
    const char *whole = value + (*value == '-' || *value == '+');
    int digits = (int)strspn(whole, "0123456789");
    const char *fraction = whole + digits + (whole[digits] == '.');
    int places = (int)strspn(fraction, "0123456789");
    if (fraction[places] || digits + places == 0)
        return "is no number, unlike";
    for (; digits > 0 && *whole == '0'; digits--)
        whole++;
    while (places > 0 && fraction[places - 1] == '0')
        places--;
    const bool negative = *value == '-' && digits + places > 0;
    const bool is_decimal =
        field->format == XLAT_FORMAT_PACKED || field->format == XLAT_FORMAT_UNPACKED;
    /* A binary, and a packed number of even digits, can hold more than its picture says. */
    const int room = field->format == XLAT_FORMAT_PACKED ? field->digits | 1 : field->digits;
    if ((places > 0 && places > field->scale) ||
        (is_decimal && digits > 0 && digits > room - field->scale) ||
        (negative && !(field->flags & FIELD_SIGNED) && field->format != XLAT_FORMAT_FIXED))
        return "does not fit the picture of";
    char tidy[LONGEST_VALUE + 2] = "";
    char *next = tidy;
    if (negative)
        *next++ = '-';
    if (digits == 0)
        *next++ = '0';
    next = (char *)memcpy(next, whole, (size_t)digits) + digits;
    if (places > 0)
        *next++ = '.';
    memcpy(next, fraction, (size_t)places);
    memcpy(value, tidy, sizeof tidy);
    return NULL;
}

/* Takes a value from the front of *text, which is left at a comma or at the end. */
static xlat_status read_value(struct reader *reader, const char **text, struct choice_case *way)
{
    const char *begin = *text;
    const char *end = *begin == '\'' || *begin == '"' ? strchr(begin + 1, *begin) : NULL;
    if (end && (end[1] == ',' || end[1] == '\0')) {
        begin++;
        *text = end + 1;
    } else {
        *text = end = begin + strcspn(begin, ",");
    }
    if (end - begin > LONGEST_VALUE)
        return FAIL(reader, XLAT_ERR_LIMIT, "a value may have at most %d bytes", LONGEST_VALUE);
    char value[LONGEST_VALUE + 2] = "";
    memcpy(value, begin, (size_t)(end - begin));
    const struct item *field = &reader->tree->items[way->field];
    const char *fault = is_hex(value)                        ? tidy_hex(value, field)
                        : field->format == XLAT_FORMAT_ALPHA ? tidy_text(value, field)
                                                             : tidy_number(value, field);
    if (fault)
        return FAIL(reader, XLAT_ERR_SYNTAX, "the value '%.*s' %s %s", QUOTED(begin, end), fault,
                    tree_name(reader->tree, way->field));
    if (reader->tree->case_count >= XLAT_MAX_FIELDS)
        return FAIL(reader, XLAT_ERR_LIMIT, "all uses may have at most %d values", XLAT_MAX_FIELDS);
    return xlat_builder_keep(reader->builder, value, strlen(value), &way->value);
}

xlat_status xlat_use_read(struct builder *builder, struct name_index *names, const char *use)
{
    struct reader reader = {builder, &builder->tree, names, use};
    const char *at = use + strcspn(use, "=");
    const char *colon = *at ? find_colon(&reader, at) : at;
    if (!colon || (!*at && strchr(use, ':') && !names_an_item(&reader, at)))
        return FAIL(&reader, XLAT_ERR_SYNTAX, "expected %s", "ITEM or ITEM:FIELD=VALUE,...");
    struct choice_case way = {.field = NO_ITEM};
    xlat_status status = find_member(&reader, use, colon, &way.member);
    if (status != XLAT_OK)
        return status;
    way.choice = reader.tree->items[way.member].parent;
    if (!*at)
        return xlat_builder_add_case(builder, way);
    status = find_field(&reader, colon + 1, at, &way);
    while (status == XLAT_OK && *at++) {
        status = read_value(&reader, &at, &way);
        if (status == XLAT_OK)
            status = xlat_builder_add_case(builder, way);
    }
    return status;
}
