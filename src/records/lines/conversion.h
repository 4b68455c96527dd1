/* An open conversion of text: the user's, libxlat's own, or a table. */
#ifndef XLAT_LINES_CONVERSION_H
#define XLAT_LINES_CONVERSION_H

#include <xlat/lines.h>

/* All zero is closed. */
struct conversion {
    xlat_status (*convert)(void *state, xlat_stream *stream, bool last, xlat_error *error);
    void (*close)(void *state);
    void *state;
};

xlat_status xlat_conversion_open(struct conversion *conversion,
                                 const xlat_text_converter *converter, const char *from,
                                 const char *to, xlat_on_loss on_loss, xlat_error *error);

/* By the options' table if they have one, and else between the two names. */
xlat_status xlat_conversion_open_for(struct conversion *conversion,
                                     const xlat_line_options *options, const char *from,
                                     const char *to, xlat_error *error);

static inline void conversion_close(const struct conversion *conversion)
{
    if (conversion->close)
        conversion->close(conversion->state);
}

enum { LONGEST_PHRASE = 64 };

/* The result of a few characters; empty if they cannot be converted. */
struct phrase {
    uint8_t bytes[LONGEST_PHRASE];
    size_t size;
    bool failed;
};

struct phrase xlat_convert_phrase(const struct conversion *conversion, const void *text,
                                  size_t size);

#endif
