/*
 * The Write stage for CSV and JSON. The records of a chunk become a list of spans, the chunk goes
 * through the byte map, and one call of the kernel writes all its lines.
 *
 * A record is only begun if the most that it could need is free, so nothing is converted twice.
 */
#include <xlat/export.h>

#include "base/error.h"
#include "base/memory.h"
#include "dispatch/operations.h"
#include "records/export/spans.h"
#include "records/export/value.h"
#include "records/stream/framer.h"

struct exporter {
    struct alphabet alphabet;
    struct script script;
    xlat_cells_fn *write_cells;
    struct cell_job job;
    struct value_writer values;

    /* The chunk, with margins for the kernel. Pages that no record reaches are never touched. */
    uint8_t *memory;
    uint8_t *bytes, *text;

    size_t line_count;
    bool has_overflowed;           /* the list could not hold the last record */
    uint16_t records[MOST_FRAMES]; /* of the lines in the list */
    struct span_list list;
};

/* ---- Jobs ---- */

static void begin_job(struct exporter *exporter, const uint8_t *src, size_t size, bool has_margins,
                      uint8_t *out)
{
    struct cell_job *job = &exporter->job;
    job->bytes = has_margins ? src : memcpy(exporter->bytes, src, size);
    xlat_map_bytes(exporter->text, job->bytes, size, &exporter->alphabet.map);
    job->out = job->line = out;
    job->lines = 0;
}

/* start is that of the record in the job. */
static xlat_status fail_in_record(size_t start, xlat_error *error)
{
    error->offset -= start;
    return never_for_space(error->status, error);
}

static bool has_room(const struct sink *sink, uint64_t size)
{
    return size + CELL_SLACK <= sink_room(sink);
}

/* ---- Records that are alike ---- */

static xlat_status write_alike(struct exporter *exporter, const struct frames *frames,
                               struct sink *sink, size_t *done, xlat_error *error)
{
    const struct passage line = exporter->script.scenes[0].once;
    const struct cell *cells = exporter->script.cells;
    const size_t stride = frames->stride;
    if (!has_room(sink, line.most_size))
        return xlat_fail_space(error);
    const size_t fitting = (sink_room(sink) - CELL_SLACK) / line.most_size;
    const size_t count =
        min_size(min_size(frames->count - *done, fitting), FRAMES_CHUNK / stride + 1);
    begin_job(exporter, frames->base + frames->list[0].start + *done * stride,
              (count - 1) * stride + frames->list[0].length,
              min_size(*done, frames->count - *done - count) * stride >= CELL_MARGIN, sink->at);
    const struct span span = {cells + line.first, cells + line.end, .size = (uint32_t)stride,
                              .count = (uint32_t)count, .ends_line = true};
    const bool is_written = exporter->write_cells(&exporter->job, &span, 1);
    sink->at = exporter->job.line;
    *done += exporter->job.lines;
    return is_written ? XLAT_OK : fail_in_record(exporter->job.lines * stride, error);
}

/* ---- A record with too many spans, or whose line may pass the limit ---- */

static xlat_status write_list(void *state, xlat_error *error)
{
    struct exporter *exporter = state;
    return exporter->write_cells(&exporter->job, exporter->list.spans, exporter->list.count)
               ? XLAT_OK
               : fail_in_record(0, error);
}

static xlat_status write_within_limit(struct exporter *exporter, const struct span *span,
                                      xlat_error *error)
{
    struct cell_job *job = &exporter->job;
    struct span step = *span;
    step.count = 1;
    step.ends_line = false;
    for (uint32_t i = 0; i < span->count; i++, step.offset += span->size) {
        for (step.first = span->first; step.first < span->end; step.first = step.end) {
            step.end = step.first + 1 + (step.first->kind == CELL_INDICATOR);
            if (!exporter->write_cells(job, &step, 1))
                return fail_in_record(0, error);
            if (job->out - job->line > XLAT_MAX_EXPORT_LINE)
                return xlat_fail_long_line(error);
        }
    }
    return XLAT_OK;
}

