/* xlat CONVERSION [FILE...]: plain text, and text data sets */
#include <stdio.h>
#include <xlat/lines.h>

#include "cli/commands.h"
#include "cli/encodings.h"
#include "cli/record_stream.h"
#include "cli/report.h"
#include "cli/table_option.h"

static const char *const fates[] = {[XLAT_LOSS_DROP] = "dropped",
                                    [XLAT_LOSS_SUBSTITUTE] = "substituted",
                                    [XLAT_LOSS_SUBSTITUTE_OR_DROP] = "substituted or dropped"};

static xlat_status open_conversion(void *user, void **state, const char *from, const char *to,
                                   xlat_on_loss on_loss, xlat_error *error)
{
    struct encoding_names names = *(const struct encoding_names *)user;
    snprintf(names.from, sizeof names.from, "%s", from);
    snprintf(names.to, sizeof names.to, "%s", to);
    struct text_conversion *conversion = NULL;
    const xlat_status status = text_conversion_open(&conversion, &names, on_loss, error);
    *state = conversion;
    return status;
}

static xlat_status run_conversion(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    return text_conversion_run(state, stream, last, error);
}

static void close_conversion(void *state)
{
    text_conversion_close(state);
}

struct maker {
    xlat_line_options text;
    const xlat_framer_options *framings;
};

static xlat_status open_worker(void *state, struct worker *worker, bool is_first, xlat_error *error)
{
    (void)is_first;
    const struct maker *maker = state;
    return xlat_framer_create_text(&worker->framer, &maker->text, maker->framings, error);
}

static int read_records(struct record_stream *records, const struct options *options)
{
    const int status = record_stream_read(records, options, true);
    if (status == STATUS_OK &&
        (records->framings.from == XLAT_FRAMING_NONE || records->framings.to == XLAT_FRAMING_NONE))
        return report(STATUS_USAGE, "the framing none needs a layout; see 'xlat records --help'");
    if (status != STATUS_OK || options->lrecl || options->framing || options->to_lrecl ||
        options->to_framing)
        return status;
    if (options->keep_blanks || options->skip_head || options->skip_tail || options->skip ||
        options->count)
        return report(STATUS_USAGE, "--keep-blanks, --skip, --count, --skip-head and --skip-tail "
                                    "need records: give --lrecl, --framing or a --to- form of one");
    records->framings.from = records->framings.to = XLAT_FRAMING_NONE;
    records->is_plain = true;
    return STATUS_OK;
}

int cmd_text(const struct options *options)
{
    struct table_option table;
    struct record_stream records;
    struct encoding_names names;
    struct maker maker = {
        .text = {names.from,
                 names.to,
                 {open_conversion, run_conversion, close_conversion, &names},
                 .keep_blanks = options->keep_blanks || (!options->lrecl && !options->framing)},
        .framings = &records.framings};
    int status = table_option_read(&table, options);
    if (status == STATUS_OK)
        status = read_records(&records, options);
    if (status == STATUS_OK)
        status = encoding_names_read(&names, &maker.text.on_loss, options);
    if (status != STATUS_OK)
        return status;
    if (table.given) {
        maker.text.table = table.map;
        maker.text.from = table.from_ebcdic ? "ibm037,swaplfnl" : "us-ascii";
        maker.text.to = table.to_ebcdic ? "ibm037,swaplfnl" : "us-ascii";
    }
    records.check = table.given ? first_block_for_table(options, table.from_ebcdic)
                                : first_block_for_page(options, names.from);
    first_block_expect_framing(&records.check, &records.framings);

    xlat_record_context context = {0};
    status = record_stream_run(&records, open_worker, &maker, &context, options);
    if (status == STATUS_OK && !options->silent)
        report_count(fates[maker.text.on_loss], context.losses, "character");
    return status;
}
