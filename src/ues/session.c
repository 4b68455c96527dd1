/* A user's encodings and a file's, and the conversion of fields between them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ues/converter.h"
#include "ues/pipeline.h"

struct flow {
    struct fitting fitting;
    struct xlat_converter alpha, wide, graphic;
};

struct xlat_session {
    struct flow flows[2]; /* by xlat_flow */
};

struct side {
    struct encoding alpha, wide, graphic;
};

static xlat_status find_for_fields(struct encoding *encoding, const char *name, xlat_error *error)
{
    const xlat_status status = xlat_encoding_find(encoding, name, error);
    if (status != XLAT_OK)
        return status;
    if (encoding->field.unit == 0)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "%s cannot be used in fields, which are padded with blanks",
                         encoding->name);
    encoding->is_for_fields = true;
    /* This makes plain UTF-16 big-endian. */
    memcpy(encoding->name, encoding->field.name, sizeof encoding->name);
    return XLAT_OK;
}

static xlat_status find_side(struct side *side, xlat_encodings names, xlat_error *error)
{
    xlat_status status = find_for_fields(&side->alpha, names.alpha, error);
    if (status != XLAT_OK)
        return status;
    side->graphic = side->alpha;
    if (encoding_is_shifted(&side->alpha)) {
        char half[2 * XLAT_ENCODING_NAME_SIZE];
        snprintf(half, sizeof half, "%s,dbcs", side->alpha.name);
        status = find_for_fields(&side->graphic, half, error);
    }
    if (status != XLAT_OK)
        return status;
    const char *wide = names.wide ? names.wide : default_wide_encoding(&side->alpha.field);
    return find_for_fields(&side->wide, wide, error);
}

static xlat_encodings or_else(xlat_encodings first, xlat_encodings second)
{
    return (xlat_encodings){first.alpha ? first.alpha : second.alpha,
                            first.wide ? first.wide : second.wide};
}

static xlat_encodings choose_for_user(const xlat_session_options *options, const struct side *file)
{
    const xlat_encodings of_file = {file->alpha.name, file->wide.name};
    const xlat_encodings of_ascii = {"iso-8859-1", NULL};
    return or_else(options->user, options->remote_ascii ? or_else(options->default_ascii, of_ascii)
                                                        : or_else(options->default_user, of_file));
}

static xlat_status open_recoding(struct field_recoding *recoding, struct xlat_converter *converter,
                                 const struct encoding *from, const struct encoding *to,
                                 const xlat_converter_options *options, xlat_error *error)
{
    recoding->from = from->field;
    recoding->to = to->field;
    const xlat_status status = xlat_converter_open(converter, from, to, options, error);
    struct engine *engine = &converter->engine;
    /* Only an exit needs its errors completed. */
    if (converter->route == XLAT_ROUTE_EXIT)
        recoding->converter = (struct value_converter){xlat_engine_run, engine};
    else if (converter->route != XLAT_ROUTE_COPY)
        recoding->converter = (struct value_converter){engine->convert, engine->state};
    if (converter->shapes)
        recoding->of_prefix = (struct value_converter){xlat_pipeline_convert_prefix, engine->state};
    return status;
}

static xlat_status open_graphic(struct flow *flow, const struct side *from, const struct side *to,
                                const xlat_converter_options *options, xlat_error *error)
{
    struct field_recoding *graphic = &flow->fitting.graphic;
    *graphic = flow->fitting.alpha;
    graphic->from = from->graphic.field;
    graphic->to = to->graphic.field;
    const bool is_possible = graphic->from.wide_blank.length && graphic->to.wide_blank.length;
    if (!is_possible || !(encoding_is_shifted(&from->alpha) || encoding_is_shifted(&to->alpha)))
        return XLAT_OK;
    *graphic = (struct field_recoding){0};
    return open_recoding(graphic, &flow->graphic, &from->graphic, &to->graphic, options, error);
}

