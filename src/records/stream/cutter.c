/*
 * Cutting a stream into pieces. The cutter runs a framer of its own that writes nothing. The framer
 * that converts a piece starts in the same state and sees the same bytes, so it finds the same
 * records and the same faults.
 */
#include <stdlib.h>
#include <xlat/cutter.h>

#include "base/error.h"
#include "records/stream/framer.h"

struct xlat_cutter {
    xlat_framer *scout;
    bool is_tied;
    bool has_begun;    /* some framer has had a record to write, and so what comes before it */
    bool keeps_blocks; /* a piece then ends with a block, if it can */
    xlat_record_stream last_block; /* as it stood before the latest block that starts a record */
    struct text_side from;         /* of plain text */
};

static void copy_sample(struct sample *to, const struct sample *from)
{
    if (to->input == from->input && to->size >= from->size)
        return;
    memcpy(to->bytes, from->bytes, from->size);
    to->size = from->size;
    to->is_cut = from->is_cut;
    to->input = from->input;
}

static void copy_marks_and_block(struct reader *to, const struct reader *from)
{
    to->is_past_mark = from->is_past_mark;
    to->is_swapped = from->is_swapped;
    to->block_size = from->block_size;
    to->block_left = from->block_left;
}

static void copy_place(struct reader *to, const struct reader *from)
{
    copy_marks_and_block(to, from);
    const struct segments *segments = &from->segments;
    to->segments = (struct segments){to->segments.bytes, to->segments.list, segments->count,
                                     segments->length, segments->size};
    if (segments->count > 0) {
        memcpy(to->segments.bytes, segments->bytes, segments->length);
        memcpy(to->segments.list, segments->list, segments->count * sizeof *segments->list);
    }
}

/* ---- Records ---- */

static xlat_status pass_records(void *state, const struct frames *frames, struct sink *sink,
                                xlat_record_context *context, size_t *done, xlat_error *error)
{
    (void)context, (void)error;
    xlat_cutter *cutter = state;
    const struct reader *reader = &cutter->scout->reader;
    if (cutter->keeps_blocks && !frames->segments &&
        reader->block_left + DESCRIPTOR_SIZE == reader->block_size)
        cutter->last_block = *sink->stream;
    cutter->has_begun = true;
    *done = frames->count;
    return XLAT_OK;
}

/* Takes the stream back to the header of its last block, and has the piece stop there. */
static bool end_with_block(xlat_cutter *cutter, xlat_record_stream *stream,
                           xlat_record_stream *piece)
{
    if (reader_is_between_blocks(&cutter->scout->reader))
        return true;
    if (cutter->last_block.offset <= piece->offset + DESCRIPTOR_SIZE)
        return false;
    *stream = cutter->last_block;
    stream->src -= DESCRIPTOR_SIZE;
    stream->src_len += DESCRIPTOR_SIZE;
    stream->offset -= DESCRIPTOR_SIZE;
    struct reader *reader = &cutter->scout->reader;
    const struct reader between = {.is_past_mark = reader->is_past_mark};
    copy_place(reader, &between);
    piece->counted = true;
    piece->count = stream->records - piece->records - piece->skip;
    return true;
}

static xlat_cut cut_records(xlat_cutter *cutter, xlat_record_stream *stream, bool last,
                            xlat_framer *framer, xlat_record_stream *piece)
{
    struct reader *reader = &cutter->scout->reader;
    if (!cutter->is_tied) {
        copy_place(&framer->reader, reader);
        framer->sink.has_begun = true;
    }
    /* What the Frame stage needs of a layout or an encoding is borrowed from the idle framer. */
    const struct reader own = *reader;
    *reader = framer->reader;
    reader->segments = own.segments;
    copy_marks_and_block(reader, &own);

    cutter->last_block.offset = 0;
    if (xlat_framer_convert(cutter->scout, stream, last, NULL, NULL) != XLAT_OK)
        return XLAT_CUT_FAULT;
    const bool is_over = last || (stream->counted && stream->count == 0);
    const bool holds_block =
        cutter->keeps_blocks && !is_over && !end_with_block(cutter, stream, piece);
    return holds_block || !cutter->has_begun ? XLAT_CUT_TIED : XLAT_CUT_FREE;
}

/* ---- Plain text ---- */

/* A piece that ends an input is tied, since only its framer knows whether a mark is owed. */
static xlat_cut cut_text(xlat_cutter *cutter, xlat_record_stream *stream, bool last,
                         xlat_framer *framer, xlat_record_stream *piece)
{
    struct sample *sample = &cutter->scout->sample;
    sample->size = stream->offset == 0 ? 0 : sample->size;
    xlat_sample_add(sample, stream->offset, stream->src, stream->src_len);
    const struct window head = {sample->bytes, sample->size, false};
    if (!cutter->is_tied)
        xlat_plain_text_resume(framer->plain_text, &cutter->from, head);
    const struct window window = {stream->src, stream->src_len, last};
    const size_t cut = last ? 0 : xlat_find_text_cut(&cutter->from, head, window, stream->offset);
    if (cut > 0) {
        piece->src_len = cut;
        xlat_plain_text_expect_cut(framer->plain_text);
    }
    advance_input(stream, piece->src_len);
    return cut > 0 ? XLAT_CUT_FREE : XLAT_CUT_TIED;
}

/* ---- The cutter ---- */

xlat_cut xlat_cutter_cut(xlat_cutter *cutter, xlat_record_stream *stream, bool last,
                         xlat_framer *framer, xlat_record_stream *piece)
{
    struct sample *sample = &cutter->scout->sample;
    sample->input += stream->offset == 0;
    copy_sample(&framer->sample, sample);
    stream->dst = NULL;
    stream->dst_len = 0;
    *piece = *stream;
    const xlat_cut cut =
        (framer->plain_text ? cut_text : cut_records)(cutter, stream, last, framer, piece);
    cutter->is_tied = cut != XLAT_CUT_FREE;
    return cut;
}

static xlat_status open_scout(xlat_cutter *cutter, const xlat_framer *framer, xlat_error *error)
{
    const xlat_framer_options options = {.from = framer->reader.form.framing,
                                         .skip_head = framer->skip_head,
                                         .skip_tail = (uint32_t)framer->skip_tail};
    const xlat_status status = xlat_framer_open(&cutter->scout, &options, false, false, error);
    if (status != XLAT_OK)
        return status;
    xlat_framer *scout = cutter->scout;
    scout->write = (struct write_stage){.write = pass_records, .state = cutter};
    scout->sample.capacity = framer->sample.capacity;
    copy_sample(&scout->sample, &framer->sample);
    copy_place(&scout->reader, &framer->reader);
    return XLAT_OK;
}

xlat_status xlat_cutter_create(xlat_cutter **cutter, const xlat_framer *framer, xlat_error *error)
{
    xlat_error unwanted;
    error = error ? error : &unwanted;
    *cutter = NULL;
    if (framer->sink.form.blocked && !framer->reader.form.blocked)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "how a block is filled depends on all records before it");
    xlat_cutter *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    made->is_tied = true;
    made->keeps_blocks = framer->sink.form.blocked;
    xlat_status status = open_scout(made, framer, error);
    if (status == XLAT_OK && framer->plain_text)
        status = xlat_plain_text_learn_cuts(framer->plain_text, &made->from, error);
    if (status == XLAT_OK)
        *cutter = made;
    else
        xlat_cutter_free(made);
    return status;
}

void xlat_cutter_free(xlat_cutter *cutter)
{
    if (cutter)
        xlat_framer_free(cutter->scout);
    free(cutter);
}
