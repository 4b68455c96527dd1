/* The command line. Values that one subcommand alone understands are left to it as text. */
#ifndef XLAT_CLI_OPTIONS_H
#define XLAT_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum command {
    COMMAND_TEXT = 1,
    COMMAND_RECORDS = 2,
    COMMAND_TABLE = 4,
    COMMAND_KERNELS = 8,
    COMMAND_LAYOUT = 16
};

enum { MOST_REPEATS = 1024 };

/* The values of an option that may be given many times. */
struct option_list {
    const char *values[MOST_REPEATS];
    size_t count;
};

/* An option that was not given is null or false. */
struct options {
    const char *from, *to;
    const char *table, *client, *node, *dbid;
    bool adatrt, reverse;

    const char *output, *threads;
    bool discard, substitute, silent, shape;

    const char *format, *search;
    const char *framing, *to_framing, *lrecl, *to_lrecl, *skip_head, *skip_tail;
    const char *on_invalid, *on_empty, *plus_sign;
    const char *from_order, *from_float, *from_wide, *from_sign, *from_comp;
    const char *to_order, *to_float, *to_wide, *to_sign, *to_comp;
    const char *skip, *count;
    const char *define, *file;
    bool allow_short, pad_short, keep_blanks;

    const char *fdt, *count_size;
    bool isn, null_indicators, dst;
    const char *copybook, *odo;
    struct option_list uses;

    const char *as, *only, *max_occurs;
    bool no_header;

    bool help, usage, version, list, verbose;

    char **operands;
    size_t operand_count;
};

/* The subcommand of that name, or else COMMAND_TEXT. */
enum command command_named(const char *word);

/*
 * Reads the arguments after the subcommand, which end in null, and gathers the operands at their
 * start. Reports what is wrong, and returns an exit status.
 */
int options_parse(struct options *options, enum command command, char **arguments);

/*
 * Reads the value of the option called name as a decimal number up to most. If text is null,
 * *number keeps its value. Reports what is wrong, and returns an exit status.
 */
int option_number(const char *name, const char *text, uint64_t most, uint64_t *number);

/* The same for one of a list of words that ends in null, in any letter case. */
int option_choice(const char *name, const char *text, const char *const *words, int *index);

#endif
