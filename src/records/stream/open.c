/* Setting up the Frame and Shape stages of a framer, and its sink. */
#include <stdlib.h>

#include "base/error.h"
#include "records/shape/prepare.h"
#include "records/shape/walk.h"
#include "records/stream/fit.h"
#include "records/stream/framer.h"

static xlat_status check_options(const xlat_framer_options *options, xlat_error *error)
{
    if (!xlat_framing_name(options->from) || !xlat_framing_name(options->to))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "a framing is out of range");
    if (options->lrecl > XLAT_MAX_RECORD_LENGTH || options->to_lrecl > XLAT_MAX_RECORD_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a record may have at most %d bytes (1 MiB)",
                         XLAT_MAX_RECORD_LENGTH);
    if (options->skip_tail > XLAT_MAX_TRAILER_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a file's trailer may have at most %d bytes",
                         XLAT_MAX_TRAILER_LENGTH);
    const bool from_is_wrong = options->lrecl && options->from != XLAT_FRAMING_FIXED;
    if (from_is_wrong || (options->to_lrecl && options->to != XLAT_FRAMING_FIXED))
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "a record length goes with the framing fixed, not with %s",
                         xlat_framing_name(from_is_wrong ? options->from : options->to));
    return XLAT_OK;
}

xlat_status xlat_framer_open(xlat_framer **framer, const xlat_framer_options *options,
                             bool big_endian, bool ebcdic, xlat_error *error)
{
    *framer = NULL;
    const xlat_status status = check_options(options, error);
    if (status != XLAT_OK)
        return status;
    xlat_framer *made = *framer = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    struct reader *reader = &made->reader;
    reader->form = xlat_form_of(options->from, big_endian, ebcdic);
    reader->length = options->lrecl;
    reader->all_text = reader->scans_lines = true;
    reader->line_ends = made->line_ends = xlat_line_ends_create(&reader->form);
    made->sink.form = xlat_form_of(XLAT_FRAMING_NONE, false, false);
    made->skip_head = options->skip_head;
    made->skip_tail = options->skip_tail;
    made->sample = (struct sample){malloc(LONGEST_SAMPLE), .capacity = LONGEST_SAMPLE,
                                   .big_endian = big_endian};
    if (reader->form.spans) {
        reader->segments.bytes = malloc(XLAT_MAX_RECORD_LENGTH);
        reader->segments.list = malloc(MOST_SEGMENTS * sizeof(struct segment));
    }
    const bool lacks_segments =
        reader->form.spans && (!reader->segments.bytes || !reader->segments.list);
    return made->line_ends && made->sample.bytes && !lacks_segments ? XLAT_OK
                                                                    : xlat_fail_memory(error);
}

static xlat_status measure_record(void *state, struct window window, size_t *length,
                                  xlat_error *error)
{
    struct shaper shaper = *(const struct shaper *)state;
    shaper.leeway.measures = true;
    shaper.leeway.may_go_on = !window.last;
    const struct walk walk =
        xlat_walk_through(&shaper, (struct record){window.bytes, window.size}, error);
    *length = walk.is_short ? max_size(walk.at, window.size + 1) : walk.at;
    return walk.status;
}

static bool is_all_text(const xlat_layout *layout)
{
    for (size_t i = 0; i < layout->count; i++) {
        const xlat_format format = layout->fields[i].format;
        if (format != XLAT_FORMAT_ALPHA && format != XLAT_FORMAT_UNPACKED)
            return false;
    }
    return true;
}

static xlat_status check_layout(const xlat_layout *layout, const xlat_framer_options *options,
                                xlat_error *error)
{
    if (layout->route.leg_count == 0)
        return xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                         "the layout has a choice that nothing decides, so it can only be listed");
    if (layout->count == 0)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the layout has no fields");
    if (options->allow_short && options->from == XLAT_FRAMING_NEWLINE && !is_all_text(layout))
        return xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                         "lines may be short only if all fields are A or U: a line end could be a "
                         "byte of any other field");
    if (options->pad_short && !is_all_text(layout))
        return xlat_fail(error, XLAT_ERR_AMBIGUOUS,
                         "short records can be padded only if all fields are text or zoned: "
                         "blanks would change the value of any other field");
    if (options->pad_short &&
        (options->from == XLAT_FRAMING_FIXED || options->from == XLAT_FRAMING_NONE))
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "short records need a framing that marks their ends, such as newline or "
                         "rdw, not %s",
                         xlat_framing_name(options->from));
    if (options->lrecl && options->lrecl < layout->least_length && !options->allow_short)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "records of %u bytes are too short for the layout, which has %s%zu",
                         (unsigned)options->lrecl,
                         layout->least_length < layout->most_length ? "at least " : "",
                         layout->least_length);
    return XLAT_OK;
}

xlat_status xlat_framer_open_shaped(xlat_framer **framer, const xlat_plan *plan,
                                    const xlat_framer_options *options, xlat_error *error)
{
    const xlat_layout *layout = plan->layout;
    const struct number_style *from = &plan->rules.from;
    xlat_status status = xlat_framer_open(framer, options, from->big_endian, from->ebcdic, error);
    if (!*framer || status != XLAT_OK)
        return status;
    status = check_layout(layout, options, error);
    if (status == XLAT_OK)
        status = xlat_check_framing(layout, &(*framer)->reader.form, options->lrecl,
                                    options->allow_short || options->pad_short, error);
    if (status != XLAT_OK)
        return status;

    struct reader *reader = &(*framer)->reader;
    reader->all_text = is_all_text(layout);
    reader->measurer = (struct measurer){measure_record, &(*framer)->shaper};
    (*framer)->sample.capacity = sample_size(layout->most_length);
    const struct leeway leeway =
        xlat_fit_reader(reader, layout, options->lrecl, options->allow_short);
    if (options->pad_short) {
        reader->scans_lines = true;
        /* No length would give it away, and it would move every field of the first line. */
        reader->drops_mark = reader->form.lines && !from->ebcdic;
        (*framer)->padder = xlat_padder_create(layout->most_length, from->blank);
        if (!(*framer)->padder)
            return xlat_fail_memory(error);
    }
    return xlat_shaper_init(&(*framer)->shaper, plan, leeway, error);
}

xlat_status xlat_framer_open_sink(xlat_framer *framer, struct form form, xlat_error *error)
{
    struct sink *sink = &framer->sink;
    sink->form = form;
    if (!form.blocked)
        return XLAT_OK;
    sink->block =
        malloc(framer->reader.form.blocked ? LONGEST_BLOCK : DESCRIPTOR_SIZE + UINT16_MAX);
    if (!sink->block)
        return xlat_fail_memory(error);
    sink->at = sink->block + DESCRIPTOR_SIZE;
    sink->block_limit = USUAL_BLOCK;
    return XLAT_OK;
}

void xlat_framer_free(xlat_framer *framer)
{
    if (!framer)
        return;
    if (framer->write.free)
        framer->write.free(framer->write.state);
    xlat_plain_text_free(framer->plain_text);
    free(framer->padder);
    xlat_shaper_release(&framer->shaper);
    xlat_set_free(framer->line_ends);
    free(framer->reader.segments.bytes);
    free(framer->reader.segments.list);
    free(framer->sink.block);
    free(framer->sample.bytes);
    free(framer);
}
