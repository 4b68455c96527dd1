#include "records/lines/plain_text.h"

#include <stdlib.h>

#include "base/error.h"

struct plain_text {
    struct conversion conversion;
    xlat_stream stream; /* one for all inputs, so that the output gets one byte order mark */
    bool ends_at_cut;
    xlat_line_options options;
    char names[];
};

xlat_status xlat_plain_text_create(struct plain_text **text, const xlat_line_options *options,
                                   xlat_error *error)
{
    const size_t from_size = strlen(options->from) + 1;
    const size_t to_size = strlen(options->to) + 1;
    struct plain_text *made = *text = calloc(1, sizeof *made + from_size + to_size);
    if (!made)
        return xlat_fail_memory(error);
    made->options = *options;
    made->options.from = memcpy(made->names, options->from, from_size);
    made->options.to = memcpy(made->names + from_size, options->to, to_size);
    return xlat_conversion_open_for(&made->conversion, options, options->from, options->to, error);
}

void xlat_plain_text_free(struct plain_text *text)
{
    if (text)
        conversion_close(&text->conversion);
    free(text);
}

xlat_status xlat_plain_text_convert(struct plain_text *text, xlat_record_stream *stream, bool last,
                                    xlat_record_context *context, xlat_error *error)
{
    xlat_stream *own = &text->stream;
    own->src = stream->src;
    own->src_len = stream->src_len;
    own->dst = stream->dst;
    own->dst_len = stream->dst_len;
    own->losses = 0;
    const uint64_t before = stream->offset - own->offset; /* what the converter has not seen */
    last |= text->ends_at_cut;
    const xlat_status status = text->conversion.convert(text->conversion.state, own, last, error);
    stream->offset += stream->src_len - own->src_len;
    stream->src = own->src;
    stream->src_len = own->src_len;
    stream->dst = own->dst;
    stream->dst_len = own->dst_len;
    context->losses += own->losses;
    if (status != XLAT_OK && error->offset != XLAT_NO_OFFSET)
        error->offset += before;
    if (status == XLAT_OK && last) {
        own->offset = 0;
        text->ends_at_cut = false;
    }
    return status;
}

/* ---- Cuts ---- */

xlat_status xlat_plain_text_learn_cuts(const struct plain_text *text, struct text_side *from,
                                       xlat_error *error)
{
    const xlat_line_options *options = &text->options;
    if (options->table)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "a table is faster than cutting is worth");
    struct text_side to;
    xlat_status status = xlat_text_side_learn(from, &options->converter, options->from, error);
    if (status == XLAT_OK)
        status = xlat_text_side_learn(&to, &options->converter, options->to, error);
    if (status != XLAT_OK)
        return status;
    const struct spelling *source = &from->orders[0].spelling;
    const struct spelling *target = &to.orders[0].spelling;
    /* Where broken characters are dropped, a shift code may be dropped with one. */
    if (source->has_modes || target->has_modes || source->line_feed.size == 0 ||
        target->line_feed.size == 0 || target->carriage_return.size == 0 ||
        (source->has_shifts && options->on_loss & XLAT_LOSS_DROP))
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "from %s to %s, text has no safe cuts",
                         options->from, options->to);
    /* A line end that the target lacks may be dropped, and then ends nothing. */
    for (size_t i = 0; i < from->order_count && target->next_line.size == 0; i++)
        xlat_forget_next_line(&from->orders[i].spelling);
    return XLAT_OK;
}

static const struct spelling *spelling_of(const struct text_side *from, struct window head)
{
    const bool is_swapped =
        from->order_count > 1 && starts_with(head.bytes, head.size, &from->orders[1].spelling.mark);
    return &from->orders[is_swapped].spelling;
}

/* Records of a page with shifts have no line ends, but most of their words end so. */
static size_t after_shift_and_blank(const struct spelling *spelling, const uint8_t *bytes,
                                    size_t size)
{
    for (const uint8_t *at = bytes; (at = memchr(at, SHIFT_IN, (size_t)(bytes + size - 1 - at)));) {
        if (*++at == spelling->blank.bytes[0])
            return (size_t)(at + 1 - bytes);
    }
    return 0;
}

/* A line end while shifted out is an error, so after one the shift codes tell the state. */
static size_t after_line(const struct spelling *spelling, const uint8_t *bytes, size_t size)
{
    const struct line_end first = find_line_end(spelling, bytes, size);
    if (first.at == size || !spelling->has_shifts)
        return first.at == size ? 0 : first.next;
    const struct line_end second = find_line_end(spelling, bytes + first.next, size - first.next);
    size_t at = first.next + second.at;
    while (at > first.at && bytes[at - 1] != SHIFT_IN && bytes[at - 1] != SHIFT_OUT)
        at--;
    const bool is_shifted_out = at > first.at && bytes[at - 1] == SHIFT_OUT;
    return second.at == second.next || is_shifted_out ? 0 : first.next + second.next;
}

size_t xlat_find_text_cut(const struct text_side *from, struct window head, struct window window,
                          uint64_t offset)
{
    /* What follows the cut is copied to the next piece, so only the window's end is searched. */
    enum { SEARCHED = 8192 };
    if (window.size < 2 * (size_t)SEARCHED)
        return 0;
    const struct spelling *spelling = spelling_of(from, head);
    size_t start = window.size - SEARCHED;
    start -= (size_t)((offset + start) % spelling->blank.size);
    size_t cut = after_line(spelling, window.bytes + start, window.size - start);
    if (cut == 0 && spelling->has_shifts)
        cut = after_shift_and_blank(spelling, window.bytes + start, window.size - start);
    return cut ? start + cut : 0;
}

static void feed(struct plain_text *text, const struct code *code, bool last)
{
    uint8_t unwanted[LONGEST_PHRASE];
    xlat_error error;
    text->stream.src = code->bytes;
    text->stream.src_len = code->size;
    text->stream.dst = unwanted;
    text->stream.dst_len = sizeof unwanted;
    text->conversion.convert(text->conversion.state, &text->stream, last, &error);
}

void xlat_plain_text_resume(struct plain_text *text, const struct text_side *from,
                            struct window head)
{
    const struct spelling *spelling = spelling_of(from, head);
    /* A text of one line takes the output's mark. In the next, a mark gives the input's order. */
    text->stream = (xlat_stream){0};
    feed(text, &spelling->mark, false);
    feed(text, &spelling->line_feed, true);
    text->stream.offset = 0;
    feed(text, &spelling->mark, false);
}

void xlat_plain_text_expect_cut(struct plain_text *text)
{
    text->ends_at_cut = true;
}
