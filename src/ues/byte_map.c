/* Two single-byte pages of which one is ICU's. ICU fills a table, and the kernels apply it. */
#include <stdlib.h>

#include "ues/engine.h"

/* Small enough that the map finds in the first-level cache what the search has just read. */
enum { BLOCK = 8192 };

struct byte_map {
    struct engine pipeline;
    xlat_on_loss on_loss;
    uint8_t table[256];
    bool is_lost[256];
    xlat_map *map;
    xlat_set *lost; /* or null */
};

/* The pipeline words the error. */
static xlat_status refuse_byte(struct byte_map *pages, const xlat_stream *stream, xlat_error *error)
{
    uint8_t unused[16];
    xlat_stream one = {.src = stream->src,
                       .src_len = 1,
                       .dst = unused,
                       .dst_len = sizeof unused,
                       .offset = stream->offset};
    return xlat_engine_convert_value(&pages->pipeline, &one, error);
}

/* Takes no branch on the data, so the speed does not depend on how much is lost. */
static void map_with_losses(const struct byte_map *pages, xlat_stream *stream, size_t count)
{
    const uint8_t *src = stream->src;
    uint8_t *dst = stream->dst;
    const bool drops = pages->on_loss == XLAT_LOSS_DROP;
    size_t written = 0;
    size_t losses = 0;
    for (size_t i = 0; i < count; i++) {
        const bool lost = pages->is_lost[src[i]];
        dst[written] = pages->table[src[i]];
        written += !(lost & drops);
        losses += lost;
    }
    stream_read(stream, count);
    stream_wrote(stream, written);
    stream->losses += losses;
}

static xlat_status convert(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    struct byte_map *pages = state;
    while (stream->src_len > 0) {
        const size_t count = min_size(min_size(stream->src_len, stream->dst_len), BLOCK);
        if (count == 0)
            return fail_space(error);
        const size_t kept = pages->lost ? xlat_set_find(stream->src, count, pages->lost) : count;
        xlat_map_bytes(stream->dst, stream->src, kept, pages->map);
        stream_read(stream, kept);
        stream_wrote(stream, kept);
        if (kept < count && pages->on_loss == XLAT_LOSS_FAIL)
            return refuse_byte(pages, stream, error);
        map_with_losses(pages, stream, count - kept);
    }
    return XLAT_OK;
}

static void close_byte_map(void *state)
{
    struct byte_map *pages = state;
    engine_close(&pages->pipeline);
    xlat_map_free(pages->map);
    xlat_set_free(pages->lost);
    free(pages);
}

static xlat_status prepare_kernels(struct byte_map *pages, bool to_ebcdic,
                                   const xlat_kernel *kernel, xlat_error *error)
{
    const struct value_converter converter = {xlat_engine_convert_value, &pages->pipeline};
    const bool loses = xlat_tabulate(pages->table, pages->is_lost, converter, to_ebcdic);
    pages->map = xlat_map_create(pages->table, kernel);
    pages->lost = loses ? xlat_set_create(pages->is_lost, kernel) : NULL;
    return pages->map && (pages->lost || !loses) ? XLAT_OK : xlat_fail_memory(error);
}

xlat_status xlat_byte_map_open(struct engine *engine, const struct encoding *from,
                               const struct encoding *to, const xlat_converter_options *options,
                               xlat_error *error)
{
    struct byte_map *pages = calloc(1, sizeof *pages);
    if (!pages)
        return xlat_fail_memory(error);
    pages->on_loss = options->on_loss;
    xlat_status status = xlat_pipeline_open(&pages->pipeline, from, to, options, error);
    if (status == XLAT_OK)
        status = prepare_kernels(pages, to->field.ebcdic, options->kernel, error);
    if (status == XLAT_OK)
        *engine = (struct engine){convert, close_byte_map, pages};
    else
        close_byte_map(pages);
    return status;
}
