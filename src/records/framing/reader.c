/*
 * The first record of a run is checked in full. Those after it only need the same header or line
 * end in the same place.
 */
#include "records/framing/reader.h"

#include <inttypes.h>

#include "base/error.h"

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Not an error while more may follow. */
static xlat_status incomplete(struct window window, size_t size, const char *what,
                              xlat_error *error)
{
    if (!window.last)
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_MALFORMED, "the input ends after %zu of the %zu bytes of %s",
                     window.size, size, what);
}

static xlat_status check_length(const struct reader *reader, size_t length, xlat_error *error)
{
    if (length == reader->length)
        return XLAT_OK;
    const char *what = reader->form.lines ? "line" : "record";
    if (length > XLAT_MAX_RECORD_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the %s has %zu bytes, but the layout has %zu, and the limit is %d", what,
                         length, reader->length, XLAT_MAX_RECORD_LENGTH);
    const size_t index = xlat_layout_find(reader->layout, length);
    const bool on_boundary = xlat_layout_offset(reader->layout, index) == length;
    if (on_boundary && reader->allow_short)
        return XLAT_OK;
    if (length < reader->length && !on_boundary)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the %s has %zu byte%s, but the layout has %zu; it ends inside field %s",
                         what, length, plural(length), reader->length,
                         xlat_layout_field(reader->layout, index)->name);
    const bool may_help = on_boundary && (!reader->form.lines || reader->all_text);
    xlat_fail(error, XLAT_ERR_MALFORMED, "the %s has %zu byte%s, but the layout has %zu%s", what,
              length, plural(length), reader->length,
              may_help ? "; it fits if short records are allowed" : "");
    xlat_error_set_hint(error, may_help ? XLAT_HINT_ALLOW_SHORT : XLAT_HINT_NONE);
    return XLAT_ERR_MALFORMED;
}

/* ---- Fixed ---- */

static xlat_status find_fixed(const struct reader *reader, struct window window, size_t most,
                              struct run *run, xlat_error *error)
{
    run->length = run->stride = reader->length;
    run->count = min_size(window.size / reader->length, most);
    return run->count ? XLAT_OK : incomplete(window, reader->length, "the record", error);
}

/* ---- Lengths before the records ---- */

static COLD xlat_status refuse_descriptor(const uint8_t *bytes, bool block, xlat_error *error)
{
    static const char *const segments[] = {
        "the record is spanned (this is its first segment), and spanned records are not supported",
        "the record is spanned (this is its last segment), and spanned records are not supported",
        "the record is spanned (this is a middle segment), and spanned records are not supported"};
    const char *cause = NULL;
    if (!block && bytes[2] >= 1 && bytes[2] <= COUNT_OF(segments) && bytes[3] == 0)
        cause = segments[bytes[2] - 1];
    /* Text has the top bit too, but no tape has blocks of 16 MiB. */
    if (block && bytes[0] == 0x80)
        cause = "the block has an extended descriptor, and large blocks are not supported";
    if (cause)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "%s", cause);
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the %s descriptor %02X %02X %02X %02X does not end in two zero bytes",
                     block ? "block" : "record", bytes[0], bytes[1], bytes[2], bytes[3]);
}

/* Gives the number of bytes that follow the header. */
static xlat_status read_header(const struct form *form, const uint8_t *bytes, bool block,
                               size_t *length, xlat_error *error)
{
    if (has_descriptor(form) && (bytes[2] || bytes[3]))
        return refuse_descriptor(bytes, block, error);
    const uint32_t value = load_length(form, bytes);
    if (value < form->counted)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the %s's length is %" PRIu32 ", less than the %d bytes of its own header",
                         block ? "block" : "record", value, form->counted);
    *length = value - form->counted;
    return XLAT_OK;
}

static xlat_status enter_block(struct reader *reader, struct window window, struct run *run,
                               xlat_error *error)
{
    if (window.size < DESCRIPTOR_SIZE)
        return incomplete(window, DESCRIPTOR_SIZE, "a block's header", error);
    run->lead = DESCRIPTOR_SIZE;
    return read_header(&reader->form, window.bytes, true, &reader->block_left, error);
}

static xlat_status check_block_holds(const struct reader *reader, size_t size, const char *what,
                                     xlat_error *error)
{
    if (!reader->form.blocked || size <= reader->block_left)
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_MALFORMED, "the block ends after %zu of the %zu bytes of %s",
                     reader->block_left, size, what);
}

static ALWAYS_INLINE size_t count_alike(const uint8_t *first, size_t size, size_t stride,
                                        size_t most)
{
    size_t count = 1;
    while (count < most && memcmp(first + count * stride, first, size) == 0)
        count++;
    return count;
}

