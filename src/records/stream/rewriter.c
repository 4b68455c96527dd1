/*
 * Records to records. The runs of all records of a chunk lay down a class for each byte. One pass
 * of the kernel then converts the chunk by those classes, whatever its boundaries, and the few
 * fields that it doubts are redone as each record is put into its new frame.
 *
 * Records that lie a stride apart are one run of a fixed layout, for which the plan has its steps.
 */
#include "records/stream/rewriter.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "records/stream/patterns.h"
#include "records/stream/redo.h"

/* Between two records lie at most a line end or a header. */
enum { WIDEST_GAP = 4, COPIED_AT_ONCE = 32 };

struct rewriter {
    struct rewriting settings;
    struct pattern *patterns;
    xlat_set *barred;    /* or null */
    bool keeps_segments; /* of a spanned record */
    bool keeps_places;   /* each record lies in the output where it did in the input */
    bool keeps_headers;  /* and the kernel's copy of its header is right */
    bool resizes;        /* some values may grow or shrink */

    /* The chunk, with margins for the kernel. Pages that no record reaches are never touched. */
    uint8_t *memory;
    uint8_t *in, *classes, *out, *resized;
    uint64_t *doubts;
    uint32_t used[MOST_FRAMES]; /* by each record's shape */
};

/* ---- One run ---- */

static xlat_status write_alike(const struct rewriter *rewriter, const struct frames *frames,
                               struct sink *sink, xlat_record_context *context, size_t *done,
                               xlat_error *error)
{
    const size_t length = frames->list[0].length;
    const size_t size = frame_size(&sink->form, length);
    for (*done = 0; *done < frames->count;) {
        uint8_t *dst = sink_reserve(sink, length);
        if (!dst)
            return xlat_fail_space(error);
        size_t count = min_size(frames->count - *done, sink_room(sink) / size);
        const uint8_t *src = frames->base + frames->list[0].start + *done * frames->stride;
        const xlat_status status = xlat_plan_convert_strided(
            rewriter->settings.shaper->plan, dst, size, src, frames->stride, count, context, error);
        if (status != XLAT_OK) {
            count = (size_t)error->record - 1;
            error->offset -= count * frames->stride;
        }
        xlat_sink_commit_alike(sink, length, count);
        *done += count;
        if (status != XLAT_OK)
            return never_for_space(status, error);
    }
    return XLAT_OK;
}

/* ---- Shaping a chunk ---- */

static bool marks_lengths(const struct rewriting *settings)
{
    return settings->to.header > 0 || settings->bars_line_ends;
}

static COLD xlat_status refuse_short(const struct rewriting *settings, size_t length, size_t used,
                                     xlat_error *error)
{
    xlat_fail(error, XLAT_ERR_UNSUPPORTED,
              "the record has %zu of the layout's %zu bytes, which the output's framing %s "
              "cannot mark; choose one with a length",
              length, max_size(used, settings->shaper->layout->least_length), settings->to.name);
    if (settings->shaper->leeway.may_be_padded)
        xlat_error_set_hint(error, XLAT_HINT_PAD_SHORT);
    return XLAT_ERR_UNSUPPORTED;
}

/* A fixed layout needs no walk: each record is the start of its one part. */
static size_t shape_by_lengths(struct rewriter *rewriter, const struct frames *frames)
{
    const struct shaper shaper = *rewriter->settings.shaper;
    const size_t longest = shaper.layout->most_length;
    const size_t count = frames->count;
    uint8_t *classes = rewriter->classes;
    size_t i = 0;
    for (; i < count; i++) {
        const struct frame frame = frames->list[i];
        if (frame.length > longest || !is_between_fields(&shaper, frame.length))
            break;
        lay_run(classes + frame.start, rewriter->patterns, frame.length);
        memset(classes + frame.start + frame.length, CLASS_COPY, WIDEST_GAP);
    }
    return i;
}

