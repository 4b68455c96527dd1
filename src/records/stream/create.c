/* Making a framer from records to records. */
#include "records/stream/fit.h"
#include "records/stream/framer.h"
#include "records/stream/rewriter.h"

static size_t fixed_length_of(const struct rewriting *rewriting, const xlat_framer_options *options)
{
    const struct form *to = &rewriting->to;
    if (to->header > 0 || to->framing == XLAT_FRAMING_NONE || rewriting->bars_line_ends)
        return 0;
    if (options->to_lrecl)
        return options->to_lrecl;
    return options->lrecl && !to->lines ? options->lrecl : rewriting->shaper->layout->most_length;
}

static xlat_status open_writing(xlat_framer *framer, const xlat_framer_options *options,
                                xlat_error *error)
{
    const xlat_layout *layout = framer->shaper.layout;
    const struct number_style *side = &framer->shaper.plan->rules.to;
    struct reader *reader = &framer->reader;
    struct rewriting rewriting = {
        .shaper = &framer->shaper,
        .from = reader->form,
        .to = xlat_form_of(options->to, side->big_endian, side->ebcdic),
        .longest = options->from == XLAT_FRAMING_FIXED ? reader->length : XLAT_MAX_RECORD_LENGTH,
        .bars_line_ends = options->to == XLAT_FRAMING_NEWLINE &&
                          lines_vary(layout, reader->all_text, options->allow_short),
        .is_padded = options->pad_short,
    };
    rewriting.fixed_length = fixed_length_of(&rewriting, options);
    reader->strides = takes_strides(&rewriting);
    const size_t given = rewriting.to.lines ? 0 : max_size(options->to_lrecl, options->lrecl);
    xlat_status status =
        xlat_check_framing(layout, &rewriting.to, given, options->allow_short, error);
    if (status == XLAT_OK)
        status = xlat_framer_open_sink(framer, rewriting.to, error);
    return status == XLAT_OK ? xlat_rewriter_open(&framer->write, &rewriting, error) : status;
}

xlat_status xlat_framer_create(xlat_framer **framer, const xlat_plan *plan,
                               const xlat_framer_options *options, xlat_error *error)
{
    xlat_status status = xlat_framer_open_shaped(framer, plan, options, error);
    if (status == XLAT_OK)
        status = open_writing(*framer, options, error);
    if (status != XLAT_OK) {
        xlat_framer_free(*framer);
        *framer = NULL;
    }
    return status;
}
