/* What the ways of finding records share. Each is called as xlat_reader_find() is, on some bytes.
 */
#ifndef XLAT_FRAMING_FINDERS_H
#define XLAT_FRAMING_FINDERS_H

#include "base/error.h"
#include "base/message.h"
#include "records/framing/reader.h"

xlat_status xlat_find_prefixed(struct reader *reader, struct window window, size_t most,
                               struct frames *frames, xlat_error *error);
xlat_status xlat_find_lines(const struct reader *reader, struct window window, size_t most,
                            struct frames *frames, xlat_error *error);
xlat_status xlat_find_text_lines(const struct reader *reader, struct window window, size_t most,
                                 struct frames *frames, xlat_error *error);

/* Whether a text's byte order mark or Ctrl-Z is there, as a lead, or may be once more has come. */
bool xlat_pass_text_marks(struct reader *reader, struct window window, struct frames *frames);

/* Not an error while more may follow. What is left is often a stray line end, so it is shown. */
static inline xlat_status incomplete(struct window window, size_t size, const char *what,
                                     xlat_error *error)
{
    enum { MOST_SHOWN = 8 };
    char hex[SPELLED_SIZE(MOST_SHOWN)];
    if (!window.last)
        return XLAT_OK;
    spell_bytes(hex, sizeof hex, window.bytes, min_size(window.size, MOST_SHOWN));
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the input ends after %zu of the %zu bytes of %s:%s%s", window.size, size,
                     what, hex, window.size > MOST_SHOWN ? " ..." : "");
}

static inline size_t longest_allowed(const struct reader *reader)
{
    return reader->layout_length && !reader->may_exceed_layout ? reader->layout_length
                                                               : XLAT_MAX_RECORD_LENGTH;
}

static inline xlat_status check_length(const struct reader *reader, size_t length,
                                       xlat_error *error)
{
    const char *what = reader->form.lines ? "line" : "record";
    if (length <= longest_allowed(reader))
        return XLAT_OK;
    if (reader->layout_length == 0)
        return xlat_fail(error, XLAT_ERR_LIMIT, "the %s has %zu bytes, and the limit is %d", what,
                         length, XLAT_MAX_RECORD_LENGTH);
    if (length > XLAT_MAX_RECORD_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the %s has %zu bytes, but the layout has %zu, and the limit is %d", what,
                         length, reader->layout_length, XLAT_MAX_RECORD_LENGTH);
    return xlat_fail(error, XLAT_ERR_MALFORMED, "the %s has %zu bytes, but the layout has %zu",
                     what, length, reader->layout_length);
}

static inline void give_stride(struct frames *frames, size_t header, size_t length, size_t stride,
                               size_t count)
{
    frames->list[0] = (struct frame){(uint32_t)header, (uint32_t)length};
    frames->stride = stride;
    frames->count = count;
}

/* Whether so many records that are alike are worth a call of their own. */
static inline bool is_worth_a_stride(size_t count, size_t stride, size_t most)
{
    return count == most || count * stride >= FRAMES_CHUNK / 4;
}

static inline bool takes_more(size_t count, size_t most, size_t at)
{
    return count < min_size(most, MOST_FRAMES) && at < FRAMES_CHUNK;
}

/* Ends a list whose next record would start there. */
static inline void end_list(struct frames *frames, size_t count, size_t start)
{
    frames->count = count;
    frames->list[count].start = (uint32_t)start;
}

#endif
