/* From any encoding to the pivot. */
#ifndef XLAT_UES_DECODER_H
#define XLAT_UES_DECODER_H

#include "ues/arabic.h"

struct decoder {
    const struct encoding *encoding;
    xlat_on_loss on_loss;
    /* In ICU's pages U+001A may be missing, or another byte than the substitute. */
    bool encoder_substitutes;
    bool at_end; /* the last byte is decoded */

    /* A single-byte page is looked up, libxlat reads its forms of Unicode, and ICU the rest. */
    bool unshapes;
    struct unshaper unshaper;

    xlat_text *text;
    xlat_stream text_stream;
    uint8_t head[3];      /* the first bytes, which may be a BOM */
    uint64_t text_offset; /* of the next character, not counting a BOM */

    UConverter *icu;
    uint8_t pair[2]; /* of a page of double bytes alone */
    uint8_t pair_length;
};

/* The decoder starts zeroed, keeps the pointer from, and must be closed even after a failure. */
xlat_status xlat_decoder_open(struct decoder *decoder, const struct encoding *from,
                              const struct encoding *to, const xlat_converter_options *options,
                              xlat_error *error);
void xlat_decoder_close(struct decoder *decoder);
void xlat_decoder_reset(struct decoder *decoder);

/* Whether ICU has bytes that it has not yet turned into characters. */
bool xlat_decoder_holds_bytes(const struct decoder *decoder);

/* Goes on after whole characters that it has not seen. */
void xlat_decoder_skip(struct decoder *decoder, uint64_t count, bool is_shifted_out);

/* Takes up to PIVOT_STEP bytes into an empty piece. A failure leaves there all that came before. */
xlat_status xlat_decode(struct decoder *decoder, xlat_stream *stream, bool last, struct pivot *out,
                        xlat_error *error);

#endif
