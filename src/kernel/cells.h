/*
 * The operation that writes values as CSV or JSON, and the compiled form of a line that it runs.
 *
 * A cell is one value and the constant text after it, its tail: a comma, brackets, the next key.
 * A kernel writes the usual values. It hands any other to the job's write_other, so faults and
 * their policies are the same code on every kernel.
 */
#ifndef XLAT_KERNEL_CELLS_H
#define XLAT_KERNEL_CELLS_H

#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <xlat/records.h>

enum {
    CELL_MARGIN =
        64, /* may be read on either side of the input and its text, and after the tails */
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
    CELL_TEXT_128,
    CELL_PACKED,      /* of up to 8 bytes */
    CELL_LONG_PACKED, /* of up to 16 */
    CELL_ZONED,       /* of up to CELL_DIGITS, with the sign in the last */
    CELL_ANY_ZONED,   /* of up to 31 digits, with the sign anywhere */
    CELL_BINARY
};

struct cell {
    uint64_t mask; /* a bit for each byte of short text, or for each bit of a binary */
    uint32_t offset;
    uint32_t length;    /* of a zoned decimal, without a separate sign */
    uint32_t tail;      /* its offset in the tails */
    uint16_t field;     /* for write_other */
    uint16_t units_bit; /* of CELL_DIGITS bits, the first digit lowest: that before the point */
    uint8_t full_size;  /* of CELL_DIGITS digits and any point */
    uint8_t tail_length;
    uint8_t kind;
    uint8_t scale;
    uint8_t signs;  /* of a decimal: enum sign_table. Of a binary, whether it has one */
    int8_t sign_at; /* of CELL_ANY_ZONED, from the first digit */
    union {
        bool big_endian; /* of a binary */
        uint8_t digits;  /* of a decimal, but at most CELL_DIGITS */
    };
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
enum { MARK_NUL = 0, MARK_SPELLED = 0x81 };

/*
 * The constants of the vectors. Loading one costs nothing, whereas compilers would build it anew
 * for each cell. The first three give a top bit to the bytes that they are named for.
 */
enum repeated_byte {
    REPEATED_TO_CONTENT,
    REPEATED_TO_MARK,
    REPEATED_TO_BAD_DIGIT,
    REPEATED_COMMA,
    REPEATED_POINT,
    REPEATED_POINT_TO_ZERO,
    REPEATED_LOW_NIBBLE,
    REPEATED_ZERO,        /* of the input */
    REPEATED_BLANK_DIGIT, /* the input's blank, XORed with its zero */
    REPEATED_COUNT
};

#define REPEATED_BYTES(zero, blank)                                                                \
    {                                                                                              \
        0x7F - ' ', 0xFF, 0x7F - 9, ',', '.', '0' - '.', 0x0F, zero, (blank) ^ (zero)              \
    }

/* A spelling has up to 6 bytes, the first lowest; then these flags, and on top its length. */
#define SPELLING_FORMULA (UINT64_C(1) << 48) /* in CSV, at the start of a text */
#define SPELLING_UNKNOWN (UINT64_C(1) << 49) /* the text is for write_other */
#define SPELLING_QUOTED (UINT64_C(1) << 50)  /* in CSV, the text needs quotes */
enum { SPELLING_LENGTH_SHIFT = 56, LONGEST_SPELLING = 6 };

enum sign_table { SIGNS_OF_ADABAS, SIGNS_SIGNED, SIGNS_UNSIGNED, SIGNS_SEPARATE, SIGN_TABLES };

/* An entry of a sign table is the digit beside the sign, if any, and these. */
enum { SIGN_INVALID = 0x0F, SIGN_MINUS = 0x80 };

/* What a kernel finds out about a text. */
struct text_scan {
    size_t length; /* without its padding */
    bool has_marks;
    bool has_comma;
};

/* Spreadsheets drop every NUL as they read, so a formula may start after some. */
static inline size_t first_in_spreadsheet(const uint8_t *text, size_t length)
{
    size_t first = 0;
    while (first < length && text[first] == MARK_NUL)
        first++;
    return first;
}

struct cell_rules {
    alignas(64) uint8_t repeated[REPEATED_COUNT][64];
    uint64_t spellings[256];
    bool starts_formula[256]; /* by a byte of the job's text */
    uint8_t zoned_signs[SIGN_TABLES][256];
    uint8_t packed_signs[SIGN_TABLES][16];
    const uint8_t *tails;
    bool is_json;
    bool guards_formulas; /* with an apostrophe */
};

struct cell_job {
    const struct cell_rules *rules;
    const uint8_t *bytes;
    const uint8_t *text; /* each byte's ASCII character, or a mark */

    /* Returns the end of what it wrote, or null to stop the job. */
    uint8_t *(*write_other)(void *state, const struct cell *cell, const uint8_t *src, size_t length,
                            uint8_t *out);
    void *state;

    uint8_t *out;
    uint8_t *line; /* the end of the last whole line */
    size_t lines;
    xlat_record_context *context; /* for the counts */
};

/* No count is 0, and the caller has made sure of the space. False if the job was stopped. */
typedef bool xlat_cells_fn(struct cell_job *job, const struct span *spans, size_t count);

#endif
