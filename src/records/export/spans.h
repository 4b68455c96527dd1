/* From the runs of a record to the spans of its line. */
#ifndef XLAT_EXPORT_SPANS_H
#define XLAT_EXPORT_SPANS_H

#include "records/export/script.h"
#include "records/shape/shaper.h"

enum { MOST_SPANS = 1024 };

struct span_list {
    const struct script *script;
    const struct shaper *shaper;
    uint32_t
        *missing; /* for each loop's leg: the occurrences that have columns but no values yet */

    /* Called when the list is full, to empty it. A failure ends the record. */
    xlat_status (*drain)(void *state, xlat_error *error);
    void *state;

    size_t count;
    struct span spans[MOST_SPANS];
};

struct listed_line {
    xlat_status status;
    bool is_wanted;
    uint64_t most_size;
};

/* Adds the spans of a record that lies start bytes into a job. It converts and counts nothing. */
struct listed_line xlat_list_spans(struct span_list *list, struct record record, uint32_t start,
                                   xlat_error *error);

#endif
