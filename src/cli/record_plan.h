/* From the options of 'xlat records' to a plan. */
#ifndef XLAT_CLI_RECORD_PLAN_H
#define XLAT_CLI_RECORD_PLAN_H

#include <xlat/calls.h>
#include <xlat/export.h>

#include "cli/encodings.h"
#include "cli/table_option.h"

struct record_plan {
    const xlat_plan *plan;
    xlat_record_context context;
    xlat_on_invalid on_invalid;
    xlat_on_empty on_empty;
    xlat_export_options export; /* with --as */
    struct field_conversion *text;
    struct encoding_names names; /* what that was opened with */
    xlat_plan_options text_settings;
    struct table_option table;
    xlat_buffer_plan *buffer; /* which owns the plan */
    xlat_plan *own_plan;      /* or else this is the plan */
    xlat_definitions *definitions;
};

/* Reports what is wrong, and returns an exit status. Close the plan even after a failure. */
int record_plan_open(struct record_plan *plan, const struct options *options);
void record_plan_close(struct record_plan *plan);

/* Opens the conversion of text once more, for the context of another thread. */
xlat_status record_plan_open_text(const struct record_plan *plan, struct field_conversion **text,
                                  xlat_record_context *context, xlat_error *error);

/* Reports what its context has counted. */
void record_plan_report(const struct record_plan *plan);

#endif
