/* --as and the options that go with it. Each function reports, and returns an exit status. */
#ifndef XLAT_CLI_EXPORT_OPTION_H
#define XLAT_CLI_EXPORT_OPTION_H

#include <xlat/export.h>

#include "cli/encodings.h"

/* Without --as, it refuses the others. */
int export_option_read(xlat_export_options *export, const struct options *options);

/* With --as, the target is UTF-8 whether -t says so or not. */
int export_option_set_target(struct encoding_names *names, const struct options *options);

#endif