/* Lays down the classes of the records before the first that is bad, and returns their number. */
static size_t shape_chunk(struct rewriter *rewriter, const struct frames *frames,
                          xlat_status *status, xlat_error *error)
{
    const struct shaper shaper = *rewriter->settings.shaper;
    struct pattern *patterns = rewriter->patterns;
    const bool writes_short = marks_lengths(&rewriter->settings);
    memset(rewriter->classes, CLASS_COPY, WIDEST_GAP);
    const bool by_lengths =
        writes_short && shaper.leeway.allow_short && is_fixed_layout(shaper.layout);
    for (size_t i = by_lengths ? shape_by_lengths(rewriter, frames) : 0; i < frames->count; i++) {
        const struct frame frame = frames->list[i];
        uint8_t *classes = rewriter->classes + frame.start;
        struct walk walk = walk_start(
            &shaper, (struct record){frames->base + frame.start, frame.length}, false, error);
        for (struct run run; walk_next(&walk, &run);)
            lay_run(classes + run.offset, &patterns[run.index], run.size);
        if (UNLIKELY(walk.status != XLAT_OK || (walk.is_short && !writes_short))) {
            *status = walk.status != XLAT_OK
                          ? walk.status
                          : refuse_short(&rewriter->settings, frame.length, walk.at, error);
            return i;
        }
        if (walk.at < frame.length)
            memset(classes + walk.at, CLASS_UNUSED, frame.length - walk.at);
        memset(classes + frame.length, CLASS_COPY, WIDEST_GAP);
        rewriter->used[i] = (uint32_t)walk.at;
    }
    return frames->count;
}

/* ---- Framing each record ---- */

/* Such lines are read up to the first line end, with any CR before it. */
static xlat_status check_line(const xlat_set *barred, struct record line, xlat_error *error)
{
    if (line.length == 0 || (xlat_set_find(line.bytes, line.length, barred) == line.length &&
                             line.bytes[line.length - 1] != CARRIAGE_RETURN))
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                     "the record's text holds a line end, so it cannot be written among short "
                     "lines; choose a framing with a length");
}

/* Unused bytes are left out or made up as the output's framing needs. */
static size_t length_in_output(const struct rewriting *settings, size_t length, size_t used)
{
    if (marks_lengths(settings))
        return length;
    return settings->fixed_length ? settings->fixed_length : used;
}

static xlat_status put_record(const struct rewriter *rewriter, struct sink *sink,
                              struct record record, size_t used, const struct segments *like,
                              xlat_error *error)
{
    const struct rewriting *settings = &rewriter->settings;
    const size_t length = length_in_output(settings, record.length, used);
    if (length < record.length && used > length)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the record's fields have %zu bytes, but the output's records only %zu",
                         used, length);
    if (length > longest_record(&sink->form))
        return xlat_fail_too_long(&sink->form, length, error);
    if (rewriter->barred && check_line(rewriter->barred, record, error) != XLAT_OK)
        return error->status;
    if (like || length > longest_frame(&sink->form)) {
        xlat_sink_write_spanned(sink, record.bytes, length, like);
        return XLAT_OK;
    }
    uint8_t *place = sink_reserve(sink, length);
    const size_t kept = min_size(record.length, length);
    if (place != record.bytes)
        memcpy(place, record.bytes, kept);
    memset(place + kept, settings->shaper->plan->rules.to.blank, length - kept);
    sink_commit(sink, length);
    return XLAT_OK;
}

/* It is asked before any field is redone, since a converter must see each field once. */
static bool has_room(const struct rewriter *rewriter, struct sink *sink, size_t length,
                     bool resizes, const struct segments *like)
{
    /* No encoding of fields takes more bytes for one, with its shifts. */
    enum { MOST_GROWTH = 8 };
    if (resizes && rewriter->settings.fixed_length == 0)
        return xlat_sink_promises(sink, min_size(MOST_GROWTH * length, XLAT_MAX_RECORD_LENGTH),
                                  like);
    if (like || length > longest_frame(&sink->form))
        return xlat_sink_promises(sink, length, like);
    return sink_reserve(sink, length) != NULL;
}

