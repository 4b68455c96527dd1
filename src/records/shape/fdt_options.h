/* Finding the options of an FDT under which some records fit, when they do not under the given. */
#ifndef XLAT_SHAPE_FDT_OPTIONS_H
#define XLAT_SHAPE_FDT_OPTIONS_H

#include "records/shape/shaper.h"

/* A bit for each combination of the options. */
typedef uint32_t option_sets;

#define ALL_OPTION_SETS UINT32_MAX

/* Those of the sets under which the record ends exactly where its fields do. */
COLD option_sets xlat_fitting_options(const struct shaper *shaper, struct record record,
                                      option_sets sets);

/* Adds the one that is nearest to the given options to the error. False if there is no other. */
COLD bool xlat_suggest_options(const struct shaper *shaper, option_sets sets, xlat_error *error);

#endif
