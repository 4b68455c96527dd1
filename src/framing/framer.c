/* Each run of records that the reader finds is converted in one call, and then framed. */
#include <stdlib.h>

#include "base/error.h"
#include "framing/hint.h"
#include "records/plan.h"

/* The largest block that z/OS takes on disk. */
enum { USUAL_BLOCK = 32760 };

struct xlat_framer {
    const xlat_plan *plan;
    struct reader reader;
    xlat_set *line_ends;
    struct form to;
    bool writes_short;

    /* The output block that is being filled. Within a call, dst always has room for it. */
    uint8_t *block;
    size_t block_size; /* with its header; 0 if there is none */

    /* The start of the input, for hints. */
    uint8_t *start;
    size_t start_size;
    bool start_is_all;
};

/* ---- Making a framer ---- */

static xlat_status fail_too_long(const struct form *form, size_t length, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "a record of %zu bytes is too long for the framing %s, which holds %zu",
                     length, form->name, longest_record(form));
}

static xlat_status check_forms(const struct reader *reader, const struct form *to,
                               xlat_error *error)
{
    if (reader->length == 0)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the layout has no fields");
    if (reader->allow_short && reader->form.lines && !xlat_is_all_text(reader->layout))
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
        .allow_short = options->allow_short,
    };
    const xlat_status status = check_forms(&reader, &to, error);
    if (status != XLAT_OK)
        return status;

    xlat_framer *made = malloc(sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    *made = (xlat_framer){
        .plan = plan,
        .reader = reader,
        .line_ends = create_line_ends(&reader.form),
        .to = to,
        .writes_short = to.lines ? xlat_is_all_text(plan->layout) : !is_fixed(&to),
        .block = to.blocked ? malloc(UINT16_MAX) : NULL,
        .start = malloc(plan->length + HINT_MARGIN),
    };
    made->reader.line_ends = made->line_ends;
    if (!made->line_ends || (to.blocked && !made->block) || !made->start) {
        xlat_framer_free(made);
        return xlat_fail_memory(error);
    }
    *framer = made;
    return XLAT_OK;
}

void xlat_framer_free(xlat_framer *framer)
{
    if (!framer)
        return;
    xlat_set_free(framer->line_ends);
    free(framer->block);
    free(framer->start);
    free(framer);
}

/* ---- Writing ---- */

static xlat_status fail_space(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_SPACE, "the output has no room for the next record");
}

static void advance_output(xlat_record_stream *stream, size_t size)
{
    stream->dst += size;
    stream->dst_len -= size;
}

static void end_block(xlat_framer *framer, xlat_record_stream *stream)
{
    if (framer->block_size == 0)
        return;
    store_header(&framer->to, framer->block, framer->block_size - DESCRIPTOR_SIZE);
    memcpy(stream->dst, framer->block, framer->block_size);
    advance_output(stream, framer->block_size);
    framer->block_size = 0;
}

/* The bytes that the next frames may take, in dst or in a block. */
static size_t make_room(xlat_framer *framer, xlat_record_stream *stream, size_t stride)
{
    if (!framer->to.blocked)
        return stream->dst_len;
    const size_t limit =
        framer->reader.form.blocked ? UINT16_MAX : max_size(USUAL_BLOCK, DESCRIPTOR_SIZE + stride);
    if (framer->block_size + stride > limit)
        end_block(framer, stream);
    const size_t used = max_size(framer->block_size, DESCRIPTOR_SIZE);
    return max_size(min_size(limit, stream->dst_len), used) - used;
}

static ALWAYS_INLINE void repeat(uint8_t *dst, size_t stride, size_t count, const uint8_t *bytes,
                                 size_t size)
{
    for (size_t i = 0; i < count; i++)
        memcpy(dst + i * stride, bytes, size);
}

static void write_frames(const struct form *form, uint8_t *dst, size_t length, size_t count)
{
    uint8_t header[4];
    store_header(form, header, length);
    const uint8_t line_end = form->ebcdic ? EBCDIC_NL : ASCII_LF;
    if (form->header == 4)
        repeat(dst, length + 4, count, header, 4);
    else if (form->header == 2)
        repeat(dst, length + 2, count, header, 2);
    else if (form->lines)
        repeat(dst + length, length + 1, count, &line_end, 1);
}

/* ---- Converting ---- */

static void advance_input(xlat_record_stream *stream, size_t size, size_t records)
{
    stream->src += size;
    stream->src_len -= size;
    stream->offset += size;
    stream->records += records;
}

/* For a fault in the framing of the record that the stream has reached. */
static xlat_status fail_here(const xlat_record_stream *stream, xlat_status status,
                             xlat_error *error)
{
    error->record = stream->records + 1;
    error->offset = stream->offset;
    return status;
}

static xlat_status check_writable(const xlat_framer *framer, size_t length, xlat_error *error)
{
    if (length > longest_record(&framer->to))
        return fail_too_long(&framer->to, length, error);
    if (length < framer->reader.length && !framer->writes_short)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "the record has %zu of the layout's %zu bytes, which the output's framing "
                         "%s cannot mark; choose one with a length",
                         length, framer->reader.length, framer->to.name);
    return XLAT_OK;
}

