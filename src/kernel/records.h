/*
 * The record operations, and the compiled form of a record that they run.
 *
 * A kernel only has to be right for valid data and to notice everything else. Whatever it
 * doubts, the records layer goes over again field by field, so faults and their policies are
 * the same code on every kernel.
 */
#ifndef XLAT_KERNEL_RECORDS_H
#define XLAT_KERNEL_RECORDS_H

#include "kernel/map.h"

enum { WIDEST_BLOCK = 64 };

enum float_family { FAMILY_IBM, FAMILY_IEEE, FAMILY_VAX_D, FAMILY_VAX_G };

/* How one side writes numbers. Zones and signs are nibbles. */
struct number_style {
    enum float_family floats;
    bool big_endian;
    bool ebcdic;
    uint8_t digit_zone;
    uint8_t plus_zone;
    uint8_t minus_zone;
    uint8_t packed_plus;
};

enum { PACKED_MINUS = 0xD };

enum decimal_byte { PACKED_DIGITS, PACKED_SIGN, ZONED_DIGIT, ZONED_SIGN, DECIMAL_BYTE_KINDS };

/*
 * What all records of a plan share. For a byte x of a decimal, of kind k,
 *
 *     t = (by_high[x >> 4] | by_low[x & 15]) & relevant[k]
 *
 * has one of fault_bits if x is invalid, and otherwise (x | replaced[k]) ^ t is the result.
 */
struct record_rules {
    alignas(WIDEST_BLOCK) uint8_t by_high[WIDEST_BLOCK]; /* 16 entries, repeated */
    uint8_t by_low[WIDEST_BLOCK];
    uint8_t fault_bits[WIDEST_BLOCK];
    uint8_t relevant[DECIMAL_BYTE_KINDS];
    uint8_t replaced[DECIMAL_BYTE_KINDS];
    struct number_style from;
    struct number_style to;
    const xlat_map *lossy_map; /* gives marker for the unmappable bytes and no other; or null */
    uint8_t marker;
};

/* ---- Pieces: a field, or a run of neighbours that are treated alike ---- */

enum piece_action { DO_COPY, DO_TEXT, DO_REVERSE, DO_PACKED, DO_ZONED, DO_FLOAT };

struct piece {
    uint16_t offset;
    uint16_t length;
    enum piece_action action;
    const xlat_map *map; /* of DO_TEXT */
};

/* The reference: converts the bytes at src, whatever the piece's offset. False if invalid. */
bool xlat_convert_piece(const struct record_rules *rules, const struct piece *piece, uint8_t *dst,
                        const uint8_t *src);

/* ---- Steps: one vector of a record ---- */

/* What a step has to do. */
enum step_work {
    WORK_KEEP = 1, /* some bytes are neither text nor floats */
    WORK_REVERSE = 2,
    WORK_DECIMAL = 4,
    WORK_TEXT = 8,
    WORK_LOSSY = 16, /* the text goes through the lossy map */
    WORK_FROM_IBM4 = 32,
    WORK_TO_IBM4 = 64,
    WORK_FROM_IBM8 = 128,
    WORK_TO_IBM8 = 256,
    WORK_FLOAT = WORK_FROM_IBM4 | WORK_TO_IBM4 | WORK_FROM_IBM8 | WORK_TO_IBM8,
    WORK_ARRAY = 512 /* floats fill the vector, so each already lies in its lane */
};

/* A plane has one byte for each of the vector's. */
enum plane {
    PLANE_TEXT,     /* FF at text */
    PLANE_RELEVANT, /* the rules' relevant[] at decimals, else 0 */
    PLANE_REPLACED, /* the rules' replaced[] at decimals, else 0 */
    PLANE_ORDER,    /* where each byte comes from */
    PLANE_FLOAT,    /* FF at floats; this and the later planes exist only with WORK_FLOAT */
    PLANE_GATHER,   /* moves floats into lanes of the host's order; spare lanes repeat one */
    PLANE_SCATTER,  /* moves them back, in the target's order */
    PLANE_COUNT
};

/*
 * A step loads and stores a whole vector but answers only for its first advance bytes. Later steps
 * overwrite the rest. It runs repeat times, each advance bytes further on.
 */
struct step {
    uint16_t offset;
    uint16_t work;
    uint16_t advance;
    uint16_t repeat;
    const xlat_map *map;
    const uint8_t *planes;
};

/* The steps in order, then the pieces that they leave over. With no width, those are all. */
struct record_program {
    const struct record_rules *rules;
    const struct step *steps;
    size_t step_count;
    const struct piece *pieces;
    size_t piece_count;
    size_t length;
    size_t width;
    size_t period; /* the length, or that of one record if the program joins several */
};

/* ---- Columns: a record is cut into at most 64 of equal width ---- */

typedef uint64_t column_set;

#define ALL_COLUMNS UINT64_MAX

/* The columns that some bytes of a record lie in; there is at least one byte. */
static inline column_set columns_of(size_t record_length, size_t offset, size_t length)
{
    const int shift = 58 - __builtin_clzll((record_length - 1) | 63);
    return ((column_set)2 << ((offset + length - 1) >> shift)) -
           ((column_set)1 << (offset >> shift));
}

/*
 * Runs the program on count records, at least one, a stride apart. dst does not overlap src.
 * Returns its doubts: a column of each decimal, float or lossy text that may be invalid or wrongly
 * converted in some record. All other fields are right.
 */
typedef column_set xlat_records_fn(const struct record_program *program, uint8_t *dst,
                                   size_t dst_stride, const uint8_t *src, size_t src_stride,
                                   size_t count);

/* The width of the steps that the kernel wants for a record of this length, or 0 for no steps. */
typedef size_t xlat_record_width_fn(size_t length);

#endif
