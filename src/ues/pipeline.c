/* Decoder, shaper or screen, and encoder, a piece of text at a time. */
#include "ues/pipeline.h"

#include <stdlib.h>

#include "ues/decoder.h"
#include "ues/encoder.h"
#include "ues/screen.h"

struct pipeline {
    struct encoding from, to;
    struct decoder decoder;
    struct shaper *shaper; /* or null */
    struct screen *screen; /* or null; a target has at most one of the two */
    struct encoder encoder;
    bool is_prefix; /* the text is only the start of a value */

    struct pivot decoded; /* on its way to the shaper or the screen */
    struct pivot piece;   /* what the encoder is writing */
    bool piece_is_last;
    /* It is reported once all that came before it is written. */
    xlat_error failure;
};

static void start_text(struct pipeline *pipeline, bool same_output)
{
    xlat_decoder_reset(&pipeline->decoder);
    if (pipeline->shaper)
        xlat_shaper_reset(pipeline->shaper);
    if (pipeline->screen)
        xlat_screen_reset(pipeline->screen);
    xlat_encoder_reset(&pipeline->encoder, same_output);
    pipeline->piece.first = 0;
    pipeline->piece.length = 0;
    pipeline->piece_is_last = false;
    pipeline->failure.status = XLAT_OK;
}

static void read_piece(struct pipeline *pipeline, xlat_stream *stream, bool last)
{
    struct pivot *piece = &pipeline->piece;
    pivot_next_piece(&pipeline->decoded);
    pivot_next_piece(piece);
    struct pivot *decoded = pipeline->shaper || pipeline->screen ? &pipeline->decoded : piece;
    const xlat_status status =
        xlat_decode(&pipeline->decoder, stream, last, decoded, &pipeline->failure);
    bool ends = status != XLAT_OK || pipeline->decoder.at_end;
    if (pipeline->shaper) {
        xlat_shape(pipeline->shaper, decoded, piece);
        if (ends)
            xlat_shaper_finish(pipeline->shaper, pipeline->is_prefix, piece);
    } else if (pipeline->screen) {
        ends |= xlat_screen(pipeline->screen, decoded, ends, piece, &pipeline->failure) != XLAT_OK;
    }
    pipeline->piece_is_last = ends;
}

static xlat_status convert(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    struct pipeline *pipeline = state;
    if (stream->state[0] != PIPELINE_UNDER_WAY) {
        start_text(pipeline, stream->state[0] == PIPELINE_BETWEEN_INPUTS);
        read_piece(pipeline, stream, last);
        stream->state[0] = PIPELINE_UNDER_WAY;
    }
    for (;;) {
        const xlat_status status = xlat_encode(&pipeline->encoder, &pipeline->piece,
                                               pipeline->piece_is_last, stream, error);
        if (status == XLAT_ERR_SPACE)
            return status;
        if (status != XLAT_OK) {
            pipeline->failure = *error;
            pipeline->piece_is_last = true;
        } else if (pipeline->piece_is_last) {
            break;
        } else if (stream->src_len > 0 || last) {
            read_piece(pipeline, stream, last);
        } else {
            return XLAT_OK;
        }
    }
    stream->state[0] =
        pipeline->failure.status == XLAT_OK ? PIPELINE_BETWEEN_INPUTS : PIPELINE_FRESH;
    if (pipeline->failure.status != XLAT_OK)
        *error = pipeline->failure;
    return pipeline->failure.status;
}

xlat_status xlat_pipeline_convert_prefix(void *state, xlat_stream *stream, bool last,
                                         xlat_error *error)
{
    struct pipeline *pipeline = state;
    pipeline->is_prefix = true;
    const xlat_status status = convert(pipeline, stream, last, error);
    pipeline->is_prefix = false;
    return status;
}

struct pipeline_report xlat_pipeline_report(const struct engine *engine)
{
    const struct pipeline *pipeline = engine->state;
    return (struct pipeline_report){
        .units = xlat_decoder_holds_bytes(&pipeline->decoder) ? 0 : pipeline->piece.length,
        .first = pipeline->piece.units[0],
        .is_held = xlat_encoder_holds_units(&pipeline->encoder),
        .little_endian = load_be16(pipeline->decoder.head) == 0xFFFE};
}

void xlat_pipeline_rejoin(const struct engine *engine, xlat_stream *stream, uint64_t skipped,
                          struct shifts shifts)
{
    struct pipeline *pipeline = engine->state;
    if (stream->state[0] != PIPELINE_UNDER_WAY) {
        start_text(pipeline, stream->state[0] == PIPELINE_BETWEEN_INPUTS);
        stream->state[0] = PIPELINE_UNDER_WAY;
    }
    xlat_decoder_skip(&pipeline->decoder, skipped, shifts.from);
    xlat_encoder_set_shift(&pipeline->encoder, shifts.to);
}

static void close_pipeline(void *state)
{
    struct pipeline *pipeline = state;
    xlat_decoder_close(&pipeline->decoder);
    xlat_shaper_free(pipeline->shaper);
    xlat_screen_free(pipeline->screen);
    xlat_encoder_close(&pipeline->encoder);
    free(pipeline);
}

xlat_status xlat_pipeline_open(struct engine *engine, const struct encoding *from,
                               const struct encoding *to, const xlat_converter_options *options,
                               xlat_error *error)
{
    struct pipeline *pipeline = calloc(1, sizeof *pipeline);
    if (!pipeline)
        return xlat_fail_memory(error);
    pipeline->from = *from;
    pipeline->to = *to;
    xlat_status status = xlat_decoder_open(&pipeline->decoder, &pipeline->from, to, options, error);
    if (status == XLAT_OK && options->shape && xlat_holds_letter_forms(to))
        status = xlat_shaper_create(&pipeline->shaper, from, to, error);
    if (status == XLAT_OK)
        status = xlat_screen_create(&pipeline->screen, &pipeline->to, options->on_loss, error);
    if (status == XLAT_OK)
        status = xlat_encoder_open(&pipeline->encoder, &pipeline->to, options, error);
    if (status == XLAT_OK)
        *engine = (struct engine){convert, close_pipeline, pipeline};
    else
        close_pipeline(pipeline);
    return status;
}
