/* What a prepared conversion holds. */
#ifndef XLAT_TEXT_CONVERSION_H
#define XLAT_TEXT_CONVERSION_H

#include <xlat/text.h>

#include "dispatch/operations.h"
#include "text/encoding.h"

struct xlat_text {
    struct text_tables tables;
    struct encoding from, to;
    const xlat_kernel *kernel; /* null for the active one */
    xlat_text_fn *run;
    struct own_page *own_pages; /* those of the two that the caller gave, or null */
    unsigned growth;            /* the room that the kernels need for each byte of input */
    xlat_map rows[];            /* where tables.rows points; the rows of verdicts follow */
};

xlat_status xlat_text_prepare(xlat_text **text, struct encoding from, struct encoding to,
                              xlat_on_loss on_loss, const xlat_kernel *kernel, xlat_error *error);

#endif
