/* From the options of 'xlat records' to a plan. */
#ifndef XLAT_CLI_RECORD_PLAN_H
#define XLAT_CLI_RECORD_PLAN_H

#include <xlat/calls.h>
#include <xlat/export.h>

#include "cli/encodings.h"

struct record_plan {
    const xlat_plan *plan;
    xlat_record_context context;
    xlat_on_invalid on_invalid;
    xlat_on_empty on_empty;
    xlat_export_options export; /* with --as */
    struct field_conversion *text;
    xlat_buffer_plan *buffer; /* which owns the plan */
    xlat_plan *own_plan;      /* or else this is the plan */
    xlat_definitions *definitions;
};

/* Reports what is wrong, and returns an exit status. Close the plan even after a failure. */
int record_plan_open(struct record_plan *plan, const struct options *options);
void record_plan_close(struct record_plan *plan);

/* Reports what its context has counted. */
void record_plan_report(const struct record_plan *plan);

#endif
