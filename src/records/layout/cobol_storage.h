/* How IBM's compiler stores an elementary item. */
#ifndef XLAT_RECORDS_COBOL_STORAGE_H
#define XLAT_RECORDS_COBOL_STORAGE_H

#include "records/layout/cobol_entry.h"
#include "records/layout/tree.h"

/* An item's own clauses, and those of its group where it has none and they can apply. */
struct storage xlat_storage_inherit(struct storage own, const struct storage *group);

/* Makes the item a field. Returns null, or what is wrong, to follow the item's name. */
const char *xlat_storage_describe(struct item *field, const struct storage *storage);

/* The boundary that the field starts on: 1 unless it is synchronized. */
uint32_t xlat_storage_alignment(const struct item *field, const struct storage *storage);

#endif
