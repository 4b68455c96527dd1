/* The options that give a layout. Each function reports what is wrong and returns an exit status.
 */
#ifndef XLAT_CLI_LAYOUT_OPTION_H
#define XLAT_CLI_LAYOUT_OPTION_H

#include <xlat/layouts.h>

#include "cli/options.h"

/* Whether there is one layout, and every option goes with its kind. */
int layout_option_check(const struct options *options);

/* Reads the file that --fdt or --copybook names. */
int layout_option_load(xlat_layout **layout, const struct options *options, xlat_purpose purpose);

#endif
