#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/descriptor.h"
#include "cli/report.h"

static const struct subcommand {
    const char *name;
    enum command command;
    int (*run)(const struct options *options);
} subcommands[] = {
    {"records", COMMAND_RECORDS, cmd_records},
    {"table", COMMAND_TABLE, cmd_table},
    {"kernels", COMMAND_KERNELS, cmd_kernels},
    {NULL, COMMAND_TEXT, cmd_text},
};

static int run(int argc, char **argv)
{
    if (argc < 2)
        return report(STATUS_USAGE, "say what to convert, as in 'xlat -f ibm037 -t utf-8 FILE'; "
                                    "see 'xlat --help'");
    const struct subcommand *subcommand = subcommands;
    while (subcommand->name && strcmp(subcommand->name, argv[1]) != 0)
        subcommand++;
    const int named = subcommand->name != NULL;

    struct options options;
    int status = options_parse(&options, subcommand->command, argc - named, argv + named);
    if (status != STATUS_OK)
        return status;
    if (options.help)
        return cmd_help();
    if (options.version) {
        printf("xlat %s\n", xlat_version());
        return STATUS_OK;
    }
    if (options.list)
        return cmd_list();
    status = check_forced_kernel();
    return status != STATUS_OK ? status : subcommand->run(&options);
}

int main(int argc, char **argv)
{
    prepare_standard_streams();
    const int status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return report_errno("standard output", "write");
    return status;
}
