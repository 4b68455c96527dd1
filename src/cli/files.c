#include "cli/files.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xlat/tables.h>

#include "base/compiler.h"
#include "base/message.h"
#include "cli/descriptor.h"
#include "cli/progress.h"
#include "cli/report.h"

static const char *path_at(const struct options *options, size_t index)
{
    return options->operand_count ? options->operands[index] : "-";
}

/* 0 unless every input is a regular file. */
static uint64_t total_size(const struct options *options, size_t count)
{
    uint64_t total = 0;
    for (size_t i = 0; i < count; i++) {
        const char *path = path_at(options, i);
        struct stat file;
        const int named = descriptor_named(path, STDIN_FILENO);
        const int failed = named >= 0 ? fstat(named, &file) : stat(path, &file);
        if (failed || !S_ISREG(file.st_mode))
            return 0;
        total += (uint64_t)file.st_size;
    }
    return total;
}

static bool reads_terminal(const struct options *options, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (isatty(descriptor_named(path_at(options, i), STDIN_FILENO)))
            return true;
    }
    return false;
}

/* The records that are taken of those that were read. */
struct slice {
    const xlat_record_stream *stream; /* null if all are */
    uint64_t skip;                    /* at the start */
    uint64_t read;
};

static uint64_t kept_of(const struct slice *slice)
{
    return slice->read - (slice->skip - slice->stream->skip);
}

static int convert_one(const struct options *options, convert_file_fn *convert, void *context,
                       struct input *input, struct output *output)
{
    int status = output_check_input(output, input->fd, input->name);
    if (status != STATUS_OK)
        return status;
    status = convert(context, input, output);
    const bool bad_data = status == STATUS_DATA && !input->is_blamed && !output_has_failed(output);
    if (bad_data && !options->from && !options->table && !options->adatrt)
        report(status, "with no -f the input is read in the locale's encoding; if it has another, "
                       "name it, as in -f ibm037");
    if (status == STATUS_OK && !input->at_end && !input_check_size(input))
        return input_report(input);
    return status;
}

static int convert_each(const struct options *options, convert_file_fn *convert, void *context,
                        struct output *output, struct slice *slice)
{
    int status = STATUS_OK;
    const size_t count = max_size(options->operand_count, 1);
    /* The line would mix with text on the screen, or with what the user is typing. */
    if (!options->silent && !output_is_terminal(output) && !reads_terminal(options, count))
        progress_start(total_size(options, count));

    for (size_t i = 0; i < count && status == STATUS_OK; i++) {
        if (options->verbose && options->operand_count > 0) {
            progress_clear();
            fprintf(stderr, "%s:\n", path_at(options, i));
        }
        struct input input;
        status = input_open(&input, path_at(options, i));
        if (status != STATUS_OK)
            break;
        status = convert_one(options, convert, context, &input, output);
        slice->read += slice->stream ? slice->stream->records : 0;
        input_close(&input);
    }
    progress_clear();
    return status;
}

static const char *file_of_buffer(const char *argument)
{
    return argument && *argument == '@' ? argument + 1 : NULL;
}

/* The output may replace its data, but to replace what describes the data is a slip. */
static int check_output_path(const struct options *options)
{
    const bool names_table = options->table && !xlat_table_builtin(options->table);
    const char *const definitions[] = {options->copybook,
                                       options->fdt,
                                       options->define,
                                       names_table ? options->table : NULL,
                                       file_of_buffer(options->format),
                                       file_of_buffer(options->search)};
    struct stat output, file;
    if (!options->output || stat(options->output, &output) != 0 || !S_ISREG(output.st_mode))
        return STATUS_OK;
    for (size_t i = 0; i < COUNT_OF(definitions); i++) {
        const char *path = definitions[i];
        if (!path || stat(path, &file) != 0)
            continue;
        /* Windows gives every file the number 0. */
        if (file.st_ino != 0 ? file.st_ino == output.st_ino && file.st_dev == output.st_dev
                             : strcmp(path, options->output) == 0)
            return report(STATUS_USAGE, "%s: it defines the conversion, so -o may not replace it",
                          path);
    }
    return STATUS_OK;
}

int convert_files(const struct options *options, convert_file_fn *convert, void *context,
                  const xlat_record_stream *stream)
{
    struct output *output = NULL;
    int status = check_output_path(options);
    if (status == STATUS_OK)
        status = output_open(&output, options->output);
    if (status != STATUS_OK)
        return status;
    const bool is_trimmed = options->skip_head || options->skip_tail;
    const bool is_sliced = stream->skip > 0 || stream->counted || is_trimmed;
    struct slice slice = {is_sliced ? stream : NULL, is_sliced ? stream->skip : 0, 0};
    status = convert_each(options, convert, context, output, &slice);

    const bool cuts_input = is_sliced && output_replaces_input(output);
    if (status == STATUS_OK && cuts_input && (slice.skip > 0 || is_trimmed) && kept_of(&slice) == 0)
        status = report(STATUS_DATA, "%s: skipping leaves no record, so the file is not replaced",
                        options->output);
    status = output_close(output, status);
    if (status == STATUS_OK && cuts_input && !options->silent)
        report(STATUS_OK, "%s: kept %" PRIu64 " record%s", options->output, kept_of(&slice),
               plural(kept_of(&slice)));
    return status;
}
