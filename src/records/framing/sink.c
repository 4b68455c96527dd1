#include "records/framing/sink.h"

#include "base/error.h"

enum { USUAL_SEGMENT = USUAL_BLOCK - 2 * DESCRIPTOR_SIZE };

xlat_status xlat_fail_space(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_SPACE, "the output has no room for the next record");
}

xlat_status xlat_fail_too_long(const struct form *form, size_t length, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "a record of %zu bytes is too long for the framing %s, which holds %zu",
                     length, form->name, longest_record(form));
}

/* With its header; 0 if it holds no record. */
static size_t held_size(const struct sink *sink)
{
    if (!sink->block || sink->at == sink->block + DESCRIPTOR_SIZE)
        return 0;
    return (size_t)(sink->at - sink->block);
}

static void let_block_grow(struct sink *sink, size_t limit)
{
    const size_t used = (size_t)(sink->at - sink->block);
    sink->end = sink->block + max_size(min_size(limit, sink->stream->dst_len), used);
}

bool xlat_sink_begin(struct sink *sink, xlat_record_stream *stream)
{
    sink->stream = stream;
    if (sink->block) {
        let_block_grow(sink, sink->block_limit);
        return held_size(sink) <= stream->dst_len;
    }
    sink->at = sink->end = stream->dst;
    if (stream->dst_len > 0)
        sink->end += stream->dst_len;
    return true;
}

void xlat_sink_end(struct sink *sink)
{
    if (sink->block)
        return;
    sink->stream->dst = sink->at;
    sink->stream->dst_len = sink_room(sink);
}

void xlat_sink_end_block(struct sink *sink)
{
    const uint32_t size = (uint32_t)held_size(sink);
    if (size == 0)
        return;
    store_be32(sink->block, size > USUAL_BLOCK ? EXTENDED_BLOCK | size : size << 16);
    memcpy(sink->stream->dst, sink->block, size);
    sink->stream->dst += size;
    sink->stream->dst_len -= size;
    sink->at = sink->block + DESCRIPTOR_SIZE;
    let_block_grow(sink, sink->block_limit);
}

void xlat_sink_limit_blocks(struct sink *sink, size_t limit)
{
    sink->block_limit = min_size(max_size(limit, USUAL_BLOCK), LONGEST_BLOCK);
    let_block_grow(sink, sink->block_limit);
}

bool xlat_sink_make_room(struct sink *sink, size_t size)
{
    if (!sink->block)
        return sink->at && size <= sink_room(sink);
    if (held_size(sink) + size > sink->block_limit)
        xlat_sink_end_block(sink);
    if (held_size(sink) == 0)
        let_block_grow(sink, max_size(sink->block_limit, DESCRIPTOR_SIZE + size));
    return size <= sink_room(sink);
}

void xlat_sink_commit_alike(struct sink *sink, size_t length, size_t count)
{
    /* A copy, which no store to the output can change, lets the compiler hoist the header. */
    struct sink copy = *sink;
    if (frame_size(&copy.form, 0) == 0)
        copy.at += count * length;
    for (size_t i = 0; i < count && frame_size(&copy.form, 0) > 0; i++)
        sink_commit(&copy, length);
    sink->at = copy.at;
}

bool xlat_sink_promises(struct sink *sink, size_t length, const struct segments *like)
{
    const size_t segments = length / USUAL_SEGMENT + 1 + (like ? like->count + 1 : 0);
    const size_t size = length + segments * 2 * DESCRIPTOR_SIZE;
    if (!sink->block)
        return size <= sink_room(sink);
    if (held_size(sink) + size > LONGEST_BLOCK)
        xlat_sink_end_block(sink);
    return held_size(sink) + size <= sink->stream->dst_len;
}

void xlat_sink_write_spanned(struct sink *sink, const uint8_t *bytes, size_t length,
                             const struct segments *like)
{
    size_t at = 0;
    for (size_t i = 0; i == 0 || at < length; i++) {
        const struct segment *model = like && i <= like->count ? &like->list[i] : NULL;
        /* The last takes what the record has grown by, as far as it can. */
        const size_t most = !model            ? USUAL_SEGMENT
                            : i < like->count ? model->length
                                              : max_size(model->length, USUAL_SEGMENT);
        const size_t size = min_size(most, length - at);
        if (model && model->opens_block)
            xlat_sink_end_block(sink);
        uint8_t *place = sink_reserve(sink, size);
        if (!place)
            return;
        memcpy(place, bytes + at, size);
        sink_commit(sink, size);
        at += size;
        place[-2] =
            (uint8_t)((i > 0 ? SEGMENT_CONTINUES : 0) | (at < length ? SEGMENT_GOES_ON : 0));
    }
}
