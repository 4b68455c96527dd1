#include "cli/framing_option.h"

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
    framings->pad_short = options->pad_short;
    return status;
}

int framing_option_read(xlat_framer_options *framings, xlat_record_stream *slice,
                        const struct options *options, bool is_text)
{
    slice->counted = options->count != NULL;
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
        status = option_number("--skip", options->skip, UINT64_MAX, &slice->skip);
    if (status == STATUS_OK)
        status = option_number("--count", options->count, UINT64_MAX, &slice->count);
    return status;
}
