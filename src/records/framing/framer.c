/*
 * A run of whole records is converted in one call, straight to its place between the new frames.
 * Short records go through a batch if they can.
 */
#include "records/framing/framer.h"

#include "records/framing/hint.h"
#include "records/plan/plan.h"

/* The largest block that z/OS takes on disk. */
enum { USUAL_BLOCK = 32760 };

/* ---- Writing ---- */

static xlat_status fail_space(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_SPACE, "the output has no room for the next record");
}

static void advance_output(xlat_record_stream *stream, size_t size)
{
    stream->dst += size;
    stream->dst_len -= size;
}

static void end_block(xlat_framer *framer, xlat_record_stream *stream)
{
    if (framer->block_size == 0)
        return;
    store_header(&framer->to, framer->block, framer->block_size - DESCRIPTOR_SIZE);
    memcpy(stream->dst, framer->block, framer->block_size);
    advance_output(stream, framer->block_size);
    framer->block_size = 0;
}

/* The bytes that the next frames may take, in dst or in a block. */
static size_t make_room(xlat_framer *framer, xlat_record_stream *stream, size_t stride)
{
    if (!framer->to.blocked)
        return stream->dst_len;
    const size_t limit =
        framer->reader.form.blocked ? UINT16_MAX : max_size(USUAL_BLOCK, DESCRIPTOR_SIZE + stride);
    if (framer->block_size + stride > limit)
        end_block(framer, stream);
    const size_t used = max_size(framer->block_size, DESCRIPTOR_SIZE);
    return max_size(min_size(limit, stream->dst_len), used) - used;
}

static uint8_t *next_frame(const xlat_framer *framer, const xlat_record_stream *stream)
{
    return framer->to.blocked ? framer->block + max_size(framer->block_size, DESCRIPTOR_SIZE)
                              : stream->dst;
}

static ALWAYS_INLINE void repeat(uint8_t *dst, size_t stride, size_t count, const uint8_t *bytes,
                                 size_t size)
{
    for (size_t i = 0; i < count; i++)
        memcpy(dst + i * stride, bytes, size);
}

static void write_frames(const struct form *form, uint8_t *dst, size_t length, size_t count)
{
    uint8_t header[4];
    store_header(form, header, length);
    const uint8_t line_end = form->ebcdic ? EBCDIC_NL : ASCII_LF;
    if (form->header == 4)
        repeat(dst, length + 4, count, header, 4);
    else if (form->header == 2)
        repeat(dst, length + 2, count, header, 2);
    else if (form->lines)
        repeat(dst + length, length + 1, count, &line_end, 1);
}

/* ---- Converting ---- */

static void advance_input(xlat_record_stream *stream, size_t size, size_t records)
{
    stream->src += size;
    stream->src_len -= size;
    stream->offset += size;
    stream->records += records;
}

/* For a fault in the framing of the record that the stream has reached. */
static xlat_status fail_here(const xlat_record_stream *stream, xlat_status status,
                             xlat_error *error)
{
    error->record = stream->records + 1;
    error->offset = stream->offset;
    return status;
}

static xlat_status check_writable(const xlat_framer *framer, size_t length, xlat_error *error)
{
    if (length > longest_record(&framer->to))
        return fail_too_long(&framer->to, length, error);
    if (length < framer->reader.length && !framer->writes_short)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "the record has %zu of the layout's %zu bytes, which the output's framing "
                         "%s cannot mark; choose one with a length",
                         length, framer->reader.length, framer->to.name);
    return XLAT_OK;
}

/* Completes a plan's error, whose offset counts from the record that the stream has reached. */
static xlat_status fail_in_record(const xlat_framer *framer, const xlat_record_stream *stream,
                                  xlat_status status, xlat_error *error)
{
    /* More output space would not help a converter, and the caller would try for ever. */
    error->status = status == XLAT_ERR_SPACE ? XLAT_ERR_FIELD : status;
    error->record = stream->records + 1;
    error->offset += stream->offset + framer->reader.form.header;
    return error->status;
}

