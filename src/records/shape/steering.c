#include "records/shape/steering.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/message.h"
#include "records/plan/decimal.h"
#include "records/responses.h"
#include "records/shape/values.h"

/* A field's value in the form in which it is compared. */
struct key {
    uint64_t word;       /* a number, or the start of a text */
    size_t length;       /* of a text, without trailing blanks and 00; 0 for a number */
    const uint8_t *text; /* if it is longer than the word */
};

struct match {
    struct key key;
    uint32_t length; /* of the field; 0 if every record fits */
    bool is_number;
    bool is_hex;         /* all its bytes count, also blanks and 00 at the end */
    bool reads_the_same; /* as the match before it */
};

/* No value of a case is this. */
#define NO_NUMBER ((uint64_t)INT64_MIN)

static const struct item *item_at(const struct shaper *shaper, uint32_t index)
{
    return &shaper->layout->tree.items[index];
}

static xlat_status blame(const struct shaper *shaper, uint32_t item, uint64_t offset,
                         xlat_status status, xlat_error *error)
{
    const char *name = tree_name(&shaper->layout->tree, item);
    xlat_error_set_field(error, name, strlen(name));
    xlat_error_set_offset(error, offset);
    return status;
}

/* ---- Numbers ---- */

static int64_t read_binary(const struct shaper *shaper, const xlat_field *field,
                           const uint8_t *bytes)
{
    const bool big_endian = is_big_endian(&shaper->plan->rules.from, field);
    const size_t last = field->length - 1;
    const bool negative = field->format == XLAT_FORMAT_FIXED && bytes[big_endian ? 0 : last] & 0x80;
    uint64_t value = negative ? UINT64_MAX : 0;
    for (size_t i = 0; i <= last; i++)
        value = value << 8 | bytes[big_endian ? i : last - i];
    return !negative && value > INT64_MAX ? INT64_MAX : (int64_t)value;
}

/* Whatever its scale. One of over MOST_STEERING_DIGITS reads as the largest. */
static enum decimal_state read_number(const struct shaper *shaper, const struct item *item,
                                      const uint8_t *bytes, int64_t *number)
{
    const xlat_field field = {
        .length = item->most_length, .format = (xlat_format)item->format, .flags = item->flags};
    *number = 0;
    if (field.format == XLAT_FORMAT_BINARY || field.format == XLAT_FORMAT_FIXED) {
        *number = read_binary(shaper, &field, bytes);
        return DECIMAL_VALID;
    }
    struct decimal decimal;
    const enum decimal_state state =
        xlat_decimal_read(&decimal, &shaper->plan->rules.from, &field, bytes);
    if (state != DECIMAL_VALID)
        return state;
    int64_t value = 0;
    for (size_t i = 0; i < decimal.count; i++)
        value = value < STEERING_LIMIT / 10 ? value * 10 + decimal.digits[i] : INT64_MAX;
    *number = decimal.negative ? -value : value;
    return state;
}

static COLD xlat_status refuse_count(const struct shaper *shaper, const struct leg *leg,
                                     const uint8_t *bytes, enum decimal_state state, int64_t count,
                                     xlat_error *error)
{
    const struct item *counter = item_at(shaper, leg->counter.item);
    const char *name = tree_name(&shaper->layout->tree, leg->item);
    if (state == DECIMAL_INVALID) {
        char hex[SPELLED_SIZE(LONGEST_DECIMAL)];
        xlat_fail(error, XLAT_ERR_FIELD, "the count of %s is no number:%s", name,
                  spell_bytes(hex, sizeof hex, bytes, counter->most_length));
        xlat_error_set_response(error, RESPONSE_BAD_DECIMAL);
        return XLAT_ERR_FIELD;
    }
    if (leg->kind == LEG_VALUE)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the length is %" PRId64 ", less than the %d byte%s of the length itself",
                         count, leg->counted, plural(leg->counted));
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the count is %" PRId64 ", but %s has 0 to %" PRIu32 " occurrences", count,
                     name, leg->count);
}

struct steer xlat_steer_count(const struct shaper *shaper, const struct leg *leg,
                              struct record record, xlat_error *error)
{
    const struct item *counter = item_at(shaper, leg->counter.item);
    const size_t offset = offset_of_place(shaper, leg->counter);
    if (offset > record.length || counter->most_length > record.length - offset)
        return (struct steer){XLAT_OK, 0};
    int64_t count;
    const enum decimal_state state = read_number(shaper, counter, record.bytes + offset, &count);
    if (state != DECIMAL_INVALID && count >= leg->counted && count - leg->counted <= leg->count)
        return (struct steer){XLAT_OK, (uint32_t)(count - leg->counted)};
    const xlat_status status =
        refuse_count(shaper, leg, record.bytes + offset, state, count, error);
    return (struct steer){blame(shaper, leg->counter.item, offset, status, error), 0};
}

/* ---- Choices ---- */

static struct key key_of_text(const struct shaper *shaper, const struct match *match,
                              const uint8_t *bytes, size_t length)
{
    const uint8_t blank = shaper->plan->rules.from.blank;
    while (!match->is_hex && length > 0 && (bytes[length - 1] == blank || bytes[length - 1] == 0))
        length--;
    struct key key = {0, length, bytes};
    for (size_t i = 0; i < min_size(length, sizeof key.word); i++)
        key.word = key.word << 8 | bytes[i];
    return key;
}

