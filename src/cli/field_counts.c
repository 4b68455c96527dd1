#include "cli/field_counts.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/message.h"
#include "cli/report.h"

enum { MOST_NAMES = 10 };

enum count_kind { COUNT_INVALID, COUNT_EMPTY, COUNT_LOSSES };

int field_counts_open(xlat_record_context *context, const xlat_layout *layout)
{
    const size_t count = xlat_layout_count(layout);
    context->fields = calloc(count + 1, sizeof *context->fields);
    if (!context->fields)
        return report_out_of_memory();
    context->field_count = count;
    return STATUS_OK;
}

static uint64_t count_of(const xlat_field_counts *counts, enum count_kind kind)
{
    return kind == COUNT_INVALID ? counts->invalid
           : kind == COUNT_EMPTY ? counts->empty
                                 : counts->losses;
}

/* The occurrences of a table, and the parts of a field, may have one name. */
struct tally {
    const char *names[MOST_NAMES];
    uint64_t counts[MOST_NAMES + 1]; /* the last is of all other names */
    uint64_t total;
};

static void add(struct tally *tally, const char *name, uint64_t count)
{
    size_t i = 0;
    while (i < MOST_NAMES && tally->names[i] && strcmp(tally->names[i], name) != 0)
        i++;
    if (i < MOST_NAMES)
        tally->names[i] = name;
    tally->counts[i] += count;
    tally->total += count;
}

static void report_kind(const xlat_record_context *context, const xlat_layout *layout,
                        enum count_kind kind, const char *action, const char *thing)
{
    struct tally tally = {0};
    for (size_t i = 0; i < context->field_count; i++) {
        const uint64_t count = count_of(&context->fields[i], kind);
        if (count > 0)
            add(&tally, xlat_layout_field(layout, i)->name, count);
    }
    if (tally.total == 0)
        return;
    char list[XLAT_ERROR_TEXT_SIZE] = "";
    for (size_t i = 0; i <= MOST_NAMES && tally.counts[i] > 0; i++)
        append_text(list, sizeof list, "%s%.63s (%" PRIu64 ")", i ? ", " : "",
                    i < MOST_NAMES ? tally.names[i] : "other fields", tally.counts[i]);
    hide_controls(list);
    report(STATUS_OK, "%s %" PRIu64 " %s%s: %s", action, tally.total, thing, plural(tally.total),
           list);
}

void field_counts_report(const xlat_record_context *context, const xlat_layout *layout,
                         xlat_on_invalid on_invalid, xlat_on_empty on_empty)
{
    report_kind(context, layout, COUNT_EMPTY, on_empty == XLAT_EMPTY_ZERO ? "zeroed" : "kept",
                "empty number");
    report_kind(context, layout, COUNT_INVALID,
                on_invalid == XLAT_INVALID_ZERO ? "zeroed" : "copied", "invalid field");
    report_kind(context, layout, COUNT_LOSSES, "substituted", "character");
}