/* Where lines may be short, they are read up to the first line end, with any CR before it. */
static size_t count_sound_lines(const xlat_set *barred, const uint8_t *line, const struct run *run)
{
    const size_t length = run->length;
    for (size_t count = 0; count < run->count && length > 0; count++, line += length + 1) {
        if (xlat_set_find(line, length, barred) < length || line[length - 1] == CARRIAGE_RETURN)
            return count;
    }
    return run->count;
}

/* Frames the run's records, which lie converted at next_frame(), and moves past them. */
static ALWAYS_INLINE xlat_status finish_run(xlat_framer *framer, xlat_record_stream *stream,
                                            struct run *run, xlat_error *error)
{
    const size_t converted = run->count;
    if (framer->barred)
        run->count = count_sound_lines(framer->barred, stream->dst, run);
    const size_t size = run->count * frame_size(&framer->to, run->length);
    write_frames(&framer->to, next_frame(framer, stream), run->length, run->count);
    if (!framer->to.blocked)
        advance_output(stream, size);
    else if (run->count > 0)
        framer->block_size = max_size(framer->block_size, DESCRIPTOR_SIZE) + size;
    advance_input(stream, reader_pass(&framer->reader, run, run->count), run->count);
    stream->count -= stream->counted ? run->count : 0;
    if (run->count == converted)
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_UNSUPPORTED,
              "the record's text holds a line end, so it cannot be written among short lines; "
              "choose a framing with a length");
    return fail_here(stream, XLAT_ERR_UNSUPPORTED, error);
}

static xlat_status convert_alike(xlat_framer *framer, xlat_record_stream *stream, struct run run,
                                 xlat_record_context *context, xlat_error *error)
{
    uint8_t *dst = next_frame(framer, stream) + framer->to.header;
    const uint8_t *src = stream->src + framer->reader.form.header;
    xlat_status status;
    if (run.length < framer->reader.length) {
        status = xlat_plan_convert_short(framer->plan, dst, src, run.length, context, error);
    } else {
        status = xlat_plan_convert_strided(framer->plan, dst, frame_size(&framer->to, run.length),
                                           src, run.stride, run.count, context, error);
    }
    if (status != XLAT_OK) {
        run.count = (size_t)error->record - 1;
        error->offset -= run.count * run.stride;
    }
    if (finish_run(framer, stream, &run, error) != XLAT_OK)
        return error->status;
    return status == XLAT_OK ? status : fail_in_record(framer, stream, status, error);
}

/* Puts the run's first record in the batch, and those after it that suit and fit. */
static size_t fill_batch(const xlat_framer *framer, const xlat_record_stream *stream,
                         struct run run, size_t room)
{
    struct batch *batch = framer->batch;
    struct reader ahead = framer->reader;
    struct window window = {stream->src, stream->src_len, false};
    const bool few = stream->counted && stream->count < batch->capacity;
    const size_t most = few ? (size_t)stream->count : batch->capacity;
    size_t count = 0;
    do {
        batch_set(batch, count++, window.bytes + ahead.form.header, run.length, run.stride);
        room -= frame_size(&framer->to, run.length);
        window.bytes += run.stride;
        window.size -= reader_pass(&ahead, &run, 1);
    } while (count < most && xlat_reader_find(&ahead, window, 1, &run, NULL) == XLAT_OK &&
             run.count > 0 && batch_suits(batch, run.length) &&
             frame_size(&framer->to, run.length) <= room);
    return count;
}

static xlat_status convert_batch(xlat_framer *framer, xlat_record_stream *stream, size_t count,
                                 xlat_record_context *context, xlat_error *error)
{
    struct batch *batch = framer->batch;
    const xlat_status status =
        xlat_plan_convert(framer->plan, batch->out, batch->in, count, context, error);
    if (status != XLAT_OK) {
        count = (size_t)error->record - 1;
        error->offset -= count * batch->length;
    }
    for (size_t i = 0; i < count; i++) {
        struct run one = {0, batch->records[i].length, batch->records[i].stride, 1};
        memcpy(next_frame(framer, stream) + framer->to.header, batch->out + i * batch->length,
               one.length);
        if (finish_run(framer, stream, &one, error) != XLAT_OK)
            return error->status;
    }
    return status == XLAT_OK ? status : fail_in_record(framer, stream, status, error);
}

