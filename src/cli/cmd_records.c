/* xlat records CONVERSION LAYOUT [FILE...]: field by field */
#include "cli/commands.h"
#include "cli/record_plan.h"
#include "cli/record_stream.h"
#include "cli/report.h"

/* Each thread's framer grows with the layout. */
enum { MOST_FIELDS_FOR_DEFAULT_THREADS = 2048 };

struct maker {
    const struct record_plan *plan;
    const xlat_framer_options *framings;
    bool exports;
};

static xlat_status open_worker(void *state, struct worker *worker, bool is_first, xlat_error *error)
{
    const struct maker *maker = state;
    const struct record_plan *plan = maker->plan;
    const xlat_status status =
        is_first ? XLAT_OK : record_plan_open_text(plan, &worker->text, worker->context, error);
    if (status != XLAT_OK)
        return status;
    return maker->exports ? xlat_export_create(&worker->framer, plan->plan, maker->framings,
                                               &plan->export, error)
                          : xlat_framer_create(&worker->framer, plan->plan, maker->framings, error);
}

static bool has_field_exits(const xlat_layout *layout)
{
    for (size_t i = 0; i < xlat_layout_count(layout); i++) {
        if (xlat_layout_field(layout, i)->flags & XLAT_FIELD_HOOKED)
            return true;
    }
    return false;
}

static int convert(struct record_plan *plan, struct record_stream *records,
                   const struct options *options)
{
    const xlat_layout *layout = xlat_plan_layout(plan->plan);
    records->layout_length = xlat_layout_length(layout);
    records->may_cut =
        options->threads || xlat_layout_count(layout) <= MOST_FIELDS_FOR_DEFAULT_THREADS;
    /* An exit sees the data in order, and always on the same thread. */
    if (has_field_exits(layout))
        records->threads = 1;
    records->check = plan->table.given ? first_block_for_table(options, plan->table.from_ebcdic)
                                       : first_block_for_page(options, plan->names.from);
    first_block_expect_framing(&records->check, &records->framings);
    first_block_expect_layout(&records->check, layout);
    struct maker maker = {plan, &records->framings, options->as != NULL};
    const int status = record_stream_run(records, open_worker, &maker, &plan->context, options);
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
