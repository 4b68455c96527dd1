/* What each byte of the input is in CSV or JSON: the tables with which the kernels write. */
#ifndef XLAT_EXPORT_ALPHABET_H
#define XLAT_EXPORT_ALPHABET_H

#include <xlat/export.h>

#include "kernel/cells.h"
#include "records/plan/plan.h"

enum { NO_CHARACTER = 0xFFFF };

struct alphabet {
    xlat_map map; /* to a cell job's text */
    struct cell_rules rules;
    uint16_t characters[256]; /* in an A field, or NO_CHARACTER if that takes more than the byte */
};

/* Leaves the rules' tails to the caller. */
void xlat_alphabet_init(struct alphabet *alphabet, const xlat_plan *plan, xlat_export_form form);

/* Whether a byte of an A field may mean something by itself, as it does not in UTF-16. */
static inline bool has_alphabet(const xlat_plan *plan)
{
    return !plan->recode_alpha || plan->table_first;
}

#endif
