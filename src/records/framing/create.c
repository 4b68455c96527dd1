/* Making a framer. */
#include <stdlib.h>

#include "records/framing/framer.h"
#include "records/framing/hint.h"
#include "records/plan/plan.h"

static bool is_all_text(const xlat_layout *layout)
{
    const xlat_field *field;
    for (size_t i = 0; (field = xlat_layout_field(layout, i)); i++) {
        if (field->format != XLAT_FORMAT_ALPHA && field->format != XLAT_FORMAT_UNPACKED)
            return false;
    }
    return true;
}

static xlat_status check_forms(const struct reader *reader, const struct form *to,
                               xlat_error *error)
{
    if (reader->length == 0)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the layout has no fields");
    if (reader->allow_short && reader->form.lines && !reader->all_text)
        return xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                         "lines may be short only if all fields are A or U: a line end could be a "
                         "byte of any other field");
    if (!reader->allow_short && reader->length > longest_record(&reader->form))
        return fail_too_long(&reader->form, reader->length, error);
    if (!reader->allow_short && reader->length > longest_record(to))
        return fail_too_long(to, reader->length, error);
    return XLAT_OK;
}

static xlat_set *create_line_ends(const struct form *form)
{
    bool ends[256];
    for (unsigned byte = 0; byte < 256; byte++)
        ends[byte] = is_line_end(form, (uint8_t)byte);
    return xlat_set_create(ends, NULL);
}

xlat_status xlat_framer_create(xlat_framer **framer, const xlat_plan *plan,
                               const xlat_framer_options *options, xlat_error *error)
{
    *framer = NULL;
    if (!xlat_framing_name(options->from) || !xlat_framing_name(options->to))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a framing is out of range");
    const struct record_rules *rules = &plan->rules;
    const struct form to = xlat_form_of(options->to, rules->to.big_endian, rules->to.ebcdic);
    struct reader reader = {
        .form = xlat_form_of(options->from, rules->from.big_endian, rules->from.ebcdic),
        .layout = plan->layout,
        .length = plan->length,
        .all_text = is_all_text(plan->layout),
        .allow_short = options->allow_short,
    };
    const xlat_status status = check_forms(&reader, &to, error);
    if (status != XLAT_OK)
        return status;

    const bool batches = options->allow_short;
    const bool short_lines = options->allow_short && to.lines && reader.all_text;
    xlat_framer *made = malloc(sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    *made = (xlat_framer){
        .plan = plan,
        .reader = reader,
        .line_ends = create_line_ends(&reader.form),
        .to = to,
        .writes_short = to.lines ? reader.all_text : !is_fixed(&to),
        .barred = short_lines ? create_line_ends(&to) : NULL,
        .batch = batches ? malloc(sizeof(struct batch)) : NULL,
        .block = to.blocked ? malloc(UINT16_MAX) : NULL,
        .start = malloc(hint_size(plan->length)),
    };
    made->reader.line_ends = made->line_ends;
    if (!made->line_ends || (short_lines && !made->barred) || (batches && !made->batch) ||
        (to.blocked && !made->block) || !made->start) {
        xlat_framer_free(made);
        return xlat_fail_memory(error);
    }
    if (batches && !xlat_batch_prepare(made->batch, plan, reader.form.ebcdic)) {
        free(made->batch);
        made->batch = NULL;
    }
    *framer = made;
    return XLAT_OK;
}

void xlat_framer_free(xlat_framer *framer)
{
    if (!framer)
        return;
    xlat_set_free(framer->line_ends);
    xlat_set_free(framer->barred);
    free(framer->batch);
    free(framer->block);
    free(framer->start);
    free(framer);
}
