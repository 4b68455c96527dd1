/* Taking the files of the command line through framers. Each function returns an exit status. */
#ifndef XLAT_CLI_RECORD_STREAM_H
#define XLAT_CLI_RECORD_STREAM_H

#include "cli/crew.h"
#include "cli/first_block.h"
#include "cli/options.h"

struct record_stream {
    xlat_framer_options framings;
    xlat_record_stream stream; /* one for all files, so that a slice may span them */
    size_t threads;            /* at most */

    /* The caller may change these. */
    size_t layout_length; /* which fixed records have unless the options give another */
    bool is_plain;        /* text with no records */
    bool may_cut;         /* so that several threads convert */
    struct first_block_check check;
};

/* Reads the options for threads, and as framing_option_read() does. */
int record_stream_read(struct record_stream *records, const struct options *options, bool is_text);

/* open makes each thread's framer. The context is the first one's, and gets the counts of all. */
int record_stream_run(struct record_stream *records, open_worker_fn *open, void *maker,
                      xlat_record_context *context, const struct options *options);

#endif
