/* Finding the records in a piece of input. */
#ifndef XLAT_FRAMING_READER_H
#define XLAT_FRAMING_READER_H

#include "records/framing/form.h"

struct reader {
    struct form form;
    const xlat_layout *layout;
    size_t length;             /* of the layout */
    const xlat_set *line_ends; /* of the input's side */
    bool all_text;             /* every field is A or U, so a line end is no byte of a number */
    bool allow_short;
    size_t block_left; /* bytes of the current block that have not been passed */
};

struct window {
    const uint8_t *bytes;
    size_t size;
    bool last;
};

/* Whole records that lie a stride apart, each after its header; or one short record. */
struct run {
    size_t lead; /* the size of a block's header, which is a run of its own with no records */
    size_t length;
    size_t stride;
    size_t count;
};

/*
 * Finds the run at the start of the window, of up to most records, which is not 0. With no lead and
 * no count, the window holds no whole record. The result does not depend on where the input is cut.
 * An error has no place yet: it lies at the start of the window.
 */
xlat_status xlat_reader_find(struct reader *reader, struct window window, size_t most,
                             struct run *run, xlat_error *error);

/* Passes the first count records of a run, and returns their size in bytes. */
static inline size_t reader_pass(struct reader *reader, const struct run *run, size_t count)
{
    if (reader->form.blocked)
        reader->block_left -= count * run->stride;
    return count * run->stride;
}

#endif
