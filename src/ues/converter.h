#ifndef XLAT_UES_CONVERTER_H
#define XLAT_UES_CONVERTER_H

#include "ues/engine.h"

struct xlat_converter {
    struct engine engine;
    xlat_route route;
    bool shapes; /* the engine is a pipeline that shapes or unshapes */
};

/* Chooses the route. A failure leaves nothing to close. */
xlat_status xlat_converter_open(struct xlat_converter *converter, const struct encoding *from,
                                const struct encoding *to, const xlat_converter_options *options,
                                xlat_error *error);

#endif
