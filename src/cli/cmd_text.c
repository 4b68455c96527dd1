/* xlat CONVERSION [FILE...]: plain text */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xlat/text.h>

#include "base/ascii.h"
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/report.h"

struct job {
    xlat_text *text;
    uint64_t losses;
};

static int convert_file(void *context, struct input *input, struct output *output)
{
    struct job *job = context;
    xlat_stream stream = {0};
    int status = STATUS_OK;
    while (status == STATUS_OK && !input->at_end && (status = input_read(input)) == STATUS_OK) {
        stream.src = input->data;
        stream.src_len = input->len;
        stream.dst_len = xlat_text_bound(job->text, input->len);
        uint8_t *space = stream.dst = output_reserve(output, stream.dst_len);
        if (!space)
            return STATUS_DATA;
        xlat_error error;
        const xlat_status result = xlat_text_convert(job->text, &stream, input->at_end, &error);
        input_consume(input, input->len);
        output_commit(output, (size_t)(stream.dst - space));
        status = output_flush(output);
        if (result != XLAT_OK)
            status = report_error(STATUS_DATA, input->name, &error);
    }
    job->losses += stream.losses;
    return status;
}

int cmd_text(const struct options *options)
{
    if (!options->from || !options->to)
        return report(STATUS_USAGE, "give both -f and -t");
    char to[128];
    snprintf(to, sizeof to, "%s", options->to);
    char *suffix = strstr(to, "//");
    const bool ignore = suffix && ascii_equal_nocase(suffix, "//IGNORE");
    if (ignore)
        *suffix = '\0';
    const bool drop = ignore || options->discard;
    if (drop && options->substitute)
        return report(STATUS_USAGE, "-c and --substitute exclude each other");
    const xlat_on_loss on_loss = drop                  ? XLAT_LOSS_DROP
                                 : options->substitute ? XLAT_LOSS_SUBSTITUTE
                                                       : XLAT_LOSS_FAIL;

    struct job job = {0};
    xlat_error error;
    if (xlat_text_create(&job.text, options->from, to, on_loss, NULL, &error) != XLAT_OK)
        return report_error(STATUS_USAGE, NULL, &error);
    const int status = convert_files(options, convert_file, &job);
    xlat_text_free(job.text);
    if (status == STATUS_OK && job.losses > 0 && !options->silent)
        report(status, "%s %" PRIu64 " character%s", drop ? "dropped" : "substituted", job.losses,
               job.losses == 1 ? "" : "s");
    return status;
}
