/* What the records' rows need of the library's insides, whose headers are C alone. */
#ifndef XLAT_BENCH_RECORD_INSIDES_H
#define XLAT_BENCH_RECORD_INSIDES_H

#include <xlat/records.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As from a copybook: binaries are COMP, and decimals whose names start with S are signed. */
xlat_layout *cobol_layout(const xlat_field *fields, size_t count);

/* Writes a class for each byte of count records. */
void lay_classes(const xlat_plan *plan, uint8_t *classes, size_t count);

/* In chunks, as the framer does. The buffers need margins of 64 bytes. False for any doubt. */
bool convert_by_classes(const xlat_plan *plan, uint8_t *dst, const uint8_t *src,
                        const uint8_t *classes, size_t size);

#ifdef __cplusplus
}
#endif

#endif