static xlat_status find_prefixed(const struct reader *reader, struct window window, size_t most,
                                 struct run *run, xlat_error *error)
{
    static const char header[] = "the record's header";
    static const char frame[] = "the record and its header";
    const struct form *form = &reader->form;
    xlat_status status = check_block_holds(reader, form->header, header, error);
    if (status != XLAT_OK)
        return status;
    if (window.size < form->header)
        return incomplete(window, form->header, header, error);

    status = read_header(form, window.bytes, false, &run->length, error);
    run->stride = form->header + run->length;
    if (status == XLAT_OK)
        status = check_length(reader, run->length, error);
    if (status == XLAT_OK)
        status = check_block_holds(reader, run->stride, frame, error);
    if (status != XLAT_OK)
        return status;
    if (window.size < run->stride)
        return incomplete(window, run->stride, frame, error);

    run->count = 1;
    if (run->length < reader->length)
        return XLAT_OK;
    const size_t size = form->blocked ? min_size(window.size, reader->block_left) : window.size;
    most = min_size(most, size / run->stride);
    run->count = form->header == 2 ? count_alike(window.bytes, 2, run->stride, most)
                                   : count_alike(window.bytes, 4, run->stride, most);
    return XLAT_OK;
}

/* ---- Lines ---- */

/* Takes the line up to the first line end. Leaves the stride 0 if more input must come first. */
static xlat_status scan_line(const struct reader *reader, struct window window, struct run *run,
                             xlat_error *error)
{
    const size_t reach = XLAT_MAX_RECORD_LENGTH + 2;
    const size_t end = xlat_set_find(window.bytes, min_size(window.size, reach), reader->line_ends);
    if (end == reach)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the line has more than the limit of %d bytes, but the layout has %zu",
                         XLAT_MAX_RECORD_LENGTH, reader->length);
    const bool ended = end < window.size;
    if (!ended && !window.last)
        return XLAT_OK;
    run->length = end - (ended && end > 0 && window.bytes[end - 1] == CARRIAGE_RETURN);
    run->stride = end + ended;
    return check_length(reader, run->length, error);
}

/* Otherwise a line that lacks one byte would pass, if it was saved with CRLF. */
static bool return_is_never_data(const struct reader *reader)
{
    return reader->all_text && !reader->form.ebcdic;
}

/* A field may hold a line end's byte, so the place after the layout is looked at first. */
static xlat_status measure_line(const struct reader *reader, struct window window, struct run *run,
                                xlat_error *error)
{
    if (reader->allow_short)
        return scan_line(reader, window, run, error);
    size_t end = reader->length;
    end += end < window.size && window.bytes[end] == CARRIAGE_RETURN;
    if (end >= window.size && !window.last)
        return XLAT_OK;
    const bool ended = end < window.size && is_line_end(&reader->form, window.bytes[end]);
    /* The last line may lack its end, but then a line end in its last byte means it is short. */
    const bool unended =
        window.size == reader->length && !is_line_end(&reader->form, window.bytes[end - 1]);
    const bool lacks_a_byte = ended && end == reader->length && return_is_never_data(reader) &&
                              window.bytes[end - 1] == CARRIAGE_RETURN;
    if ((!ended && !unended) || lacks_a_byte)
        return scan_line(reader, window, run, error);
    run->length = reader->length;
    run->stride = end + ended;
    return XLAT_OK;
}

static bool is_like_line(const struct reader *reader, const struct run *run, const uint8_t *line)
{
    const size_t end = run->stride - 1;
    const bool with_return = end > run->length;
    if (!is_line_end(&reader->form, line[end]))
        return false;
    const bool has_return = line[end - 1] == CARRIAGE_RETURN;
    if (!reader->allow_short)
        return with_return ? has_return : !(has_return && return_is_never_data(reader));
    return with_return == has_return && xlat_set_find(line, end, reader->line_ends) == end;
}

static xlat_status find_lines(const struct reader *reader, struct window window, size_t most,
                              struct run *run, xlat_error *error)
{
    const xlat_status status = measure_line(reader, window, run, error);
    if (status != XLAT_OK || run->stride == 0)
        return status;
    most = run->length < reader->length ? 1 : min_size(most, window.size / run->stride);
    size_t count = 1;
    while (count < most && is_like_line(reader, run, window.bytes + count * run->stride))
        count++;
    run->count = count;
    return XLAT_OK;
}

xlat_status xlat_reader_find(struct reader *reader, struct window window, size_t most,
                             struct run *run, xlat_error *error)
{
    const struct form *form = &reader->form;
    *run = (struct run){0};
    if (window.size == 0 && window.last && reader->block_left > 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the input ends %zu byte%s before its block does", reader->block_left,
                         plural(reader->block_left));
    if (window.size == 0)
        return XLAT_OK;
    if (form->blocked && reader->block_left == 0)
        return enter_block(reader, window, run, error);
    if (form->header > 0)
        return find_prefixed(reader, window, most, run, error);
    return form->lines ? find_lines(reader, window, most, run, error)
                       : find_fixed(reader, window, most, run, error);
}
