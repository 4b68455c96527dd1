/* xlat CONVERSION [FILE...]: plain text */
#include <stdio.h>
#include <xlat/lines.h>

#include "cli/commands.h"
#include "cli/encodings.h"
#include "cli/files.h"
#include "cli/first_block.h"
#include "cli/record_stream.h"
#include "cli/report.h"
#include "cli/table_option.h"

/* Enough for most encodings to convert what was read in one call; the others take more calls. */
enum { USUAL_GROWTH = 3, LEAST_SPACE = 64 };

static const char *const fates[] = {[XLAT_LOSS_DROP] = "dropped",
                                    [XLAT_LOSS_SUBSTITUTE] = "substituted",
                                    [XLAT_LOSS_SUBSTITUTE_OR_DROP] = "substituted or dropped"};

struct job {
    struct text_conversion *conversion;
    xlat_stream stream; /* one for all files, so that the output gets one byte order mark */
    struct first_block_check check;
};

struct table_job {
    xlat_map *map;
    struct first_block_check check;
};

static int convert_window(struct job *job, struct input *input, struct output *output)
{
    first_block_check(&job->check, input);
    xlat_stream *stream = &job->stream;
    stream->src = input->data;
    stream->src_len = input->len;
    xlat_error error;
    xlat_status result;
    do {
        const size_t size = USUAL_GROWTH * stream->src_len + LEAST_SPACE;
        stream->dst = output_reserve(output, size);
        stream->dst_len = size;
        if (!stream->dst)
            return STATUS_DATA;
        result = text_conversion_run(job->conversion, stream, input->at_end, &error);
        output_commit(output, size - stream->dst_len);
    } while (result == XLAT_ERR_SPACE);
    const bool more_follows = result == XLAT_OK && input->len >= INPUT_CHUNK;
    input_consume(input, input->len);
    const int status = more_follows ? output_flush_blocks(output) : output_flush(output);
    return result == XLAT_OK ? status : report_error(STATUS_DATA, input->name, &error);
}

static int convert_file(void *context, struct input *input, struct output *output)
{
    struct job *job = context;
    job->stream.offset = 0;
    int status = STATUS_OK;
    while (status == STATUS_OK && !input->at_end && (status = input_read(input)) == STATUS_OK)
        status = convert_window(job, input, output);
    return status;
}

static int convert_by_names(const struct options *options)
{
    struct encoding_names names;
    xlat_on_loss on_loss;
    int status = encoding_names_read(&names, &on_loss, options);
    if (status != STATUS_OK)
        return status;
    struct job job = {0};
    xlat_error error;
    if (text_conversion_open(&job.conversion, &names, on_loss, &error) != XLAT_OK)
        return report_setup_error(NULL, &error);
    job.check = first_block_for_page(options, names.from);
    status = convert_files(options, convert_file, &job);
    text_conversion_close(job.conversion);
    if (status == STATUS_OK && !options->silent)
        report_count(fates[on_loss], job.stream.losses, "character");
    return status;
}

static int map_file(void *context, struct input *input, struct output *output)
{
    struct table_job *job = context;
    int status = STATUS_OK;
    while (status == STATUS_OK && (status = input_read(input)) == STATUS_OK && !input->at_end) {
        first_block_check(&job->check, input);
        uint8_t *space = output_reserve(output, input->len);
        if (!space)
            return STATUS_DATA;
        xlat_map_bytes(space, input->data, input->len, job->map);
        output_commit(output, input->len);
        input_consume(input, input->len);
        status = output_flush(output);
    }
    return status;
}

/* A table has a value for every byte, so -c and --substitute find nothing to do. */
static int convert_by_table(const struct options *options, const struct table_option *table)
{
    struct table_job job = {xlat_map_create(table->map, NULL),
                            first_block_for_table(options, table->from_ebcdic)};
    const int status = job.map ? convert_files(options, map_file, &job) : report_out_of_memory();
    xlat_map_free(job.map);
    return status;
}

static xlat_status open_conversion(void *user, void **state, const char *from, const char *to,
                                   xlat_on_loss on_loss, xlat_error *error)
{
    struct encoding_names names = *(const struct encoding_names *)user;
    snprintf(names.from, sizeof names.from, "%s", from);
    snprintf(names.to, sizeof names.to, "%s", to);
    struct text_conversion *conversion = NULL;
    const xlat_status status = text_conversion_open(&conversion, &names, on_loss, error);
    *state = conversion;
    return status;
}

static xlat_status run_conversion(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    return text_conversion_run(state, stream, last, error);
}

static void close_conversion(void *state)
{
    text_conversion_close(state);
}

static int convert_data_set(const struct options *options, const struct table_option *table)
{
    struct record_stream records;
    struct encoding_names names;
    xlat_line_options text = {names.from,
                              names.to,
                              {open_conversion, run_conversion, close_conversion, &names},
                              .keep_blanks =
                                  options->keep_blanks || (!options->lrecl && !options->framing)};
    int status = record_stream_read(&records, options, true);
    if (status == STATUS_OK)
        status = encoding_names_read(&names, &text.on_loss, options);
    if (status != STATUS_OK)
        return status;
    if (table->given) {
        text.table = table->map;
        text.from = table->from_ebcdic ? "ibm037,swaplfnl" : "us-ascii";
        text.to = table->to_ebcdic ? "ibm037,swaplfnl" : "us-ascii";
    }
    xlat_framer *framer;
    xlat_error error;
    if (xlat_framer_create_text(&framer, &text, &records.framings, &error) != XLAT_OK)
        return report_setup_error(NULL, &error);
    const xlat_framing from = records.framings.from;
    if (from == XLAT_FRAMING_FIXED || from == XLAT_FRAMING_NEWLINE)
        records.check = table->given ? first_block_for_table(options, table->from_ebcdic)
                                     : first_block_for_page(options, names.from);
    xlat_record_context context = {0};
    status = record_stream_run(&records, framer, 0, &context, options);
    xlat_framer_free(framer);
    if (status == STATUS_OK && !options->silent)
        report_count(fates[text.on_loss], context.losses, "character");
    return status;
}

int cmd_text(const struct options *options)
{
    struct table_option table;
    const int status = table_option_read(&table, options);
    if (status != STATUS_OK)
        return status;
    if (options->lrecl || options->framing || options->to_lrecl || options->to_framing)
        return convert_data_set(options, &table);
    if (options->keep_blanks || options->skip_head || options->skip_tail || options->skip ||
        options->count)
        return report(STATUS_USAGE, "--keep-blanks, --skip, --count, --skip-head and --skip-tail "
                                    "need records: give --lrecl, --framing or a --to- form of one");
    return table.given ? convert_by_table(options, &table) : convert_by_names(options);
}
