/* xlat records CONVERSION LAYOUT [FILE...]: field by field */
#include "cli/commands.h"
#include "cli/record_plan.h"
#include "cli/record_stream.h"
#include "cli/report.h"

static xlat_status make_framer(xlat_framer **framer, const xlat_plan *plan,
                               const xlat_framer_options *framings,
                               const xlat_export_options *export, xlat_error *error)
{
    return export ? xlat_export_create(framer, plan, framings, export, error)
                  : xlat_framer_create(framer, plan, framings, error);
}

static int convert(struct record_plan *plan, struct record_stream *records,
                   const struct options *options)
{
    xlat_framer *framer;
    xlat_error error;
    if (make_framer(&framer, plan->plan, &records->framings, options->as ? &plan->export : NULL,
                    &error) != XLAT_OK)
        return report_setup_error(NULL, &error);
    const size_t length = xlat_layout_length(xlat_plan_layout(plan->plan));
    const int status = record_stream_run(records, framer, length, &plan->context, options);
    xlat_framer_free(framer);
    if (status == STATUS_OK && !options->silent)
        record_plan_report(plan);
    return status;
}

int cmd_records(const struct options *options)
{
    struct record_stream records;
    int status = record_stream_read(&records, options, false);
    if (status != STATUS_OK)
        return status;
    struct record_plan plan;
    status = record_plan_open(&plan, options);
    if (status == STATUS_OK)
        status = convert(&plan, &records, options);
    record_plan_close(&plan);
    return status;
}
