#include "records/stream/hint.h"

#include "base/message.h"
#include "records/plan/decimal.h"
#include "records/shape/fdt_options.h"
#include "records/shape/walk.h"
#include "records/stream/fit.h"

void xlat_sample_add(struct sample *sample, uint64_t offset, const uint8_t *bytes, size_t size)
{
    if (offset > sample->size)
        return;
    const size_t kept = min_size((size_t)offset + size, sample->capacity);
    if (kept > sample->size) {
        memcpy(sample->bytes + sample->size, bytes + (sample->size - offset), kept - sample->size);
        sample->size = kept;
    }
    sample->is_cut = offset + size >= sample->capacity;
}

/* One way to read the sample. */
struct trial {
    struct reader reader;
    struct shaper shaper;
    const struct sample *sample;
    struct frames *frames;
    bool (*accepts)(struct trial *trial, struct record record);
    option_sets sets;
    bool has_headers;
};

static bool has_its_shape(struct trial *trial, struct record record)
{
    /* Zero bytes would pass for empty records. */
    return !trial->shaper.layout ||
           (record.length > 0 && xlat_walk_through(&trial->shaper, record, NULL).status == XLAT_OK);
}

static bool has_valid_decimals(struct trial *trial, struct record record)
{
    const xlat_layout *layout = trial->shaper.layout;
    struct walk walk = walk_start(&trial->shaper, record, false, NULL);
    for (struct run run; walk_next(&walk, &run);) {
        for (size_t at = 0, i = run.leg->first; run.leg->kind < LEG_VALUE && at < run.size;) {
            const xlat_field *field = &layout->fields[i];
            struct decimal value;
            if ((field->format == XLAT_FORMAT_PACKED || field->format == XLAT_FORMAT_UNPACKED) &&
                xlat_decimal_read(&value, &trial->shaper.plan->rules.from, field,
                                  record.bytes + run.offset + at) == DECIMAL_INVALID)
                return false;
            at += field->length;
            i = i + 1 < run.leg->end ? i + 1 : run.leg->first;
        }
    }
    return walk.status == XLAT_OK;
}

static bool narrow_options(struct trial *trial, struct record record)
{
    trial->has_headers |= record.length >= 4 && (memcmp(record.bytes, "ADAH", 4) == 0 ||
                                                 memcmp(record.bytes, "\xC1\xC4\xC1\xC8", 4) == 0);
    trial->sets = xlat_fitting_options(&trial->shaper, record, trial->sets);
    return trial->sets != 0;
}

/* Whether the sample is records that the trial accepts, with nothing left but what it cuts off. */
static bool fits(struct trial *trial)
{
    struct reader *reader = &trial->reader;
    struct frames *frames = trial->frames;
    struct window window = {trial->sample->bytes, trial->sample->size, !trial->sample->is_cut};
    reader->strides = false;
    reader->measurer.state = &trial->shaper;
    reader->block_left = 0;
    reader->segments = (struct segments){0};
    for (bool found = false; xlat_reader_find(reader, window, SIZE_MAX, frames, NULL) == XLAT_OK;) {
        for (size_t i = 0; i < frames->count && !frames->segments; i++) {
            const struct frame frame = frames->list[i];
            if (!trial->accepts(trial, (struct record){frames->base + frame.start, frame.length}))
                return false;
            /* Any bytes would pass for a line with no end. */
            found |=
                reader->form.lines ? frame.start + frame.length < window.size : frame.length > 0;
        }
        found |= frames->segments != NULL;
        const size_t size = frames->lead + xlat_reader_pass(reader, frames, frames->count);
        if (size == 0)
            return found;
        window.bytes += size;
        window.size -= size;
    }
    return false;
}

static bool fits_framing(struct trial trial, struct form form, bool allow_short)
{
    const xlat_layout *layout = trial.shaper.layout;
    trial.reader.form = form;
    if (!layout)
        return form.header > 0 && fits(&trial);
    if ((form.lines && allow_short && !trial.reader.all_text) ||
        xlat_check_framing(layout, &form, 0, allow_short, NULL) != XLAT_OK)
        return false;
    trial.shaper.leeway = xlat_fit_reader(&trial.reader, layout, 0, allow_short);
    /* With no header or line end to be wrong, only the fields can tell. */
    if (frame_size(&form, 0) == 0)
        trial.accepts = has_valid_decimals;
    return fits(&trial);
}

