/* What a prepared conversion holds. */
#ifndef XLAT_TEXT_CONVERSION_H
#define XLAT_TEXT_CONVERSION_H

#include <xlat/text.h>

#include "dispatch/dispatch.h"
#include "text/encoding.h"

enum { UNICODE_SUBSTITUTE = 0x1A };

struct xlat_text {
    struct text_tables tables;
    struct encoding from, to;
    const xlat_kernel *kernel;
    xlat_on_loss on_loss;
    unsigned growth; /* the room that the kernels need for each byte of input */

    /* From a page. */
    bool can_lose;
    xlat_set lost;     /* the bytes that are undefined or that the target lacks */
    xlat_map byte_map; /* to a page */

    xlat_map rows[]; /* where tables.rows points */
};

#endif
