/*
 * Running a plan. A kernel converts a chunk of records and says which bytes it doubts. The fields
 * with those, and the deferred ones, are then gone over one by one.
 *
 * Kernels never work in place. A chunk is first copied to the stack, which lets their vectors
 * overlap, and lets a bad record be put back as it was.
 */
#include <string.h>

#include "base/error.h"
#include "records/plan/classes.h"
#include "records/plan/field.h"
#include "records/plan/widening.h"

struct job {
    const xlat_plan *plan;
    size_t length; /* less than the plan's for a short record */
    size_t dst_stride;
    size_t src_stride;
    xlat_record_context *context; /* or null */
    xlat_error *error;
};

/* Where a run over the slices of a record reads and writes. */
enum slice_mode { SLICES_COPY, SLICES_TRY, SLICES_IN_PLACE };

/* Returns whether the kernel is sure. */
static bool run_slices(const xlat_plan *plan, enum slice_mode mode, uint8_t *dst,
                       const uint8_t *src, uint8_t *scratch)
{
    bool sure = true;
    for (size_t i = 0; i < plan->slice_count; i++) {
        const struct slice *slice = &plan->slices[i];
        const struct record_program *program = &slice->compiled.program;
        const uint8_t *from = src + slice->offset;
        if (mode == SLICES_IN_PLACE)
            from = memcpy(scratch, from, program->length);
        struct doubts doubts;
        start_doubts(&doubts, from);
        plan->run(program, mode == SLICES_TRY ? scratch : dst + slice->offset, 0, from, 0, 1,
                  &doubts);
        sure &= !has_doubts(&doubts);
    }
    return sure;
}

static void run_chunk(const struct job *job, uint8_t *dst, const uint8_t *src, size_t count,
                      struct doubts *doubts)
{
    const xlat_plan *plan = job->plan;
    const size_t length = plan->length;
    if (plan->group_size > 1 && count >= plan->group_size && job->dst_stride == length &&
        job->src_stride == length) {
        const size_t groups = count / plan->group_size;
        const size_t stride = plan->group.program.length;
        plan->run(&plan->group.program, dst, stride, src, stride, groups, doubts);
        count -= groups * plan->group_size;
        if (count == 0)
            return;
        dst += groups * stride;
        src += groups * stride;
    }
    plan->run(&plan->slices[0].compiled.program, dst, job->dst_stride, src, job->src_stride, count,
              doubts);
}

/* Completes the place of a field's error. */
static COLD xlat_status fail_at(const struct job *job, xlat_status status, size_t record,
                                size_t field)
{
    if (job->error) {
        job->error->record = record + 1;
        job->error->offset += record * job->src_stride + job->plan->layout->offsets[field];
    }
    return status;
}

/* Converts the listed fields of one record; with no list, all its fields. */
static xlat_status convert_fields(const struct job *job, const struct field_list *list,
                                  uint8_t *dst, const uint8_t *src, size_t record)
{
    const xlat_layout *layout = job->plan->layout;
    for (size_t i = 0; i < (list ? list->count : layout->count); i++) {
        const size_t field = list ? list->indices[i] : i;
        const size_t offset = layout->offsets[field];
        if (offset >= job->length)
            break;
        const xlat_status status = xlat_field_convert(job->plan, field, dst + offset, src + offset,
                                                      job->context, job->error);
        if (status != XLAT_OK)
            return fail_at(job, status, record, field);
    }
    return XLAT_OK;
}

/* Of the word of doubts that begins at start, those from place on. */
static ALWAYS_INLINE uint64_t bits_from(size_t place, size_t start)
{
    const size_t before = max_size(place, start) - start;
    return -(uint64_t)(before < 64) << before % 64;
}

/* Where a pass over a chunk's doubts has got to. Places count from the chunk's source. */
struct progress {
    size_t done; /* doubts before this place are settled */
    struct widening widening;
};

/* *record is set on failure. */
static ALWAYS_INLINE xlat_status settle(const struct job *job, uint8_t *dst, const uint8_t *src,
                                        size_t place, uint64_t run, struct progress *progress,
                                        size_t *record)
{
    const xlat_plan *plan = job->plan;
    const uint32_t stride = (uint32_t)min_size(job->src_stride, CHUNK_SIZE); /* or one record */
    const size_t i = (uint32_t)place / stride;
    const size_t offset = (uint32_t)place % stride;
    const size_t field = plan->field_at[offset];
    const uint32_t *bounds = &plan->layout->offsets[field];
    dst += i * job->dst_stride;
    src += i * stride;
    progress->done = place + 1;
    if (can_widen(plan, offset, run) &&
        widen(&progress->widening, plan, dst + offset, src[offset], dst + bounds[1]))
        return XLAT_OK;
    progress->done = i * stride + bounds[1];
    const xlat_status status =
        xlat_field_convert(plan, field, dst + bounds[0], src + bounds[0], job->context, job->error);
    return status == XLAT_OK ? status : fail_at(job, status, *record += i, field);
}

