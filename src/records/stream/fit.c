#include "records/stream/fit.h"

#include "base/error.h"
#include "records/framing/sink.h"

static bool has_no_bound(const xlat_layout *layout)
{
    return layout->tree.count > 0 && !layout->tree.is_copybook &&
           layout->least_length < layout->most_length;
}

xlat_status xlat_check_framing(const xlat_layout *layout, const struct form *form, size_t length,
                               bool allow_short, xlat_error *error)
{
    if (!allow_short && layout->least_length > longest_record(form))
        return xlat_fail_too_long(form, layout->least_length, error);
    const bool needs_a_length = form->framing == XLAT_FRAMING_FIXED || form->lines;
    if (!needs_a_length || length > 0 || !has_no_bound(layout))
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_AMBIGUOUS,
              "the layout's records vary with their counts and have no greatest length, so they "
              "need a framing other than %s, such as rdw or elength",
              form->name);
    xlat_error_set_hint(error, XLAT_HINT_FRAMING);
    return XLAT_ERR_AMBIGUOUS;
}

struct leeway xlat_fit_reader(struct reader *reader, const xlat_layout *layout, size_t length,
                              bool allow_short)
{
    const bool is_copybook = layout->tree.is_copybook;
    const bool is_measured = reader->form.framing == XLAT_FRAMING_NONE && !is_fixed_layout(layout);
    reader->length = length ? length : is_measured ? 0 : layout->most_length;
    reader->layout_length = is_fixed_layout(layout) ? layout->most_length : 0;
    reader->may_exceed_layout = is_copybook;
    reader->scans_lines = lines_vary(layout, reader->all_text, allow_short);
    return (struct leeway){
        .noun = reader->form.lines ? "line" : "record",
        .full_length = max_size(length, is_copybook ? layout->most_length : 0),
        .blank_tail = is_copybook,
        .allow_short = allow_short,
        .may_be_short = !reader->form.lines || reader->all_text,
        .may_be_padded = reader->all_text && frame_size(&reader->form, 0) > 0,
    };
}
