/*
 * Streaming conversion of text between encodings, with a check of every character.
 */
#ifndef XLAT_TEXT_H
#define XLAT_TEXT_H

#include <xlat/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What to do with a character that the target lacks. */
typedef enum xlat_on_loss {
    XLAT_LOSS_FAIL = 0,
    XLAT_LOSS_DROP = 1,
    XLAT_LOSS_SUBSTITUTE = 2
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
} xlat_stream;

/* A conversion between two encodings. It is immutable, so threads may share it. */
typedef struct xlat_text xlat_text;

/*
 * Prepares the conversion between two encodings, named as for xlat_page_find().
 * Fails with XLAT_ERR_UNKNOWN or XLAT_ERR_MEMORY.
 */
XLAT_API xlat_status xlat_text_create(xlat_text **text, const char *from, const char *to,
                                      xlat_on_loss on_loss, const xlat_kernel *kernel,
                                      xlat_error *error);

/* Frees a conversion; null is allowed. */
XLAT_API void xlat_text_free(xlat_text *text);

/* The output space that is enough for one call with src_len bytes, at any point of a stream. */
XLAT_API size_t xlat_text_bound(const xlat_text *text, size_t src_len);

/*
 * Converts all of the stream's input; last says that no more follows. Input and output must not
 * overlap. Nothing is written beyond dst_len, but the space after the result may be overwritten.
 * The call does not allocate or lock.
 *
 * XLAT_ERR_SPACE means that the output is full: give the stream more space and call again.
 * XLAT_ERR_UNMAPPABLE and XLAT_ERR_MALFORMED give the offset from the start of the stream, and
 * everything before that offset has been converted.
 */
XLAT_API xlat_status xlat_text_convert(const xlat_text *text, xlat_stream *stream, bool last,
                                       xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