static xlat_status convert_doubted(const struct job *job, uint8_t *dst, const struct doubts *doubts,
                                   size_t *record)
{
    struct progress progress = {0};
    for (size_t u = 0; u < COUNT_OF(doubts->used); u++) {
        for (uint64_t used = doubts->used[u]; used; used &= used - 1) {
            const size_t start = 64 * (64 * u + (size_t)__builtin_ctzll(used));
            uint64_t word = doubts->words[start / 64];
            while ((word &= bits_from(progress.done, start)) != 0) {
                const size_t place = start + (size_t)__builtin_ctzll(word);
                const xlat_status status =
                    settle(job, dst, doubts->origin, place, word >> place % 64, &progress, record);
                if (status != XLAT_OK)
                    return status;
            }
        }
    }
    return XLAT_OK;
}

/* In place, a record that is too long to keep a copy of is checked before any of it changes. */
static xlat_status check_and_convert(const struct job *job, uint8_t *bytes, size_t record)
{
    const xlat_plan *plan = job->plan;
    for (size_t i = 0; i < plan->doubtful.count; i++) {
        const size_t field = plan->doubtful.indices[i];
        const size_t offset = plan->layout->offsets[field];
        if (offset >= job->length)
            break;
        const xlat_status status = xlat_field_check(plan, field, bytes + offset, job->error);
        if (status != XLAT_OK)
            return fail_at(job, status, record, field);
    }
    return convert_fields(job, NULL, bytes, bytes, record);
}

/* One record of several slices. */
static NOINLINE xlat_status convert_long(const struct job *job, uint8_t *dst, const uint8_t *src,
                                         size_t record)
{
    alignas(WIDEST_BLOCK) uint8_t scratch[CHUNK_SIZE];
    const xlat_plan *plan = job->plan;
    if (dst != src) {
        const bool sure = run_slices(plan, SLICES_COPY, dst, src, NULL);
        return convert_fields(job, sure ? &plan->deferred : &plan->doubtful, dst, src, record);
    }
    if (!run_slices(plan, SLICES_TRY, dst, src, scratch))
        return check_and_convert(job, dst, record);
    run_slices(plan, SLICES_IN_PLACE, dst, src, scratch);
    return convert_fields(job, &plan->deferred, dst, src, record);
}

/* Converts count records, of which the first has that number from 0. */
static NOINLINE xlat_status convert_chunk(const struct job *job, uint8_t *dst, const uint8_t *src,
                                          size_t count, size_t first)
{
    alignas(WIDEST_BLOCK) uint8_t scratch[CHUNK_SIZE];
    const xlat_plan *plan = job->plan;
    const size_t span = (count - 1) * job->src_stride + job->length;
    const bool in_place = dst == src;
    if (in_place)
        src = memcpy(scratch, src, span);

    struct doubts doubts;
    start_doubts(&doubts, src);
    run_chunk(job, dst, src, count, &doubts);
    for (size_t k = 0; k < plan->deferred.count; k++) {
        const size_t offset = plan->layout->offsets[plan->deferred.indices[k]];
        for (size_t i = 0; i < count; i++)
            add_doubts(&doubts, src + i * job->src_stride + offset, 1);
    }
    if (!has_doubts(&doubts))
        return XLAT_OK;
    size_t bad = first;
    const xlat_status status = convert_doubted(job, dst, &doubts, &bad);
    for (size_t i = bad - first; status != XLAT_OK && in_place && i < count; i++)
        memcpy(dst + i * job->dst_stride, src + i * job->src_stride, job->length);
    return status;
}

static NOINLINE xlat_status convert_by_classes(const struct job *job, uint8_t *dst,
                                               const uint8_t *src)
{
    alignas(WIDEST_BLOCK) uint8_t padded[CLASSED_MARGIN + LONGEST_CLASSED + CLASSED_MARGIN];
    alignas(WIDEST_BLOCK) uint8_t result[LONGEST_CLASSED + CLASSED_MARGIN];
    uint8_t *copy = padded + CLASSED_MARGIN;
    memset(padded, 0, CLASSED_MARGIN);
    memset(copy + job->length, 0, CLASSED_MARGIN);
    memcpy(copy, src, job->length);
    struct doubts doubts;
    start_doubts(&doubts, copy);
    if (xlat_convert_classed(job->plan, result, copy, job->plan->classes, job->length,
                             doubts.words)) {
        for (size_t i = 0; i * 64 < job->length; i++)
            doubts.used[i / 64] |= (uint64_t)(doubts.words[i] != 0) << i % 64;
    }
    size_t record = 0;
    const xlat_status status = convert_doubted(job, result, &doubts, &record);
    if (status == XLAT_OK)
        memcpy(dst, result, job->length);
    return status;
}