static xlat_status write_list_within_limit(void *state, xlat_error *error)
{
    struct exporter *exporter = state;
    xlat_status status = XLAT_OK;
    for (size_t i = 0; i < exporter->list.count && status == XLAT_OK; i++)
        status = write_within_limit(exporter, &exporter->list.spans[i], error);
    return status;
}

static xlat_status write_large(struct exporter *exporter, struct record record, uint64_t most_size,
                               struct sink *sink, xlat_error *error)
{
    const bool may_pass_limit = most_size > XLAT_MAX_EXPORT_LINE;
    if (!has_room(sink, may_pass_limit ? XLAT_EXPORT_SPACE - CELL_SLACK : most_size))
        return xlat_fail_space(error);
    struct span_list *list = &exporter->list;
    list->count = 0;
    list->drain = may_pass_limit ? write_list_within_limit : write_list;
    begin_job(exporter, record.bytes, record.length, false, sink->at);
    xlat_status status = xlat_list_spans(list, record, 0, error).status;
    if (status == XLAT_OK)
        status = list->drain(exporter, error);
    if (status == XLAT_OK)
        sink->at = exporter->job.out;
    return status;
}

/* ---- Records of any shape ---- */

static struct record record_at(const struct frames *frames, size_t index)
{
    return (struct record){frames->base + frames->list[index].start, frames->list[index].length};
}

/* A first record is walked to its end for its size. Any other waits for the next list. */
static xlat_status note_overflow(void *state, xlat_error *error)
{
    struct exporter *exporter = state;
    (void)error;
    exporter->has_overflowed = true;
    return exporter->line_count > 0 ? XLAT_ERR_SPACE : XLAT_OK;
}

/* Writes as many records as the list and the output hold, and at least one unless it fails. */
static xlat_status write_some(struct exporter *exporter, const struct frames *frames,
                              struct sink *sink, size_t *done, xlat_error *error)
{
    struct span_list *list = &exporter->list;
    const uint32_t start = frames->list[*done].start;
    struct listed_line line = {0};
    uint64_t most_size = 0;
    size_t lines = 0;
    size_t kept = 0;
    size_t end = *done;
    list->drain = note_overflow;
    for (; end < frames->count && kept < MOST_SPANS / 2; end++) {
        list->count = kept;
        exporter->line_count = lines;
        exporter->has_overflowed = false;
        line =
            xlat_list_spans(list, record_at(frames, end), frames->list[end].start - start, error);
        if (line.status == XLAT_OK && !line.is_wanted)
            continue;
        most_size += line.most_size;
        if (line.status != XLAT_OK || exporter->has_overflowed ||
            line.most_size > XLAT_MAX_EXPORT_LINE || !has_room(sink, most_size))
            break;
        exporter->records[lines++] = (uint16_t)end;
        kept = list->count;
    }
    if (lines == 0) {
        *done = end;
        if (end == frames->count || line.status != XLAT_OK)
            return line.status;
        line.status = write_large(exporter, record_at(frames, end), line.most_size, sink, error);
        *done += line.status == XLAT_OK;
        return line.status;
    }

    const struct frame last = frames->list[exporter->records[lines - 1]];
    begin_job(exporter, frames->base + start, last.start + last.length - start, false, sink->at);
    const bool is_written = exporter->write_cells(&exporter->job, list->spans, kept);
    sink->at = exporter->job.line;
    *done = is_written ? end : exporter->records[exporter->job.lines];
    return is_written ? XLAT_OK : fail_in_record(frames->list[*done].start - start, error);
}

static xlat_status write_lines(void *state, const struct frames *frames, struct sink *sink,
                               xlat_record_context *context, size_t *done, xlat_error *error)
{
    struct exporter *exporter = state;
    exporter->job.context = context;
    exporter->values.error = error;
    *done = 0;
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && *done < frames->count)
        status = frames->stride ? write_alike(exporter, frames, sink, done, error)
                                : write_some(exporter, frames, sink, done, error);
    return status;
}

