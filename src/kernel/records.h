/*
 * The record operations, and the compiled form of a record that they run.
 *
 * A kernel only has to be right for valid data and to notice everything else. Whatever it
 * doubts, the records layer goes over again field by field, so faults and their policies are
 * the same code on every kernel.
 */
#ifndef XLAT_KERNEL_RECORDS_H
#define XLAT_KERNEL_RECORDS_H

#include "base/compiler.h"
#include "kernel/map.h"

enum { WIDEST_BLOCK = 64 };

/* The most that one run of a kernel covers: it stays in the cache, and a copy fits on the stack. */
enum { CHUNK_SIZE = 8192 };

enum float_family { FAMILY_IBM, FAMILY_IEEE, FAMILY_VAX_D, FAMILY_VAX_G };

/* How one side writes numbers. */
struct number_style {
    enum float_family floats;
    bool big_endian;
    bool comp_big_endian;
    bool ebcdic;
    bool overpunch;
    uint8_t zero, blank, plus, minus; /* the characters */
};

/* What sets a decimal apart from those of Adabas. */
enum decimal_form {
    FORM_SIGNED = 1,
    FORM_UNSIGNED = 2,
    FORM_COBOL = FORM_SIGNED | FORM_UNSIGNED,
    FORM_LEADING = 4,
    FORM_SEPARATE = 8,
    FORM_NO_SIGN = 16
};

/* What becomes of one byte. */
enum byte_class {
    CLASS_COPY = 0, /* as it is, and never doubted */
    CLASS_UNUSED,   /* as text, and never doubted: a blank where the text would be recoded */
    CLASS_TEXT,
    CLASS_PACKED_DIGITS,
    CLASS_PACKED_SIGN,
    CLASS_PACKED_UNSIGNED,
    CLASS_ZONED_DIGIT,
    CLASS_ZONED_SIGN,
    CLASS_ZONED_UNSIGNED,
    CLASS_SEPARATE_SIGN,
    CLASS_DOUBTED, /* as it is, and always doubted */
    /* The byte from up to 7 places away. The low five bits are the distance, modulo 32. */
    CLASS_MOVED = 0x80
};

enum { LONGEST_MOVED = 8 };

/*
 * Decimals on vectors. For a byte x of class c,
 *
 *     t = (by_high[x >> 4] | by_low[x & 15]) & relevant[c]
 *
 * has a bit outside replaced[c] if x is to be doubted. Otherwise the result is
 * (x | replaced[c]) ^ t. An overpunch is the exception. A byte of CLASS_ZONED_SIGN has
 *
 *     slot = punch_row[x >> 4] + punch_column[x & 15]
 *
 * and if that is not negative and is_punch[slot] is FF, the result is x + punch_change[slot].
 */
struct vector_rules {
    uint8_t by_high[16], by_low[16];
    uint8_t relevant[16], replaced[16];
    uint8_t punch_row[16], punch_column[16], is_punch[16], punch_change[16];
    bool punches; /* whether there are any such exceptions */
};

/* What all records of a plan share. */
struct record_rules {
    struct vector_rules vector;
    struct number_style from;
    struct number_style to;
    const xlat_map *lossy_map; /* gives marker for the unmappable bytes and no other; or null */
    uint8_t marker;
    uint8_t signed_form; /* of the decimals that have CLASS_PACKED_SIGN or CLASS_ZONED_SIGN */

    /* By a form's FORM_COBOL bits: what a sign nibble or byte becomes, or 0 if it is invalid. */
    uint8_t packed_sign[FORM_COBOL][16];
    uint8_t zoned_sign[FORM_COBOL][256];
    uint8_t packed_plus[FORM_COBOL];
    uint8_t zoned_zero[FORM_COBOL];
};

/* ---- Pieces: a field, or a run of neighbours that are treated alike ---- */

enum piece_action { DO_COPY, DO_TEXT, DO_REVERSE, DO_PACKED, DO_ZONED, DO_FLOAT };

