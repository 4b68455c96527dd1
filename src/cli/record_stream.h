/* Taking the files of the command line through a framer. Each function returns an exit status. */
#ifndef XLAT_CLI_RECORD_STREAM_H
#define XLAT_CLI_RECORD_STREAM_H

#include <xlat/framing.h>

#include "cli/first_block.h"
#include "cli/options.h"

struct record_stream {
    xlat_framer_options framings;
    xlat_record_stream stream; /* one for all files, so that a slice may span them */
    struct first_block_check check;
};

/*
 * Reads the options for framings and slices. With no option, a side of text is lines; the input of
 * other records is fixed, and their output is like the input.
 */
int record_stream_read(struct record_stream *records, const struct options *options, bool is_text);

/* length is that of the layout, which fixed records have unless the options give another. */
int record_stream_run(struct record_stream *records, xlat_framer *framer, size_t length,
                      xlat_record_context *context, const struct options *options);

#endif
