/* The TRANSLAT definitions of 'xlat records': --define, with --dbid and --file. */
#ifndef XLAT_CLI_DEFINE_OPTION_H
#define XLAT_CLI_DEFINE_OPTION_H

#include <xlat/calls.h>

#include "cli/options.h"

/*
 * Sets the source's definitions, which the caller frees even after a failure, and its target.
 * Reports what is wrong, and returns an exit status.
 */
int define_option_read(xlat_buffer_source *source, const struct options *options);

/* Warns if --define was given and has no effect on the plan that was made of source. */
void define_option_check(const xlat_buffer_plan *plan, const xlat_buffer_source *source,
                         const struct options *options);

#endif
