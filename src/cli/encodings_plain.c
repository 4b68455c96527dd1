/* The command's conversions in a build without ICU, which says so where ICU would be needed. */
#include "cli/encodings.h"

#ifndef XLAT_HAVE_ICU
#include <stdio.h>
#include <xlat/pages.h>
#include <xlat/recoder.h>

#include "base/error.h"
#include "text/missing.h"

#define LACKS_ICU "this xlat was built without ICU"

static xlat_status check_name(const char *name, xlat_error *error)
{
    const char *usual;
    if (!name || xlat_text_encoding(&usual, name, error) == XLAT_OK)
        return XLAT_OK;
    if (xlat_name_is_double_byte(name))
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "the double-byte page %s needs ICU, and " LACKS_ICU, name);
    return xlat_fail(error, XLAT_ERR_UNKNOWN, "%s (" LACKS_ICU ", which adds further encodings)",
                     error->cause);
}

static unsigned page_number(const char *name)
{
    const xlat_page *page;
    return name && xlat_page_find(&page, name, NULL) == XLAT_OK ? xlat_page_number(page) : 0;
}

static bool holds_letter_forms(unsigned page)
{
    return page == 420 || page == 1097;
}

/* A plain byte map would give other bytes than a build with ICU does. */
static xlat_status check_pair(const char *from_name, const char *to_name, bool shape,
                              xlat_error *error)
{
    xlat_status status = check_name(from_name, error);
    if (status == XLAT_OK)
        status = check_name(to_name, error);
    const unsigned from = page_number(from_name);
    const unsigned to = page_number(to_name);
    const bool shapes = (holds_letter_forms(from) || holds_letter_forms(to)) &&
                        (shape || from == 1256 || to == 1256);
    if (status == XLAT_OK && shapes)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "Arabic shaping needs ICU, and " LACKS_ICU);
    return status;
}

xlat_status text_conversion_open(struct text_conversion **conversion,
                                 const struct encoding_names *names, xlat_on_loss on_loss,
                                 xlat_error *error)
{
    xlat_text *text = NULL;
    xlat_status status = check_pair(names->from, names->to, names->shape, error);
    if (status == XLAT_OK)
        status = xlat_text_create(&text, names->from, names->to, on_loss, NULL, error);
    *conversion = (struct text_conversion *)text;
    return status;
}

xlat_status text_conversion_run(struct text_conversion *conversion, xlat_stream *stream, bool last,
                                xlat_error *error)
{
    return xlat_text_convert((xlat_text *)conversion, stream, last, error);
}

void text_conversion_close(struct text_conversion *conversion)
{
    xlat_text_free((xlat_text *)conversion);
}

xlat_status field_conversion_open_pages(struct field_conversion **conversion,
                                        const struct encoding_names *names, xlat_plan_options *plan,
                                        xlat_record_context *context, xlat_error *error)
{
    const xlat_recoder_options options = {.from = names->from,
                                          .to = names->to,
                                          .from_wide = names->from_wide,
                                          .to_wide = names->to_wide,
                                          .substitute = plan->substitute};
    xlat_recoder *recoder = NULL;
    xlat_status status = check_pair(names->from, names->to, names->shape, error);
    if (status == XLAT_OK)
        status = check_pair(names->from_wide, names->to_wide, names->shape, error);
    if (status == XLAT_OK)
        status = xlat_recoder_create(&recoder, &options, error);
    *conversion = (struct field_conversion *)recoder;
    if (status == XLAT_OK) {
        xlat_recoder_describe(recoder, plan);
        context->text = xlat_recoder_field_converter(recoder);
    }
    return status;
}

void field_conversion_close(struct field_conversion *conversion)
{
    xlat_recoder_free((xlat_recoder *)conversion);
}

void list_icu_encodings(void)
{
    puts("\nBuilt without ICU, which adds Arabic shaping, the double-byte host pages 930, 933,\n"
         "935, 937, 939, 1390 and 1399, and every other encoding that ICU knows.");
}
#endif
