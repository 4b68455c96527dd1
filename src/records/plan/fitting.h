/*
 * Text fields, re-encoded within their length by the rules in <xlat/recoder.h>. libxlat-ues has
 * its own copy of this code, so it uses nothing of libxlat but the public headers and base/error.h.
 */
#ifndef XLAT_RECORDS_FITTING_H
#define XLAT_RECORDS_FITTING_H

#include <string.h>
#include <xlat/pages.h>
#include <xlat/records.h>
#include <xlat/text.h>

enum {
    ENCODING_NAME_SIZE = 64,
    USUAL_FIELD_LENGTH = 253,
    /* Room for a result to run over with blanks, which are then taken off. */
    FITTING_SLACK = 256
};

/* What a field needs to know of its encoding. */
struct field_encoding {
    char name[ENCODING_NAME_SIZE];
    bool ebcdic;
    bool single_byte;
    uint8_t unit; /* the bytes in a blank, and in every code unit */
    uint8_t blanks[8];
};

/* unit is 1, 2 or 4. */
static inline void set_blank(struct field_encoding *encoding, const void *blank, size_t unit)
{
    encoding->unit = (uint8_t)unit;
    for (size_t i = 0; i < sizeof encoding->blanks; i += unit)
        memcpy(encoding->blanks + i, blank, unit);
}

/* Converts a whole text from a zeroed stream. error may be null. */
struct value_converter {
    xlat_status (*convert)(void *state, xlat_stream *stream, xlat_error *error);
    void *state;
};

struct field_recoding {
    struct field_encoding from, to;
    struct value_converter converter; /* null if the encodings are equal */
};

/* The text fields of one direction. Zero it, then fill in all but the working space. */
struct fitting {
    struct field_recoding alpha, wide;
    bool substitute;
    bool by_context; /* a byte table will not do for A fields, even between single-byte pages */

    uint8_t table[256];
    bool unmappable[256];
    bool loses;

    uint8_t usual_space[USUAL_FIELD_LENGTH + FITTING_SLACK];
    uint8_t *long_space;
    size_t long_size;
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

/*
 * Converts each byte on its own, and marks those that do not come out as one exact byte. They get
 * the converter's substitute, or else the usual one. Returns whether there are any.
 */
bool xlat_tabulate(uint8_t table[256], bool unmappable[256], struct value_converter converter,
                   bool to_ebcdic);

void xlat_fitting_describe(const struct fitting *fitting, xlat_plan_options *options);
xlat_field_converter xlat_fitting_converter(struct fitting *fitting);

/* Frees the working space, but not the converters. */
void xlat_fitting_release(struct fitting *fitting);

#endif