static NOINLINE xlat_status convert_by_fields(const struct job *job, uint8_t *dst,
                                              const uint8_t *src)
{
    uint8_t scratch[CHUNK_SIZE];
    if (dst == src && job->length > CHUNK_SIZE)
        return check_and_convert(job, dst, 0);
    uint8_t *result = memcpy(dst == src ? scratch : dst, src, job->length);
    const xlat_status status = convert_fields(job, NULL, result, src, 0);
    if (status == XLAT_OK && dst == src)
        memcpy(dst, result, job->length);
    return status;
}

/*
 * Each step strides through a whole chunk, which a CPU's prefetcher follows badly. So data that is
 * too large to be in the cache goes in smaller chunks.
 */
static size_t records_in_a_chunk(const struct job *job, size_t count)
{
    enum { MOST_IN_CACHE = 4 << 20 };
    const size_t stride = max_size(job->src_stride, job->dst_stride);
    const size_t size = count * stride > MOST_IN_CACHE ? CHUNK_SIZE / 4 : CHUNK_SIZE;
    const size_t group = stride == job->length ? job->plan->group_size : 1;
    return max_size(size / (stride * group) * group, 1);
}

static COLD xlat_status refuse_varying(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                     "the layout's records vary, so they need a framer");
}

static xlat_status convert_records(const struct job *job, uint8_t *dst, const uint8_t *src,
                                   size_t count)
{
    if (job->length == 0)
        return is_fixed_layout(job->plan->layout) ? XLAT_OK : refuse_varying(job->error);
    if (job->length < job->plan->length)
        return job->length <= LONGEST_CLASSED ? convert_by_classes(job, dst, src)
                                              : convert_by_fields(job, dst, src);
    const size_t most = count > 1 ? records_in_a_chunk(job, count) : 1;
    for (size_t done = 0; done < count; done += most) {
        uint8_t *to = dst + done * job->dst_stride;
        const uint8_t *from = src + done * job->src_stride;
        const xlat_status status =
            job->length > CHUNK_SIZE
                ? convert_long(job, to, from, done)
                : convert_chunk(job, to, from, min_size(count - done, most), done);
        if (status != XLAT_OK)
            return status;
    }
    return XLAT_OK;
}

xlat_status xlat_plan_convert(const xlat_plan *plan, void *dst, const void *src, size_t count,
                              xlat_record_context *context, xlat_error *error)
{
    const size_t length = plan->length;
    return convert_records(&(struct job){plan, length, length, length, context, error}, dst, src,
                           count);
}

xlat_status xlat_plan_convert_strided(const xlat_plan *plan, void *dst, size_t dst_stride,
                                      const void *src, size_t src_stride, size_t count,
                                      xlat_record_context *context, xlat_error *error)
{
    if (min_size(dst_stride, src_stride) < plan->length)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "a stride of %zu is less than the record's %zu bytes",
                         min_size(dst_stride, src_stride), plan->length);
    if (dst == src && dst_stride != src_stride)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "in place, the two strides must be equal");
    return convert_records(
        &(struct job){plan, plan->length, dst_stride, src_stride, context, error}, dst, src, count);
}

xlat_status xlat_plan_convert_short(const xlat_plan *plan, void *dst, const void *src,
                                    size_t length, xlat_record_context *context, xlat_error *error)
{
    const xlat_layout *layout = plan->layout;
    if (!is_fixed_layout(layout))
        return refuse_varying(error);
    const size_t index = xlat_layout_find(layout, length);
    if (layout->offsets[index] == length)
        return convert_records(&(struct job){plan, length, length, length, context, error}, dst,
                               src, 1);
    if (index == layout->count) {
        xlat_fail(error, XLAT_ERR_MALFORMED, "the record has %zu bytes, but the layout only %zu",
                  length, plan->length);
    } else {
        xlat_fail(error, XLAT_ERR_MALFORMED,
                  "the record has %zu bytes of the layout's %zu, and ends inside this field",
                  length, plan->length);
        xlat_error_set_field(error, layout->fields[index].name, strlen(layout->fields[index].name));
    }
    if (error) {
        error->record = 1;
        error->offset = layout->offsets[index];
    }
    return XLAT_ERR_MALFORMED;
}