static bool are_equal(struct key a, struct key b)
{
    return a.word == b.word && a.length == b.length &&
           (a.length <= sizeof a.word || memcmp(a.text, b.text, a.length) == 0);
}

static struct key key_of_field(const struct shaper *shaper, const struct turn *turn,
                               const struct match *match, const uint8_t *bytes)
{
    if (!match->is_number)
        return key_of_text(shaper, match, bytes, match->length);
    int64_t number;
    const bool valid =
        read_number(shaper, item_at(shaper, turn->field.item), bytes, &number) == DECIMAL_VALID;
    return (struct key){.word = valid ? (uint64_t)number : NO_NUMBER};
}

static COLD xlat_status refuse_value(const struct shaper *shaper, uint32_t index,
                                     struct record record, xlat_error *error)
{
    const struct turn *turn = &shaper->layout->route.turns[index];
    const struct match *match = &shaper->matches[index];
    const size_t offset = offset_of_place(shaper, turn->field);
    const uint8_t *bytes = record.bytes + offset;
    const struct key key = key_of_field(shaper, turn, match, bytes);
    char shown[SHOWN_VALUE_SIZE];
    if (match->is_number && key.word != NO_NUMBER)
        xlat_show_number(shown, (int64_t)key.word, item_at(shaper, turn->field.item)->scale);
    else
        xlat_show_text(shown, shaper->plan, bytes, match->is_number ? match->length : key.length,
                       match->is_number || match->is_hex);
    xlat_fail(error, XLAT_ERR_FIELD, "no item is chosen for the value %s", shown);
    xlat_error_set_hint(error, XLAT_HINT_USE);
    return blame(shaper, turn->field.item, offset, XLAT_ERR_FIELD, error);
}

struct steer xlat_steer_choice(const struct shaper *shaper, const struct leg *leg,
                               struct record record, xlat_error *error)
{
    const struct turn *turns = shaper->layout->route.turns;
    uint32_t first_read = NO_TURN;
    struct key key = {0};
    for (uint32_t i = leg->first; i < leg->end; i++) {
        const struct match *match = &shaper->matches[i];
        if (match->length == 0)
            return (struct steer){XLAT_OK, i};
        const size_t offset = offset_of_place(shaper, turns[i].field);
        if (UNLIKELY(offset > record.length || match->length > record.length - offset)) {
            if (shaper->leeway.may_go_on)
                return (struct steer){XLAT_OK, NO_TURN};
            continue;
        }
        if (!match->reads_the_same) {
            key = key_of_field(shaper, &turns[i], match, record.bytes + offset);
            first_read = first_read < i ? first_read : i;
        }
        if (are_equal(key, match->key))
            return (struct steer){XLAT_OK, i};
    }
    if (first_read == NO_TURN)
        return (struct steer){XLAT_OK, NO_TURN};
    return (struct steer){refuse_value(shaper, first_read, record, error), 0};
}

static bool read_alike(const struct shaper *shaper, struct place a, struct place b)
{
    const struct item *first = item_at(shaper, a.item);
    const struct item *second = item_at(shaper, b.item);
    return a.leg == b.leg && a.offset == b.offset && first->most_length == second->most_length &&
           first->format == second->format && first->flags == second->flags;
}

/* Takes what it needs of the text. */
static xlat_status prepare_match(const struct shaper *shaper, const struct turn *turn,
                                 struct match *match, uint8_t **text, xlat_error *error)
{
    const struct item *field = item_at(shaper, turn->field.item);
    const char *value = shaper->layout->tree.names + turn->value;
    match->length = field->most_length;
    match->is_hex = is_hex_value(value);
    match->is_number = field->format != XLAT_FORMAT_ALPHA && field->format != XLAT_FORMAT_OPAQUE &&
                       field->format != XLAT_FORMAT_WIDE && !match->is_hex;
    xlat_status status;
    if (match->is_number) {
        int64_t number;
        status = xlat_number_of_value(&number, value, field->scale, error);
        match->key.word = (uint64_t)number;
    } else {
        size_t length;
        status = xlat_bytes_of_value(*text, &length, value, shaper->plan, error);
        match->key = key_of_text(shaper, match, *text, length);
        *text += length;
    }
    return status == XLAT_OK ? status
                             : blame(shaper, turn->field.item, XLAT_NO_OFFSET, status, error);
}

xlat_status xlat_matches_prepare(struct shaper *shaper, xlat_error *error)
{
    const struct route *route = &shaper->layout->route;
    size_t size = 1;
    for (size_t i = 0; i < route->turn_count; i++)
        size += strlen(shaper->layout->tree.names + route->turns[i].value);
    shaper->matches = calloc(route->turn_count + 1, sizeof *shaper->matches);
    uint8_t *text = shaper->match_text = malloc(size);
    if (!shaper->matches || !text)
        return xlat_fail_memory(error);
    for (const struct leg *leg = route->legs; leg->kind != LEG_END; leg++) {
        for (size_t i = leg->first; leg->kind == LEG_CHOICE && i < leg->end; i++) {
            const struct turn *turn = &route->turns[i];
            struct match *match = &shaper->matches[i];
            if (turn->field.leg == NO_LEG)
                continue;
            const xlat_status status = prepare_match(shaper, turn, match, &text, error);
            if (status != XLAT_OK)
                return status;
            match->reads_the_same = i > leg->first && match->is_number == match[-1].is_number &&
                                    match->is_hex == match[-1].is_hex &&
                                    read_alike(shaper, turn->field, turn[-1].field);
        }
    }
    return XLAT_OK;
}
