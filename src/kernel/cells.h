/*
 * The operation that writes values as CSV or JSON, and the compiled form of a line that it runs.
 *
 * A cell is one value and the constant text after it, its tail: a comma, brackets, the next key.
 * A kernel writes the usual values. It hands any other to the job's write_other, so faults and
 * their policies are the same code on every kernel.
 */
#ifndef XLAT_KERNEL_CELLS_H
#define XLAT_KERNEL_CELLS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <xlat/records.h>

enum {
    CELL_MARGIN = 64, /* may be read on either side of the input, and after the tails */
    CELL_SLACK = 128, /* may be overwritten after the output */
    LONGEST_CSV_TAIL = 4,
    LONGEST_JSON_TAIL = 32,
    LONGEST_CELL_TEXT = 4096,
    CELL_DIGITS = 15 /* of a number, without leading zeros; its scale is less */
};

enum cell_kind {
    CELL_NOTHING,
    CELL_CLOSE,     /* takes back a comma, if that was the last byte */
    CELL_COMMAS,    /* as many as the span's size */
    CELL_LONE,      /* "" if the line is empty, since readers pass over empty lines */
    CELL_INDICATOR, /* the next cell is null if FF FF lies length bytes before it */

    /* The values. */
    CELL_OTHER,
    CELL_OTHER_VALUE, /* its length is the span's size */
    CELL_TEXT_VALUE,  /* likewise */
    CELL_TEXT,
    CELL_TEXT_16, /* of at most that length, and trimmed */
    CELL_TEXT_32,
    CELL_TEXT_63,
    CELL_PACKED,      /* of up to 8 bytes */
    CELL_LONG_PACKED, /* of up to 16 */
    CELL_ZONED,       /* of up to CELL_DIGITS, with the sign in the last */
    CELL_ANY_ZONED,   /* of up to 31 digits, with the sign anywhere */
    CELL_BINARY
};

struct cell {
    /* A bit for each byte of short text; or the bits of a number's last 8 bytes that are its own.
     */
    uint64_t mask;
    uint32_t offset;
    uint32_t length; /* of a zoned decimal, without a separate sign */
    uint32_t tail;   /* its offset in the tails */
    uint16_t field;  /* for write_other */
    uint8_t tail_length;
    uint8_t kind;
    uint8_t scale;
    uint8_t signs;   /* of a decimal: enum sign_table. Of a binary, whether it has one */
    int8_t sign_at;  /* of CELL_ANY_ZONED, from the first digit */
    bool big_endian; /* of a binary */
    bool keeps_blanks;
};

/* Some cells, count times, each time size bytes further on. */
struct span {
    const struct cell *first, *end;
    uint32_t offset;
    uint32_t size;
    uint32_t count;
    bool is_absent; /* every value is null, and no input is read */
    bool ends_line; /* each time */
};

/* What the job's text has for a byte that is not written as one printable ASCII character. */
enum {
    MARK_NUL = 0,
    MARK_SPELLED = 0x80,
    MARK_QUOTED = 0x80 | ',' /* in CSV: it also needs quotes around the text */
};

/* A spelling has up to 6 bytes, the first lowest; then these flags, and on top its length. */
#define SPELLING_FORMULA (UINT64_C(1) << 48) /* in CSV, at the start of a text */
#define SPELLING_UNKNOWN (UINT64_C(1) << 49) /* the text is for write_other */
enum { SPELLING_LENGTH_SHIFT = 56, LONGEST_SPELLING = 6 };

enum sign_table { SIGNS_OF_ADABAS, SIGNS_SIGNED, SIGNS_UNSIGNED, SIGNS_SEPARATE, SIGN_TABLES };

/* An entry of a sign table is the digit beside the sign, if any, and these. */
enum { SIGN_INVALID = 0x0F, SIGN_MINUS = 0x80 };

/* What a kernel finds out about a text. */
struct text_scan {
    size_t length; /* without its padding */
    bool has_marks;
    bool needs_quotes;
};

struct cell_rules {
    uint64_t spellings[256];
    uint8_t zoned_signs[SIGN_TABLES][256];
    uint8_t packed_signs[SIGN_TABLES][16];
    const uint8_t *tails;
    uint8_t zero; /* the character */
    bool is_json;
    bool guards_formulas; /* with an apostrophe */
};

struct cell_job {
    const struct cell_rules *rules;
    const uint8_t *bytes;
    const uint8_t *text; /* in the same allocation: each byte's ASCII character, or a mark */

    /* Returns the end of what it wrote, or null to stop the job. */
    uint8_t *(*write_other)(void *state, const struct cell *cell, const uint8_t *src, size_t length,
                            uint8_t *out);
    void *state;

    uint8_t *out;
    uint8_t *line; /* the end of the last whole line */
    size_t lines;
    xlat_record_context *context; /* for the counts */
};

/* The caller has made sure of the space. False if the job was stopped. */
typedef bool xlat_cells_fn(struct cell_job *job, const struct span *spans, size_t count);

#endif
