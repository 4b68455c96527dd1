#include <stdlib.h>
#include <xlat/recoder.h>

#include "base/error.h"
#include "records/plan/fitting.h"

struct xlat_recoder {
    struct fitting fitting; /* the state of each converter is an xlat_text */
};

static xlat_status convert_value(void *text, xlat_stream *stream, bool last, xlat_error *error)
{
    (void)last;
    return xlat_text_convert_value(text, stream, error);
}

static xlat_status open_recoding(struct field_recoding *recoding, const char *from, const char *to,
                                 const xlat_recoder_options *options, xlat_error *error)
{
    xlat_status status = xlat_field_encoding_find(&recoding->from, from, error);
    if (status == XLAT_OK)
        status = xlat_field_encoding_find(&recoding->to, to, error);
    if (status != XLAT_OK || !xlat_recoding_is_needed(recoding))
        return status;
    xlat_text *text;
    status = xlat_text_create(&text, recoding->from.name, recoding->to.name,
                              options->substitute ? XLAT_LOSS_SUBSTITUTE : XLAT_LOSS_FAIL,
                              options->kernel, error);
    if (status == XLAT_OK)
        recoding->converter = (struct value_converter){convert_value, text};
    return status;
}

static xlat_status open_fitting(struct fitting *fitting, const xlat_recoder_options *options,
                                xlat_error *error)
{
    struct field_recoding *alpha = &fitting->alpha;
    xlat_status status = open_recoding(alpha, options->from, options->to, options, error);
    if (status != XLAT_OK)
        return status;
    fitting->substitute = options->substitute;
    if (xlat_recoding_is_needed(alpha))
        status = xlat_fitting_prepare(fitting, alpha->converter, options->kernel, error);
    if (status != XLAT_OK)
        return status;
    fitting->graphic = *alpha;

    const char *from =
        options->from_wide ? options->from_wide : default_wide_encoding(&alpha->from);
    const char *to = options->to_wide ? options->to_wide : default_wide_encoding(&alpha->to);
    return open_recoding(&fitting->wide, from, to, options, error);
}

xlat_status xlat_recoder_create(xlat_recoder **recoder, const xlat_recoder_options *options,
                                xlat_error *error)
{
    *recoder = NULL;
    if (!options->from || !options->to)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a recoder needs both encodings of A fields");
    xlat_recoder *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    const xlat_status status = open_fitting(&made->fitting, options, error);
    if (status == XLAT_OK)
        *recoder = made;
    else
        xlat_recoder_free(made);
    return status;
}

void xlat_recoder_free(xlat_recoder *recoder)
{
    if (!recoder)
        return;
    xlat_text_free(recoder->fitting.alpha.converter.state);
    xlat_text_free(recoder->fitting.wide.converter.state);
    xlat_fitting_release(&recoder->fitting);
    free(recoder);
}

void xlat_recoder_describe(const xlat_recoder *recoder, xlat_plan_options *options)
{
    xlat_fitting_describe(&recoder->fitting, options);
}

xlat_field_converter xlat_recoder_field_converter(xlat_recoder *recoder)
{
    return xlat_fitting_converter(&recoder->fitting);
}