/* Converts at least the run's first record, if there is room for it. */
static xlat_status convert_run(xlat_framer *framer, xlat_record_stream *stream, struct run run,
                               xlat_record_context *context, xlat_error *error)
{
    const xlat_status status = check_writable(framer, run.length, error);
    if (status != XLAT_OK)
        return fail_here(stream, status, error);
    const size_t size = frame_size(&framer->to, run.length);
    const size_t room = make_room(framer, stream, size);
    if (room < size)
        return fail_space(error);
    if (run.length < framer->reader.length && framer->batch &&
        batch_suits(framer->batch, run.length))
        return convert_batch(framer, stream, fill_batch(framer, stream, run, room), context, error);
    if (run.count * size > room)
        run.count = room / size;
    return convert_alike(framer, stream, run, context, error);
}

static bool is_counted_out(const xlat_record_stream *stream)
{
    return stream->counted && stream->count == 0;
}

/* Looking further than the output has room for would look at the same records again and again. */
static size_t most_records(const xlat_framer *framer, const xlat_record_stream *stream)
{
    const uint64_t wanted = stream->skip      ? stream->skip
                            : stream->counted ? stream->count
                                              : SIZE_MAX;
    const size_t room = framer->to.blocked ? USUAL_BLOCK : stream->dst_len;
    const size_t fitting = room / framer->reader.length + 1;
    return wanted < fitting ? (size_t)wanted : fitting;
}

static xlat_status convert_runs(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                xlat_record_context *context, xlat_error *error)
{
    struct reader *reader = &framer->reader;
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && !is_counted_out(stream)) {
        if (reader->form.blocked && reader->block_left == 0)
            end_block(framer, stream);
        struct run run;
        const struct window window = {stream->src, stream->src_len, last};
        status = xlat_reader_find(reader, window, most_records(framer, stream), &run, error);
        if (status != XLAT_OK)
            return fail_here(stream, status, error);
        if (run.lead > 0) {
            advance_input(stream, run.lead, 0);
        } else if (run.count == 0) {
            break;
        } else if (stream->skip > 0) {
            advance_input(stream, reader_pass(reader, &run, run.count), run.count);
            stream->skip -= run.count;
        } else {
            status = convert_run(framer, stream, run, context, error);
        }
    }
    return status;
}

static void keep_start(xlat_framer *framer, const xlat_record_stream *stream, bool last)
{
    const size_t capacity = hint_size(framer->reader.length);
    if (stream->offset > framer->start_size)
        return;
    const size_t end = (size_t)stream->offset + stream->src_len;
    const size_t kept = min_size(end, capacity);
    if (kept > framer->start_size) {
        memcpy(framer->start + framer->start_size,
               stream->src + (framer->start_size - stream->offset), kept - framer->start_size);
        framer->start_size = kept;
    }
    framer->start_is_all = last && end <= capacity;
}

xlat_status xlat_framer_convert(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                xlat_record_context *context, xlat_error *error)
{
    xlat_error unwanted;
    error = error ? error : &unwanted;
    if (stream->dst_len < framer->block_size)
        return fail_space(error);
    if (stream->offset == 0)
        framer->reader.block_left = framer->start_size = 0;
    keep_start(framer, stream, last);

    const xlat_status status = convert_runs(framer, stream, last, context, error);
    if (status == XLAT_ERR_SPACE)
        return status;
    if (status != XLAT_OK || last || is_counted_out(stream))
        end_block(framer, stream);
    if (status != XLAT_OK) {
        const struct window start = {framer->start, framer->start_size, framer->start_is_all};
        xlat_suggest_framing(&framer->reader, framer->plan->rules.from.big_endian, start, error);
    }
    return status;
}
