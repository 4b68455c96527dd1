#include "cli/record_stream.h"

#include <inttypes.h>

#include "cli/files.h"
#include "cli/report.h"

enum { MOST_FRAMINGS = 16 };

static int read_length(const char *name, const char *text, uint32_t least, uint32_t most,
                       uint32_t *length)
{
    uint64_t number = 0;
    const int status = option_number(name, text, most, &number);
    *length = (uint32_t)number;
    if (status == STATUS_OK && text && number < least)
        return report(STATUS_USAGE, "%s cannot be %s", name, text);
    return status;
}

static int read_framings(xlat_framer_options *framings, const struct options *options, bool is_text)
{
    const char *names[MOST_FRAMINGS + 1] = {0};
    for (int i = 0; i < MOST_FRAMINGS; i++)
        names[i] = xlat_framing_name((xlat_framing)i);
    int from = is_text && !options->lrecl ? XLAT_FRAMING_NEWLINE : XLAT_FRAMING_FIXED;
    int status = option_choice("--framing", options->framing, names, &from);
    int to = options->to_lrecl ? XLAT_FRAMING_FIXED : is_text ? XLAT_FRAMING_NEWLINE : from;
    if (status == STATUS_OK)
        status = option_choice("--to-framing", options->to_framing, names, &to);
    framings->from = (xlat_framing)from;
    framings->to = (xlat_framing)to;
    framings->allow_short = options->allow_short;
    return status;
}

int record_stream_read(struct record_stream *records, const struct options *options, bool is_text)
{
    *records = (struct record_stream){.stream.counted = options->count != NULL};
    xlat_framer_options *framings = &records->framings;
    int status = read_framings(framings, options, is_text);
    if (status == STATUS_OK)
        status =
            read_length("--lrecl", options->lrecl, 1, XLAT_MAX_RECORD_LENGTH, &framings->lrecl);
    if (status == STATUS_OK)
        status = read_length("--to-lrecl", options->to_lrecl, 1, XLAT_MAX_RECORD_LENGTH,
                             &framings->to_lrecl);
    if (status == STATUS_OK)
        status = option_number("--skip-head", options->skip_head, UINT64_MAX, &framings->skip_head);
    if (status == STATUS_OK)
        status = read_length("--skip-tail", options->skip_tail, 0, XLAT_MAX_TRAILER_LENGTH,
                             &framings->skip_tail);
    if (status == STATUS_OK)
        status = option_number("--skip", options->skip, UINT64_MAX, &records->stream.skip);
    if (status == STATUS_OK)
        status = option_number("--count", options->count, UINT64_MAX, &records->stream.count);
    return status;
}

struct job {
    const xlat_framer_options *framings;
    xlat_record_stream *stream;
    xlat_framer *framer;
    xlat_record_context *context;
    struct first_block_check *check;
    size_t fixed_length; /* or 0 */
    size_t space;        /* that the framer is given */
};

/* A wrong record length shows first as a bad field, which would send the user the wrong way. */
static void report_odd_size(const struct job *job, const struct input *input)
{
    const uint64_t around = job->framings->skip_head + job->framings->skip_tail;
    uint64_t size;
    if (job->fixed_length == 0 || !input_measure(input, &size))
        return;
    size += input->offset;
    if (size > around && (size - around) % job->fixed_length != 0)
        report(STATUS_DATA,
               "%s: its %" PRIu64 " bytes%s are no multiple of the record length %zu: %" PRIu64
               " are left over",
               input->name, size - around, around ? " of records" : "", job->fixed_length,
               (size - around) % job->fixed_length);
}

static int convert_window(struct job *job, struct input *input, struct output *output)
{
    xlat_record_stream *stream = job->stream;
    first_block_check(job->check, input);
    stream->src = input->data;
    stream->src_len = input->len;
    xlat_error error;
    xlat_status result;
    do {
        stream->dst = output_reserve(output, job->space);
        stream->dst_len = job->space;
        if (!stream->dst)
            return STATUS_DATA;
        result = xlat_framer_convert(job->framer, stream, input->at_end, job->context, &error);
        output_commit(output, job->space - stream->dst_len);
        if (result == XLAT_ERR_SPACE && stream->dst_len == job->space)
            job->space += job->space / 2;
    } while (result == XLAT_ERR_SPACE);
    input_consume(input, input->len - stream->src_len);
    const int status = output_flush(output);
    if (result == XLAT_OK)
        return status;
    report_odd_size(job, input);
    return report_error(STATUS_DATA, input->name, &error);
}

/* Passes over fixed records that are still to be skipped, without reading them, if it can. */
static int seek_slice(struct job *job, struct input *input)
{
    xlat_record_stream *stream = job->stream;
    const uint64_t tail = job->framings->skip_tail;
    uint64_t size;
    /* The first read is not sought past: it tells the framer what the input looks like. */
    if (job->fixed_length == 0 || stream->skip == 0 || stream->records == 0 ||
        !input_measure(input, &size) || size < tail)
        return STATUS_OK;
    const uint64_t there = (size - tail) / job->fixed_length;
    const uint64_t count = stream->skip < there ? stream->skip : there;
    const int status = input_skip(input, count * job->fixed_length);
    stream->skip -= count;
    stream->records += count;
    stream->offset = input->offset;
    return status;
}

static int convert_file(void *context, struct input *input, struct output *output)
{
    struct job *job = context;
    xlat_record_stream *stream = job->stream;
    stream->offset = stream->records = 0;
    int status = STATUS_OK;
    while (status == STATUS_OK && !input->at_end && !(stream->counted && stream->count == 0)) {
        status = seek_slice(job, input);
        if (status == STATUS_OK)
            status = input_read(input);
        if (status == STATUS_OK)
            status = convert_window(job, input, output);
    }
    return status;
}

int record_stream_run(struct record_stream *records, xlat_framer *framer, size_t length,
                      xlat_record_context *context, const struct options *options)
{
    const xlat_framer_options *framings = &records->framings;
    struct job job = {framings, &records->stream, framer,
                      context,  &records->check,  .space = 2 * INPUT_CHUNK};
    if (framings->from == XLAT_FRAMING_FIXED)
        job.fixed_length = framings->lrecl ? framings->lrecl : length;
    return convert_slice(options, convert_file, &job, &records->stream);
}