/* Exits and shaping stay out of the table, since they look at more than one byte. */
static xlat_status tabulate(struct fitting *fitting, const struct encoding *from,
                            const struct encoding *to, xlat_converter_options options,
                            xlat_error *error)
{
    options.shape = false;
    struct engine plain;
    xlat_status status = xlat_pipeline_open(&plain, from, to, &options, error);
    if (status != XLAT_OK)
        return status;
    status = xlat_fitting_prepare(fitting, (struct value_converter){plain.convert, plain.state},
                                  options.kernel, error);
    engine_close(&plain);
    return status;
}

static xlat_status open_flow(struct flow *flow, const struct side *from, const struct side *to,
                             const xlat_session_options *session, xlat_error *error)
{
    const xlat_converter_options options = {.on_loss = session->substitute ? XLAT_LOSS_SUBSTITUTE
                                                                           : XLAT_LOSS_FAIL,
                                            .shape = session->shape,
                                            .exits = session->exits,
                                            .kernel = session->kernel};
    struct fitting *fitting = &flow->fitting;
    xlat_status status =
        open_recoding(&fitting->alpha, &flow->alpha, &from->alpha, &to->alpha, &options, error);
    if (status == XLAT_OK)
        status =
            open_recoding(&fitting->wide, &flow->wide, &from->wide, &to->wide, &options, error);
    if (status == XLAT_OK)
        status = open_graphic(flow, from, to, &options, error);
    if (status != XLAT_OK || flow->alpha.route == XLAT_ROUTE_COPY)
        return status;
    fitting->by_context = flow->alpha.shapes || flow->alpha.route == XLAT_ROUTE_EXIT;
    return tabulate(fitting, &from->alpha, &to->alpha, options, error);
}

xlat_status xlat_session_create(xlat_session **session, const xlat_session_options *options,
                                xlat_error *error)
{
    *session = NULL;
    if (!options->file.alpha)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a session needs the file's alpha encoding");
    struct side file;
    struct side user;
    xlat_status status = find_side(&file, options->file, error);
    if (status == XLAT_OK)
        status = find_side(&user, choose_for_user(options, &file), error);
    if (status != XLAT_OK)
        return status;

    xlat_session *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    made->flows[XLAT_FLOW_TO_FILE].fitting.substitute = options->substitute;
    made->flows[XLAT_FLOW_TO_USER].fitting.substitute = options->substitute;
    status = open_flow(&made->flows[XLAT_FLOW_TO_FILE], &user, &file, options, error);
    if (status == XLAT_OK)
        status = open_flow(&made->flows[XLAT_FLOW_TO_USER], &file, &user, options, error);
    if (status == XLAT_OK)
        *session = made;
    else
        xlat_session_free(made);
    return status;
}

void xlat_session_free(xlat_session *session)
{
    for (size_t i = 0; session && i < COUNT_OF(session->flows); i++) {
        engine_close(&session->flows[i].alpha.engine);
        engine_close(&session->flows[i].wide.engine);
        engine_close(&session->flows[i].graphic.engine);
        xlat_fitting_release(&session->flows[i].fitting);
    }
    free(session);
}

xlat_encodings xlat_session_encodings(const xlat_session *session, xlat_flow flow)
{
    const struct fitting *fitting = &session->flows[flow != XLAT_FLOW_TO_FILE].fitting;
    return (xlat_encodings){fitting->alpha.to.name, fitting->wide.to.name};
}

void xlat_session_describe(const xlat_session *session, xlat_flow flow, xlat_plan_options *options)
{
    xlat_fitting_describe(&session->flows[flow != XLAT_FLOW_TO_FILE].fitting, options);
}

xlat_field_converter xlat_session_field_converter(xlat_session *session, xlat_flow flow)
{
    return xlat_fitting_converter(&session->flows[flow != XLAT_FLOW_TO_FILE].fitting);
}
