/* The warning for plain-text input that is plainly not what the command line says. */
#ifndef XLAT_CLI_FIRST_BLOCK_H
#define XLAT_CLI_FIRST_BLOCK_H

#include "cli/input.h"
#include "cli/look.h"
#include "cli/options.h"

struct first_block_check {
    bool pending; /* someone is watching, and has not been warned yet */
    enum family family;
    const char *expected; /* the input's encoding, for the warning */
    const char *remedy;
};

/* from is the name of the input's encoding, and must outlive the check. */
struct first_block_check first_block_for_page(const struct options *options, const char *from);
struct first_block_check first_block_for_table(const struct options *options, bool from_ebcdic);

/* Call it after each read. It looks only at the start of each input. */
void first_block_check(struct first_block_check *check, const struct input *input);

#endif
