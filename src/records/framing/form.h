/* What a framing puts around each record, on one side of a plan. */
#ifndef XLAT_FRAMING_FORM_H
#define XLAT_FRAMING_FORM_H

#include <xlat/framing.h>

#include "base/endian.h"

enum {
    DESCRIPTOR_SIZE = 4, /* of a record or a block: a length, and two bytes that are zero */
    CARRIAGE_RETURN = 0x0D,
    ASCII_LF = 0x0A,
    EBCDIC_NL = 0x15,
    EBCDIC_LF = 0x25
};

struct form {
    const char *name;
    uint8_t header;  /* bytes before the record */
    uint8_t width;   /* those of them that are the length */
    uint8_t counted; /* those of them that the length counts */
    bool blocked;
    bool lines;
    bool big_endian;
    bool ebcdic;
};

/* The framing must have a name. */
struct form xlat_form_of(xlat_framing framing, bool big_endian, bool ebcdic);

static inline bool has_descriptor(const struct form *form)
{
    return form->header > form->width;
}

static inline bool is_fixed(const struct form *form)
{
    return form->header == 0 && !form->lines;
}

static inline bool is_line_end(const struct form *form, uint8_t byte)
{
    return form->ebcdic ? byte == EBCDIC_NL || byte == EBCDIC_LF : byte == ASCII_LF;
}

/* As it is written. */
static inline size_t frame_size(const struct form *form, size_t length)
{
    return form->header + length + form->lines;
}

static inline size_t longest_record(const struct form *form)
{
    if (form->width != 2)
        return XLAT_MAX_RECORD_LENGTH;
    return UINT16_MAX - (size_t)form->counted - (form->blocked ? DESCRIPTOR_SIZE : 0);
}

static inline uint32_t load_length(const struct form *form, const uint8_t *header)
{
    if (form->width == 2)
        return form->big_endian ? load_be16(header) : load_le16(header);
    return form->big_endian ? load_be32(header) : load_le32(header);
}

static inline void store_header(const struct form *form, uint8_t header[4], size_t length)
{
    const uint32_t value = (uint32_t)length + form->counted;
    if (form->big_endian)
        store_be32(header, form->width == 2 ? value << 16 : value);
    else
        store_le32(header, value);
}

#endif
