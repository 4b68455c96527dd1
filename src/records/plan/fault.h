/* Saying what is wrong with a field. The offsets count from the field. */
#ifndef XLAT_RECORDS_FAULT_H
#define XLAT_RECORDS_FAULT_H

#include <xlat/records.h>

#include "base/compiler.h"
#include "kernel/records.h"

/* For a decimal or float that is known to be invalid. */
COLD xlat_status xlat_fail_number(xlat_error *error, const struct record_rules *rules,
                                  const xlat_field *field, const uint8_t *bytes);

COLD xlat_status xlat_fail_unmappable(xlat_error *error, const uint8_t *bytes, size_t offset);

#endif
