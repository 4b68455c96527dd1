/* The subcommands. Each reports what went wrong, and returns an exit status. */
#ifndef XLAT_CLI_COMMANDS_H
#define XLAT_CLI_COMMANDS_H

#include "cli/options.h"

int cmd_text(const struct options *options);
int cmd_records(const struct options *options);
int cmd_layout(const struct options *options);
int cmd_table(const struct options *options);
int cmd_kernels(const struct options *options);
int cmd_list(void);
int cmd_help(enum command command);
int cmd_usage(enum command command);

/* Refuses an XLAT_KERNEL that the library would pass over in silence. */
int check_forced_kernel(void);

#endif
