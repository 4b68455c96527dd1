#include "cli/define_option.h"

#include <stdio.h>

#include "cli/report.h"

static int read_identifier(const char *name, const char *text, unsigned *identifier)
{
    /* A default would let definitions that were meant to apply be passed over in silence. */
    if (!text)
        return report(STATUS_USAGE, "--define needs %s N, to choose among the definitions", name);
    uint64_t number = 0;
    const int status = option_number(name, text, UINT16_MAX, &number);
    *identifier = (unsigned)number;
    return status;
}

static void print_line(void *stream, const char *line)
{
    fprintf(stream, "%s\n", line);
}

int define_option_read(xlat_buffer_source *source, const struct options *options)
{
    if (!options->define)
        return options->file ? report(STATUS_USAGE, "--file goes with --define") : STATUS_OK;
    int status = read_identifier("--dbid", options->dbid, &source->dbid);
    if (status == STATUS_OK)
        status = read_identifier("--file", options->file, &source->file);
    if (status != STATUS_OK)
        return status;
    source->reply = options->reverse;

    const xlat_console console = {print_line, stderr};
    xlat_error error;
    xlat_status result = xlat_definitions_create(&source->definitions, &error);
    if (result == XLAT_OK)
        result = xlat_definitions_load(source->definitions, options->define, &console, &error);
    return result == XLAT_OK ? STATUS_OK : report_setup_error(NULL, &error);
}

void define_option_check(const xlat_buffer_plan *plan, const xlat_buffer_source *source,
                         const struct options *options)
{
    if (options->define && !options->silent && !xlat_buffer_plan_has_definition(plan))
        report(STATUS_OK,
               "%s: no definition applies to these fields in database %u, file %u, so the buffer "
               "alone says how they are converted; check --dbid, --file and the field names",
               options->define, source->dbid, source->file);
}
