#ifndef XLAT_UES_EXITS_H
#define XLAT_UES_EXITS_H

#include "ues/encoding.h"

/* Sets taker to the registered exit that takes the pair, or to null. exits may be null. */
xlat_status xlat_exits_find(xlat_conversion_exits *exits, const xlat_conversion_exit **taker,
                            const struct encoding *from, const struct encoding *to,
                            xlat_error *error);

#endif
