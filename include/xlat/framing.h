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
    XLAT_FRAMING_FIXED = 0,         /* the layout's length and nothing else */
    XLAT_FRAMING_RDW = 1,           /* a 2-byte big-endian length and 00 00, which it counts */
    XLAT_FRAMING_RDW_EXCLUSIVE = 2, /* the same, not counting those 4 bytes */
    XLAT_FRAMING_BDW = 3,           /* blocks of RDW records, each under a header of the RDW kind */
    XLAT_FRAMING_ELENGTH = 4,       /* a 2-byte length in its side's order, not counting itself */
    XLAT_FRAMING_E4LENGTH = 5,      /* the same in 4 bytes */
    XLAT_FRAMING_ILENGTH = 6,       /* a 2-byte length in its side's order, counting itself */
    XLAT_FRAMING_I4LENGTH = 7,      /* the same in 4 bytes */
    /*
     * The layout's length, then a line end, which the last record may lack. LF or 15 is written.
     * An ASCII side reads LF, and an EBCDIC side 15 or 25; a CR may stand before any of them.
     * If every field is A or U, the CR of an ASCII side's CRLF is never the record's last byte.
     */
    XLAT_FRAMING_NEWLINE = 8
} xlat_framing;

/* "fixed", "rdw", "rdw-exclusive" and so on; null for a value beyond the last. */
XLAT_API const char *xlat_framing_name(xlat_framing framing);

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
    uint64_t reserved[4];
} xlat_framer_options;

/* A plan between two framings. It remembers its place in an input, so one thread uses it. */
typedef struct xlat_framer xlat_framer;

/*
 * The plan must outlive the framer. Fails with XLAT_ERR_ARGUMENT for an unknown framing or an empty
 * layout, XLAT_ERR_LIMIT if a framing cannot hold the layout's length and allow_short is not set,
 * XLAT_ERR_AMBIGUOUS for short lines of other than A and U fields, or XLAT_ERR_MEMORY.
 */
XLAT_API xlat_status xlat_framer_create(xlat_framer **framer, const xlat_plan *plan,
                                        const xlat_framer_options *options, xlat_error *error);

/* Frees a framer; null is allowed. */
XLAT_API void xlat_framer_free(xlat_framer *framer);

/* Input or output space of this size always lets xlat_framer_convert() move on. */
#define XLAT_MAX_FRAME_LENGTH (XLAT_MAX_RECORD_LENGTH + 4)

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
 * or the count ends, or the call fails.
 *
 * XLAT_ERR_SPACE means that the next record or block does not fit: give the stream more space and
 * call again. After any other failure, the records before the bad one have been written, and the
 * error has the record from 1 and the offset in the input. Besides the plan's, the failures are:
 *
 *   XLAT_ERR_MALFORMED    a wrong header, length or line end, or an input that ends too soon
 *   XLAT_ERR_LIMIT        a length beyond XLAT_MAX_RECORD_LENGTH, or beyond the output's framing
 *   XLAT_ERR_UNSUPPORTED  a spanned record, an extended block, or a record whose end the output's
 *                         framing cannot mark
 *
 * If the start of the input (68 KiB at most) fits another framing, the cause names it.
 */
XLAT_API xlat_status xlat_framer_convert(xlat_framer *framer, xlat_record_stream *stream, bool last,
                                         xlat_record_context *context, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
