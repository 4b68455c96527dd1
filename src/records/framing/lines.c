/* Records that end in a line end. */
#include "records/framing/finders.h"

enum { CONTROL_Z = 0x1A };

struct line {
    size_t length;
    size_t size; /* with its end; 0 if more input must come first */
};

/* Otherwise a line that lacks one byte would pass, if it was saved with CRLF. */
static bool controls_are_never_data(const struct reader *reader)
{
    return reader->all_text && !reader->form.ebcdic;
}

/* Takes the line up to the first line end. */
static xlat_status scan_line(const struct reader *reader, struct window window, struct line *line,
                             xlat_error *error)
{
    const size_t reach = XLAT_MAX_RECORD_LENGTH + 2;
    const size_t end = xlat_set_find(window.bytes, min_size(window.size, reach), reader->line_ends);
    if (end == reach)
        return xlat_fail(error, XLAT_ERR_LIMIT, "the line has more than the limit of %d bytes",
                         XLAT_MAX_RECORD_LENGTH);
    const bool ended = end < window.size;
    if (!ended && !window.last)
        return XLAT_OK;
    const uint8_t final = end > 0 ? window.bytes[end - 1] : 0;
    const bool ends_file =
        final == CONTROL_Z && controls_are_never_data(reader) && end != reader->length;
    *line = (struct line){end - (ended ? final == CARRIAGE_RETURN : ends_file), end + ended};
    return check_length(reader, line->length, error);
}

/* A field may hold a line end's byte, so the place after the layout is looked at first. */
static xlat_status measure_line(const struct reader *reader, struct window window,
                                struct line *line, xlat_error *error)
{
    *line = (struct line){0};
    if (reader->scans_lines)
        return scan_line(reader, window, line, error);
    size_t end = reader->length;
    end += end < window.size && window.bytes[end] == CARRIAGE_RETURN;
    if (end >= window.size && !window.last)
        return XLAT_OK;
    const bool ended = end < window.size && is_line_end(&reader->form, window.bytes[end]);
    /* The last line may lack its end, but then a line end in its last byte means it is short. */
    const bool unended =
        window.size == reader->length && !is_line_end(&reader->form, window.bytes[end - 1]);
    const bool lacks_a_byte = ended && end == reader->length && controls_are_never_data(reader) &&
                              window.bytes[end - 1] == CARRIAGE_RETURN;
    if ((!ended && !unended) || lacks_a_byte)
        return scan_line(reader, window, line, error);
    *line = (struct line){reader->length, end + ended};
    return XLAT_OK;
}

static bool is_like_line(const struct reader *reader, struct line line, const uint8_t *bytes)
{
    const size_t end = line.size - 1;
    const bool with_return = end > line.length;
    if (!is_line_end(&reader->form, bytes[end]))
        return false;
    const bool has_return = bytes[end - 1] == CARRIAGE_RETURN;
    if (!reader->scans_lines)
        return with_return ? has_return : !(has_return && controls_are_never_data(reader));
    return with_return == has_return && xlat_set_find(bytes, end, reader->line_ends) == end;
}

static bool try_stride(const struct reader *reader, struct window window, struct line line,
                       size_t most, struct frames *frames)
{
    most = min_size(most, window.size / line.size);
    size_t count = 1;
    while (count < most && is_like_line(reader, line, window.bytes + count * line.size))
        count++;
    if (is_worth_a_stride(count, line.size, most))
        give_stride(frames, 0, line.length, line.size, count);
    return frames->count > 0;
}

/* DOS ends a file so, and some programs fill its last sector. */
static bool is_end_mark(struct window window)
{
    enum { SECTOR = 512 };
    size_t at = 0;
    while (at < min_size(window.size, SECTOR) && window.bytes[at] == CONTROL_Z)
        at++;
    return at == window.size;
}

xlat_status xlat_find_lines(const struct reader *reader, struct window window, size_t most,
                            struct frames *frames, xlat_error *error)
{
    if (is_end_mark(window)) {
        frames->lead = window.last ? window.size : 0;
        return XLAT_OK;
    }
    struct line line;
    const xlat_status status = measure_line(reader, window, &line, error);
    if (status != XLAT_OK || line.size == 0)
        return status;
    if (reader->strides && line.length == reader->layout_length &&
        try_stride(reader, window, line, most, frames))
        return XLAT_OK;
    size_t count = 0;
    size_t at = 0;
    do {
        frames->list[count++] = (struct frame){(uint32_t)at, (uint32_t)line.length};
        at += line.size;
        window.bytes += line.size;
        window.size -= line.size;
    } while (takes_more(count, most, at) && !is_end_mark(window) &&
             measure_line(reader, window, &line, NULL) == XLAT_OK && line.size > 0);
    end_list(frames, count, at);
    return XLAT_OK;
}
