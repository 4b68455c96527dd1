/*
 * The Shape stage: what a record's counts, lengths and choices make of a layout's route. This is
 * what it keeps from record to record; shape/walk.h goes through one.
 */
#ifndef XLAT_SHAPE_SHAPER_H
#define XLAT_SHAPE_SHAPER_H

#include "base/compiler.h"
#include "records/framing/frames.h"
#include "records/plan/plan.h"

/* A record's bytes. */
struct record {
    const uint8_t *bytes;
    size_t length;
};

/* What the framing lets a record's length be, beside that of its shape. */
struct leeway {
    const char *noun;   /* "record" or "line" */
    size_t full_length; /* up to this length, bytes after the shape are unused */
    bool blank_tail;    /* and beyond it, if they are blanks or 00 */
    bool allow_short;
    bool may_be_short;  /* if that were allowed */
    bool may_be_padded; /* likewise */
    bool measures;      /* the record's end is not known yet, so nothing is wrong with it */
    bool may_go_on;     /* and more input may bring a field that it lacks */
};

/* What a leg made of some bytes of a count or of the field of a choice. */
struct memo {
    uint64_t key;
    uint32_t leg; /* from 1 */
    uint32_t value;
};

enum { MEMO_BITS = 10 };

/* One thread uses it. */
struct shaper {
    const xlat_plan *plan;
    const xlat_layout *layout;
    struct leeway leeway;
    struct match *matches; /* one for each turn */
    uint8_t *match_text;
    struct memo *memos;
    uint8_t *field_starts; /* a bit for each byte of the parts, and one for their end */
    /* For each leg: where it began in this record, and for a loop the occurrences that are left. */
    uint32_t *began;
    uint32_t *left;
};

static inline bool is_between_fields(const struct shaper *shaper, size_t offset)
{
    return shaper->field_starts[offset / 8] >> offset % 8 & 1;
}

#endif
