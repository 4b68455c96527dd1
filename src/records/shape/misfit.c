#include "records/shape/misfit.h"

#include <inttypes.h>

#include "base/error.h"
#include "base/message.h"

static const char *name_of(const struct shaper *shaper, uint32_t item)
{
    return tree_name(&shaper->layout->tree, item);
}

xlat_status xlat_fail_short(const struct shaper *shaper, const struct leg *leg, size_t length,
                            size_t left, uint32_t count, bool is_clean, xlat_error *error)
{
    if (!error)
        return XLAT_ERR_MALFORMED;
    const xlat_layout *layout = shaper->layout;
    const size_t in_part = layout->offsets[leg->first] + left % leg->length;
    const xlat_field *field = &layout->fields[xlat_layout_find(layout, in_part)];
    char *cause = error->cause;
    const size_t size = sizeof error->cause;
    xlat_fail(error, XLAT_ERR_MALFORMED, "the %s has %zu byte%s", shaper->leeway.noun, length,
              plural(length));
    if (layout->least_length == layout->most_length)
        append_text(cause, size, ", but the layout has %zu", layout->most_length);
    else if (leg->kind == LEG_TABLE)
        append_text(cause, size, ", too few for the %" PRIu32 " occurrence%s of %s", count,
                    plural(count), name_of(shaper, leg->item));
    else if (leg->kind == LEG_VALUE)
        append_text(cause, size, ", too few for a value of %" PRIu32, count);
    else
        append_text(cause, size, ", but its fields need at least %zu", length - left + leg->length);
    if (!is_clean || !is_fixed_layout(layout))
        append_text(cause, size, "; it ends %s field %s", is_clean ? "before" : "inside",
                    field->name);
    if (is_clean && shaper->leeway.may_be_short) {
        append_text(cause, size, "; it fits if short records are allowed");
        error->hint = XLAT_HINT_ALLOW_SHORT;
    } else if (shaper->leeway.may_be_padded && field->format == XLAT_FORMAT_ALPHA) {
        error->hint = XLAT_HINT_PAD_SHORT;
    }
    return XLAT_ERR_MALFORMED;
}

xlat_status xlat_fail_undecided(const struct shaper *shaper, const struct leg *leg, size_t length,
                                xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_MALFORMED,
                     "the %s has %zu byte%s, and lacks field %s, which says what it holds",
                     shaper->leeway.noun, length, plural(length),
                     name_of(shaper, shaper->layout->route.turns[leg->first].field.item));
}

xlat_status xlat_check_long_tail(const struct shaper *shaper, struct record record, size_t used,
                                 xlat_error *error)
{
    const struct leeway *leeway = &shaper->leeway;
    const xlat_layout *layout = shaper->layout;
    size_t end = record.length;
    while (leeway->blank_tail && end > leeway->full_length &&
           (record.bytes[end - 1] == shaper->plan->rules.from.blank || record.bytes[end - 1] == 0))
        end--;
    if (end <= leeway->full_length)
        return XLAT_OK;
    if (leeway->full_length == 0)
        return xlat_fail(error, XLAT_ERR_MALFORMED,
                         "the %s has %zu bytes, but its fields end after %zu", leeway->noun,
                         record.length, used);
    return xlat_fail(error, XLAT_ERR_MALFORMED, "the %s has %zu bytes, but the layout has %s%zu",
                     leeway->noun, record.length,
                     layout->least_length < layout->most_length ? "at most " : "",
                     layout->most_length);
}