/* For a record with doubts, padding, segments or little room. */
static NOINLINE xlat_status finish_record(const struct rewriter *rewriter, struct sink *sink,
                                          const struct redo *redo, bool is_doubted, size_t used,
                                          const struct segments *like)
{
    struct record record = {redo->dst, redo->src.length};
    const size_t length = length_in_output(&rewriter->settings, record.length, used);
    const bool resizes = is_doubted && rewriter->resizes;
    if (!resizes && length > longest_record(&sink->form))
        return xlat_fail_too_long(&sink->form, length, redo->error);
    if (!has_room(rewriter, sink, length, resizes, like))
        return xlat_fail_space(redo->error);
    const xlat_status status = is_doubted ? xlat_redo_record(redo, &record) : XLAT_OK;
    if (status != XLAT_OK)
        return never_for_space(status, redo->error);
    return put_record(rewriter, sink, record, used + record.length - redo->src.length, like,
                      redo->error);
}

static ALWAYS_INLINE void copy_roughly(uint8_t *dst, const uint8_t *src, size_t length)
{
    if (length <= COPIED_AT_ONCE)
        memcpy(dst, src, COPIED_AT_ONCE);
    else
        memcpy(dst, src, length);
}

/* Frames the records from first on that end before an offset and need no more than that. */
static size_t put_plain_records(const struct rewriter *rewriter, const struct frames *frames,
                                size_t first, size_t count, const uint8_t *out, size_t end,
                                struct sink *sink)
{
    if (rewriter->barred || frames->segments || !sink->at)
        return first;
    if (rewriter->keeps_headers && out != rewriter->out) {
        size_t i =
            frames->list[count - 1].start + frames->list[count - 1].length <= end ? count : first;
        while (i < count && frames->list[i].start + frames->list[i].length <= end)
            i++;
        sink->at += frames->list[i].start - frames->list[first].start;
        return i;
    }
    const struct rewriting settings = rewriter->settings;
    struct sink copy = *sink;
    const size_t longest = longest_frame(&copy.form);
    size_t i = first;
    for (; i < count; i++) {
        const struct frame frame = frames->list[i];
        const size_t length = frame.length;
        if (frame.start + length > end || length > longest ||
            length_in_output(&settings, length, rewriter->used[i]) != length ||
            length + WIDEST_GAP + COPIED_AT_ONCE > sink_room(&copy))
            break;
        if (copy.at + copy.form.header != out + frame.start)
            copy_roughly(copy.at + copy.form.header, out + frame.start, length);
        sink_commit(&copy, length);
    }
    sink->at = copy.at;
    return i;
}

static xlat_status write_chunk(struct rewriter *rewriter, const struct frames *frames,
                               struct sink *sink, xlat_record_context *context, size_t *done,
                               xlat_error *error)
{
    const struct shaper *shaper = rewriter->settings.shaper;
    if (!rewriter->patterns[0].classes)
        xlat_patterns_draw(rewriter->patterns, shaper->plan);
    xlat_status shaped = XLAT_OK;
    const size_t count = shape_chunk(rewriter, frames, &shaped, error);
    if (count == 0)
        return shaped;

    const size_t size = (size_t)frames->list[count - 1].start + frames->list[count - 1].length;
    const bool is_in_place = rewriter->keeps_places && !frames->segments &&
                             size <= longest_frame(&sink->form) &&
                             size + CLASSED_MARGIN <= sink_room(sink);
    uint8_t *out = is_in_place ? sink->at : rewriter->out;
    const bool has_margins = !frames->segments && frames->base - frames->begin >= CLASSED_MARGIN &&
                             (size_t)(frames->end - frames->base) >= size + CLASSED_MARGIN;
    const uint8_t *in = has_margins ? frames->base : memcpy(rewriter->in, frames->base, size);
    const bool doubts =
        xlat_convert_classed(shaper->plan, out, in, rewriter->classes, size, rewriter->doubts);
    for (size_t i = 0; i < count; *done = ++i) {
        const size_t doubt =
            doubts ? next_doubt(rewriter->doubts, frames->list[i].start, size) : size;
        *done = i = put_plain_records(rewriter, frames, i, count, out, doubt, sink);
        if (i == count)
            break;
        const struct frame frame = frames->list[i];
        const struct redo redo = {shaper,
                                  rewriter->doubts,
                                  frame.start,
                                  {in + frame.start, frame.length},
                                  out + frame.start,
                                  rewriter->resized,
                                  context,
                                  error};
        const xlat_status status =
            finish_record(rewriter, sink, &redo, doubt < frame.start + frame.length,
                          rewriter->used[i], rewriter->keeps_segments ? frames->segments : NULL);
        if (status != XLAT_OK)
            return status;
    }
    return shaped;
}

