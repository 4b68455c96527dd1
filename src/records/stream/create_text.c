/* Making a framer whose records are text. */
#include "base/error.h"
#include "records/lines/line_writer.h"
#include "records/stream/framer.h"

static xlat_status check_side(const struct text_side *side, const char *name, xlat_framing framing,
                              size_t lrecl, xlat_error *error)
{
    const struct spelling *spelling = &side->orders[0].spelling;
    if (framing == XLAT_FRAMING_NONE)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "the framing none needs a layout, whose counts give the length");
    if (framing == XLAT_FRAMING_FIXED && lrecl == 0)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "fixed records of text need a length");
    if (lrecl % spelling->blank.size != 0)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "in %s a record's length is a multiple of %d, and %zu is none", name,
                         spelling->blank.size, lrecl);
    if (framing == XLAT_FRAMING_NEWLINE && spelling->line_feed.size == 0)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "%s has no line end", name);
    return XLAT_OK;
}

/* An unknown name is reported first, and as for any other conversion. */
static xlat_status learn_sides(struct line_settings *settings, const xlat_line_options *text,
                               const xlat_framer_options *options, xlat_error *error)
{
    xlat_status status = xlat_text_side_learn(&settings->from, &text->converter, text->from, error);
    if (status == XLAT_OK)
        status = xlat_text_side_learn(&settings->to, &text->converter, text->to, error);
    if (status == XLAT_OK)
        status = check_side(&settings->from, text->from, options->from, options->lrecl, error);
    if (status == XLAT_OK)
        status = check_side(&settings->to, text->to, options->to, options->to_lrecl, error);
    if (status == XLAT_OK && text->table &&
        settings->from.orders[0].spelling.blank.size + settings->to.orders[0].spelling.blank.size >
            2)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a table goes with single-byte encodings");
    return status;
}

static xlat_status open_lines(xlat_framer **framer, const xlat_line_options *text,
                              const xlat_framer_options *options, xlat_error *error)
{
    struct line_settings settings = {.lrecl = options->to_lrecl,
                                     .writes_lines = options->to == XLAT_FRAMING_NEWLINE};
    xlat_status status = learn_sides(&settings, text, options, error);
    if (status != XLAT_OK)
        return status;
    const bool from_ebcdic = settings.from.orders[0].spelling.ebcdic;
    const bool to_ebcdic = settings.to.orders[0].spelling.ebcdic;
    status = xlat_framer_open(framer, options, from_ebcdic, from_ebcdic, error);
    if (status == XLAT_OK && !settings.writes_lines)
        status =
            xlat_framer_open_sink(*framer, xlat_form_of(options->to, to_ebcdic, to_ebcdic), error);
    if (status != XLAT_OK)
        return status;
    return xlat_line_writer_open(&(*framer)->write, &(*framer)->reader, &settings, text, error);
}

static xlat_status open_plain(xlat_framer **framer, const xlat_line_options *text,
                              const xlat_framer_options *options, xlat_error *error)
{
    if (options->skip_head || options->skip_tail)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "plain text has no header or trailer");
    const xlat_status status = xlat_framer_open(framer, options, false, false, error);
    if (status != XLAT_OK)
        return status;
    (*framer)->sample.capacity = LONGEST_CODE; /* for the mark */
    return xlat_plain_text_create(&(*framer)->plain_text, text, error);
}

xlat_status xlat_framer_create_text(xlat_framer **framer, const xlat_line_options *text,
                                    const xlat_framer_options *options, xlat_error *error)
{
    xlat_error unwanted;
    error = error ? error : &unwanted;
    *framer = NULL;
    if ((unsigned)text->on_loss > XLAT_LOSS_SUBSTITUTE_OR_DROP)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "on_loss is out of range");
    const bool is_plain = options->from == XLAT_FRAMING_NONE && options->to == XLAT_FRAMING_NONE;
    const xlat_status status = (is_plain ? open_plain : open_lines)(framer, text, options, error);
    if (status != XLAT_OK) {
        xlat_framer_free(*framer);
        *framer = NULL;
    }
    return status;
}
