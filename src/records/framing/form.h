/* What a framing puts around each record, on one side of a plan. */
#ifndef XLAT_FRAMING_FORM_H
#define XLAT_FRAMING_FORM_H

#include <xlat/framing.h>

#include "base/endian.h"

enum {
    DESCRIPTOR_SIZE = 4, /* of a record or a block: a length, and two bytes that are mostly zero */
    USUAL_BLOCK = 32760, /* the largest that z/OS takes on disk, or under a plain descriptor */
    CARRIAGE_RETURN = 0x0D,
    ASCII_LF = 0x0A,
    EBCDIC_NL = 0x15,
    EBCDIC_LF = 0x25
};

#define EXTENDED_BLOCK 0x80000000U

/* The third byte of a record's descriptor. A middle segment has both. */
enum { SEGMENT_GOES_ON = 1, SEGMENT_CONTINUES = 2 };

struct form {
    const char *name;
    xlat_framing framing;
    uint8_t header;  /* bytes before the record */
    uint8_t width;   /* those of them that are the length */
    uint8_t counted; /* those of them that the length counts */
    uint8_t shift;   /* of the length, in the header's first four bytes as a number */
    bool spans;
    bool blocked;
    bool lines;
    bool big_endian;
    bool ebcdic;
};

/* The framing must have a name. */
struct form xlat_form_of(xlat_framing framing, bool big_endian, bool ebcdic);

/* The bytes that end a line; null if memory runs out. */
xlat_set *xlat_line_ends_create(const struct form *form);

static inline bool has_descriptor(const struct form *form)
{
    return form->header > form->width;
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

/* The most that one header can stand for. */
static inline size_t longest_frame(const struct form *form)
{
    return form->width == 2 ? UINT16_MAX - (size_t)form->counted : XLAT_MAX_RECORD_LENGTH;
}

static inline size_t longest_record(const struct form *form)
{
    return form->spans ? XLAT_MAX_RECORD_LENGTH : longest_frame(form);
}

/* It reads four bytes, also of a shorter header. */
static inline uint32_t load_header(const struct form *form, const uint8_t *header)
{
    return form->big_endian ? load_be32(header) : load_le32(header);
}

static inline uint32_t length_in(const struct form *form, uint32_t header)
{
    return form->width == 2 ? header >> form->shift & 0xFFFF : header;
}

/* The two bytes of a descriptor that are not its length; else 0. */
static inline uint32_t flags_in(const struct form *form, uint32_t header)
{
    return has_descriptor(form) ? header & 0xFFFF : 0;
}

static inline void store_header(const struct form *form, uint8_t header[4], size_t length)
{
    const uint32_t value = ((uint32_t)length + form->counted) << form->shift;
    if (form->big_endian)
        store_be32(header, value);
    else
        store_le32(header, value);
}

#endif
