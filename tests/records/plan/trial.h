/*
 * One conversion of a random layout with random options and data, between guard pages, held
 * against the scalar conversion of one field at a time. The tests and the fuzzer share it.
 */
#ifndef XLAT_TESTS_RECORDS_TRIAL_H
#define XLAT_TESTS_RECORDS_TRIAL_H

#include <xlat/records.h>

#include "support/random.h"

/* Choices come from the script while it lasts, so that a fuzzer steers them, and then by chance. */
struct choices {
    struct random random;
    const uint8_t *script;
    size_t script_size;
};

enum { MOST_TRIAL_FIELDS = 1500, TRIAL_TABLES = 3, TRIAL_BUFFER_SIZE = 1 << 16 };

struct trial {
    xlat_field fields[MOST_TRIAL_FIELDS];
    size_t field_count;
    size_t length;
    uint8_t tables[TRIAL_TABLES][256];
    bool unmappable[256];
    uint16_t characters[256];
    xlat_plan_options options;
    bool cobol;     /* most numbers have a copybook's flags */
    bool text_like; /* the table and the A fields */

    size_t used_length; /* less than length for a short record */
    size_t count;
    size_t src_stride;
    size_t dst_stride;
    bool in_place;
    bool at_guard_end;
    uint8_t input[TRIAL_BUFFER_SIZE];
};

/*
 * With reversible set, the data is canonical and the options lose nothing, so that converting back
 * must give the input.
 */
void trial_choose(struct trial *trial, struct choices *choices, bool reversible);

/* The bytes from the start of the first record to the end of the last. */
size_t trial_span(const struct trial *trial, size_t stride);

/*
 * Converts by the plan, and then by classes. Null if the kernel does as it should, else what
 * differs. *status is how the first ended.
 */
const char *trial_run(const struct trial *trial, const xlat_kernel *kernel, xlat_status *status);

#endif
