/*
 * Records by classes, without vectors. The reference gives the result of each byte in each class,
 * and a plan keeps them all in a table, so that no branch depends on a byte's class.
 */
#ifndef XLAT_SCALAR_CLASSES_H
#define XLAT_SCALAR_CLASSES_H

#include "base/endian.h"
#include "scalar/decimals.h"

enum { DOUBTED = 0x100 };

static ALWAYS_INLINE bool convert_class(const struct classed_program *program, unsigned class,
                                        uint8_t *dst, const uint8_t *src)
{
    const struct record_rules *rules = program->rules;
    const bool lost = rules->lossy_map && rules->lossy_map->table[*src] == rules->marker;
    switch (class) {
    case CLASS_UNUSED:
        *dst = lost && program->blanks_unused ? rules->to.blank : program->map->table[*src];
        return true;
    case CLASS_TEXT:
        *dst = program->map->table[*src];
        return !lost;
    case CLASS_PACKED_DIGITS:
        return convert_packed(rules, FORM_NO_SIGN, dst, src, 1);
    case CLASS_PACKED_SIGN:
        return convert_packed(rules, rules->signed_form, dst, src, 1);
    case CLASS_PACKED_UNSIGNED:
        return convert_packed(rules, FORM_UNSIGNED, dst, src, 1);
    case CLASS_ZONED_DIGIT:
        return convert_digits(rules, dst, src, 0, 1);
    case CLASS_ZONED_SIGN:
        return (*dst = rules->zoned_sign[rules->signed_form][*src]) != 0;
    case CLASS_ZONED_UNSIGNED:
        return (*dst = rules->zoned_sign[FORM_UNSIGNED][*src]) != 0;
    case CLASS_SEPARATE_SIGN:
        return (*dst = convert_separate_sign(rules, *src)) != 0;
    default:
        *dst = *src;
        return class != CLASS_DOUBTED;
    }
}

static inline void tabulate_classes(struct class_table *table,
                                    const struct classed_program *program)
{
    memset(table->rows, 0, sizeof table->rows);
    memset(table->distances, 0, sizeof table->distances);
    UNROLL
    for (unsigned class = 0; class <= CLASS_DOUBTED; class ++) {
        table->rows[class] = (uint16_t)(256 * class);
        for (unsigned i = 0; i < 256; i++) {
            const uint8_t byte = (uint8_t)i;
            uint8_t result = 0;
            const bool sure = convert_class(program, class, &result, &byte);
            table->results[256 * class + i] = (uint16_t)(result | (sure ? 0 : DOUBTED));
        }
    }
    for (int distance = 1 - LONGEST_MOVED; distance < LONGEST_MOVED; distance++)
        table->distances[CLASS_MOVED | (distance & 31)] = (int8_t)distance;
}

/* Converts eight bytes, and returns their doubts. */
static ALWAYS_INLINE unsigned convert_eight(const struct class_table *table, uint8_t *dst,
                                            const uint8_t *src, const uint8_t *classes)
{
    const uint64_t word = load_le64(classes);
    unsigned all = 0;
    if (word == UINT64_C(0x0101010101010101) * CLASS_TEXT) {
        UNROLL
        for (size_t i = 0; i < 8; i++) {
            const unsigned result = table->results[(size_t)256 * CLASS_TEXT + src[i]];
            dst[i] = (uint8_t)result;
            all |= result;
        }
    } else {
        UNROLL
        for (ptrdiff_t i = 0; i < 8; i++) {
            const size_t class = classes[i];
            const unsigned result =
                table->results[(size_t)table->rows[class] + src[i + table->distances[class]]];
            dst[i] = (uint8_t)result;
            all |= result;
        }
    }
    if (LIKELY(!(all & DOUBTED)))
        return 0;
    unsigned doubts = 0;
    for (size_t i = 0; i < 8; i++)
        doubts |= (unsigned)(table->results[table->rows[classes[i]] + src[i]] >> 8) << i;
    return doubts;
}

static ALWAYS_INLINE bool convert_by_table(const struct class_table *table, uint8_t *dst,
                                           const uint8_t *src, const uint8_t *classes,
                                           size_t length, uint64_t *doubts)
{
    for (size_t start = 0; start < length; start += 64) {
        uint64_t word = 0;
        for (size_t i = start; i < min_size(start + 64, length); i += 8)
            word |= (uint64_t)convert_eight(table, dst + i, src + i, classes + i) << i % 64;
        doubts[start / 64] = word;
    }
    return trim_doubts(doubts, length);
}

#endif
