/*
 * Running a conversion. The kernels take all the ordinary text. Where they stop, one careful step
 * deals with whatever is there: a byte order mark, a fault, a character that is cut or beyond
 * U+FFFF, or the last bytes of output space.
 */
#include <inttypes.h>
#include <stdio.h>

#include "base/error.h"
#include "base/message.h"
#include "text/conversion.h"

enum {
    /* If the kernel stops within so many bytes, so many steps follow before it runs again. */
    SHORT_RUN = 32,
    STEPS_AFTER_SHORT_RUN = 32
};

/* What xlat_stream.state holds. */
struct state {
    uint8_t held[LONGEST_CHARACTER]; /* the start of a character, counted as read */
    uint8_t held_length;
    bool begun; /* the place for the input's mark has passed */
    bool mark_written;
    struct utf16_orders orders;
};

_Static_assert(sizeof(struct state) <= sizeof((xlat_stream){0}.state), "the state must fit");

static void advance(xlat_stream *stream, size_t read, size_t written)
{
    stream->src += read;
    stream->src_len -= read;
    stream->offset += read;
    stream->dst += written;
    stream->dst_len -= written;
}

/* Converts ordinary text for as long as the output is sure to have room. Returns the bytes read. */
static size_t run(const xlat_text *text, xlat_stream *stream, struct utf16_orders orders)
{
    const struct text_tables *tables = &text->tables;
    const size_t len = min_size(stream->src_len, sure_to_fit(text, stream->dst_len));
    if (len == 0)
        return 0;
    if (is_plain_map(text)) {
        xlat_map_bytes(stream->dst, stream->src, len, &tables->home_map);
        advance(stream, len, len);
        return len;
    }
    struct text_cursor at = {stream->src, stream->src + len, stream->dst, 0};
    run_kernels(text, &at, orders, true);
    const size_t read = (size_t)(at.src - stream->src);
    stream->losses += at.losses;
    advance(stream, read, (size_t)(at.dst - stream->dst));
    return read;
}

/* ---- One character ---- */

/* The bytes that are held come before the stream's input. */
static void consume(xlat_stream *stream, struct state *state, size_t length)
{
    const size_t from_held = min_size(length, state->held_length);
    if (from_held > 0) {
        state->held_length -= (uint8_t)from_held;
        memmove(state->held, state->held + from_held, state->held_length);
    }
    if (length > from_held)
        advance(stream, length - from_held, 0);
}

static bool put(xlat_stream *stream, const uint8_t bytes[LONGEST_CHARACTER], size_t length)
{
    if (stream->dst_len < length)
        return false;
    if (stream->dst_len >= LONGEST_CHARACTER)
        memcpy(stream->dst, bytes, LONGEST_CHARACTER);
    else
        memcpy(stream->dst, bytes, length);
    advance(stream, 0, length);
    return true;
}

static bool owes_mark(const xlat_text *text, const struct state *state)
{
    return text->to.writes_mark && !state->mark_written;
}

static bool put_mark(xlat_stream *stream, struct state *state)
{
    static const uint8_t mark[LONGEST_CHARACTER] = {0xFF, 0xFE};
    state->mark_written = put(stream, mark, 2);
    return state->mark_written;
}

/* Whether the input's first character is a mark, which then sets the order. */
static bool take_mark(const xlat_text *text, struct state *state, uint32_t code_point)
{
    state->begun = true;
    if (!text->from.reads_mark)
        return false;
    state->orders.from_little = text->from.form == FORM_UTF16 && code_point == SWAPPED_MARK;
    return state->orders.from_little || code_point == BYTE_ORDER_MARK;
}

static COLD xlat_status fail_character(const xlat_text *text, const uint8_t *bytes,
                                       struct character character, xlat_error *error)
{
    char hex[SPELLED_SIZE(LONGEST_CHARACTER)];
    spell_bytes(hex, sizeof hex, bytes, character.length);
    const char *from = text->from.name;
    const char *to = text->to.name;
    switch (character.code_point) {
    case CUT:
        return xlat_fail(error, XLAT_ERR_MALFORMED, "the input ends inside a %s character:%s", from,
                         hex);
    case MALFORMED:
        return xlat_fail(error, XLAT_ERR_MALFORMED, "malformed %s:%s%s", from, hex,
                         text->from.form == FORM_UTF16 ? " is an unpaired surrogate" : "");
    case UNDEFINED:
        return xlat_fail(error, XLAT_ERR_UNMAPPABLE, "byte%s is not defined in %s", hex, from);
    default:
        if (text->from.page)
            return xlat_fail(error, XLAT_ERR_UNMAPPABLE,
                             "U+%04" PRIX32 " (byte%s in %s) is not in %s", character.code_point,
                             hex, from, to);
        return xlat_fail(error, XLAT_ERR_UNMAPPABLE, "U+%04" PRIX32 " is not in %s",
                         character.code_point, to);
    }
}

