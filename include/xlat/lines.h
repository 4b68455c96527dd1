/*
 * Text data sets: records that each hold one line of text, to and from lines in any encoding. They
 * are converted by a framer of <xlat/framing.h>.
 */
#ifndef XLAT_LINES_H
#define XLAT_LINES_H

#include <xlat/framing.h>
#include <xlat/text.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * A source of conversions other than xlat_text_create(), such as xlat_converter_create() of
 * <xlat/ues.h>. A framer opens the conversion that it was asked for, and others from "utf-8" to
 * learn how each side spells a blank or a line end. error is never null.
 */
typedef struct xlat_text_converter {
    xlat_status (*open)(void *user, void **state, const char *from, const char *to,
                        xlat_on_loss on_loss, xlat_error *error);
    /* As xlat_text_convert(). Output may be held back until last; a zeroed stream starts anew. */
    xlat_status (*convert)(void *state, xlat_stream *stream, bool last, xlat_error *error);
    void (*close)(void *state);
    void *user; /* must outlive the framer */
} xlat_text_converter;

/* Zero what you do not set. */
typedef struct xlat_line_options {
    const char *from; /* the names of the encodings */
    const char *to;
    xlat_text_converter converter; /* all zero for xlat_text_create() */
    /* 256 bytes that convert instead, or null. The names then only give blanks and line ends. */
    const uint8_t *table;
    xlat_on_loss on_loss;
    bool keep_blanks; /* at the end of each of the input's records or lines */
    uint64_t reserved[4];
} xlat_line_options;

/*
 * Makes a framer whose records are text. Each is converted whole and by itself, so it may grow or
 * shrink, and starts and ends shifted in. Its context counts losses, and needs no converter.
 *
 * XLAT_FRAMING_FIXED needs its lrecl or to_lrecl, and is padded with the target's blank.
 *
 * XLAT_FRAMING_NEWLINE is lines. They end in LF, CR, NEL (as EBCDIC 15 and 25 are), or CR and one
 * of the others; the last needs no end, and may be followed by Ctrl-Z. LF is written. A line end
 * within a record cannot be written to a line: on_loss decides, as for a character that the target
 * lacks. An error in lines has the line, and not the record.
 *
 * A byte order mark is read before lines and fixed records, and written only before lines. Without
 * one, "utf-16" is big-endian.
 *
 * Text that is too long for its record, or for XLAT_MAX_RECORD_LENGTH, is XLAT_ERR_LIMIT.
 *
 * With XLAT_FRAMING_NONE on both sides, the text is plain: it has no records to skip or count, and
 * is converted just as by the converter itself. That lets <xlat/cutter.h> spread it over threads.
 *
 * Fails as the converter's open does, with XLAT_ERR_ARGUMENT for a framing or length that does not
 * suit, or with XLAT_ERR_UNSUPPORTED for an encoding whose lines depend on each other, like SCSU.
 */
XLAT_API xlat_status xlat_framer_create_text(xlat_framer **framer, const xlat_line_options *text,
                                             const xlat_framer_options *options, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
