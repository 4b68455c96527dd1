#include "cli/record_stream.h"

#include <inttypes.h>
#include <xlat/cutter.h>

#include "base/error.h"
#include "base/memory.h"
#include "cli/files.h"
#include "cli/framing_option.h"
#include "cli/report.h"

enum {
    /* More would seldom find a disk to keep up with, and would not fit in 16 MiB. */
    MOST_DEFAULT_THREADS = 4,
    /* A small input is done before a thread has paid for itself. */
    READ_ALONE = 2 * INPUT_CHUNK,
    /* Each thread needs several times the memory of a record. */
    LONG_RECORD = 64 << 10
};

int record_stream_read(struct record_stream *records, const struct options *options, bool is_text)
{
    *records = (struct record_stream){.may_cut = true};
    uint64_t threads = min_size(count_cpus(), MOST_DEFAULT_THREADS);
    int status = option_number("--threads", options->threads, MOST_THREADS, &threads);
    if (status == STATUS_OK && threads == 0)
        return report(STATUS_USAGE, "--threads cannot be 0");
    records->threads = (size_t)threads;
    if (status == STATUS_OK)
        status = framing_option_read(&records->framings, &records->stream, options, is_text);
    return status;
}

/* All but the crew belongs to the thread whose turn it is to read. */
struct job {
    struct record_stream *records;
    const xlat_framer_options *framings;
    xlat_record_stream *stream;
    size_t fixed_length; /* or 0 */
    bool saves_memory;
    struct input *input;
    uint64_t record_end; /* the offset after the last chunk in which a record ended */

    struct crew crew;
    struct worker *tied; /* that must have the next chunk, or null */
    xlat_cutter *cutter; /* or null */
    uint8_t *windows[MOST_THREADS];
};

/* ---- Reading ---- */

static bool is_counted_out(const xlat_record_stream *stream)
{
    return stream->counted && stream->count == 0;
}

/* Passes over fixed records that are still to be skipped, without reading them, if it can. */
static void seek_slice(struct job *job)
{
    xlat_record_stream *stream = job->stream;
    const uint64_t tail = job->framings->skip_tail;
    uint64_t size;
    /* The first read is not sought past: it tells the framer what the input looks like. */
    if (job->fixed_length == 0 || stream->skip == 0 || stream->records == 0 ||
        !input_measure(job->input, &size) || size < tail)
        return;
    const uint64_t there = (size - tail) / job->fixed_length;
    const uint64_t count = stream->skip < there ? stream->skip : there;
    if (!input_skip(job->input, count * job->fixed_length))
        return;
    stream->skip -= count;
    stream->records += count;
    job->record_end = stream->offset = job->input->offset;
}

/* Sets the stream's input, and size to the bytes of it that are new. */
static xlat_status read_chunk(struct job *job, struct chunk *chunk, size_t *size)
{
    struct input *input = job->input;
    uint8_t **window = &job->windows[chunk->thread];
    *window = *window ? *window : xlat_alloc_aligned(INPUT_WINDOW);
    if (!*window)
        return xlat_fail_memory(&chunk->error);
    seek_slice(job);
    const size_t held = input->len;
    /* What a cut has left of plain text must not wait for a slow pipe. */
    const bool pauses = job->records->is_plain && held > 0 && !input_is_ready(input);
    if (!input_read(input, *window, pauses || is_counted_out(job->stream) ? 0 : chunk->read_size))
        return xlat_fail(&chunk->error, XLAT_ERR_IO, "the input has failed");
    *size = input->len - held;
    first_block_check(&job->records->check, input);
    job->stream->src = input->data;
    job->stream->src_len = input->len;
    return XLAT_OK;
}

/* ---- Threads ---- */

static bool is_under_way(const struct job *job)
{
    return job->stream->offset >= READ_ALONE && job->stream->skip == 0;
}

static void start_cutting(struct job *job)
{
    struct record_stream *records = job->records;
    if (!records->may_cut || records->threads == 1 || !is_under_way(job) || job->input->at_end)
        return;
    records->may_cut = false;
    (void)xlat_cutter_create(&job->cutter, job->tied->framer, NULL);
}

/* Call it when the stream has moved past a chunk, before which it had so many records. */
static size_t threads_for_rest(struct job *job, struct chunk *chunk, uint64_t records_before)
{
    struct record_stream *records = job->records;
    const xlat_record_stream *stream = job->stream;
    if (stream->records > records_before || records->is_plain ||
        stream->offset <= job->framings->skip_head)
        job->record_end = stream->offset;
    const uint64_t unfinished = stream->offset - job->record_end + stream->src_len;
    if (job->saves_memory &&
        (unfinished > LONG_RECORD + job->framings->skip_tail || relay_has_grown(chunk->relay)))
        records->threads = 1;
    /* Where nothing can be cut, one thread can still write while another converts. */
    return !is_under_way(job) ? 1 : job->cutter ? records->threads : min_size(records->threads, 2);
}

