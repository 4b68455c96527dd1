/* Making a shaper. */
#ifndef XLAT_SHAPE_PREPARE_H
#define XLAT_SHAPE_PREPARE_H

#include "records/shape/shaper.h"

/* Fails for a choice with a value that the input cannot hold. */
xlat_status xlat_shaper_init(struct shaper *shaper, const xlat_plan *plan, struct leeway leeway,
                             xlat_error *error);

/* Also after a failure, and of one that is all zero. */
void xlat_shaper_release(struct shaper *shaper);

#endif