static xlat_status write_records(void *rewriter, const struct frames *frames, struct sink *sink,
                                 xlat_record_context *context, size_t *done, xlat_error *error)
{
    *done = 0;
    return frames->stride ? write_alike(rewriter, frames, sink, context, done, error)
                          : write_chunk(rewriter, frames, sink, context, done, error);
}

/* ---- Making one ---- */

static void free_rewriter(void *state)
{
    struct rewriter *rewriter = state;
    free(rewriter->patterns);
    xlat_set_free(rewriter->barred);
    free(rewriter->memory);
    free(rewriter);
}

static bool may_resize(const xlat_plan *plan)
{
    for (const struct leg *leg = plan->layout->route.legs; leg->kind != LEG_END; leg++) {
        if (leg->kind == LEG_VALUE && is_recoded(plan, &plan->layout->fields[leg->first]))
            return true;
    }
    return false;
}

static bool allocate_chunk(struct rewriter *rewriter)
{
    /* Buffers a whole number of pages apart would make loads wait for unrelated stores. */
    enum { PAGE = 4096, STAGGER = 5 * 256 };
    /* An empty run may lie beyond its record, after unused bytes that the record lacks. */
    const size_t shape =
        min_size(rewriter->settings.shaper->layout->most_length, XLAT_MAX_RECORD_LENGTH);
    const size_t most =
        FRAMES_CHUNK + max_size(rewriter->settings.longest, shape) + WIDEST_GAP + LAID_AT_ONCE;
    const size_t size = (most + PAGE - 1) / PAGE * PAGE + STAGGER;
    const size_t resized = rewriter->resizes ? XLAT_MAX_RECORD_LENGTH : 0;
    rewriter->memory = calloc(1, CLASSED_MARGIN + CACHE_LINE + 3 * size + size / 8 + resized);
    if (!rewriter->memory)
        return false;
    rewriter->in = rewriter->memory + CLASSED_MARGIN + -(uintptr_t)rewriter->memory % CACHE_LINE;
    rewriter->classes = rewriter->in + size;
    rewriter->out = rewriter->classes + size;
    rewriter->doubts = (uint64_t *)(rewriter->out + size);
    rewriter->resized = rewriter->out + size + size / 8;
    return true;
}

xlat_status xlat_rewriter_open(struct write_stage *stage, const struct rewriting *rewriting,
                               xlat_error *error)
{
    struct rewriter *rewriter = calloc(1, sizeof *rewriter);
    if (!rewriter)
        return xlat_fail_memory(error);
    *stage = (struct write_stage){write_records, free_rewriter, rewriter};
    const struct form *from = &rewriting->from;
    const struct form *to = &rewriting->to;
    rewriter->settings = *rewriting;
    rewriter->resizes = may_resize(rewriting->shaper->plan);
    rewriter->keeps_segments = from->framing == to->framing;
    rewriter->keeps_places =
        !rewriter->resizes && !rewriting->is_padded && from->header == to->header &&
        (to->header > 0 || (from->framing == XLAT_FRAMING_FIXED && to->framing == from->framing &&
                            rewriting->fixed_length == rewriting->longest));
    rewriter->keeps_headers =
        from->framing == to->framing && (to->header == 0 || from->big_endian == to->big_endian);
    rewriter->patterns = xlat_patterns_create(rewriting->shaper->plan);
    rewriter->barred = rewriting->bars_line_ends ? xlat_line_ends_create(to) : NULL;
    if (!rewriter->patterns || (rewriting->bars_line_ends && !rewriter->barred) ||
        !allocate_chunk(rewriter))
        return xlat_fail_memory(error);
    return XLAT_OK;
}
