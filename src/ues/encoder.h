/* From the pivot to any encoding: libxlat writes its own, and ICU the rest. */
#ifndef XLAT_UES_ENCODER_H
#define XLAT_UES_ENCODER_H

#include "ues/encoding.h"
#include "ues/pivot.h"

struct encoder {
    const struct encoding *encoding;
    xlat_on_loss on_loss;
    uint64_t taken;  /* units of the whole text */
    uint64_t losses; /* not yet added to the stream's */
    bool has_failed;

    xlat_text *text;
    xlat_stream text_stream;

    UConverter *icu;
    bool has_lasting_state;
};

/*
 * The encoder starts zeroed, keeps the pointer to, must not move, and must be closed even after a
 * failure.
 */
xlat_status xlat_encoder_open(struct encoder *encoder, const struct encoding *to,
                              const xlat_converter_options *options, xlat_error *error);
void xlat_encoder_close(struct encoder *encoder);

/* Starts a text, or with same_output one that goes on from the last, with no second BOM. */
void xlat_encoder_reset(struct encoder *encoder, bool same_output);

/* Whether ICU has taken units that it has not yet written. */
bool xlat_encoder_holds_units(const struct encoder *encoder);

/* Tells an encoder that holds nothing where output that it has not written has left off. */
void xlat_encoder_set_shift(struct encoder *encoder, bool is_shifted_out);

/*
 * Writes what is left of a piece; after XLAT_ERR_SPACE, call it again with the same one. After any
 * other failure a further call writes only what closes the text, such as a shift-in.
 */
xlat_status xlat_encode(struct encoder *encoder, const struct pivot *in, bool last,
                        xlat_stream *stream, xlat_error *error);

#endif
