#include "ues/convert.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "ues/converter.h"
#include "ues/pipeline.h"

static void convert_piece(struct result *result, xlat_converter *converter, xlat_stream *stream,
                          bool last, size_t space)
{
    uint8_t *output = malloc(space);
    do {
        stream->dst = output;
        stream->dst_len = space;
        result->status = xlat_converter_convert(converter, stream, last, &result->error);
        const size_t written = space - stream->dst_len;
        if (!output || stream->dst != output + written || written > MOST_RESULT - result->length)
            abort();
        memcpy(result->bytes + result->length, output, written);
        result->length += written;
    } while (result->status == XLAT_ERR_SPACE);
    free(output);
    if (result->status == XLAT_OK && stream->src_len > 0)
        abort();
}

void convert_in_pieces(struct result *result, xlat_converter *converter, const uint8_t *text,
                       size_t length, struct cuts cuts)
{
    result->length = 0;
    xlat_stream stream = {0};
    bool last;
    size_t wanted = cuts.first;
    do {
        /* As with a file, the end shows only when a read comes up short. */
        const size_t count = min_size(wanted, length);
        last = count < wanted;
        uint8_t *input = count > 0 ? memcpy(malloc(count), text, count) : NULL;
        stream.src = input;
        stream.src_len = count;
        convert_piece(result, converter, &stream, last, cuts.space);
        free(input);
        text += count;
        length -= count;
        wanted = cuts.later;
    } while (result->status == XLAT_OK && !last);
    result->losses = stream.losses;
}

xlat_converter *open_pipeline(const char *from, const char *to, xlat_converter_options options)
{
    struct encoding source;
    struct encoding target;
    xlat_converter *converter = calloc(1, sizeof *converter);
    if (!converter || xlat_encoding_find(&source, from, NULL) != XLAT_OK ||
        xlat_encoding_find(&target, to, NULL) != XLAT_OK ||
        xlat_pipeline_open(&converter->engine, &source, &target, &options, NULL) != XLAT_OK)
        abort();
    return converter;
}

bool same_result(const struct result *a, const struct result *b)
{
    if (a->status != b->status || a->losses != b->losses || a->length != b->length ||
        memcmp(a->bytes, b->bytes, a->length) != 0)
        return false;
    return a->status == XLAT_OK ||
           (a->error.offset == b->error.offset && strcmp(a->error.cause, b->error.cause) == 0);
}
