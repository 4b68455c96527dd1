/* xlat kernels */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/report.h"

int cmd_kernels(const struct options *options)
{
    if (options->operand_count > 0)
        return report(STATUS_USAGE, "'xlat kernels' takes no arguments");
    const char *name;
    for (size_t i = 0; (name = xlat_kernel_list(i)); i++)
        printf("%s%s\n", name, strcmp(name, xlat_kernel_name()) == 0 ? " (active)" : "");
    return STATUS_OK;
}

int check_forced_kernel(void)
{
    const char *forced = getenv("XLAT_KERNEL");
    if (!forced || !*forced)
        return STATUS_OK;
    const char *usable[8] = {NULL};
    for (size_t i = 0; i + 1 < COUNT_OF(usable); i++)
        usable[i] = xlat_kernel_list(i);
    int index;
    return option_choice("on this CPU, XLAT_KERNEL", forced, usable, &index);
}
