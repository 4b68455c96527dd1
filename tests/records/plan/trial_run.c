#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/utf8.h"
#include "records/plan/classes.h"
#include "records/plan/field.h"
#include "records/plan/trial.h"
#include "support/guard.h"

enum { UNTOUCHED = 0xA5, LONGEST_KEPT_FROM_CONVERTERS = 8192 };

struct outcome {
    xlat_status status;
    xlat_error error;
    xlat_record_context context;
    const struct trial *trial;
    const xlat_plan *plan;
    xlat_field_counts counts[MOST_TRIAL_FIELDS];
    size_t good_records;
};

static uint8_t through_table(const struct trial *trial, uint8_t byte)
{
    return trial->options.table ? trial->options.table[byte] : byte;
}

/* What table_first and to_utf8 ask of a converter. False for a value that they say nothing of. */
static bool convert_by_table(const struct trial *trial, xlat_field_value *value)
{
    static uint8_t result[3 * TRIAL_BUFFER_SIZE];
    if (value->field->format != XLAT_FORMAT_ALPHA || value->length < value->room)
        return false;
    size_t length = 0;
    for (size_t i = 0; i < value->length; i++) {
        const uint8_t byte = value->bytes[i];
        if (!trial->unmappable[byte])
            result[length++] = through_table(trial, byte);
        else if (trial->options.to_utf8 && trial->characters[byte] != 0xFFFF)
            length += write_utf8(result + length, trial->characters[byte]);
        else
            return false;
    }
    while (length > value->room && (result[length - 1] == ' ' || result[length - 1] == 0))
        length--;
    if (length == value->room)
        memcpy(value->bytes, result, length);
    return length == value->room;
}

/* Stands in for a change of encoding: it has results, losses and values that do not fit. */
static xlat_status scramble(void *state, xlat_field_value *value, xlat_error *error)
{
    const struct trial *trial = ((struct outcome *)state)->trial;
    if (trial->options.table_first && convert_by_table(trial, value))
        return XLAT_OK;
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
    const size_t size = trial->field_count * sizeof *trial->fields;
    xlat_field *fields = malloc(size);
    if (fields && xlat_layout_adopt(&layout, memcpy(fields, trial->fields, size),
                                    trial->field_count, NULL) == XLAT_OK)
        xlat_plan_create(&plan, layout, &options, NULL);
    xlat_layout_free(layout);
    *outcome = (struct outcome){.context = {.text = {scramble, outcome},
                                            .hook = {hook, outcome},
                                            .fields = outcome->counts,
                                            .field_count = trial->field_count},
                                .trial = trial,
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
    if (got->context.empty != wanted->context.empty)
        return "the count of empty numbers";
    if (memcmp(got->counts, wanted->counts, got->trial->field_count * sizeof *got->counts) != 0)
        return "the counts of a field";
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

/* The gaps between records are by turns copied and unused. */
static void lay_classes(const struct trial *trial, const xlat_plan *plan, uint8_t *classes)
{
    for (size_t record = 0; record < trial->count; record++) {
        uint8_t *start = classes + record * trial->src_stride;
        for (size_t i = 0, at = 0; at < trial->used_length; at += trial->fields[i++].length)
            xlat_field_classes(plan, &plan->layout->fields[i], start + at);
        if (record + 1 < trial->count)
            memset(start + trial->used_length, record % 2 ? CLASS_COPY : CLASS_UNUSED,
                   trial->src_stride - trial->used_length);
    }
}

static bool has_doubt(const uint64_t *doubts, size_t start, size_t length)
{
    for (size_t i = start; i < start + length; i++) {
        if (doubts[i / 64] >> i % 64 & 1)
            return true;
    }
    return false;
}

static const char *check_gaps(const struct trial *trial, const uint8_t *dst, const uint8_t *classes,
                              const uint64_t *doubts)
{
    const xlat_plan_options *options = &trial->options;
    for (size_t i = 0; i < trial_span(trial, trial->src_stride); i++) {
        if (classes[i] != CLASS_COPY && classes[i] != CLASS_UNUSED)
            continue;
        const uint8_t byte = trial->input[i];
        const uint8_t blank = options->to.ebcdic ? 0x40 : 0x20;
        const uint8_t unused =
            options->recode_alpha && trial->unmappable[byte] ? blank : through_table(trial, byte);
        if (has_doubt(doubts, i, 1) || dst[i] != (classes[i] == CLASS_COPY ? byte : unused))
            return "by classes, a byte that is never doubted";
    }
    return NULL;
}

/* A field with no doubt must be what the reference gives without counting anything. */
static const char *check_sure_fields(const struct trial *trial, struct outcome *wanted,
                                     const uint8_t *dst, const uint64_t *doubts)
{
    static uint8_t bytes[TRIAL_BUFFER_SIZE];
    xlat_record_context context = {.text = wanted->context.text};
    for (size_t record = 0; record < trial->count; record++) {
        for (size_t i = 0, at = 0; at < trial->used_length; at += trial->fields[i++].length) {
            const size_t start = record * trial->src_stride + at;
            const size_t length = trial->fields[i].length;
            const uint8_t *src = trial->input + start;
            if (has_doubt(doubts, start, length)) {
                if (is_deferred(wanted->plan, &trial->fields[i]) &&
                    memcmp(dst + start, src, length) != 0)
                    return "by classes, the copy of a deferred field";
            } else if (xlat_field_convert(wanted->plan, i, memcpy(bytes, src, length), src,
                                          &context, NULL) != XLAT_OK ||
                       context.invalid + context.empty + context.losses > 0 ||
                       memcmp(bytes, dst + start, length) != 0) {
                return "by classes, a field with no doubt";
            }
        }
    }
    return NULL;
}

static const char *run_by_classes(const struct trial *trial, const xlat_plan *plan,
                                  struct outcome *wanted)
{
    enum { SRC, DST, CLASSES, DOUBTS, AREAS };
    static struct guarded memory[AREAS];
    for (size_t i = 0; i < AREAS && !memory[i].begin; i++)
        memory[i] = guarded_alloc(TRIAL_BUFFER_SIZE + 2 * CLASSED_MARGIN);
    const size_t length = trial_span(trial, trial->src_stride);
    const size_t padded = length + CLASSED_MARGIN;
    const size_t words = (length + 63) / 64;
    uint8_t *src =
        guarded_range(memory[SRC], CLASSED_MARGIN + padded, trial->at_guard_end) + CLASSED_MARGIN;
    uint8_t *dst = guarded_range(memory[DST], padded, trial->at_guard_end);
    uint8_t *classes = guarded_range(memory[CLASSES], padded, trial->at_guard_end);
    void *doubts = guarded_range(memory[DOUBTS], words * sizeof(uint64_t), true);
    memcpy(src, trial->input, length);
    memset(classes + length, CLASS_DOUBTED, CLASSED_MARGIN);
    memset(doubts, 0xFF, words * sizeof(uint64_t));
    lay_classes(trial, plan, classes);

    const bool any = xlat_convert_classed(plan, dst, src, classes, length, doubts);
    if (any != has_doubt(doubts, 0, length) || has_doubt(doubts, length, words * 64 - length))
        return "by classes, whether there are doubts";
    const char *difference = check_gaps(trial, dst, classes, doubts);
    return difference ? difference : check_sure_fields(trial, wanted, dst, doubts);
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
    if (!difference)
        difference = run_by_classes(trial, plan, &wanted);
    *status = got.status;
    xlat_plan_free(reference);
    xlat_plan_free(plan);
    return difference;
}
