/*
 * Records after a length, alone or in blocks. The first record of a window is checked in full.
 * Those after it are taken for as long as nothing about them is unusual.
 */
#include <inttypes.h>

#include "records/framing/finders.h"

static uint32_t header_at(const struct form *form, const uint8_t *bytes)
{
    uint8_t whole[4] = {bytes[0], bytes[1]};
    return load_header(form, form->header == 4 ? bytes : whole);
}

static COLD xlat_status refuse_descriptor(const struct form *form, const uint8_t *bytes,
                                          const char *what, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the %s descriptor %02X %02X %02X %02X does not %s two zero bytes", what,
                     bytes[0], bytes[1], bytes[2], bytes[3],
                     form->big_endian ? "end in" : "start with");
}

static COLD xlat_status refuse_length(const struct form *form, uint32_t length, const char *what,
                                      xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the %s's length is %" PRIu32 ", less than the %d bytes of its own header",
                     what, length, form->counted);
}

/* ---- Blocks ---- */

/* Whether the descriptors of records lead from a block's start exactly to that size. */
static bool is_filled(const uint8_t *block, size_t size)
{
    size_t at = DESCRIPTOR_SIZE;
    while (at + DESCRIPTOR_SIZE <= size && load_be16(block + at) >= DESCRIPTOR_SIZE &&
           block[at + 2] <= (SEGMENT_GOES_ON | SEGMENT_CONTINUES) && block[at + 3] == 0)
        at += load_be16(block + at);
    return at == size;
}

enum answer { NO, YES, NOT_YET };

/*
 * Some files have a 16-bit length of 32,768 or more in a plain descriptor, whose top bit is thus
 * set. Up to 80 FF 00 00 that could as well be an extended block of a multiple of 64 KiB. It is the
 * plain one if its records fill it, and the input's end or another such block follows.
 */
static enum answer is_plain_large_block(struct window window)
{
    const uint32_t header = load_be32(window.bytes);
    const size_t size = header >> 16;
    if ((header & 0xFFFF) != 0)
        return NO;
    if (header == EXTENDED_BLOCK || window.bytes[0] > 0x80)
        return YES;
    if (window.size < size + DESCRIPTOR_SIZE)
        return window.last ? YES : NOT_YET;
    const uint8_t *next = window.bytes + size;
    const size_t next_size = load_be16(next);
    if (!is_filled(window.bytes, size) || load_be16(next + 2) != 0 || next_size <= DESCRIPTOR_SIZE)
        return NO;
    if (window.size < size + next_size)
        return window.last ? YES : NOT_YET;
    return is_filled(next, next_size) ? YES : NO;
}

static xlat_status enter_block(struct reader *reader, struct window window, struct frames *frames,
                               xlat_error *error)
{
    if (window.size < DESCRIPTOR_SIZE)
        return incomplete(window, DESCRIPTOR_SIZE, "a block's header", error);
    const uint32_t header = load_be32(window.bytes);
    const enum answer is_plain = header & EXTENDED_BLOCK ? is_plain_large_block(window) : YES;
    if (is_plain == NOT_YET)
        return XLAT_OK;
    /* Text has the top bit too, but no tape has blocks of 16 MiB. */
    if (is_plain ? header & 0xFFFF : window.bytes[0] > 0x80)
        return refuse_descriptor(&reader->form, window.bytes, "block", error);
    const uint32_t size = is_plain ? header >> 16 : header & ~EXTENDED_BLOCK;
    if (size < DESCRIPTOR_SIZE)
        return refuse_length(&reader->form, size, "block", error);
    reader->block_size = size;
    reader->block_left = size - DESCRIPTOR_SIZE;
    reader->segments.size += reader->segments.count ? DESCRIPTOR_SIZE : 0;
    frames->lead = DESCRIPTOR_SIZE;
    return XLAT_OK;
}

static xlat_status check_block_holds(const struct reader *reader, size_t size, const char *what,
                                     xlat_error *error)
{
    if (!reader->form.blocked || size <= reader->block_left)
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_MALFORMED, "the block ends after %zu of the %zu bytes of %s",
                     reader->block_left, size, what);
}

/* ---- Spanned records ---- */

static xlat_status check_segment(const struct segments *segments, unsigned flags, xlat_error *error)
{
    if (flags & SEGMENT_CONTINUES && segments->count == 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "this is %s segment of a spanned record, but no first one came before it",
                         flags & SEGMENT_GOES_ON ? "a middle" : "the last");
    if (!(flags & SEGMENT_CONTINUES) && segments->count > 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "another record starts before the last segment of this spanned one");
    if (segments->count == MOST_SEGMENTS)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a spanned record may have at most %d segments",
                         MOST_SEGMENTS);
    return XLAT_OK;
}

