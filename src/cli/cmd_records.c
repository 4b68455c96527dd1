/* xlat records CONVERSION --format FB [FILE...]: field by field */
#include <inttypes.h>
#include <xlat/framing.h>

#include "cli/commands.h"
#include "cli/files.h"
#include "cli/record_plan.h"
#include "cli/report.h"

enum { MOST_FRAMINGS = 16 };

struct job {
    struct record_plan plan;
    xlat_framer_options framings;
    xlat_framer *framer;
    size_t length;             /* of the layout */
    xlat_record_stream stream; /* one for all files, so that a slice may span them */
};

static int read_framings(xlat_framer_options *framings, const struct options *options)
{
    const char *names[MOST_FRAMINGS + 1] = {0};
    for (int i = 0; i < MOST_FRAMINGS; i++)
        names[i] = xlat_framing_name((xlat_framing)i);
    int from = XLAT_FRAMING_FIXED;
    int status = option_choice("--framing", options->framing, names, &from);
    int to = from;
    if (status == STATUS_OK)
        status = option_choice("--to-framing", options->to_framing, names, &to);
    framings->from = (xlat_framing)from;
    framings->to = (xlat_framing)to;
    framings->allow_short = options->allow_short;
    return status;
}

static int read_slice(xlat_record_stream *stream, const struct options *options)
{
    stream->counted = options->count != NULL;
    const int status = option_number("--skip", options->skip, UINT64_MAX, &stream->skip);
    return status != STATUS_OK
               ? status
               : option_number("--count", options->count, UINT64_MAX, &stream->count);
}

static int convert_window(struct job *job, struct input *input, struct output *output)
{
    xlat_record_stream *stream = &job->stream;
    stream->src = input->data;
    stream->src_len = input->len;
    /* More than a block, and than the longest record with its frame. */
    const size_t size = INPUT_CHUNK + job->length;
    xlat_error error;
    xlat_status result;
    do {
        stream->dst = output_reserve(output, size);
        stream->dst_len = size;
        if (!stream->dst)
            return STATUS_DATA;
        result =
            xlat_framer_convert(job->framer, stream, input->at_end, &job->plan.context, &error);
        output_commit(output, size - stream->dst_len);
    } while (result == XLAT_ERR_SPACE);
    input_consume(input, input->len - stream->src_len);
    const int status = output_flush(output);
    return result == XLAT_OK ? status : report_error(STATUS_DATA, input->name, &error);
}

/* Passes over the fixed records that are still to be skipped, without reading them. */
static int seek_slice(struct job *job, struct input *input)
{
    xlat_record_stream *stream = &job->stream;
    const uint64_t most = UINT64_MAX / job->length;
    const int status = input_skip(input, (stream->skip < most ? stream->skip : most) * job->length);
    const uint64_t records = input->offset / job->length;
    const uint64_t rest = input->offset % job->length;
    stream->skip -= records - stream->records;
    stream->records = records;
    stream->offset = input->offset;
    if (status != STATUS_OK || rest == 0)
        return status;
    return report(STATUS_DATA,
                  "%s: record %" PRIu64 ": offset %" PRIu64 ": the input ends after %" PRIu64
                  " of the %zu bytes of the record",
                  input->name, records + 1, input->offset - rest, rest, job->length);
}

static int convert_file(void *context, struct input *input, struct output *output)
{
    struct job *job = context;
    xlat_record_stream *stream = &job->stream;
    stream->offset = stream->records = 0;
    int status = STATUS_OK;
    while (status == STATUS_OK && !input->at_end && !(stream->counted && stream->count == 0)) {
        /* The first read is not sought past: it tells the framer what the input looks like. */
        const bool seeks =
            stream->skip > 0 && stream->offset > 0 && job->framings.from == XLAT_FRAMING_FIXED;
        status = seeks ? seek_slice(job, input) : input_read(input);
        if (status == STATUS_OK)
            status = convert_window(job, input, output);
    }
    return status;
}

static int convert(struct job *job, const struct options *options)
{
    xlat_error error;
    if (xlat_framer_create(&job->framer, job->plan.plan, &job->framings, &error) != XLAT_OK)
        return report_setup_error(NULL, &error);
    job->length = xlat_layout_length(xlat_plan_layout(job->plan.plan));
    const int status = convert_slice(options, convert_file, job, &job->stream);
    xlat_framer_free(job->framer);
    if (status == STATUS_OK && !options->silent)
        record_plan_report(&job->plan);
    return status;
}

int cmd_records(const struct options *options)
{
    struct job job = {0};
    int status = read_framings(&job.framings, options);
    if (status == STATUS_OK)
        status = read_slice(&job.stream, options);
    if (status == STATUS_OK)
        status = record_plan_open(&job.plan, options);
    if (status == STATUS_OK)
        status = convert(&job, options);
    record_plan_close(&job.plan);
    return status;
}
