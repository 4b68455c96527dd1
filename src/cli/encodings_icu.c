/* The command's conversions, on libxlat-ues. */
#include "cli/encodings.h"

#ifdef XLAT_HAVE_ICU
#include <stdio.h>
#include <string.h>
#include <xlat/ues.h>

enum { LINE_WIDTH = 80 };

xlat_status text_conversion_open(struct text_conversion **conversion,
                                 const struct encoding_names *names, xlat_on_loss on_loss,
                                 xlat_error *error)
{
    const xlat_converter_options options = {
        .on_loss = on_loss, .shape = names->shape, .verify = true};
    xlat_converter *converter;
    const xlat_status status =
        xlat_converter_create(&converter, names->from, names->to, &options, error);
    *conversion = (struct text_conversion *)converter;
    return status;
}

xlat_status text_conversion_run(struct text_conversion *conversion, xlat_stream *stream, bool last,
                                xlat_error *error)
{
    return xlat_converter_convert((xlat_converter *)conversion, stream, last, error);
}

void text_conversion_close(struct text_conversion *conversion)
{
    xlat_converter_free((xlat_converter *)conversion);
}

/* The input is the file's side of a session, and the output that of a user on another machine. */
xlat_status field_conversion_open_pages(struct field_conversion **conversion,
                                        const struct encoding_names *names, xlat_plan_options *plan,
                                        xlat_record_context *context, xlat_error *error)
{
    const xlat_session_options options = {.file = {names->from, names->from_wide},
                                          .user = {names->to, names->to_wide},
                                          .remote_ascii = true,
                                          .substitute = plan->substitute,
                                          .shape = names->shape};
    xlat_session *session;
    const xlat_status status = xlat_session_create(&session, &options, error);
    *conversion = (struct field_conversion *)session;
    if (status == XLAT_OK) {
        xlat_session_describe(session, XLAT_FLOW_TO_USER, plan);
        context->text = xlat_session_field_converter(session, XLAT_FLOW_TO_USER);
    }
    return status;
}

void field_conversion_close(struct field_conversion *conversion)
{
    xlat_session_free((xlat_session *)conversion);
}

void list_icu_encodings(void)
{
    puts("\nICU adds Arabic shaping and these encodings, also by their aliases and IBM numbers.\n"
         "Among them are the double-byte host pages 930, 933, 935, 937, 939, 1390 and 1399.\n"
         "With the suffix ,dbcs they have no shift codes; nor have 300, 834, 835, 837 and 4933.");
    char name[XLAT_ENCODING_NAME_SIZE];
    size_t column = 0;
    for (size_t i = 0; xlat_encoding_list(name, i); i++) {
        const char *built_in;
        if (xlat_text_encoding(&built_in, name, NULL) == XLAT_OK)
            continue;
        if (column + 1 + strlen(name) > LINE_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += (size_t)printf("%s%s", column ? " " : "  ", name);
    }
    putchar('\n');
}
#endif