static bool may_lose(xlat_on_loss on_loss, uint32_t code_point)
{
    if (code_point == MALFORMED)
        return on_loss & XLAT_LOSS_DROP;
    return on_loss != XLAT_LOSS_FAIL && code_point != CUT;
}

/* Converts, loses or refuses the character that was read from bytes. */
static xlat_status convert_character(const xlat_text *text, xlat_stream *stream,
                                     struct state *state, const uint8_t *bytes,
                                     struct character character, xlat_error *error)
{
    uint8_t result[LONGEST_CHARACTER] = {0};
    size_t length = write_character(text, state->orders.to_little, result, character.code_point);
    const bool lost = length == 0;
    if (lost && !may_lose(text->tables.on_loss, character.code_point))
        return fail_character(text, bytes, character, error);
    if (lost && text->tables.on_loss & XLAT_LOSS_SUBSTITUTE && character.code_point != MALFORMED) {
        result[0] = text->tables.substitute; /* which need not be a page's U+001A */
        length = text->to.page
                     ? 1
                     : write_character(text, state->orders.to_little, result, UNICODE_SUBSTITUTE);
    }
    if (length > 0 &&
        ((owes_mark(text, state) && !put_mark(stream, state)) || !put(stream, result, length)))
        return xlat_fail(error, XLAT_ERR_SPACE, "the output is full");
    stream->losses += lost;
    consume(stream, state, character.length);
    return XLAT_OK;
}

/* Takes the next character, from what is held and from the input. If it is cut, it is held. */
static xlat_status step(const xlat_text *text, xlat_stream *stream, struct state *state, bool last,
                        xlat_error *error)
{
    const uint8_t *bytes = stream->src;
    size_t len = stream->src_len;
    if (state->held_length > 0) {
        bytes = state->held;
        len = min_size(state->held_length + len, LONGEST_CHARACTER);
        for (size_t i = state->held_length; i < len; i++)
            state->held[i] = stream->src[i - state->held_length];
    }
    const struct character next =
        read_character(&text->from, state->orders.from_little, bytes, len);
    if (next.code_point == CUT && !last) {
        memmove(state->held, bytes, len);
        state->held_length = (uint8_t)len;
        advance(stream, stream->src_len, 0);
        return XLAT_OK;
    }
    if (!state->begun && take_mark(text, state, next.code_point)) {
        consume(stream, state, next.length);
        return XLAT_OK;
    }
    return convert_character(text, stream, state, bytes, next, error);
}

/* ---- A call ---- */

static bool has_input(const xlat_stream *stream, const struct state *state, bool last)
{
    return stream->src_len > 0 || (last && state->held_length > 0);
}

static xlat_status convert(const xlat_text *text, xlat_stream *stream, struct state *state,
                           bool last, xlat_error *error)
{
    while (has_input(stream, state, last)) {
        size_t steps = 1;
        if (state->begun && state->held_length == 0 && !owes_mark(text, state) &&
            run(text, stream, state->orders) < SHORT_RUN && !text->from.page)
            steps = STEPS_AFTER_SHORT_RUN;
        for (; steps > 0 && has_input(stream, state, last); steps--) {
            const xlat_status status = step(text, stream, state, last, error);
            if (status != XLAT_OK) {
                xlat_error_set_offset(error, stream->offset - state->held_length);
                return status;
            }
        }
    }
    return XLAT_OK;
}

xlat_status xlat_text_convert(const xlat_text *text, xlat_stream *stream, bool last,
                              xlat_error *error)
{
    struct state state;
    memcpy(&state, stream->state, sizeof state);
    if (!state.begun) {
        state.begun = !text->from.reads_mark;
        state.orders.from_little = text->from.little_endian;
        state.orders.to_little = text->to.little_endian || text->to.writes_mark;
    }
    const xlat_status status = convert(text, stream, &state, last, error);
    if (last && status == XLAT_OK)
        state.begun = false;
    memcpy(stream->state, &state, sizeof state);
    return status;
}

xlat_status xlat_text_convert_value(const xlat_text *text, xlat_stream *stream, xlat_error *error)
{
    struct state state = {.begun = true,
                          .mark_written = true,
                          .orders = {text->from.little_endian, text->to.little_endian}};
    return convert(text, stream, &state, true, error);
}
