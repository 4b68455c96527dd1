/* Two single-byte pages of which one is ICU's. Only a byte that is lost goes to ICU at all. */
#include <stdlib.h>

#include "ues/engine.h"

/* Small enough that the map finds in the first-level cache what the search has just read. */
enum { BLOCK = 8192 };

struct byte_map {
    struct engine pipeline;
    xlat_map *map;
    xlat_set *lost; /* or null */
};

/* The pipeline drops the byte, substitutes it or words the error. */
static xlat_status lose_byte(struct byte_map *pages, xlat_stream *stream, xlat_error *error)
{
    xlat_stream one = {.src = stream->src,
                       .src_len = 1,
                       .dst = stream->dst,
                       .dst_len = stream->dst_len,
                       .offset = stream->offset};
    const xlat_status status = xlat_engine_convert_value(&pages->pipeline, &one, error);
    if (status == XLAT_OK) {
        stream_read(stream, 1);
        stream_wrote(stream, stream->dst_len - one.dst_len);
        stream->losses += one.losses;
    }
    return status;
}

static xlat_status convert(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    struct byte_map *pages = state;
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && stream->src_len > 0) {
        const size_t count = min_size(min_size(stream->src_len, stream->dst_len), BLOCK);
        if (count == 0)
            return fail_space(error);
        const size_t kept = pages->lost ? xlat_set_find(stream->src, count, pages->lost) : count;
        xlat_map_bytes(stream->dst, stream->src, kept, pages->map);
        stream_read(stream, kept);
        stream_wrote(stream, kept);
        if (kept < count)
            status = lose_byte(pages, stream, error);
    }
    return status;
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
    uint8_t table[256];
    bool lost[256];
    const struct value_converter converter = {xlat_engine_convert_value, &pages->pipeline};
    const bool loses = xlat_tabulate(table, lost, converter, to_ebcdic);
    pages->map = xlat_map_create(table, kernel);
    pages->lost = loses ? xlat_set_create(lost, kernel) : NULL;
    return pages->map && (pages->lost || !loses) ? XLAT_OK : xlat_fail_memory(error);
}

xlat_status xlat_byte_map_open(struct engine *engine, const struct encoding *from,
                               const struct encoding *to, const xlat_converter_options *options,
                               xlat_error *error)
{
    struct byte_map *pages = calloc(1, sizeof *pages);
    if (!pages)
        return xlat_fail_memory(error);
    xlat_status status = xlat_pipeline_open(&pages->pipeline, from, to, options, error);
    if (status == XLAT_OK)
        status = prepare_kernels(pages, to->field.ebcdic, options->kernel, error);
    if (status == XLAT_OK)
        *engine = (struct engine){convert, close_byte_map, pages};
    else
        close_byte_map(pages);
    return status;
}
