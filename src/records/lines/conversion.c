#include "records/lines/conversion.h"

#include "base/error.h"

static xlat_status open_own(void *user, void **state, const char *from, const char *to,
                            xlat_on_loss on_loss, xlat_error *error)
{
    (void)user;
    xlat_text *text;
    const xlat_status status = xlat_text_create(&text, from, to, on_loss, NULL, error);
    *state = text;
    return status;
}

static xlat_status convert_own(void *text, xlat_stream *stream, bool last, xlat_error *error)
{
    return xlat_text_convert(text, stream, last, error);
}

static void close_own(void *text)
{
    xlat_text_free(text);
}

xlat_status xlat_conversion_open(struct conversion *conversion,
                                 const xlat_text_converter *converter, const char *from,
                                 const char *to, xlat_on_loss on_loss, xlat_error *error)
{
    static const xlat_text_converter own = {open_own, convert_own, close_own, NULL};
    converter = converter->open ? converter : &own;
    void *state = NULL;
    const xlat_status status = converter->open(converter->user, &state, from, to, on_loss, error);
    if (status == XLAT_OK)
        *conversion = (struct conversion){converter->convert, converter->close, state};
    return status;
}

static xlat_status convert_by_map(void *map, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    const size_t size = min_size(stream->src_len, stream->dst_len);
    if (size > 0) {
        xlat_map_bytes(stream->dst, stream->src, size, map);
        stream->src += size;
        stream->src_len -= size;
        stream->offset += size;
        stream->dst += size;
        stream->dst_len -= size;
    }
    return stream->src_len == 0 ? XLAT_OK : xlat_fail(error, XLAT_ERR_SPACE, "the output is full");
}

static void close_map(void *map)
{
    xlat_map_free(map);
}

xlat_status xlat_conversion_open_for(struct conversion *conversion,
                                     const xlat_line_options *options, const char *from,
                                     const char *to, xlat_error *error)
{
    if (!options->table)
        return xlat_conversion_open(conversion, &options->converter, from, to, options->on_loss,
                                    error);
    *conversion =
        (struct conversion){convert_by_map, close_map, xlat_map_create(options->table, NULL)};
    return conversion->state ? XLAT_OK : xlat_fail_memory(error);
}

struct phrase xlat_convert_phrase(const struct conversion *conversion, const void *text,
                                  size_t size)
{
    struct phrase phrase = {0};
    xlat_stream stream = {
        .src = text, .src_len = size, .dst = phrase.bytes, .dst_len = sizeof phrase.bytes};
    xlat_error error;
    phrase.failed =
        conversion->convert(conversion->state, &stream, true, &error) != XLAT_OK || stream.losses;
    phrase.size = phrase.failed ? 0 : sizeof phrase.bytes - stream.dst_len;
    return phrase;
}