static void add_hint(xlat_error *error, const char *name, const char *order, bool needs_short)
{
    append_text(error->cause, sizeof error->cause, "; the bytes fit the framing %s%s%s", name,
                order, needs_short ? " if short records are allowed" : "");
    error->hint = needs_short ? XLAT_HINT_ALLOW_SHORT : XLAT_HINT_FRAMING;
}

/* Whether the input starts as the given framing does, whatever the layout. */
static bool shows_framing(const struct reader *reader, const struct sample *sample)
{
    const struct form *form = &reader->form;
    if (form->lines) {
        /* The start may be less than a line, or lines may end in CR alone. */
        if (sample->size > reader->length ? sample->bytes[reader->length] == CARRIAGE_RETURN
                                          : sample->is_cut)
            return true;
        return xlat_set_find(sample->bytes, sample->size, reader->line_ends) < sample->size;
    }
    if (form->header == 0 || sample->size < 4)
        return false;
    const uint32_t header = load_header(form, sample->bytes);
    if (has_descriptor(form))
        return (flags_in(form, header) & ~0x300U) == 0;
    /* Of two bytes of text, neither is this small. */
    return length_in(form, header) < (form->width == 2 ? 0x2000 : XLAT_MAX_RECORD_LENGTH);
}

/* Any RDW can be read as a 2-byte length, and records that vary may take its zeros for a count. */
static bool is_half_of_descriptor(const struct trial *given, const struct form *form)
{
    return form->header == 2 && has_descriptor(&given->reader.form) &&
           shows_framing(&given->reader, given->sample) &&
           !(given->shaper.layout && is_fixed_layout(given->shaper.layout));
}

static bool suggest_marked(const struct trial *given, bool other_order, bool allow_short,
                           xlat_error *error)
{
    const struct form *wrong = &given->reader.form;
    const bool big_endian = given->sample->big_endian != other_order;
    for (xlat_framing framing = XLAT_FRAMING_RDW; framing < XLAT_FRAMING_NONE; framing++) {
        const struct form form = xlat_form_of(framing, big_endian, wrong->ebcdic);
        if (is_half_of_descriptor(given, &form) || !fits_framing(*given, form, allow_short))
            continue;
        const char *order = big_endian ? " in big-endian order" : " in little-endian order";
        /* The stage's own message says so, if short records are all that is wrong. */
        if (other_order || framing != wrong->framing)
            add_hint(error, form.name, other_order ? order : "",
                     allow_short && !given->shaper.leeway.allow_short);
        return true;
    }
    return false;
}

/* Any text fits records with no marks, so it takes some sign that the given ones are not there. */
static void suggest_unmarked(const struct trial *given, xlat_error *error)
{
    const xlat_layout *layout = given->shaper.layout;
    if (!layout || shows_framing(&given->reader, given->sample))
        return;
    const xlat_framing framings[] = {XLAT_FRAMING_FIXED, XLAT_FRAMING_NONE};
    for (size_t i = 0; i < (layout->least_length < layout->most_length ? 2 : 1); i++) {
        const struct form form = xlat_form_of(framings[i], false, given->reader.form.ebcdic);
        if (!fits_framing(*given, form, false))
            continue;
        if (form.framing != given->reader.form.framing)
            add_hint(error, form.name, "", false);
        return;
    }
}

static bool suggest_fdt_options(struct trial trial, xlat_error *error)
{
    const struct tree *tree = &trial.shaper.layout->tree;
    if (tree->count == 0 || tree->is_copybook || trial.reader.form.header == 0)
        return false;
    trial.accepts = narrow_options;
    trial.sets = ALL_OPTION_SETS;
    trial.reader.layout_length = 0;
    if (fits(&trial))
        return xlat_suggest_options(&trial.shaper, trial.sets, error);
    if (trial.has_headers) {
        append_text(error->cause, sizeof error->cause,
                    "; the file has ADAH record headers (HEADER=YES), which are not supported");
    }
    return trial.has_headers;
}

void xlat_suggest_remedy(const struct reader *reader, const struct shaper *shaper,
                         const struct sample *sample, struct frames *frames, xlat_error *error)
{
    const struct trial given = {*reader, *shaper, sample, frames, .accepts = has_its_shape};
    struct trial again = given;
    if (sample->size == 0 || (frame_size(&reader->form, 0) > 0 && fits(&again)))
        return;
    if (shaper->layout && suggest_fdt_options(given, error))
        return;
    /* The likeliest first: whole records before short ones, the side's order before the other. */
    for (unsigned attempt = 0; attempt < 4; attempt++) {
        if (suggest_marked(&given, attempt & 1, attempt & 2, error))
            return;
    }
    suggest_unmarked(&given, error);
}
