/* From a plan's options to the rules for numbers that its kernel follows. */
#ifndef XLAT_RECORDS_RULES_H
#define XLAT_RECORDS_RULES_H

#include <xlat/records.h>

#include "kernel/records.h"

/* Leaves the lossy map null. The options are in range; cobol says whether any decimal is COBOL's.
 */
void xlat_rules_init(struct record_rules *rules, const xlat_plan_options *options, bool cobol);

#endif
