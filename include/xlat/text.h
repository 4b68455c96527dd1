/*
 * Streaming conversion of text between encodings, with a check of every character.
 *
 * An encoding is a single-byte page, named as for xlat_page_find(), or one of these, whose names
 * are matched as loosely:
 *
 *     utf-8      or UES key 4091. A byte order mark at the start of the input is not text.
 *     utf-16     or UES key 4095. A byte order mark at the start of the input gives the order and
 *                is not text; input without one is big-endian. Output is FF FE and then
 *                little-endian, on every host; an empty text gets no mark.
 *     utf-16be   No mark is read or written: U+FEFF is a character like any other.
 *     utf-16le   Likewise.
 *
 * Any encoding converts to any other, and to itself. Overlong forms, unpaired surrogates and code
 * points beyond U+10FFFF are malformed. Arabic is never shaped here; <xlat/ues.h> does that.
 */
#ifndef XLAT_TEXT_H
#define XLAT_TEXT_H

#include <xlat/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/*
 * What to do with a character that the target lacks, or a byte that the source page leaves
 * undefined. The substitute is SUB: 3F in EBCDIC, 1A in other pages, U+001A in Unicode.
 *
 * Malformed UTF-8 and UTF-16 fare as they do with iconv. XLAT_LOSS_DROP, like its -c, drops them:
 * one loss for each unpaired surrogate, stray byte or broken-off sequence. XLAT_LOSS_SUBSTITUTE,
 * like its //TRANSLIT, fails. XLAT_LOSS_SUBSTITUTE_OR_DROP, like both, drops them and substitutes
 * the other losses. Input that ends inside a character always fails, since the rest of the text is
 * likely to be missing too.
 */
typedef enum xlat_on_loss {
    XLAT_LOSS_FAIL = 0,
    XLAT_LOSS_DROP = 1,
    XLAT_LOSS_SUBSTITUTE = 2,
    XLAT_LOSS_SUBSTITUTE_OR_DROP = 3
} xlat_on_loss;

/*
 * One text on its way through a conversion. Zero it, then set src, src_len, dst and dst_len before
 * each call; the call moves them past what it has read and written. One thread uses it at a time.
 */
typedef struct xlat_stream {
    const uint8_t *src;
    size_t src_len;
    uint8_t *dst;
    size_t dst_len;
    uint64_t offset;   /* bytes read so far */
    uint64_t losses;   /* characters dropped or substituted so far */
    uint64_t state[4]; /* the library's own */
    uint64_t reserved[2];
} xlat_stream;

/* A conversion between two encodings. It is immutable, so threads may share it. */
typedef struct xlat_text xlat_text;

/*
 * Gives the usual name of an encoding: one of the four above, or xlat_page_name()'s. The string is
 * static. Fails with XLAT_ERR_UNKNOWN; the cause then lists the nearest names.
 */
XLAT_API xlat_status xlat_text_encoding(const char **usual_name, const char *name,
                                        xlat_error *error);

/*
 * Prepares the conversion between two encodings. Fails with XLAT_ERR_UNKNOWN, XLAT_ERR_MEMORY, or
 * XLAT_ERR_ARGUMENT if on_loss is none of its values.
 */
XLAT_API xlat_status xlat_text_create(xlat_text **text, const char *from, const char *to,
                                      xlat_on_loss on_loss, const xlat_kernel *kernel,
                                      xlat_error *error);

/*
 * The same with single-byte pages of your own. Where characters is not null, it has the code point
 * of each of the 256 bytes, or FFFF for an undefined one, and the name is only for messages. A page
 * whose byte 40 is the blank counts as EBCDIC. The conversion keeps a copy.
 *
 * Also fails with XLAT_ERR_ARGUMENT for a surrogate, for U+0000 anywhere but at byte 00 or anything
 * else there, and for a target that has a character twice.
 */
XLAT_API xlat_status xlat_text_create_with_pages(xlat_text **text, const char *from,
                                                 const uint16_t *from_characters, const char *to,
                                                 const uint16_t *to_characters,
                                                 xlat_on_loss on_loss, const xlat_kernel *kernel,
                                                 xlat_error *error);

/* Frees a conversion; null is allowed. */
XLAT_API void xlat_text_free(xlat_text *text);

/*
 * The output space that is enough for one call with src_len bytes, at any point of a stream. It is
 * at most 3 * src_len + 8, and SIZE_MAX if it would be more than that.
 */
XLAT_API size_t xlat_text_bound(const xlat_text *text, size_t src_len);

/*
 * Converts all of the stream's input; last says that no more follows. The input may be cut
 * anywhere: the stream keeps the start of a character until the rest comes. Input and output must
 * not overlap. Nothing is written beyond dst_len, but the space after the result may be
 * overwritten. The call does not allocate or lock.
 *
 * XLAT_ERR_SPACE means that the next character, of at most 4 bytes, does not fit: give the stream
 * more space and call again. XLAT_ERR_UNMAPPABLE and XLAT_ERR_MALFORMED give the offset from the
 * start of the stream, and everything before that offset has been converted.
 *
 * Once the last call has succeeded, the stream can take another input, such as the next file, for
 * the same output: that input may have its own byte order mark, and no second mark is written.
 * The caller may reset offset and losses then.
 */
XLAT_API xlat_status xlat_text_convert(const xlat_text *text, xlat_stream *stream, bool last,
                                       xlat_error *error);

/*
 * As xlat_text_convert(), for input that is one whole value, such as a field of a record. No byte
 * order mark is read or written, so a leading U+FEFF is text and plain utf-16 is big-endian. The
 * stream's state is neither used nor changed.
 */
XLAT_API xlat_status xlat_text_convert_value(const xlat_text *text, xlat_stream *stream,
                                             xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
