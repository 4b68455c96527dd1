/* What a prepared conversion holds. */
#ifndef XLAT_TEXT_CONVERSION_H
#define XLAT_TEXT_CONVERSION_H

#include <xlat/text.h>

#include "dispatch/dispatch.h"
#include "text/encoding.h"

struct xlat_text {
    struct text_tables tables;
    struct encoding from, to;
    const xlat_kernel *kernel;
    unsigned growth; /* the room that the kernels need for each byte of input */
    xlat_map rows[]; /* where tables.rows points; the rows of verdicts follow */
};

#endif