/* Converts the fields of a run, and cuts it before a bad record. The error counts from src. */
static xlat_status convert_fields(const xlat_plan *plan, struct run *run, uint8_t *dst,
                                  size_t stride, const uint8_t *src, xlat_record_context *context,
                                  xlat_error *error)
{
    if (run->length == plan->length) {
        const xlat_status status = xlat_plan_convert_strided(plan, dst, stride, src, run->stride,
                                                             run->count, context, error);
        if (status != XLAT_OK)
            run->count = (size_t)error->record - 1;
        return status;
    }
    for (size_t i = 0; i < run->count; i++) {
        const xlat_status status = xlat_plan_convert_short(
            plan, dst + i * stride, src + i * run->stride, run->length, context, error);
        if (status != XLAT_OK) {
            error->offset += i * run->stride;
            run->count = i;
            return status;
        }
    }
    return XLAT_OK;
}

/* Converts as much of the run as there is room for. */
static xlat_status convert_run(xlat_framer *framer, xlat_record_stream *stream, struct run run,
                               xlat_record_context *context, xlat_error *error)
{
    const struct form *to = &framer->to;
    xlat_status status = check_writable(framer, run.length, error);
    if (status != XLAT_OK)
        return fail_here(stream, status, error);
    const size_t stride = to->header + run.length + to->lines;
    const size_t room = make_room(framer, stream, stride);
    if (room < stride)
        return fail_space(error);
    if (run.count * stride > room)
        run.count = room / stride;

    const size_t used = max_size(framer->block_size, DESCRIPTOR_SIZE);
    uint8_t *dst = to->blocked ? framer->block + used : stream->dst;
    const size_t header = framer->reader.form.header;
    status = convert_fields(framer->plan, &run, dst + to->header, stride, stream->src + header,
                            context, error);
    if (status != XLAT_OK) {
        /* More output space would not help a converter, and the caller would try for ever. */
        error->status = status = status == XLAT_ERR_SPACE ? XLAT_ERR_FIELD : status;
        error->record = stream->records + run.count + 1;
        error->offset += stream->offset + header;
    }
    write_frames(to, dst, run.length, run.count);
    if (!to->blocked)
        advance_output(stream, run.count * stride);
    else if (run.count > 0)
        framer->block_size = used + run.count * stride;
    advance_input(stream, reader_pass(&framer->reader, &run, run.count), run.count);
    stream->count -= stream->counted ? run.count : 0;
    return status;
}

static bool is_counted_out(const xlat_record_stream *stream)
{
    return stream->counted && stream->count == 0;
}

/* Looking further than the output has room for would look at the same records again and again. */
static size_t most_records(const xlat_framer *framer, const xlat_record_stream *stream)
{
    const uint64_t wanted = stream->skip      ? stream->skip
                            : stream->counted ? stream->count
                                              : SIZE_MAX;
    const size_t room = framer->to.blocked ? USUAL_BLOCK : stream->dst_len;
    const size_t fitting = room / framer->reader.length + 1;
    return wanted < fitting ? (size_t)wanted : fitting;
}

static xlat_status convert_runs(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                xlat_record_context *context, xlat_error *error)
{
    struct reader *reader = &framer->reader;
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && !is_counted_out(stream)) {
        if (reader->form.blocked && reader->block_left == 0)
            end_block(framer, stream);
        struct run run;
        const struct window window = {stream->src, stream->src_len, last};
        status = xlat_reader_find(reader, window, most_records(framer, stream), &run, error);
        if (status != XLAT_OK)
            return fail_here(stream, status, error);
        if (run.lead > 0) {
            advance_input(stream, run.lead, 0);
        } else if (run.count == 0) {
            break;
        } else if (stream->skip > 0) {
            advance_input(stream, reader_pass(reader, &run, run.count), run.count);
            stream->skip -= run.count;
        } else {
            status = convert_run(framer, stream, run, context, error);
        }
    }
    return status;
}

static void keep_start(xlat_framer *framer, const xlat_record_stream *stream, bool last)
{
    const size_t capacity = framer->reader.length + HINT_MARGIN;
    if (stream->offset > framer->start_size)
        return;
    const size_t end = (size_t)stream->offset + stream->src_len;
    const size_t kept = min_size(end, capacity);
    if (kept > framer->start_size) {
        memcpy(framer->start + framer->start_size,
               stream->src + (framer->start_size - stream->offset), kept - framer->start_size);
        framer->start_size = kept;
    }
    framer->start_is_all = last && end <= capacity;
}

xlat_status xlat_framer_convert(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                xlat_record_context *context, xlat_error *error)
{
    xlat_error unwanted;
    error = error ? error : &unwanted;
    if (stream->dst_len < framer->block_size)
        return fail_space(error);
    if (stream->offset == 0)
        framer->reader.block_left = framer->start_size = 0;
    keep_start(framer, stream, last);

    const xlat_status status = convert_runs(framer, stream, last, context, error);
    if (status == XLAT_ERR_SPACE)
        return status;
    if (status != XLAT_OK || last || is_counted_out(stream))
        end_block(framer, stream);
    if (status != XLAT_OK) {
        const struct window start = {framer->start, framer->start_size, framer->start_is_all};
        xlat_suggest_framing(&framer->reader, framer->plan->rules.from.big_endian, start, error);
    }
    return status;
}
