/* What a text has around its records: a byte order mark, line ends of any kind, and Ctrl-Z. */
#include "records/framing/finders.h"

/* DOS ends a file with Ctrl-Z, and some programs fill its last sector with more. */
enum { SECTOR = 512 };

static size_t size_without_end_mark(const struct spelling *spelling, struct window window)
{
    const struct code *mark = &spelling->end_of_file;
    size_t size = window.size;
    while (mark->size > 0 && size >= mark->size && size % mark->size == 0 &&
           window.size - size < SECTOR &&
           starts_with(window.bytes + size - mark->size, mark->size, mark))
        size -= mark->size;
    return size;
}

/* Returns false if more input must come first. */
static bool pass_mark(struct reader *reader, struct window window, struct frames *frames)
{
    const struct code *mark = &reader->spellings[0]->mark;
    if (window.size < mark->size && !window.last &&
        (reader->spellings[1] || memcmp(window.bytes, mark->bytes, window.size) == 0))
        return false;
    reader->is_past_mark = true;
    reader->is_swapped =
        reader->spellings[1] && starts_with(window.bytes, window.size, &reader->spellings[1]->mark);
    if (reader->is_swapped || starts_with(window.bytes, window.size, mark))
        frames->lead = mark->size;
    return true;
}

bool xlat_pass_text_marks(struct reader *reader, struct window window, struct frames *frames)
{
    if (!reader->is_past_mark && (!pass_mark(reader, window, frames) || frames->lead > 0))
        return true;
    if (!window.last || (!reader->form.lines && window.size >= reader->length) ||
        size_without_end_mark(reader->spellings[reader->is_swapped], window) > 0)
        return false;
    frames->lead = window.size;
    return true;
}

/* What follows a CR belongs to it, if that is another kind of line end. Gives 0 if unknown yet. */
static size_t pass_return(const struct spelling *spelling, struct window window, size_t at)
{
    const uint8_t *bytes = window.bytes + at;
    const size_t size = window.size - at;
    if (LIKELY(size > 0 && spelling->blank.size == 1 && bytes[0] == spelling->line_feed.bytes[0]))
        return at + 1;
    if (size < max_size(spelling->blank.size, spelling->next_line.size) && !window.last)
        return 0;
    if (starts_with(bytes, size, &spelling->carriage_return))
        return at;
    return at + line_end_size(spelling, bytes, size);
}

static struct window rest_of(struct window window, size_t at)
{
    return (struct window){window.bytes + at, window.size - at, window.last};
}

/* Of the line that starts at that offset. next is 0 if there is none, or more must come first. */
static ALWAYS_INLINE struct line_end end_of_line(struct line_scan *scan, struct window window,
                                                 size_t at)
{
    const struct spelling *spelling = scan->spelling;
    struct line_end end = next_line_end(scan, at);
    if (UNLIKELY(end.at == window.size)) {
        const size_t length = size_without_end_mark(spelling, rest_of(window, at));
        return (struct line_end){at + length, window.last && length > 0 ? window.size : 0};
    }
    if (window.bytes[end.at + spelling->telling] == CARRIAGE_RETURN)
        end.next = pass_return(spelling, window, end.next);
    return end;
}

xlat_status xlat_find_text_lines(const struct reader *reader, struct window window, size_t most,
                                 struct frames *frames, xlat_error *error)
{
    uint16_t places[SCANNED_AT_ONCE + 1];
    struct line_scan scan = {reader->spellings[reader->is_swapped], window.bytes, window.size,
                             .places = places};
    size_t count = 0;
    size_t at = 0;
    while (takes_more(count, most, at)) {
        const struct line_end end = end_of_line(&scan, window, at);
        const size_t length = end.at - at;
        /* An unfinished line may have the start of its end too. */
        if (UNLIKELY(end.next == 0 || length > XLAT_MAX_RECORD_LENGTH)) {
            if (count > 0 ||
                (end.next == 0 && length <= XLAT_MAX_RECORD_LENGTH + SECTOR + LONGEST_CODE))
                break;
            return xlat_fail(error, XLAT_ERR_LIMIT, "the line has more than the limit of %d bytes",
                             XLAT_MAX_RECORD_LENGTH);
        }
        frames->list[count++] = (struct frame){(uint32_t)at, (uint32_t)length};
        at = end.next;
    }
    end_list(frames, count, at);
    return XLAT_OK;
}
