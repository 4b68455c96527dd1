/* The engine for double-byte pages: a flat table for ordinary text, the pipeline for the rest. */
#ifndef XLAT_UES_FLAT_H
#define XLAT_UES_FLAT_H

#include "ues/engine.h"

/* Whether a code means the same wherever it stands, but for shift codes and marks. */
bool xlat_suits_flat_table(const struct encoding *encoding);

/* Gives the very results of a pipeline that does not shape. */
xlat_status xlat_flat_open(struct engine *engine, const struct encoding *from,
                           const struct encoding *to, const xlat_converter_options *options,
                           xlat_error *error);

#endif
