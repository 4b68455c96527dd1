#include "records/framing/hint.h"

#include "base/message.h"

#include <stdio.h>

/* Whether the reader finds records in the window, none of them empty, and no fault. */
static bool fits(struct reader reader, struct window window)
{
    bool found = false;
    reader.block_left = 0;
    for (struct run run; xlat_reader_find(&reader, window, SIZE_MAX, &run, NULL) == XLAT_OK;) {
        const size_t size = run.lead + reader_pass(&reader, &run, run.count);
        if (size == 0)
            return found;
        /* Zero bytes would pass for empty records, and any bytes for a line with no end. */
        if (run.count > 0 && run.length == 0)
            return false;
        found |= run.count > 0 && (!reader.form.lines || run.stride > run.length);
        window.bytes += size;
        window.size -= size;
    }
    return false;
}

/* Whether the input starts with a header that could be one, whatever the layout. */
static bool starts_with_header(const struct form *form, struct window start)
{
    if (start.size < form->header)
        return false;
    if (has_descriptor(form))
        return start.bytes[2] <= 3 && start.bytes[3] == 0;
    /* Of two bytes of text, neither is this small. */
    return load_length(form, start.bytes) < (form->width == 2 ? 0x2000 : XLAT_MAX_RECORD_LENGTH);
}

/* Any bytes fit fixed records, so it takes some sign that the given framing is not there at all. */
static bool may_be_fixed(const struct reader *reader, struct window start)
{
    if (is_fixed(&reader->form) || (start.last && start.size % reader->length != 0))
        return false;
    if (!reader->form.lines)
        return !starts_with_header(&reader->form, start);
    /* The start may be less than a line, or lines may end in CR alone. */
    if (start.size > reader->length ? start.bytes[reader->length] == CARRIAGE_RETURN : !start.last)
        return false;
    return xlat_set_find(start.bytes, start.size, reader->line_ends) == start.size;
}

static void add_hint(xlat_error *error, const char *name, const char *order, bool needs_short)
{
    append_text(error->cause, sizeof error->cause, "; the bytes fit the framing %s%s%s", name,
                order, needs_short ? " if short records are allowed" : "");
    if (needs_short)
        error->hint = XLAT_HINT_ALLOW_SHORT;
}

static bool suggest_one(const struct reader *given, bool big_endian, bool other_order,
                        bool allow_short, struct window start, xlat_error *error)
{
    struct reader reader = *given;
    reader.allow_short = allow_short;
    for (xlat_framing framing = XLAT_FRAMING_RDW; xlat_framing_name(framing); framing++) {
        reader.form = xlat_form_of(framing, big_endian != other_order, given->form.ebcdic);
        if (reader.form.lines && allow_short && !reader.all_text)
            continue;
        if (!fits(reader, start))
            continue;
        const char *order = big_endian ? " in little-endian order" : " in big-endian order";
        /* The reader's own message says so, if short records are all that is wrong. */
        if (other_order || reader.form.name != given->form.name)
            add_hint(error, reader.form.name, other_order ? order : "",
                     allow_short && !given->allow_short);
        return true;
    }
    return false;
}

void xlat_suggest_framing(const struct reader *reader, bool big_endian, struct window start,
                          xlat_error *error)
{
    if (start.size == 0 || (!is_fixed(&reader->form) && fits(*reader, start)))
        return;
    /* The likeliest first: whole records before short ones, the side's order before the other. */
    for (unsigned attempt = 0; attempt < 4; attempt++) {
        if (suggest_one(reader, big_endian, attempt & 1, attempt & 2, start, error))
            return;
    }
    if (may_be_fixed(reader, start))
        add_hint(error, xlat_framing_name(XLAT_FRAMING_FIXED), "", false);
}
