#include "exporting.h"

#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "support/guard.h"

static void keep(struct exported *result, const uint8_t *bytes, size_t size)
{
    char *grown = realloc(result->text, result->size + size + 1);
    if (!grown)
        abort();
    result->text = grown;
    memcpy(result->text + result->size, bytes, size);
    result->text[result->size += size] = '\0';
}

static void pump(xlat_framer *framer, size_t step, const uint8_t *input, size_t size,
                 struct exported *result)
{
    static struct guarded in, out;
    if (!in.begin) {
        in = guarded_alloc((size_t)4 * XLAT_MAX_RECORD_LENGTH);
        out = guarded_alloc(XLAT_EXPORT_SPACE);
    }
    xlat_record_stream stream = {0};
    size_t given = step ? 0 : size;
    size_t space = step ? 0 : XLAT_EXPORT_SPACE;
    for (size_t call = 0;; call++) {
        stream.src_len = given - (size_t)stream.offset;
        stream.src = memcpy(guarded_range(in, stream.src_len, call % 2 == 0), input + stream.offset,
                            stream.src_len);
        uint8_t *dst = stream.dst = guarded_range(out, stream.dst_len = space, call % 8 != 7);
        const xlat_status status =
            xlat_framer_convert(framer, &stream, given == size, &result->context, &result->error);
        keep(result, dst, space - stream.dst_len);
        result->error.status = status;
        if (status == XLAT_OK && given < size)
            given = min_size(given + step, size);
        else if (status != XLAT_ERR_SPACE || (stream.dst == dst && space == XLAT_EXPORT_SPACE))
            return;
        else if (stream.dst == dst)
            space = min_size(space + space / 16 + step, XLAT_EXPORT_SPACE);
    }
}

struct exported run_export(const struct exporting *exporting, const void *input, size_t size)
{
    struct exported result = {.context.hook = exporting->hook};
    keep(&result, input, 0);
    xlat_plan_options options = exporting->plan;
    const xlat_recoder_options pages = {exporting->page, "utf-8", .kernel = options.kernel};
    xlat_recoder *recoder;
    xlat_plan *plan;
    if (xlat_recoder_create(&recoder, &pages, NULL) != XLAT_OK)
        abort();
    xlat_recoder_describe(recoder, &options);
    result.context.text = xlat_recoder_field_converter(recoder);
    if (xlat_plan_create(&plan, exporting->layout, &options, NULL) != XLAT_OK)
        abort();
    xlat_framer *framer;
    if (xlat_export_create(&framer, plan, &exporting->framings, &exporting->options,
                           &result.error) == XLAT_OK)
        pump(framer, exporting->step, input, size, &result);
    xlat_framer_free(framer);
    xlat_plan_free(plan);
    xlat_recoder_free(recoder);
    return result;
}

xlat_layout *layout_of_text(const char *text, xlat_layout_options options)
{
    xlat_layout *layout;
    options.purpose = XLAT_PURPOSE_EXPORT;
    xlat_layout_read(&layout, text, strlen(text), &options, NULL);
    return layout;
}