/* The last segment stays in the input until the record is passed. */
static void add_segment(struct reader *reader, const uint8_t *header, size_t length,
                        struct frames *frames)
{
    struct segments *segments = &reader->segments;
    const size_t size = DESCRIPTOR_SIZE + length;
    if (segments->bytes) {
        memcpy(segments->bytes + segments->length, header + DESCRIPTOR_SIZE, length);
        segments->list[segments->count] = (struct segment){
            (uint32_t)segments->size + DESCRIPTOR_SIZE, (uint16_t)length,
            reader->form.blocked && reader->block_left + DESCRIPTOR_SIZE == reader->block_size};
    }
    if (header[2] & SEGMENT_GOES_ON) {
        segments->count++;
        segments->length += length;
        segments->size += size;
        reader->block_left -= reader->form.blocked ? size : 0;
        frames->lead = size;
        return;
    }
    frames->base = segments->bytes;
    frames->segments = segments;
    frames->list[0] = (struct frame){0, (uint32_t)(segments->length + length)};
    end_list(frames, 1, size + DESCRIPTOR_SIZE);
}

/* ---- Whole records ---- */

static ALWAYS_INLINE size_t count_alike(const uint8_t *first, size_t size, size_t stride,
                                        size_t most)
{
    size_t count = 1;
    while (count < most && memcmp(first + count * stride, first, size) == 0)
        count++;
    return count;
}

static bool try_stride(const struct form *form, size_t size, size_t length, size_t most,
                       struct frames *frames)
{
    const size_t stride = form->header + length;
    most = min_size(most, size / stride);
    const size_t count = form->header == 2 ? count_alike(frames->base, 2, stride, most)
                                           : count_alike(frames->base, 4, stride, most);
    if (is_worth_a_stride(count, stride, most))
        give_stride(frames, form->header, length, stride, count);
    return frames->count > 0;
}

/* Each header gives the place of the next, so the time goes to that chain of loads. */
static ALWAYS_INLINE void list_records(const struct form form, size_t size, size_t first,
                                       size_t longest, size_t most, struct frames *frames)
{
    const uint8_t *bytes = frames->base;
    const size_t uncounted = (size_t)form.header - form.counted;
    frames->list[0] = (struct frame){form.header, (uint32_t)first};
    size_t count = 1;
    size_t at = form.header + first;
    while (takes_more(count, most, at) && at + 4 <= size) {
        const uint32_t header = load_header(&form, bytes + at);
        const uint32_t length = length_in(&form, header) - form.counted;
        const size_t end = at + uncounted + length_in(&form, header);
        if (flags_in(&form, header) || length > longest || end > size)
            break;
        frames->list[count++] = (struct frame){(uint32_t)at + form.header, length};
        at = end;
    }
    end_list(frames, count, at + form.header);
}

static void take_records(const struct reader *reader, size_t size, size_t first, size_t most,
                         struct frames *frames)
{
    static const struct form rdw = {
        .header = 4, .width = 2, .counted = 4, .shift = 16, .big_endian = true};
    const struct form *form = &reader->form;
    size = form->blocked ? min_size(size, reader->block_left) : size;
    if (reader->strides && first == reader->layout_length &&
        try_stride(form, size, first, most, frames))
        return;
    if (form->spans)
        list_records(rdw, size, first, longest_allowed(reader), most, frames);
    else
        list_records(*form, size, first, longest_allowed(reader), most, frames);
}

/* Gives the number of bytes that follow the header, and its segment flags. */
static xlat_status read_header(const struct reader *reader, const uint8_t *bytes, size_t *length,
                               unsigned *flags, xlat_error *error)
{
    const struct form *form = &reader->form;
    const uint32_t header = header_at(form, bytes);
    *flags = form->spans ? bytes[2] & (SEGMENT_GOES_ON | SEGMENT_CONTINUES) : 0;
    if (flags_in(form, header) != *flags << 8)
        return refuse_descriptor(form, bytes, "record", error);
    if (length_in(form, header) < form->counted)
        return refuse_length(form, length_in(form, header), "record", error);
    *length = length_in(form, header) - form->counted;
    const xlat_status status = check_segment(&reader->segments, *flags, error);
    return status != XLAT_OK ? status
                             : check_length(reader, reader->segments.length + *length, error);
}

xlat_status xlat_find_prefixed(struct reader *reader, struct window window, size_t most,
                               struct frames *frames, xlat_error *error)
{
    static const char header[] = "the record's header";
    static const char frame[] = "the record and its header";
    const struct form *form = &reader->form;
    if (form->blocked && reader->block_left == 0)
        return enter_block(reader, window, frames, error);
    xlat_status status = check_block_holds(reader, form->header, header, error);
    if (status != XLAT_OK)
        return status;
    if (window.size < form->header)
        return incomplete(window, form->header, header, error);

    size_t length = 0;
    unsigned flags;
    status = read_header(reader, window.bytes, &length, &flags, error);
    if (status == XLAT_OK)
        status = check_block_holds(reader, form->header + length, frame, error);
    if (status != XLAT_OK)
        return status;
    if (window.size < form->header + length)
        return incomplete(window, form->header + length, frame, error);
    if (flags)
        add_segment(reader, window.bytes, length, frames);
    else
        take_records(reader, window.size, length, most, frames);
    return XLAT_OK;
}
