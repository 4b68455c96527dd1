#include "cli/files.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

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
        const int failed = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &file) : stat(path, &file);
        if (failed || !S_ISREG(file.st_mode))
            return 0;
        total += (uint64_t)file.st_size;
    }
    return total;
}

int convert_files(const struct options *options, convert_file_fn *convert, void *context)
{
    struct output *output;
    int status = output_open(&output, options->output);
    if (status != STATUS_OK)
        return status;

    const size_t count = max_size(options->operand_count, 1);
    /* The line would mix with text on the screen, or with what the user is typing. */
    const bool on_screen = !options->output && isatty(STDOUT_FILENO);
    const bool typed = !options->operand_count && isatty(STDIN_FILENO);
    if (!options->silent && !on_screen && !typed)
        progress_start(total_size(options, count));

    for (size_t i = 0; i < count && status == STATUS_OK; i++) {
        struct input input;
        status = input_open(&input, path_at(options, i));
        if (status != STATUS_OK)
            break;
        status = output_check_input(output, input.fd, input.name);
        if (status == STATUS_OK)
            status = convert(context, &input, output);
        input_close(&input);
    }
    progress_clear();
    return output_close(output, status);
}
