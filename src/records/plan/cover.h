/* Choosing where the steps of a program start, and what each does. */
#ifndef XLAT_RECORDS_COVER_H
#define XLAT_RECORDS_COVER_H

#include "records/plan/program.h"

/* The work of a step for this piece; 0 if no step can convert it. */
unsigned xlat_piece_work(const struct program_source *source, const struct piece *piece);

/* Whether the step converts the part of the piece that lies in its vector. */
bool xlat_step_converts(const struct program_source *source, const struct step *step,
                        const struct piece *piece);

size_t xlat_step_cost(const struct program_source *source, unsigned work);

/*
 * The cheapest steps for the source, in order, with no planes and no repeats yet; the caller frees
 * them. Null if memory runs out.
 */
struct step *xlat_cover(const struct program_source *source, size_t *count);

#endif
