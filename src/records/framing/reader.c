#include <string.h>

#include "records/framing/finders.h"

static xlat_status find_fixed(const struct reader *reader, struct window window, size_t most,
                              struct frames *frames, xlat_error *error)
{
    const size_t length = reader->length;
    most = min_size(window.size / length, most);
    if (most == 0)
        return incomplete(window, length, "the record", error);
    if (reader->strides && length == reader->layout_length) {
        give_stride(frames, 0, length, length, most);
        return XLAT_OK;
    }
    size_t count = 0;
    for (; takes_more(count, most, count * length); count++)
        frames->list[count] = (struct frame){(uint32_t)(count * length), (uint32_t)length};
    end_list(frames, count, count * length);
    return XLAT_OK;
}

/* Leaves the length 0 if more input must come first. What the input's end cuts off is a record. */
static xlat_status measure(const struct reader *reader, struct window window, size_t *length,
                           xlat_error *error)
{
    const size_t size = min_size(window.size, XLAT_MAX_RECORD_LENGTH + 1);
    const xlat_status status = reader->measurer.measure(
        reader->measurer.state, (struct window){window.bytes, size, window.last}, length, error);
    if (status != XLAT_OK)
        return status;
    if (*length == 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED, "by its counts the record has no bytes");
    if (*length > XLAT_MAX_RECORD_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "by its counts the record has more than the limit of %d bytes",
                         XLAT_MAX_RECORD_LENGTH);
    if (*length > size)
        *length = window.last ? size : 0;
    return XLAT_OK;
}

static xlat_status find_measured(const struct reader *reader, struct window window, size_t most,
                                 struct frames *frames, xlat_error *error)
{
    xlat_status status = XLAT_OK;
    size_t count = 0;
    size_t at = 0;
    for (size_t length; at < window.size && takes_more(count, most, at); at += length) {
        const struct window rest = {window.bytes + at, window.size - at, window.last};
        status = measure(reader, rest, &length, count ? NULL : error);
        if (status != XLAT_OK || length == 0)
            break;
        frames->list[count++] = (struct frame){(uint32_t)at, (uint32_t)length};
    }
    end_list(frames, count, at);
    return count ? XLAT_OK : status;
}

/* Whether the mark is there, as a lead, or may be once more has come. */
static bool pass_utf8_mark(struct reader *reader, struct window window, struct frames *frames)
{
    static const uint8_t mark[] = {0xEF, 0xBB, 0xBF};
    const bool matches = memcmp(window.bytes, mark, min_size(window.size, sizeof mark)) == 0;
    if (matches && window.size < sizeof mark && !window.last)
        return true;
    reader->is_past_mark = true;
    frames->lead = matches && window.size >= sizeof mark ? sizeof mark : 0;
    return frames->lead > 0;
}

static xlat_status check_end(const struct reader *reader, xlat_error *error)
{
    if (reader->block_left > 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the input ends %zu byte%s before its block does", reader->block_left,
                         plural(reader->block_left));
    if (reader->segments.count > 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the input ends before the last segment of a spanned record");
    return XLAT_OK;
}

xlat_status xlat_reader_find(struct reader *reader, struct window window, size_t most,
                             struct frames *frames, xlat_error *error)
{
    frames->lead = frames->count = frames->stride = 0;
    frames->base = window.bytes;
    frames->segments = NULL;
    if (window.size == 0)
        return window.last ? check_end(reader, error) : XLAT_OK;
    if (reader->form.header > 0)
        return xlat_find_prefixed(reader, window, most, frames, error);
    if (reader->spellings[0] && xlat_pass_text_marks(reader, window, frames))
        return XLAT_OK;
    if (reader->spellings[0] && reader->form.lines)
        return xlat_find_text_lines(reader, window, most, frames, error);
    if (reader->drops_mark && !reader->is_past_mark && pass_utf8_mark(reader, window, frames))
        return XLAT_OK;
    if (reader->form.lines)
        return xlat_find_lines(reader, window, most, frames, error);
    return reader->length ? find_fixed(reader, window, most, frames, error)
                          : find_measured(reader, window, most, frames, error);
}

size_t xlat_reader_pass(struct reader *reader, const struct frames *frames, size_t count)
{
    if (count == 0)
        return 0;
    const size_t size =
        frames->stride ? count * frames->stride : frames->list[count].start - reader->form.header;
    if (reader->form.blocked)
        reader->block_left -= size;
    reader->segments.count = reader->segments.length = reader->segments.size = 0;
    return size;
}
