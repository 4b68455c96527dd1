/*
 * Running a plan. A kernel converts a chunk of records and says which columns it doubts. The fields
 * in those, and the deferred ones, are then gone over one by one.
 *
 * Kernels never work in place. A chunk is first copied to the stack, which lets their vectors
 * overlap, and lets a bad record be put back as it was.
 */
#include <string.h>

#include "base/error.h"
#include "records/plan/field.h"

struct job {
    const xlat_plan *plan;
    size_t length; /* less than the plan's for a short record */
    size_t dst_stride;
    size_t src_stride;
    xlat_record_context *context; /* or null */
    xlat_error *error;
};

/* Converts what the pieces have between two offsets. Numbers are never cut at the second. */
static bool run_pieces(const xlat_plan *plan, const struct piece *pieces, size_t count, size_t from,
                       size_t to, uint8_t *dst, const uint8_t *src)
{
    bool sure = true;
    for (size_t i = 0; i < count && pieces[i].offset < to; i++) {
        struct piece piece = pieces[i];
        const size_t end = min_size((size_t)piece.offset + piece.length, to);
        if (end <= from)
            continue;
        const size_t start =
            is_bytewise(piece.action) ? max_size(piece.offset, from) : piece.offset;
        piece.length = (uint16_t)(end - start);
        sure &= xlat_convert_piece(&plan->rules, &piece, dst + start, src + start);
    }
    return sure;
}

/* The first length bytes of a slice: the steps that end within them, then piece by piece. */
static bool run_slice(const xlat_plan *plan, const struct slice *slice, uint8_t *dst,
                      const uint8_t *src, size_t length)
{
    const struct record_program *whole = &slice->compiled.program;
    if (length >= whole->length)
        return plan->run(whole, dst, 0, src, 0, 1) == 0;
    struct record_program start = *whole;
    size_t covered = 0;
    start.piece_count = 0;
    for (start.step_count = 0; start.step_count < whole->step_count; start.step_count++) {
        const struct step *step = &whole->steps[start.step_count];
        const size_t last = step->offset + (size_t)(step->repeat - 1) * step->advance;
        if (last + whole->width > length)
            break;
        covered = last + step->advance;
    }
    bool sure = plan->run(&start, dst, 0, src, 0, 1) == 0;
    sure &= run_pieces(plan, whole->pieces, whole->piece_count, 0, covered ? length : 0, dst, src);
    return run_pieces(plan, slice->pieces, slice->piece_count, covered, length, dst, src) && sure;
}

/* Where a run over the slices of a record reads and writes. */
enum slice_mode { SLICES_COPY, SLICES_TRY, SLICES_IN_PLACE };

static bool run_slices(const struct job *job, enum slice_mode mode, uint8_t *dst,
                       const uint8_t *src, uint8_t *scratch)
{
    const xlat_plan *plan = job->plan;
    bool sure = true;
    for (size_t i = 0; i < plan->slice_count && plan->slices[i].offset < job->length; i++) {
        const struct slice *slice = &plan->slices[i];
        const size_t length = min_size(job->length - slice->offset, slice->compiled.program.length);
        const uint8_t *from = src + slice->offset;
        if (mode == SLICES_IN_PLACE)
            from = memcpy(scratch, from, length);
        sure &= run_slice(plan, slice, mode == SLICES_TRY ? scratch : dst + slice->offset, from,
                          length);
    }
    return sure;
}

static column_set run_chunk(const struct job *job, uint8_t *dst, const uint8_t *src, size_t count)
{
    const xlat_plan *plan = job->plan;
    const size_t length = plan->length;
    if (job->length < length || plan->slice_count > 1)
        return run_slices(job, SLICES_COPY, dst, src, NULL) ? 0 : ALL_COLUMNS;
    column_set doubts = 0;
    if (plan->group_size > 1 && count >= plan->group_size && job->dst_stride == length &&
        job->src_stride == length) {
        const size_t groups = count / plan->group_size;
        const size_t stride = plan->group.program.length;
        doubts = plan->run(&plan->group.program, dst, stride, src, stride, groups);
        count -= groups * plan->group_size;
        if (count == 0)
            return doubts;
        dst += groups * stride;
        src += groups * stride;
    }
    const struct record_program *program = &plan->slices[0].compiled.program;
    return plan->run(program, dst, job->dst_stride, src, job->src_stride, count) | doubts;
}

