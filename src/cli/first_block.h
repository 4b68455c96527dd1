/* The warning for input that is plainly not what the command line says. */
#ifndef XLAT_CLI_FIRST_BLOCK_H
#define XLAT_CLI_FIRST_BLOCK_H

#include <xlat/framing.h>

#include "cli/input.h"
#include "cli/look.h"
#include "cli/options.h"

struct first_block_check {
    bool pending;     /* someone is watching, and has not been warned yet */
    bool only_blocks; /* the input is meant to have RDWs */
    enum family family;
    const char *expected; /* the input's encoding, for the warning */
    const char *remedy;
};

/* from is the name of the input's encoding, and must outlive the check. */
struct first_block_check first_block_for_page(const struct options *options, const char *from);
struct first_block_check first_block_for_table(const struct options *options, bool from_ebcdic);

/* Narrow a check for plain text down to what is a mistake in records of text, or of a layout. */
void first_block_expect_framing(struct first_block_check *check,
                                const xlat_framer_options *framings);
void first_block_expect_layout(struct first_block_check *check, const xlat_layout *layout);

/* Call it after each read. It looks only at the start of each input. */
void first_block_check(struct first_block_check *check, const struct input *input);

#endif
