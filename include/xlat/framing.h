/*
 * Files of records: finding each record in a stream of bytes, converting it by a plan, and writing
 * it in the same framing or another.
 */
#ifndef XLAT_FRAMING_H
#define XLAT_FRAMING_H

#include <xlat/records.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * The forms of ELENGTH, ILENGTH and I4LENGTH are assumed: they have not been checked against files
 * that Adabas wrote. Later releases may add values.
 */
typedef enum xlat_framing {
    XLAT_FRAMING_FIXED = 0, /* the layout's greatest length and nothing else */
    /*
     * A 2-byte big-endian length and 00 00, which it counts. In the segments of a spanned record
     * the third byte is 1 for the first, 3 for a middle one and 2 for the last.
     */
    XLAT_FRAMING_RDW = 1,
    XLAT_FRAMING_RDW_EXCLUSIVE = 2, /* the same, not counting those 4 bytes, and never spanned */
    /*
     * Blocks of RDW records, each under a header of the RDW kind. An extended header, as a block of
     * over 32,760 bytes gets, has its top bit set and the length in the other 31.
     */
    XLAT_FRAMING_BDW = 3,
    XLAT_FRAMING_ELENGTH = 4,  /* a 2-byte length in its side's order, not counting itself */
    XLAT_FRAMING_E4LENGTH = 5, /* the same in 4 bytes */
    XLAT_FRAMING_ILENGTH = 6,  /* a 2-byte length in its side's order, counting itself */
    XLAT_FRAMING_I4LENGTH = 7, /* the same in 4 bytes */
    /*
     * The layout's greatest length, then a line end, which the last record may lack. LF or 15 is
     * written. An ASCII side reads LF, and an EBCDIC side 15 or 25; a CR may stand before any of
     * them, and Ctrl-Z after the last. If every field is A or U, the CR of an ASCII side's CRLF is
     * never the record's last byte, and records that vary in length end at their first line end.
     */
    XLAT_FRAMING_NEWLINE = 8,
    XLAT_FRAMING_RDW_LE = 9, /* 00 00 and a 2-byte little-endian length, which counts all 4 */
    XLAT_FRAMING_RDW_LE_EXCLUSIVE = 10, /* the same, not counting them */
    XLAT_FRAMING_NONE = 11              /* the counts in the record give its length */
} xlat_framing;

/* "fixed", "rdw", "rdw-exclusive" and so on; null for a value beyond the last. */
XLAT_API const char *xlat_framing_name(xlat_framing framing);

#define XLAT_MAX_TRAILER_LENGTH 65536

/* Zero what you do not set. */
typedef struct xlat_framer_options {
    xlat_framing from;
    xlat_framing to;
    /*
     * Accept a record that ends early, on a field boundary. It keeps its length, so it cannot be
     * written as FIXED. A line may be short only if every field is A or U, since a line end could
     * be a byte of any other. Among such lines, text that holds a line end cannot be written.
     */
    bool allow_short;
    uint64_t skip_head; /* bytes at the start and the end of each input that are no records */
    uint32_t skip_tail;
    /*
     * With FIXED, a length other than the layout's; to_lrecl is by default lrecl. The bytes after a
     * record's fields are unused: they are converted as text, left out, or made up with blanks.
     */
    uint32_t lrecl;
    uint32_t to_lrecl;
    /*
     * Fill a shorter record with blanks to the layout's greatest length, as COBOL reads a line
     * sequential file. Every field must be A or U, and from must not be FIXED or NONE.
     */
    bool pad_short;
    uint32_t reserved[2];
} xlat_framer_options;

/* A plan between two framings. It remembers its place in an input, so one thread uses it. */
typedef struct xlat_framer xlat_framer;

/*
 * The plan must outlive the framer. Fails with XLAT_ERR_MEMORY, or:
 *
 *   XLAT_ERR_ARGUMENT     an unknown framing, an empty layout, or a length that does not suit them
 *   XLAT_ERR_LIMIT        a framing cannot hold the layout's length, and allow_short is not set
 *   XLAT_ERR_AMBIGUOUS    short lines of other than A and U fields, or an FDT whose records vary in
 *                         a framing that has no lengths
 *   XLAT_ERR_UNSUPPORTED  a value that decides a choice cannot be written in the input's encoding
 */
XLAT_API xlat_status xlat_framer_create(xlat_framer **framer, const xlat_plan *plan,
                                        const xlat_framer_options *options, xlat_error *error);

/* Frees a framer; null is allowed. */
XLAT_API void xlat_framer_free(xlat_framer *framer);

/* Input or output space of this size always lets xlat_framer_convert() move on. */
#define XLAT_MAX_FRAME_LENGTH (XLAT_MAX_RECORD_LENGTH + 131072)

/* Zero it and set the buffers. Each call moves it past what was read and written. */
typedef struct xlat_record_stream {
    const uint8_t *src;
    size_t src_len;
    uint8_t *dst;
    size_t dst_len;
    uint64_t offset;  /* of src in the input; set this and records to 0 to begin another input */
    uint64_t records; /* read so far, with those that were skipped */
    uint64_t skip;    /* records still to pass over; their framing is checked, but not the fields */
    uint64_t count;   /* if counted, records still to convert */
    bool counted;
    uint64_t reserved[4];
} xlat_record_stream;

/*
 * Converts the complete records at src, many at a time. last says that no more input follows. Until
 * then, the start of a record stays at src: give it again, with what follows. Input and output must
 * not overlap, and the space after the result may be overwritten. context is as for
 * xlat_plan_convert(). The call does not allocate or lock.
 *
 * From BDW to BDW, records stay in their blocks. Otherwise blocks are filled up to 32,760 bytes,
 * and a longer record has a block to itself. A block is held back until it is complete, the input
 * or the count ends, or the call fails. A spanned record keeps its segments if the framing stays
 * the same. Any other is spanned only if it has more than 65,531 bytes.
 *
 * XLAT_ERR_SPACE means that the next record or block may not fit: give the stream more space and
 * call again. After any other failure, the records before the bad one have been written, and the
 * error has the record from 1 and the offset in the input. Besides the plan's, the failures are:
 *
 *   XLAT_ERR_MALFORMED    a wrong header, length, count or line end, or an input that ends too soon
 *   XLAT_ERR_FIELD        also a count that is no number, or a value for which no item is chosen
 *   XLAT_ERR_LIMIT        a length beyond XLAT_MAX_RECORD_LENGTH or the output's framing, or a
 *                         record in more than 8,192 segments
 *   XLAT_ERR_UNSUPPORTED  a record whose end the output's framing cannot mark
 *
 * If all of the start of the input (68 KiB at most) fits another framing, or other options of an
 * FDT, the cause names them.
 */
XLAT_API xlat_status xlat_framer_convert(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                         xlat_record_context *context, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