enum { MOST_SELECTED = 256 };

/* The fields to go over, given a kernel's doubts. If there are many, it may as well be all. */
static struct field_list select_fields(const xlat_plan *plan, column_set doubts,
                                       uint16_t indices[MOST_SELECTED])
{
    const xlat_layout *layout = plan->layout;
    size_t count = 0;
    for (size_t i = 0; i < plan->doubtful.count; i++) {
        const uint16_t index = plan->doubtful.indices[i];
        const xlat_field *field = &layout->fields[index];
        if (!(doubts & columns_of(plan->length, layout->offsets[index], field->length)) &&
            !is_deferred(plan, field))
            continue;
        if (count == MOST_SELECTED)
            return plan->doubtful;
        indices[count++] = index;
    }
    return (struct field_list){indices, count};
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
    xlat_record_context none = {0};
    xlat_record_context *context = job->context ? job->context : &none;
    for (size_t i = 0; i < (list ? list->count : layout->count); i++) {
        const size_t field = list ? list->indices[i] : i;
        const size_t offset = layout->offsets[field];
        if (offset >= job->length)
            break;
        const xlat_status status =
            xlat_field_convert(job->plan, field, dst + offset, src + offset, context, job->error);
        if (status != XLAT_OK)
            return fail_at(job, status, record, field);
    }
    return XLAT_OK;
}

/* A record that is too long to keep a copy of is checked whole before any of it changes. */
static xlat_status convert_long_in_place(const struct job *job, uint8_t *bytes, size_t record,
                                         uint8_t *scratch)
{
    const xlat_plan *plan = job->plan;
    if (run_slices(job, SLICES_TRY, bytes, bytes, scratch)) {
        run_slices(job, SLICES_IN_PLACE, bytes, bytes, scratch);
        return convert_fields(job, &plan->deferred, bytes, bytes, record);
    }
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

/* Converts count records, of which the first has that number from 0. */
static xlat_status convert_chunk(const struct job *job, uint8_t *dst, const uint8_t *src,
                                 size_t count, size_t first)
{
    alignas(WIDEST_BLOCK) uint8_t scratch[CHUNK_SIZE];
    const xlat_plan *plan = job->plan;
    const bool in_place = dst == src;
    if (in_place && job->length > CHUNK_SIZE)
        return convert_long_in_place(job, dst, first, scratch);
    if (in_place)
        src = memcpy(scratch, src, (count - 1) * job->src_stride + job->length);

    const column_set doubts = run_chunk(job, dst, src, count);
    uint16_t indices[MOST_SELECTED];
    const struct field_list list = doubts ? select_fields(plan, doubts, indices) : plan->deferred;
    for (size_t i = 0; i < count && list.count > 0; i++) {
        const xlat_status status = convert_fields(job, &list, dst + i * job->dst_stride,
                                                  src + i * job->src_stride, first + i);
        if (status != XLAT_OK) {
            for (; in_place && i < count; i++)
                memcpy(dst + i * job->dst_stride, src + i * job->src_stride, job->length);
            return status;
        }
    }
    return XLAT_OK;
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

static xlat_status convert_records(const struct job *job, uint8_t *dst, const uint8_t *src,
                                   size_t count)
{
    if (job->length == 0)
        return XLAT_OK;
    const size_t most = count > 1 ? records_in_a_chunk(job, count) : 1;
    for (size_t done = 0; done < count; done += most) {
        const xlat_status status =
            convert_chunk(job, dst + done * job->dst_stride, src + done * job->src_stride,
                          min_size(count - done, most), done);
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
