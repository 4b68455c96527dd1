/*
 * Text fields, re-encoded within their length by the rules in <xlat/recoder.h>. libxlat-ues has
 * its own copy of this code, so it calls nothing of libxlat but the public functions and base/.
 */
#ifndef XLAT_RECORDS_FITTING_H
#define XLAT_RECORDS_FITTING_H

#include <string.h>
#include <xlat/pages.h>
#include <xlat/records.h>
#include <xlat/text.h>

enum {
    ENCODING_NAME_SIZE = 64,
    UNDEFINED_BYTE = 0xFFFF,

    /* A result may run over with padding or a shift code, which is then taken off. */
    FITTING_GROWTH = 4,
    FITTING_SLACK = 256,
    USUAL_TEXT_LENGTH = 2048,

    SHORT_VALUE = 256 /* beyond this the text kernels repay their call */
};

struct short_bytes {
    uint8_t length;
    uint8_t at[4];
};

/* What a field needs to know of its encoding. */
struct field_encoding {
    char name[ENCODING_NAME_SIZE];
    bool ebcdic;
    bool single_byte;
    uint8_t unit; /* the bytes in a blank, and in every code unit */
    uint8_t blanks[8];
    struct short_bytes wide_blank; /* U+3000, if it needs no shift code */
    struct short_bytes shift_in;   /* what closes a text that ends in double bytes */
    uint16_t characters[256];      /* of each byte by itself, or UNDEFINED_BYTE */
};

/* unit is 1, 2 or 4. */
static inline void set_blank(struct field_encoding *encoding, const void *blank, size_t unit)
{
    encoding->unit = (uint8_t)unit;
    for (size_t i = 0; i < sizeof encoding->blanks; i += unit)
        memcpy(encoding->blanks + i, blank, unit);
}

static inline uint8_t substitute_byte(const struct field_encoding *encoding)
{
    return encoding->ebcdic ? 0x3F : 0x1A;
}

/* Converts a whole text from a zeroed stream. It has the form of an exit; last is true. */
struct value_converter {
    xlat_status (*convert)(void *state, xlat_stream *stream, bool last, xlat_error *error);
    void *state;
};

struct field_recoding {
    struct field_encoding from, to;
    struct value_converter converter; /* null if the encodings are equal */
    struct value_converter of_prefix; /* if the start of a text differs from a whole one */
};

/* The text fields of one direction. Zero it, fill in the first part, and prepare it. */
struct fitting {
    struct field_recoding alpha, wide, graphic;
    bool substitute;
    bool by_context; /* an A field cannot be converted byte by byte, even from a single-byte page */

    uint8_t table[256];
    bool unmappable[256];
    bool loses;

    /* Only from a single-byte page to UTF-8. */
    xlat_map *to_ascii; /* or null; other characters give 80 */
    uint32_t utf8[256]; /* each byte's result, with its length in the top byte */
    uint8_t ascii[SHORT_VALUE];

    uint8_t *long_space;
    size_t long_size;
    uint8_t usual_space[FITTING_GROWTH * USUAL_TEXT_LENGTH + FITTING_SLACK];
};

/* Describes an encoding of libxlat. Plain UTF-16 is taken as UTF-16BE: a field has no BOM. */
xlat_status xlat_field_encoding_find(struct field_encoding *encoding, const char *name,
                                     xlat_error *error);

/* The wide encoding that goes with an alpha encoding. */
static inline const char *default_wide_encoding(const struct field_encoding *alpha)
{
    return alpha->ebcdic ? "utf-16be" : "utf-8";
}

bool xlat_recoding_is_needed(const struct field_recoding *recoding);

/* Makes the tables for two different alpha encodings, with a converter that needs no context. */
xlat_status xlat_fitting_prepare(struct fitting *fitting, struct value_converter plain,
                                 const xlat_kernel *kernel, xlat_error *error);

void xlat_fitting_describe(const struct fitting *fitting, xlat_plan_options *options);
xlat_field_converter xlat_fitting_converter(struct fitting *fitting);

/* Frees the tables and the working space, but not the converters. */
void xlat_fitting_release(struct fitting *fitting);

#endif
