/* From the options of 'xlat records' to a plan. */
#ifndef XLAT_CLI_RECORD_PLAN_H
#define XLAT_CLI_RECORD_PLAN_H

#include "cli/encodings.h"

struct record_plan {
    xlat_plan *plan;
    xlat_record_context context;
    xlat_on_invalid on_invalid;
    struct field_conversion *text;
};

/* Reports what is wrong, and returns an exit status. Close the plan even after a failure. */
int record_plan_open(struct record_plan *plan, const struct options *options);
void record_plan_close(struct record_plan *plan);

/* Reports a failure to set the conversion up, and returns its exit status. */
int report_setup_error(const char *file, const xlat_error *error);

#endif
