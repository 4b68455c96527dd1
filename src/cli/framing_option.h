/* The options for framings and slices. */
#ifndef XLAT_CLI_FRAMING_OPTION_H
#define XLAT_CLI_FRAMING_OPTION_H

#include <xlat/framing.h>

#include "cli/options.h"

/*
 * Sets the framings, and the stream's skip and count. With no option, a side of text is lines; the
 * input of other records is fixed, and their output is like the input. Reports what is wrong, and
 * returns an exit status.
 */
int framing_option_read(xlat_framer_options *framings, xlat_record_stream *slice,
                        const struct options *options, bool is_text);

#endif