/* ---- Making one ---- */

static void free_exporter(void *state)
{
    struct exporter *exporter = state;
    xlat_script_release(&exporter->script);
    free(exporter->list.missing);
    free(exporter->memory);
    xlat_free_aligned(exporter);
}

static bool allocate_chunk(struct exporter *exporter, const xlat_layout *layout, size_t longest)
{
    /* Buffers a whole number of pages apart would make loads wait for unrelated stores. */
    enum { PAGE = 4096, STAGGER = 5 * 256 };
    const size_t size = (FRAMES_CHUNK + longest + 2 * CELL_MARGIN) / PAGE * PAGE + PAGE + STAGGER;
    exporter->memory = calloc(1, CELL_MARGIN + CACHE_LINE + 3 * size);
    exporter->list.missing = calloc(layout->route.leg_count, sizeof *exporter->list.missing);
    if (!exporter->memory || !exporter->list.missing)
        return false;
    exporter->bytes = exporter->memory + CELL_MARGIN + -(uintptr_t)exporter->memory % CACHE_LINE;
    exporter->text = exporter->bytes + size;
    exporter->values.hooked = exporter->text + size;
    return true;
}

static xlat_status open_exporter(xlat_framer *framer, const xlat_export_options *options,
                                 xlat_error *error)
{
    const xlat_plan *plan = framer->shaper.plan;
    struct exporter *exporter = xlat_alloc_aligned(sizeof *exporter);
    if (!exporter)
        return xlat_fail_memory(error);
    framer->write = (struct write_stage){write_lines, free_exporter, exporter};
    const xlat_status status = xlat_script_init(&exporter->script, plan, options, error);
    if (status != XLAT_OK)
        return status;
    xlat_alphabet_init(&exporter->alphabet, plan, options->form);
    exporter->alphabet.rules.tails = exporter->script.tails;
    exporter->write_cells = xlat_operations_of(plan->kernel)->cells;
    exporter->values =
        (struct value_writer){plan, &exporter->alphabet, options->form, .job = &exporter->job};
    struct reader *reader = &framer->reader;
    const bool is_fixed = reader->form.framing == XLAT_FRAMING_FIXED;
    if (!allocate_chunk(exporter, plan->layout, is_fixed ? reader->length : XLAT_MAX_RECORD_LENGTH))
        return xlat_fail_memory(error);
    exporter->job = (struct cell_job){&exporter->alphabet.rules, exporter->bytes, exporter->text,
                                      xlat_write_value, .state = &exporter->values};
    exporter->list.script = &exporter->script;
    exporter->list.shaper = &framer->shaper;
    exporter->list.state = exporter;
    reader->strides = is_fixed_layout(plan->layout) &&
                      exporter->script.scenes[0].once.most_size <= XLAT_MAX_EXPORT_LINE;
    framer->preface =
        (struct record){exporter->script.preface.bytes, exporter->script.preface.size};
    return XLAT_OK;
}

xlat_status xlat_export_create(xlat_framer **framer, const xlat_plan *plan,
                               const xlat_framer_options *framings,
                               const xlat_export_options *options, xlat_error *error)
{
    *framer = NULL;
    if ((unsigned)options->form > XLAT_EXPORT_JSONL)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the form of the export is out of range");
    const bool stays_ebcdic =
        plan->rules.from.ebcdic && plan->map_is_identity && !plan->recode_alpha;
    if (plan->rules.to.ebcdic || stays_ebcdic)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "CSV and JSON are written in UTF-8, but the conversion leads to EBCDIC");
    xlat_framer_options input = *framings;
    input.to = XLAT_FRAMING_NONE;
    input.to_lrecl = 0;
    xlat_status status = xlat_framer_open_shaped(framer, plan, &input, error);
    if (status == XLAT_OK)
        status = open_exporter(*framer, options, error);
    if (status != XLAT_OK) {
        xlat_framer_free(*framer);
        *framer = NULL;
    }
    return status;
}
