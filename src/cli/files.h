/* One run over the files of the command line. */
#ifndef XLAT_CLI_FILES_H
#define XLAT_CLI_FILES_H

#include <xlat/framing.h>

#include "cli/input.h"
#include "cli/options.h"
#include "cli/output.h"

/* Converts one input. Reports what went wrong, and returns an exit status. */
typedef int convert_file_fn(void *context, struct input *input, struct output *output);

/*
 * Converts each operand in turn, or standard input, to the output. Stops at the first failure.
 *
 * convert counts records in stream, from 0 for each input. A slice that replaces its input must not
 * skip all of it, and says how much it kept.
 */
int convert_files(const struct options *options, convert_file_fn *convert, void *context,
                  const xlat_record_stream *stream);

#endif
