/* The Frame stage: finding the records in a piece of input. It knows nothing of fields. */
#ifndef XLAT_FRAMING_READER_H
#define XLAT_FRAMING_READER_H

#include "records/framing/form.h"
#include "records/framing/frames.h"
#include "records/framing/spelling.h"

/* Gives the length that the record at the window's start has by its own counts, or more than the
 * window's. */
struct measurer {
    xlat_status (*measure)(void *state, struct window window, size_t *length, xlat_error *error);
    void *state;
};

struct reader {
    struct form form;
    size_t length;             /* of a fixed record, and of a line unless lines are scanned */
    size_t layout_length;      /* of a fixed layout; else 0 */
    const xlat_set *line_ends; /* of the input's side */
    struct measurer measurer;
    bool may_exceed_layout;
    bool all_text;    /* no byte of a number can pass for a line end */
    bool scans_lines; /* a line ends at the first line end */
    bool drops_mark;  /* UTF-8's byte order mark before the first line is no data */
    bool strides;     /* records of layout_length may be given by a stride */
    /* Of records that are text and have no layout; the second if a mark may swap the bytes. */
    const struct spelling *spellings[2];

    bool is_past_mark;
    bool is_swapped;
    size_t block_size; /* of the current block, with its header */
    size_t block_left; /* its bytes that have not been passed */
    struct segments segments;
};

/*
 * Finds the records at the start of the window, up to most, which is not 0. With no lead and no
 * count, the window holds no whole record. A list never leaves its block. The records do not depend
 * on where the input is cut. An error has no place yet: it lies at the start of the window.
 */
xlat_status xlat_reader_find(struct reader *reader, struct window window, size_t most,
                             struct frames *frames, xlat_error *error);

/* Passes the first count of the records that were just found, and returns their size in bytes. */
size_t xlat_reader_pass(struct reader *reader, const struct frames *frames, size_t count);

static inline void reader_restart(struct reader *reader)
{
    reader->is_past_mark = reader->is_swapped = false;
    reader->block_left = 0;
    reader->segments = (struct segments){reader->segments.bytes, .list = reader->segments.list};
}

/* Whether what follows can be read with no knowledge of what came before. */
static inline bool reader_is_between_blocks(const struct reader *reader)
{
    return reader->block_left == 0 && reader->segments.count == 0;
}

#endif
