/*
 * Records of any shapes, converted in one pass by a class for each byte. The classes are enum
 * byte_class, of which a caller sets CLASS_COPY and CLASS_UNUSED itself.
 */
#ifndef XLAT_RECORDS_CLASSES_H
#define XLAT_RECORDS_CLASSES_H

#include "records/plan/plan.h"

enum { CLASSED_MARGIN = WIDEST_BLOCK };

/* For a plan that has its kernel, layout, rules and maps. False if memory runs out. */
bool xlat_classes_prepare(xlat_plan *plan);

/* Writes the classes of a field of the plan's layout, which are the same wherever it lies. */
void xlat_field_classes(const xlat_plan *plan, const xlat_field *field, uint8_t *classes);

/*
 * Converts whole fields of the plan's layout, in any order and number. Sets bit i % 64 of
 * doubts[i / 64] for at least one byte i of each field that is left to xlat_field_convert(), and
 * returns whether there is any. All other fields are right. It writes (length + 63) / 64 words, and
 * sets no bit from length on. An empty number is doubted, so that it can be counted.
 *
 * CLASSED_MARGIN bytes must be readable before src and after src + length and classes + length, and
 * writable after dst + length. dst is apart from src.
 */
bool xlat_convert_classed(const xlat_plan *plan, uint8_t *dst, const uint8_t *src,
                          const uint8_t *classes, size_t length, uint64_t *doubts);

#endif
