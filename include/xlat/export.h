/*
 * Records to CSV and JSON Lines, in UTF-8. The result is a framer: xlat_framer_convert() streams
 * it, and xlat_framer_free() frees it.
 *
 * Decimals and binaries are exact, and a float has the fewest digits that read back as the same
 * value of its own format. An empty number is null or an empty cell, unless the plan's on_empty is
 * FAIL or ZERO. Under XLAT_INVALID_COPY, an invalid field is written as the text X'hex'.
 *
 * A spreadsheet may run a text that starts with =, +, -, @, tab or CR as a formula. In both forms
 * of CSV, the context's formulas counts them.
 */
#ifndef XLAT_EXPORT_H
#define XLAT_EXPORT_H

#include <xlat/framing.h>

#ifdef __cplusplus
extern "C" {
#endif

#define XLAT_MAX_COLUMNS 16384 /* as in Excel */
#define XLAT_MAX_EXPORT_LINE 4194304

/*
 * Output space of this size always lets xlat_framer_convert() move on. Far less usually does: the
 * header line; or for a record, six times its length, 64 bytes for each value, the values' names,
 * and 256 more.
 */
#define XLAT_EXPORT_SPACE (XLAT_MAX_EXPORT_LINE + 131072)

typedef enum xlat_export_form {
    XLAT_EXPORT_CSV = 0,   /* RFC 4180 with LF; no value is changed */
    XLAT_EXPORT_EXCEL = 1, /* the same with a BOM, CRLF, and ' before text that starts a formula */
    XLAT_EXPORT_JSONL = 2  /* one object a line */
} xlat_export_form;

/* Zero what you do not set. */
typedef struct xlat_export_options {
    xlat_export_form form;
    /* The header and the BOM are written once, by the first call. Set both to continue a file. */
    bool no_header;
    bool no_bom;
    bool keep_blanks; /* text keeps its trailing blanks and 00 */
    /* Unless 0, the most occurrences of a table that has a count. CSV from an FDT needs it. */
    uint32_t max_occurs;
    /*
     * An item of a copybook, or null. Records that lack it are left out, and so are the columns of
     * the items that share its bytes.
     */
    const char *only;
    uint64_t reserved[4];
} xlat_export_options;

/*
 * The plan's target is UTF-8, or its table leads to Latin-1. It must outlive the framer. Of the
 * framings, to and to_lrecl have no effect. Fails as xlat_framer_create() does, and with:
 *
 *   XLAT_ERR_ARGUMENT   a target in EBCDIC, a layout with nothing to write, or an only item that no
 *                       record can have
 *   XLAT_ERR_UNKNOWN    an only item that the layout lacks
 *   XLAT_ERR_AMBIGUOUS  a name that fits several items, or columns for a table with no bound
 *   XLAT_ERR_LIMIT      beyond XLAT_MAX_COLUMNS, or names that exceed XLAT_MAX_EXPORT_LINE
 *
 * Converting writes only whole lines, and after XLAT_ERR_SPACE nothing of the next record has been
 * converted or counted. It fails with XLAT_ERR_LIMIT beyond max_occurs or XLAT_MAX_EXPORT_LINE.
 */
XLAT_API xlat_status xlat_export_create(xlat_framer **framer, const xlat_plan *plan,
                                        const xlat_framer_options *framings,
                                        const xlat_export_options *options, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