/* ---- Converting ---- */

static void convert_piece(const struct worker *worker, xlat_record_stream *piece, bool last,
                          struct chunk *chunk)
{
    xlat_status status;
    do {
        piece->dst = chunk->data + chunk->used;
        piece->dst_len = chunk->capacity - chunk->used;
        status = xlat_framer_convert(worker->framer, piece, last, worker->context, &chunk->error);
        chunk->used = chunk->capacity - piece->dst_len;
    } while (status == XLAT_ERR_SPACE && relay_make_room(chunk));
    chunk->failed = status != XLAT_OK;
}

static void convert_chunk(void *state, struct chunk *chunk)
{
    struct job *job = state;
    struct input *input = job->input;
    xlat_record_stream *stream = job->stream;
    size_t size = 0;
    struct worker *worker = NULL;
    if (read_chunk(job, chunk, &size) == XLAT_OK)
        worker = job->tied ? job->tied : crew_hire(&job->crew, &chunk->error);
    if (!worker) {
        chunk->failed = true;
        relay_pass_input(chunk, size, true, 1);
        return;
    }

    start_cutting(job);
    const bool last = input->at_end;
    const uint64_t records = stream->records;
    xlat_record_stream piece;
    const xlat_cut cut = job->cutter
                             ? xlat_cutter_cut(job->cutter, stream, last, worker->framer, &piece)
                             : XLAT_CUT_TIED;
    job->tied = cut == XLAT_CUT_FREE ? NULL : worker;
    if (cut != XLAT_CUT_FREE)
        convert_piece(worker, job->cutter ? &piece : stream, last, chunk);
    input_consume(input, input->len - stream->src_len);
    relay_pass_input(chunk, size, last || chunk->failed || is_counted_out(stream),
                     threads_for_rest(job, chunk, records));
    if (cut == XLAT_CUT_FREE) {
        convert_piece(worker, &piece, last, chunk);
        crew_release(&job->crew, worker);
    }
}

/* ---- Files ---- */

/* A wrong record length shows first as a bad field, which would send the user the wrong way. */
static void report_odd_size(const struct job *job, const struct input *input)
{
    const uint64_t around = job->framings->skip_head + job->framings->skip_tail;
    uint64_t size;
    if (job->fixed_length == 0 || !input_measure(input, &size))
        return;
    size += input->offset;
    const uint64_t left = size > around ? (size - around) % job->fixed_length : 0;
    if (left > 0)
        report(STATUS_DATA,
               "%s: its %" PRIu64 " bytes%s are no multiple of the record length %zu: %" PRIu64
               " %s left over",
               input->name, size - around, around ? " of records" : "", job->fixed_length, left,
               left == 1 ? "is" : "are");
}

static int convert_file(void *context, struct input *input, struct output *output)
{
    struct job *job = context;
    job->input = input;
    job->record_end = job->stream->offset = job->stream->records = 0;
    xlat_error error;
    if (relay_run(convert_chunk, job, input, output, &error))
        return STATUS_OK;
    if (output_has_failed(output))
        return output_report(output);
    if (error.status == XLAT_ERR_MEMORY)
        return report_out_of_memory();
    if (error.status == XLAT_ERR_IO && input->failure != INPUT_SOUND)
        return input_report(input);
    report_odd_size(job, input);
    return report_error(STATUS_DATA, input->name, &error);
}

int record_stream_run(struct record_stream *records, open_worker_fn *open, void *maker,
                      xlat_record_context *context, const struct options *options)
{
    const xlat_framer_options *framings = &records->framings;
    struct job job = {records, framings, &records->stream, .saves_memory = !options->threads};
    if (framings->from == XLAT_FRAMING_FIXED)
        job.fixed_length = framings->lrecl ? framings->lrecl : records->layout_length;
    xlat_error error;
    int status = STATUS_OK;
    if (crew_open(&job.crew, open, maker, context, &error) != XLAT_OK)
        status = report_setup_error(NULL, &error);
    if (status == STATUS_OK) {
        job.tied = crew_hire(&job.crew, &error);
        status = convert_files(options, convert_file, &job, &records->stream);
    }
    xlat_cutter_free(job.cutter);
    crew_close(&job.crew);
    for (size_t i = 0; i < MOST_THREADS; i++)
        xlat_free_aligned(job.windows[i]);
    return status;
}
