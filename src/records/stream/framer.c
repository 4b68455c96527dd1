/* Taking a stream through the stages, a chunk at a time. */
#include "records/stream/framer.h"

#include <inttypes.h>

#include "base/error.h"

/* Where in the input a byte of a spanned record lies, from its first header. */
static uint64_t offset_in_segments(const struct segments *segments, uint64_t offset)
{
    const struct segment *segment = segments->list;
    for (; segment < segments->list + segments->count && offset >= segment->length; segment++)
        offset -= segment->length;
    return segment->start + offset;
}

/* Completes the place of a fault in the record that the stream has reached. */
static xlat_status fail_here(const xlat_framer *framer, const xlat_record_stream *stream,
                             xlat_status status, xlat_error *error)
{
    const struct segments *segments = &framer->reader.segments;
    const bool is_line = framer->reader.form.lines && framer->reader.spellings[0];
    *(is_line ? &error->line : &error->record) = stream->records + 1;
    if (error->offset == XLAT_NO_OFFSET)
        error->offset = stream->offset - (framer->frames.segments ? segments->size : 0);
    else if (framer->frames.segments)
        error->offset =
            stream->offset - segments->size + offset_in_segments(segments, error->offset);
    else
        error->offset += stream->offset + framer->reader.form.header;
    return status;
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
    const size_t room = framer->sink.block ? stream->dst_len : sink_room(&framer->sink);
    const size_t fitting = room / max_size(framer->reader.layout_length, 1) + 1;
    return (size_t)(wanted < max_size(fitting, MOST_FRAMES) ? wanted
                                                            : max_size(fitting, MOST_FRAMES));
}

/* From blocks to blocks, records stay in theirs. */
static void follow_blocks(xlat_framer *framer)
{
    if (!framer->reader.form.blocked || !framer->sink.block)
        return;
    if (reader_is_between_blocks(&framer->reader))
        xlat_sink_end_block(&framer->sink);
    /* The first segment of a spanned record is still to join the block that it came in. */
    const size_t held = framer->reader.segments.count > 0 ? framer->sink.block_limit : 0;
    xlat_sink_limit_blocks(&framer->sink, max_size(framer->reader.block_size, held));
}

static xlat_status take_frames(xlat_framer *framer, xlat_record_stream *stream,
                               xlat_record_context *context, xlat_error *error)
{
    const struct frames *frames = &framer->frames;
    xlat_status status = XLAT_OK;
    size_t done = frames->count;
    if (stream->skip > 0) {
        stream->skip -= done;
    } else {
        const struct write_stage *stage = &framer->write;
        struct sink *sink = &framer->sink;
        status = framer->padder
                     ? xlat_padder_write(framer->padder, stage, frames, sink, context, &done, error)
                     : stage->write(stage->state, frames, sink, context, &done, error);
        stream->count -= stream->counted ? done : 0;
    }
    advance_input(stream, xlat_reader_pass(&framer->reader, frames, done));
    stream->records += done;
    return status;
}

static xlat_status convert_chunks(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                  xlat_record_context *context, xlat_error *error)
{
    struct frames *frames = &framer->frames;
    frames->begin = stream->src;
    frames->end = stream->src_len ? stream->src + stream->src_len : stream->src;
    while (!is_counted_out(stream)) {
        follow_blocks(framer);
        const size_t size = stream->src_len - min_size(stream->src_len, framer->skip_tail);
        xlat_status status =
            xlat_reader_find(&framer->reader, (struct window){stream->src, size, last},
                             most_records(framer, stream), frames, error);
        if (status == XLAT_OK && frames->count == 0 && frames->lead == 0)
            break;
        advance_input(stream, frames->lead);
        if (status == XLAT_OK && frames->count > 0)
            status = take_frames(framer, stream, context, error);
        if (status != XLAT_OK)
            return status == XLAT_ERR_SPACE ? status : fail_here(framer, stream, status, error);
    }
    return XLAT_OK;
}

static xlat_status pass_head(const xlat_framer *framer, xlat_record_stream *stream, bool last,
                             xlat_error *error)
{
    const uint64_t head = framer->skip_head;
    const uint64_t size = stream->offset + stream->src_len;
    if (last && !is_counted_out(stream) && (size < head || size - head < framer->skip_tail))
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the input has %" PRIu64 " bytes, too few for a header of %" PRIu64
                         " and a trailer of %zu",
                         size, head, framer->skip_tail);
    if (stream->offset < head)
        advance_input(stream, (size_t)((size < head ? size : head) - stream->offset));
    return XLAT_OK;
}

/* False if it does not fit. */
static bool write_preface(xlat_framer *framer)
{
    struct sink *sink = &framer->sink;
    const struct record preface = framer->preface;
    if (preface.length == 0 || sink->has_begun)
        return true;
    if (preface.length > sink_room(sink))
        return false;
    memcpy(sink->at, preface.bytes, preface.length);
    sink->at += preface.length;
    return sink->has_begun = true;
}

xlat_status xlat_framer_convert(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                xlat_record_context *context, xlat_error *error)
{
    xlat_error unwanted;
    error = error ? error : &unwanted;
    if (stream->offset == 0) {
        reader_restart(&framer->reader);
        framer->sample.size = 0;
    }
    context = context ? context : &framer->no_context;
    if (framer->plain_text) {
        xlat_sample_add(&framer->sample, stream->offset, stream->src, stream->src_len);
        return xlat_plain_text_convert(framer->plain_text, stream, last, context, error);
    }
    xlat_status status = pass_head(framer, stream, last, error);
    if (status != XLAT_OK)
        return status;
    if (!xlat_sink_begin(&framer->sink, stream) || !write_preface(framer))
        return xlat_fail_space(error);
    if (stream->offset >= framer->skip_head)
        xlat_sample_add(&framer->sample, stream->offset - framer->skip_head, stream->src,
                        stream->src_len - min_size(stream->src_len, framer->skip_tail));

    status = convert_chunks(framer, stream, last, context, error);
    if (status != XLAT_ERR_SPACE && (status != XLAT_OK || last || is_counted_out(stream)))
        xlat_sink_end_block(&framer->sink);
    xlat_sink_end(&framer->sink);
    if (status == XLAT_OK && last && !is_counted_out(stream))
        advance_input(stream, stream->src_len);
    if (status != XLAT_OK && status != XLAT_ERR_SPACE)
        xlat_suggest_remedy(&framer->reader, &framer->shaper, &framer->sample, &framer->frames,
                            error);
    return status;
}
