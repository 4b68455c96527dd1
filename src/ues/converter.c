/* The choice of an engine for two encodings. */
#include "ues/converter.h"

#include <stdlib.h>
#include <string.h>

#include "ues/arabic.h"
#include "ues/exits.h"
#include "ues/flat.h"
#include "ues/pipeline.h"

static xlat_status copy(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)state, (void)last;
    const size_t count = min_size(stream->src_len, stream->dst_len);
    if (count > 0)
        memcpy(stream->dst, stream->src, count);
    stream_read(stream, count);
    stream_wrote(stream, count);
    return stream->src_len == 0 ? XLAT_OK : fail_space(error);
}

static xlat_status convert_text(void *text, xlat_stream *stream, bool last, xlat_error *error)
{
    return xlat_text_convert(text, stream, last, error);
}

static xlat_status convert_field(void *text, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    return xlat_text_convert_value(text, stream, error);
}

static void close_text(void *text)
{
    xlat_text_free(text);
}

/* The kernels need U+0000 at byte 00, as every page of ICU 72 has it. */
static bool suits_kernels(const struct encoding *encoding)
{
    return encoding_is_built_in(encoding) ||
           (encoding->field.single_byte && encoding->field.characters[0] == 0);
}

/* to_characters is for a page of ICU. */
static xlat_status open_text(struct engine *engine, const struct encoding *from,
                             const struct encoding *to, const uint16_t to_characters[256],
                             const xlat_converter_options *options, xlat_error *error)
{
    xlat_text *text;
    const xlat_status status = xlat_text_create_with_pages(
        &text, from->name, encoding_is_built_in(from) ? NULL : from->field.characters, to->name,
        encoding_is_built_in(to) ? NULL : to_characters, options->on_loss, options->kernel, error);
    if (status == XLAT_OK)
        *engine =
            (struct engine){from->is_for_fields ? convert_field : convert_text, close_text, text};
    return status;
}

static xlat_status open_exit(struct engine *engine, const xlat_conversion_exit *taker,
                             const char *from, const char *to, xlat_on_loss on_loss,
                             xlat_error *error)
{
    void *state = taker->user;
    if (taker->open) {
        xlat_error said;
        xlat_fail(&said, XLAT_ERR_EXIT, "the conversion exit from %s to %s failed", from, to);
        said.status = taker->open(taker->user, &state, from, to, on_loss, &said);
        if (said.status != XLAT_OK) {
            if (error)
                *error = said;
            return said.status;
        }
    }
    *engine = (struct engine){taker->convert, taker->open ? taker->close : NULL, state};
    return XLAT_OK;
}

static xlat_status open_own_engine(struct xlat_converter *converter, const struct encoding *from,
                                   const struct encoding *to, xlat_converter_options options,
                                   xlat_error *error)
{
    const bool is_arabic = xlat_is_arabic_pair(from, to);
    options.shape = is_arabic || (options.shape &&
                                  (xlat_holds_letter_forms(from) || xlat_holds_letter_forms(to)));
    converter->shapes = options.shape;
    uint16_t to_characters[256];
    if (!options.shape && suits_kernels(from) && suits_kernels(to) &&
        (encoding_is_built_in(to) || xlat_page_read_back(to_characters, to))) {
        converter->route = XLAT_ROUTE_KERNEL;
        return open_text(&converter->engine, from, to, to_characters, &options, error);
    }
    converter->route = is_arabic ? XLAT_ROUTE_EXIT : XLAT_ROUTE_ICU;
    if (!options.shape && xlat_suits_flat_table(from) && xlat_suits_flat_table(to))
        return xlat_flat_open(&converter->engine, from, to, &options, error);
    return xlat_pipeline_open(&converter->engine, from, to, &options, error);
}

xlat_status xlat_converter_open(struct xlat_converter *converter, const struct encoding *from,
                                const struct encoding *to, const xlat_converter_options *options,
                                xlat_error *error)
{
    *converter = (struct xlat_converter){.engine.convert = copy, .route = XLAT_ROUTE_COPY};
    if (strcmp(from->name, to->name) == 0)
        return options->verify ? open_own_engine(converter, from, to, *options, error) : XLAT_OK;

    const xlat_conversion_exit *taker;
    const xlat_status status = xlat_exits_find(options->exits, &taker, from, to, error);
    if (status != XLAT_OK)
        return status;
    if (!taker)
        return open_own_engine(converter, from, to, *options, error);
    converter->route = XLAT_ROUTE_EXIT;
    return open_exit(&converter->engine, taker, from->name, to->name, options->on_loss, error);
}

xlat_status xlat_converter_create(xlat_converter **converter, const char *from, const char *to,
                                  const xlat_converter_options *options, xlat_error *error)
{
    static const xlat_converter_options defaults;
    *converter = NULL;
    options = options ? options : &defaults;
    if ((unsigned)options->on_loss > XLAT_LOSS_SUBSTITUTE_OR_DROP)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "on_loss is out of range");
    struct encoding source;
    struct encoding target;
    xlat_status status = xlat_encoding_find(&source, from, error);
    if (status == XLAT_OK)
        status = xlat_encoding_find(&target, to, error);
    if (status != XLAT_OK)
        return status;

    xlat_converter *made = malloc(sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    status = xlat_converter_open(made, &source, &target, options, error);
    if (status == XLAT_OK)
        *converter = made;
    else
        free(made);
    return status;
}

void xlat_converter_free(xlat_converter *converter)
{
    if (converter)
        engine_close(&converter->engine);
    free(converter);
}

xlat_route xlat_converter_route(const xlat_converter *converter)
{
    return converter->route;
}

xlat_status xlat_converter_convert(xlat_converter *converter, xlat_stream *stream, bool last,
                                   xlat_error *error)
{
    return xlat_engine_run(&converter->engine, stream, last, error);
}
