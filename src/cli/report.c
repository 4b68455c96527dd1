#include "cli/report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "cli/progress.h"

int report(int status, const char *format, ...)
{
    progress_clear();
    va_list arguments;
    va_start(arguments, format);
    fputs("xlat: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    fflush(stderr);
    va_end(arguments);
    return status;
}

static const char *next_step(xlat_hint hint)
{
    switch (hint) {
    case XLAT_HINT_NONE:
        break;
    case XLAT_HINT_ALLOW_SHORT:
        return "; see --allow-short";
    case XLAT_HINT_ON_EMPTY:
        return "; see --on-empty";
    case XLAT_HINT_FROM_SIGN:
        return "; see --from-sign";
    case XLAT_HINT_USE:
        return "; see --use";
    case XLAT_HINT_ODO_PADDED:
        return "; if the table always has its full size, see --odo padded";
    case XLAT_HINT_FRAMING:
        return "; see --framing";
    case XLAT_HINT_ISN:
        return "; see --isn";
    case XLAT_HINT_COUNT_SIZE:
        return "; see --count-size";
    case XLAT_HINT_NULL_INDICATORS:
        return "; see --null-indicators";
    case XLAT_HINT_DST:
        return "; see --dst";
    case XLAT_HINT_FDT_OPTIONS:
        return "; see --isn, --count-size, --null-indicators and --dst";
    case XLAT_HINT_ON_LOSS:
        return "; see --substitute and -c";
    case XLAT_HINT_MAX_OCCURS:
        return "; see --max-occurs";
    case XLAT_HINT_PAD_SHORT:
        return "; if its trailing blanks were cut off, see --pad-short";
    }
    return "";
}

int report_error(int status, const char *file, const xlat_error *error)
{
    char text[XLAT_ERROR_TEXT_SIZE];
    xlat_error_format(error, text, sizeof text);
    if (file && !error->file[0])
        return report(status, "%s: %s%s", file, text, next_step(error->hint));
    return report(status, "%s%s", text, next_step(error->hint));
}

int report_errno(const char *file, const char *action)
{
    return report(STATUS_DATA, "%s: cannot %s: %s", file, action, strerror(errno));
}

int report_out_of_memory(void)
{
    return report(STATUS_DATA, "out of memory");
}

int report_setup_error(const char *file, const xlat_error *error)
{
    return report_error(error->status == XLAT_ERR_MEMORY ? STATUS_DATA : STATUS_USAGE, file, error);
}

void report_count(const char *action, uint64_t count, const char *thing)
{
    if (count > 0)
        report(STATUS_OK, "%s %" PRIu64 " %s%s", action, count, thing, plural(count));
}
