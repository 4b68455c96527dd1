/*
 * A line's script: the cells to write for each leg of a layout's route. Every value is followed by
 * a comma, which whatever closes an object, an array or the line takes back.
 */
#ifndef XLAT_EXPORT_SCRIPT_H
#define XLAT_EXPORT_SCRIPT_H

#include "kernel/cells.h"
#include "records/export/buffer.h"
#include "records/export/outline.h"
#include "records/plan/plan.h"

struct passage {
    uint32_t first, end; /* its cells */
    uint32_t most_size;  /* of what they write, with a value that varies taken as one byte */
};

/* What is written at one leg. The columns are 0 in JSON. */
struct scene {
    struct passage once; /* all of it, unless the leg is a LEG_TABLE */
    struct passage each; /* for each occurrence of that */
    uint32_t most_count; /* of a table or loop */
    /* Of one occurrence; of a whole choice; or at the end of a member, of the members after it. */
    uint32_t columns;
};

struct script {
    struct cell *cells;
    uint8_t *tails;
    struct scene *scenes;     /* for each leg */
    uint32_t *columns_before; /* for each turn: those of the members before its own */
    uint32_t wanted;          /* as in the outline */
    bool has_columns;
    struct buffer preface; /* the BOM and the header */
};

/* Release it even after a failure. */
xlat_status xlat_script_init(struct script *script, const xlat_plan *plan,
                             const xlat_export_options *options, xlat_error *error);
void xlat_script_release(struct script *script);

#endif