struct piece {
    uint16_t offset;
    uint16_t length;
    uint8_t action;      /* enum piece_action */
    uint8_t form;        /* of a decimal */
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
    WORK_ARRAY = 512,  /* floats fill the vector, so each already lies in its lane */
    WORK_PUNCH = 1024, /* zoned signs, under rules that have punches */
    WORK_SEPARATE = 2048,
    WORK_UNSURE = 4096 /* set by a kernel that must doubt every float */
};

/* A plane has one byte for each of the vector's. */
enum plane {
    PLANE_CLASS,    /* of text and decimals, else CLASS_COPY */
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
};

/*
 * A bit for each of CHUNK_SIZE bytes of the source from origin on, the lowest first. Doubts are
 * few, so a bit in used says which words have any. The other words are never cleared, and mean
 * nothing.
 */
struct doubts {
    const uint8_t *origin;
    uint64_t used[CHUNK_SIZE / 64 / 64];
    uint64_t words[CHUNK_SIZE / 64];
};

static ALWAYS_INLINE void start_doubts(struct doubts *doubts, const uint8_t *origin)
{
    doubts->origin = origin;
    doubts->used[0] = doubts->used[1] = 0;
}

static ALWAYS_INLINE bool has_doubts(const struct doubts *doubts)
{
    return doubts->used[0] | doubts->used[1];
}

static ALWAYS_INLINE void add_to_word(struct doubts *doubts, size_t index, uint64_t bits)
{
    uint64_t *used = &doubts->used[index / 64];
    doubts->words[index] = (doubts->words[index] & -(*used >> index % 64 & 1)) | bits;
    *used |= UINT64_C(1) << index % 64;
}

/* Bit i of bits stands for at[i]. Not all are 0. */
static ALWAYS_INLINE void add_doubts(struct doubts *doubts, const uint8_t *at, uint64_t bits)
{
    const int first = __builtin_ctzll(bits);
    const size_t place = (size_t)(at - doubts->origin) + (size_t)first;
    bits >>= first;
    add_to_word(doubts, place / 64, bits << place % 64);
    const uint64_t beyond = bits >> 1 >> (63 - place % 64);
    if (UNLIKELY(beyond))
        add_to_word(doubts, place / 64 + 1, beyond);
}

/*
 * Runs the program on count records, at least one, a stride apart. dst does not overlap src. Doubts
 * a byte of each decimal, float or lossy text that may be invalid or wrongly converted. All other
 * fields are right.
 */
typedef void xlat_records_fn(const struct record_program *program, uint8_t *dst, size_t dst_stride,
                             const uint8_t *src, size_t src_stride, size_t count,
                             struct doubts *doubts);

/* The width of the steps that the kernel wants for a record of this length, or 0 for no steps. */
typedef size_t xlat_record_width_fn(size_t length);

/* ---- Classes: records of any shapes, with no regard to where they end ---- */

/* For the scalar kernel. A byte becomes results[rows[class] + (the byte distances[class] on)]. */
struct class_table {
    uint16_t results[256 * (CLASS_DOUBTED + 1)]; /* 256 more if it is doubted */
    uint16_t rows[256];
    int8_t distances[256];
};

struct classed_program {
    const struct record_rules *rules;
    const xlat_map *map; /* the plan's own, in which nothing is marked */
    unsigned work;       /* that its classes may ask for: REVERSE, PUNCH and SEPARATE */
    bool blanks_unused;  /* an unmappable byte of CLASS_UNUSED gets a blank, not the map's value */
    const struct class_table *table; /* or null */
};

void xlat_tabulate_classes(struct class_table *table, const struct classed_program *program);

/* Clears the bits from length on in the last word. Returns whether any others are set. */
static inline bool trim_doubts(uint64_t *doubts, size_t length)
{
    uint64_t any = 0;
    for (size_t i = 0; i < length / 64; i++)
        any |= doubts[i];
    if (length % 64)
        any |= doubts[length / 64] &= (UINT64_C(1) << length % 64) - 1;
    return any != 0;
}

/* As xlat_convert_classed() in records/plan/classes.h. */
typedef bool xlat_classed_fn(const struct classed_program *program, uint8_t *dst,
                             const uint8_t *src, const uint8_t *classes, size_t length,
                             uint64_t *doubts);

#endif
