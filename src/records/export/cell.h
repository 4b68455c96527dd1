/* Choosing how a kernel writes a field. */
#ifndef XLAT_EXPORT_CELL_H
#define XLAT_EXPORT_CELL_H

#include "kernel/cells.h"
#include "records/plan/plan.h"

/* With no tail yet. A field that varies has a length of its own in each record. */
struct cell xlat_cell_of_field(const xlat_plan *plan, size_t index, uint32_t offset, bool varies,
                               bool keeps_blanks);

#endif
