#include <string.h>

#include "base/error.h"
#include "records/plan/trial.h"
#include "support/guard.h"

enum { UNTOUCHED = 0xA5, LONGEST_KEPT_FROM_CONVERTERS = 8192 };

struct outcome {
    xlat_status status;
    xlat_error error;
    xlat_record_context context;
    const xlat_plan *plan;
    size_t good_records;
};

/* Stands in for a change of encoding: it has results, losses and values that do not fit. */
static xlat_status scramble(void *state, xlat_field_value *value, xlat_error *error)
{
    (void)state;
    if (value->length > 0 && value->bytes[0] == 0x55)
        return xlat_fail(error, XLAT_ERR_FIELD, "does not fit");
    for (size_t i = 0; i < value->room; i++)
        value->bytes[i] = (uint8_t)(i < value->length ? value->bytes[i] + value->index + 1 : ' ');
    value->losses = value->bytes[0] == 0;
    return XLAT_OK;
}

/* Converts every other hooked field as usual, and leaves the rest. */
static xlat_status hook(void *state, xlat_field_value *value, xlat_error *error)
{
    struct outcome *outcome = state;
    if (value->index % 2)
        return XLAT_OK;
    return xlat_plan_convert_field(outcome->plan, value->index, value->bytes, &outcome->context,
                                   error);
}

static xlat_plan *start(struct outcome *outcome, const struct trial *trial,
                        const xlat_kernel *kernel)
{
    xlat_plan_options options = trial->options;
    options.kernel = kernel;
    xlat_layout *layout = NULL;
    xlat_plan *plan = NULL;
    if (xlat_layout_create(&layout, trial->fields, trial->field_count, NULL) == XLAT_OK)
        xlat_plan_create(&plan, layout, &options, NULL);
    xlat_layout_free(layout);
    *outcome = (struct outcome){.context = {.text = {scramble, NULL}, .hook = {hook, outcome}},
                                .plan = plan};
    return plan;
}

static void convert_by_field(struct outcome *outcome, const struct trial *trial, uint8_t *out)
{
    for (size_t record = 0; record < trial->count; record++, outcome->good_records++) {
        uint8_t *bytes = out + record * trial->dst_stride;
        memcpy(bytes, trial->input + record * trial->src_stride, trial->used_length);
        for (size_t i = 0, at = 0; at < trial->used_length; at += trial->fields[i++].length) {
            if (trial->fields[i].flags & XLAT_FIELD_HOOKED && i % 2)
                continue;
            outcome->status = xlat_plan_convert_field(outcome->plan, i, bytes + at,
                                                      &outcome->context, &outcome->error);
            if (outcome->status != XLAT_OK) {
                outcome->error.record = record + 1;
                outcome->error.offset += record * trial->src_stride + at;
                return;
            }
        }
    }
}

static xlat_status convert_at_once(struct outcome *outcome, const struct trial *trial, uint8_t *dst,
                                   const uint8_t *src)
{
    xlat_record_context *context = &outcome->context;
    xlat_error *error = &outcome->error;
    if (trial->used_length < trial->length)
        return xlat_plan_convert_short(outcome->plan, dst, src, trial->used_length, context, error);
    if (trial->src_stride == trial->length && trial->dst_stride == trial->length)
        return xlat_plan_convert(outcome->plan, dst, src, trial->count, context, error);
    return xlat_plan_convert_strided(outcome->plan, dst, trial->dst_stride, src, trial->src_stride,
                                     trial->count, context, error);
}

static const char *compare_reports(const struct outcome *got, const struct outcome *wanted)
{
    char got_text[XLAT_ERROR_TEXT_SIZE];
    char wanted_text[XLAT_ERROR_TEXT_SIZE];
    if (got->status != wanted->status)
        return "the status";
    if (got->status != XLAT_OK)
        return strcmp(xlat_error_format(&got->error, got_text, sizeof got_text),
                      xlat_error_format(&wanted->error, wanted_text, sizeof wanted_text)) != 0
                   ? "the error"
                   : NULL;
    if (got->context.invalid != wanted->context.invalid)
        return "the count of invalid fields";
    return got->context.losses != wanted->context.losses ? "the count of losses" : NULL;
}

/* In place, such a record need not be left whole, nor its first fault be the one reported. */
static bool is_exempt(const struct trial *trial, const struct outcome *wanted)
{
    if (!trial->in_place || trial->used_length <= LONGEST_KEPT_FROM_CONVERTERS ||
        wanted->status == XLAT_OK)
        return false;
    const xlat_layout *layout = xlat_plan_layout(wanted->plan);
    const size_t index = xlat_layout_find(layout, (size_t)wanted->error.offset % trial->src_stride);
    return trial->fields[index].flags & XLAT_FIELD_HOOKED ||
           strcmp(wanted->error.cause, "does not fit") == 0;
}

static const char *compare(const struct trial *trial, const struct outcome *got, const uint8_t *dst,
                           const struct outcome *wanted, const uint8_t *wanted_bytes)
{
    const size_t span = trial_span(trial, trial->dst_stride);
    const size_t good = min_size(wanted->good_records * trial->dst_stride, span);
    if (memcmp(dst, wanted_bytes, good) != 0)
        return "the output";
    if (is_exempt(trial, wanted))
        return got->status == XLAT_OK ? "the status" : NULL;
    if (trial->in_place && memcmp(dst + good, trial->input + good, span - good) != 0)
        return "what is left of the input";
    return compare_reports(got, wanted);
}

static const char *run_both(const struct trial *trial, struct outcome *got, struct outcome *wanted)
{
    static struct guarded src_memory;
    static struct guarded dst_memory;
    static uint8_t wanted_bytes[TRIAL_BUFFER_SIZE];
    if (!src_memory.begin) {
        src_memory = guarded_alloc(TRIAL_BUFFER_SIZE);
        dst_memory = guarded_alloc(TRIAL_BUFFER_SIZE);
    }
    const size_t src_span = trial_span(trial, trial->src_stride);
    const size_t dst_span = trial_span(trial, trial->dst_stride);
    uint8_t *src = guarded_range(src_memory, src_span, trial->at_guard_end);
    uint8_t *dst = trial->in_place ? src : guarded_range(dst_memory, dst_span, trial->at_guard_end);
    memset(dst, UNTOUCHED, dst_span);
    memcpy(src, trial->input, src_span);
    memcpy(wanted_bytes, dst, dst_span);

    convert_by_field(wanted, trial, wanted_bytes);
    got->status = convert_at_once(got, trial, dst, src);
    if (!trial->in_place && memcmp(src, trial->input, src_span) != 0)
        return "the source";
    return compare(trial, got, dst, wanted, wanted_bytes);
}

const char *trial_run(const struct trial *trial, const xlat_kernel *kernel, xlat_status *status)
{
    struct outcome wanted;
    struct outcome got;
    xlat_plan *reference = start(&wanted, trial, xlat_kernel_find("scalar"));
    xlat_plan *plan = start(&got, trial, kernel);
    const char *difference = reference && plan ? run_both(trial, &got, &wanted) : "making the plan";
    *status = got.status;
    xlat_plan_free(reference);
    xlat_plan_free(plan);
    return difference;
}
