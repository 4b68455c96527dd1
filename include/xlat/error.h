/*
 * How the library reports failure. It never prints, exits or aborts: a function returns a status
 * and, if it failed and its last argument is not null, describes the failure there.
 *
 * These rules hold in every header, unless a comment says otherwise:
 *
 * - No other pointer may be null.
 * - A function that makes an object sets it to null on failure. The object copies what it needs of
 *   its options and names.
 * - A struct that you fill starts as all zero: {0} in C, {} in C++. Members called reserved must
 *   stay zero, since later releases may give them a meaning. They may also add values to enums.
 * - A callback returns; it does not throw or longjmp().
 * - Paths on Windows are in the process's ANSI code page.
 */
#ifndef XLAT_ERROR_H
#define XLAT_ERROR_H

#include <xlat/xlat.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum xlat_status {
    XLAT_OK = 0,
    XLAT_ERR_ARGUMENT = 1,    /* a call breaks the function's contract */
    XLAT_ERR_MEMORY = 2,      /* memory ran out */
    XLAT_ERR_IO = 3,          /* a file or a shared library cannot be read */
    XLAT_ERR_UNKNOWN = 4,     /* nothing has that name */
    XLAT_ERR_SYNTAX = 5,      /* a table, rule, layout or definition is wrong */
    XLAT_ERR_AMBIGUOUS = 6,   /* the input allows several readings, and the caller must choose */
    XLAT_ERR_LIMIT = 7,       /* a stated limit is exceeded */
    XLAT_ERR_UNSUPPORTED = 8, /* the request is well formed but cannot be carried out */
    XLAT_ERR_UNMAPPABLE = 9,  /* the target encoding lacks a character */
    XLAT_ERR_MALFORMED = 10,  /* the data is not valid in its encoding or framing */
    XLAT_ERR_FIELD = 11,      /* a field holds an invalid value, or its result does not fit */
    XLAT_ERR_SPACE = 12,      /* a buffer is too short */
    XLAT_ERR_EXIT = 13        /* a user's exit reported failure */
} xlat_status;

/* A setting that may remove a failure, so that a program can name its own option for it. */
typedef enum xlat_hint {
    XLAT_HINT_NONE = 0,
    XLAT_HINT_ALLOW_SHORT = 1, /* the record fits if short records are allowed */
    XLAT_HINT_ON_EMPTY = 2,    /* the number is empty: see on_empty */
    XLAT_HINT_FROM_SIGN = 3,   /* the number is valid in the source's other sign form */
    XLAT_HINT_USE = 4,         /* the layout needs a use; the cause may suggest some */
    XLAT_HINT_ODO_PADDED = 5,  /* the table needs no count if it always has its full size */
    XLAT_HINT_FRAMING = 6,     /* the cause names another framing */
    /* The records fit with one other option of their FDT, or with several; the cause says how. */
    XLAT_HINT_ISN = 7,
    XLAT_HINT_COUNT_SIZE = 8,
    XLAT_HINT_NULL_INDICATORS = 9,
    XLAT_HINT_DST = 10,
    XLAT_HINT_FDT_OPTIONS = 11,
    XLAT_HINT_ON_LOSS = 12,    /* the character can be substituted or dropped: see xlat_on_loss */
    XLAT_HINT_MAX_OCCURS = 13, /* an export needs another max_occurs */
    XLAT_HINT_PAD_SHORT = 14   /* the record may have lost its trailing blanks: see pad_short */
} xlat_hint;

#define XLAT_NO_OFFSET UINT64_MAX

/* The place and the cause of a failure. Strings always end in NUL, and are empty where unused. */
typedef struct xlat_error {
    xlat_status status;
    int response;    /* the Adabas response code, or 0 */
    uint64_t line;   /* from 1, or 0 */
    uint64_t record; /* from 1, or 0 */
    uint64_t offset; /* in bytes from 0, or XLAT_NO_OFFSET */
    char file[256];  /* a longer path keeps its end */
    char field[64];  /* the field or buffer element */
    char cause[512]; /* in English, without the place */
    xlat_hint hint;
    uint32_t reserved[7];
} xlat_error;

/* Room for any result of xlat_error_format(). */
#define XLAT_ERROR_TEXT_SIZE 1024

/*
 * Writes the error as one line with no line end, leaving out the parts that are unused:
 *
 *     FILE: line N: record N: field AB: offset N: CAUSE (Adabas response N)
 *
 * The text is cut to fit size, which must not be 0, and ends in NUL. Returns text.
 */
XLAT_API char *xlat_error_format(const xlat_error *error, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
