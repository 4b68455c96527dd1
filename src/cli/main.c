#include <stdio.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cli/commands.h"
#include "cli/descriptor.h"
#include "cli/report.h"

static int run_command(enum command command, const struct options *options)
{
    switch (command) {
    case COMMAND_RECORDS:
        return cmd_records(options);
    case COMMAND_LAYOUT:
        return cmd_layout(options);
    case COMMAND_TABLE:
        return cmd_table(options);
    case COMMAND_KERNELS:
        return cmd_kernels(options);
    case COMMAND_TEXT:
        break;
    }
    return cmd_text(options);
}

static int run(int argc, char **argv)
{
    if (argc < 2)
        return report(STATUS_USAGE, "say what to convert, as in 'xlat -f ibm037 -t utf-8 FILE'; "
                                    "see 'xlat --help'");
    const enum command command = command_named(argv[1]);
    struct options options;
    int status = options_parse(&options, command, argv + (command == COMMAND_TEXT ? 1 : 2));
    if (status != STATUS_OK)
        return status;
    if (options.help || options.usage) {
        const bool follows = command == COMMAND_TEXT && options.operand_count > 0;
        const enum command topic = follows ? command_named(options.operands[0]) : command;
        return options.help ? cmd_help(topic) : cmd_usage(topic);
    }
    if (options.version) {
        printf("xlat %s\n", xlat_version());
        return STATUS_OK;
    }
    if (options.list)
        return cmd_list();
    status = check_forced_kernel();
    return status != STATUS_OK ? status : run_command(command, &options);
}

int main(int argc, char **argv)
{
#ifdef __GLIBC__
    /* Left to itself, glibc keeps what reading a large definition has freed: about 4 MiB. */
    mallopt(M_MMAP_THRESHOLD, 128 << 10);
#endif
    prepare_standard_streams();
    const int status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout))
        return report_errno("standard output", "write");
    return status;
}
