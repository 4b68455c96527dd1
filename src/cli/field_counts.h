/* Saying how many fields were mended, and which. */
#ifndef XLAT_CLI_FIELD_COUNTS_H
#define XLAT_CLI_FIELD_COUNTS_H

#include <xlat/records.h>

/* Gives the context counts for each field, to be freed with free(). Returns an exit status. */
int field_counts_open(xlat_record_context *context, const xlat_layout *layout);

/* A line for each count that is not 0, such as "zeroed 3 empty numbers: AB (2), AD (1)". */
void field_counts_report(const xlat_record_context *context, const xlat_layout *layout,
                         xlat_on_invalid on_invalid, xlat_on_empty on_empty);

#endif
