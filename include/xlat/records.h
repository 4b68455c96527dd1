/*
 * Records that mix text with decimals, binaries and floats, converted in one pass.
 *
 * A layout lists the fields. A plan is a layout compiled for two sides, and converts any number of
 * records. Both are immutable, so threads may share them, and converting never allocates or locks.
 */
#ifndef XLAT_RECORDS_H
#define XLAT_RECORDS_H

#include <xlat/error.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Layouts ---- */

#define XLAT_MAX_RECORD_LENGTH 1048576
#define XLAT_MAX_FIELDS 65535

/* Each value is the format's Adabas letter. The lengths are in bytes. */
typedef enum xlat_format {
    XLAT_FORMAT_ALPHA = 'A',    /* any length: text, through the byte table */
    XLAT_FORMAT_BINARY = 'B',   /* 1 to 126: reversed if the byte orders differ */
    XLAT_FORMAT_FIXED = 'F',    /* 1, 2, 4 or 8: as B */
    XLAT_FORMAT_FLOAT = 'G',    /* 4 or 8: rounded to nearest, ties to even */
    XLAT_FORMAT_PACKED = 'P',   /* 1 to 15: two digits a byte, then the sign */
    XLAT_FORMAT_UNPACKED = 'U', /* 1 to 31: a digit a byte, the sign in the last zone */
    XLAT_FORMAT_WIDE = 'W',     /* any length: text, through the context's text converter */
    XLAT_FORMAT_OPAQUE = 'X'    /* any length: left as it is */
} xlat_format;

/* An A or W field whose trailing FF bytes are kept, as the upper end of a search range needs. */
#define XLAT_FIELD_HIGH_VALUE 1U
/* A field that goes to the context's hook instead of being converted. */
#define XLAT_FIELD_HOOKED 2U

/* One field. Zero what you do not set. Each field starts where the one before it ends. */
typedef struct xlat_field {
    const char *name; /* for messages; null is allowed */
    size_t length;
    xlat_format format;
    unsigned flags;       /* XLAT_FIELD_ values */
    const uint8_t *table; /* 256 bytes that replace the plan's text conversion here, or null */
    const void *user;     /* yours, for a converter; the library never follows it */
    uint64_t reserved[2];
} xlat_field;

typedef struct xlat_layout xlat_layout;

/*
 * Makes a layout from a copy of the fields, with their names and tables. count may be 0.
 *
 * Fails, naming the field, with XLAT_ERR_SYNTAX for an unknown format or flag or a length that the
 * format does not have, and with XLAT_ERR_LIMIT beyond XLAT_MAX_FIELDS or XLAT_MAX_RECORD_LENGTH.
 */
XLAT_API xlat_status xlat_layout_create(xlat_layout **layout, const xlat_field *fields,
                                        size_t count, xlat_error *error);

/*
 * Makes a layout from the length bytes of an Adabas format buffer such as "AA,8,A,AB1-3,4,P.".
 * Each occurrence becomes a field, a literal an X field, and nX an A field.
 *
 * Fails as xlat_layout_create() does, naming the element. The response is 229 where the buffer
 * does not fix every length and format.
 */
XLAT_API xlat_status xlat_layout_parse(xlat_layout **layout, const char *text, size_t length,
                                       xlat_error *error);

/* Frees a layout; null is allowed. */
XLAT_API void xlat_layout_free(xlat_layout *layout);

/*
 * The length of a record in bytes. If records vary, it is the greatest length, and the next four
 * functions do not tell where a field lies in a record: see xlat_layout_item() of <xlat/layouts.h>.
 */
XLAT_API size_t xlat_layout_length(const xlat_layout *layout);

/* The number of fields. */
XLAT_API size_t xlat_layout_count(const xlat_layout *layout);

/*
 * The fields from index 0, which lie in one array that lives as long as the layout; then null.
 * A field that was given no name is called "#1", "#2" and so on, by its place.
 */
XLAT_API const xlat_field *xlat_layout_field(const xlat_layout *layout, size_t index);

/* Where a field starts in the record; the record's length for any index past the last field. */
XLAT_API size_t xlat_layout_offset(const xlat_layout *layout, size_t index);

/* The index of the field that holds the byte at offset; the number of fields past the end. */
XLAT_API size_t xlat_layout_find(const xlat_layout *layout, size_t offset);

/* ---- Plans ---- */

typedef enum xlat_byte_order {
    XLAT_ORDER_DEFAULT = 0, /* big on an EBCDIC side, else little */
    XLAT_ORDER_BIG = 1,
    XLAT_ORDER_LITTLE = 2
} xlat_byte_order;

/* IBM and IEEE floats are in their side's byte order. VAX floats are always in VAX order. */
typedef enum xlat_float_format {
    XLAT_FLOAT_DEFAULT = 0, /* IBM on an EBCDIC side, else IEEE */
    XLAT_FLOAT_IBM = 1,
    XLAT_FLOAT_IEEE = 2,
    XLAT_FLOAT_VAX_D = 3, /* F in 4 bytes, D in 8 */
    XLAT_FLOAT_VAX_G = 4  /* F in 4 bytes, G in 8 */
} xlat_float_format;

/* How an ASCII side writes the byte of a U field that holds the sign. */
typedef enum xlat_sign_form {
    XLAT_SIGN_ASCII = 0, /* 30 to 39 for plus, 70 to 79 for minus */
    /* What FTP leaves: { and A to I for C0 to C9, } and J to R for D0 to D9, and a digit for F. */
    XLAT_SIGN_OVERPUNCH = 1
} xlat_sign_form;

/* How one machine writes its numbers. All zero is an ASCII, little-endian, IEEE machine. */
typedef struct xlat_side {
    bool ebcdic; /* digits are F0 to F9 rather than 30 to 39, whatever the byte table says */
    xlat_byte_order order;
    xlat_float_format floats;
    /*
     * The bytes in a code unit of a W field, of which XLAT_FIELD_HIGH_VALUE keeps whole ones: 2 for
     * UTF-16, else 1. 0 means 2 on an EBCDIC side and 1 on an ASCII side.
     */
    unsigned wide_unit;
    xlat_sign_form sign;        /* a copybook's fields are read in either form */
    xlat_byte_order comp_order; /* of a copybook's COMP fields; the default is big on every side */
    uint64_t reserved[1];
} xlat_side;

/*
 * What to do with an invalid field: a decimal with a bad digit or sign; a float that is too large
 * for the target, infinite, NaN or a VAX reserved operand; or text whose result does not fit.
 */
typedef enum xlat_on_invalid {
    XLAT_INVALID_FAIL = 0,
    XLAT_INVALID_ZERO = 1, /* write plus zero, or blanks for text */
    XLAT_INVALID_COPY = 2  /* send a U field through the byte table, and leave others as they are */
} xlat_on_invalid;

/* What to do with an empty number: a U or P field that is invalid and all blanks, 00 or FF. */
typedef enum xlat_on_empty {
    XLAT_EMPTY_DEFAULT = 0, /* keep for a copybook's fields, else fail */
    XLAT_EMPTY_FAIL = 1,    /* it is an invalid field, and on_invalid decides */
    XLAT_EMPTY_KEEP = 2,    /* write the target's blanks, or the same 00 or FF */
    XLAT_EMPTY_ZERO = 3     /* write plus zero */
} xlat_on_empty;

/* Zero what you do not set. */
typedef struct xlat_plan_options {
    xlat_side from;
    xlat_side to;
    const uint8_t *table;   /* 256 bytes for A fields; null leaves their bytes as they are */
    const bool *unmappable; /* 256 marks from xlat_page_map(): bytes that table loses; or null */
    bool substitute;        /* such a byte gets table's value and is counted, instead of failing */
    bool recode_alpha;      /* A fields with no table of their own go to the text converter */
    bool plus_sign_c;       /* write plus as C on an EBCDIC side, as COBOL does, instead of F */
    xlat_on_invalid on_invalid;
    const xlat_kernel *kernel; /* null for the active one */
    /*
     * The code point of each of the source's 256 bytes, or FFFF for one that is no character by
     * itself; or null. It lets a layout choose by the text of a field.
     */
    const uint16_t *characters;
    xlat_on_empty on_empty;
    bool keep_signs; /* leave each packed sign as it is, and each zone that both sides can hold */
    /*
     * With recode_alpha: a field that has no unmappable byte may go through table instead, which is
     * many times faster. The text converter must give the same result for it.
     */
    bool table_first;
    /*
     * With table_first and characters: so may any other field, if the converter would only write
     * its characters in UTF-8, and let trailing blanks or 00 bytes give way.
     */
    bool to_utf8;
    uint64_t reserved[2];
} xlat_plan_options;

typedef struct xlat_plan xlat_plan;

/*
 * Compiles a plan, in time and memory that grow linearly with the layout. The plan keeps a copy of
 * all it needs. Fails with XLAT_ERR_ARGUMENT for an option out of range, or XLAT_ERR_MEMORY.
 */
XLAT_API xlat_status xlat_plan_create(xlat_plan **plan, const xlat_layout *layout,
                                      const xlat_plan_options *options, xlat_error *error);

/* Frees a plan; null is allowed. */
XLAT_API void xlat_plan_free(xlat_plan *plan);

/* The plan's copy of its layout. */
XLAT_API const xlat_layout *xlat_plan_layout(const xlat_plan *plan);

/* ---- Fields that need more than the kernels ---- */

/* One field of one record, as a converter gets it. Later releases may add members. */
typedef struct xlat_field_value {
    const xlat_field *field;
    size_t index;    /* of the field in the layout */
    uint8_t *bytes;  /* the value, not yet converted; the result replaces it */
    size_t length;   /* of the value; 0 asks a text converter for blanks */
    size_t room;     /* of the result, which a text converter pads */
    uint64_t losses; /* 0 on entry; set it to the number of characters substituted */
} xlat_field_value;

/*
 * Converts one field. Converters are called in the order of the data. room is the field's length,
 * and so is length, except that for a text converter it leaves out a high-value tail. So a text
 * converter pads with FF if length is between 0 and room, and otherwise with blanks.
 *
 * On failure, leave the bytes as they were and return a status. error is never null: set its cause,
 * and if you can its response and its offset within the field. The plan adds the place. From a
 * text converter, XLAT_ERR_FIELD means an invalid field and is subject to on_invalid; any other
 * failure stops the conversion.
 */
typedef struct xlat_field_converter {
    xlat_status (*convert)(void *state, xlat_field_value *value, xlat_error *error);
    void *state;
} xlat_field_converter;

/* What has become of one field of a layout, in all records so far. */
typedef struct xlat_field_counts {
    uint64_t invalid;
    uint64_t empty;
    uint64_t losses;
} xlat_field_counts;

/* What one thread brings to its conversions. Zero it, then set the converters that you need. */
typedef struct xlat_record_context {
    xlat_field_converter text; /* for W fields, and for A fields with recode_alpha */
    xlat_field_converter hook; /* for hooked fields; see xlat_plan_convert_field() */
    uint64_t invalid;          /* fields zeroed or copied so far */
    uint64_t losses;           /* characters substituted so far */
    uint64_t empty;            /* empty numbers kept or zeroed so far */
    /* Your array, or null: the same counts for each of the layout's first field_count fields. */
    xlat_field_counts *fields;
    size_t field_count;
    uint64_t formulas; /* texts so far that <xlat/export.h> wrote with the start of a formula */
} xlat_record_context;

/* ---- Converting ---- */

/*
 * Converts count records that follow each other. dst is either src or does not overlap it. Neither
 * needs any alignment, and nothing outside the records is read or written. context may be null if
 * the plan needs no converter and you need no counts. The call takes about 10 KiB of stack.
 * Results do not depend on the floating-point mode, and no exception is raised but inexact.
 *
 * It stops at the first bad field with XLAT_ERR_FIELD (response 52 for a decimal, 55 for a float),
 * XLAT_ERR_UNMAPPABLE or a converter's status; a missing converter is XLAT_ERR_UNSUPPORTED. The
 * error has the record from 1, the field, the bytes, and the offset from src of the field or of the
 * unmappable byte. The records before that one are converted. The rest of dst is unspecified, but
 * in place the bad record and those after it are left as they were. The one exception is a record
 * of over 8 KiB in which a converter fails, which may be partly converted.
 *
 * A layout whose records vary, by counts or choices, is XLAT_ERR_UNSUPPORTED here and in the next
 * two functions. It needs a framer of <xlat/framing.h>.
 */
XLAT_API xlat_status xlat_plan_convert(const xlat_plan *plan, void *dst, const void *src,
                                       size_t count, xlat_record_context *context,
                                       xlat_error *error);

/*
 * The same for records that start a stride apart, as in a framed file. The bytes between them are
 * never written, but may be read. A stride is at least the record's length, and in place the two
 * are equal; otherwise the call fails with XLAT_ERR_ARGUMENT.
 */
XLAT_API xlat_status xlat_plan_convert_strided(const xlat_plan *plan, void *dst, size_t dst_stride,
                                               const void *src, size_t src_stride, size_t count,
                                               xlat_record_context *context, xlat_error *error);

/*
 * The same for one record that may lack its last fields. Fails with XLAT_ERR_MALFORMED unless
 * length is 0 or the end of a field.
 */
XLAT_API xlat_status xlat_plan_convert_short(const xlat_plan *plan, void *dst, const void *src,
                                             size_t length, xlat_record_context *context,
                                             xlat_error *error);

/*
 * Converts the bytes of one field in place, as if it were not hooked; a failure leaves them as they
 * were, and its offset counts from them. A hook calls this between what it does before and after
 * the field, or does not call it at all.
 */
XLAT_API xlat_status xlat_plan_convert_field(const xlat_plan *plan, size_t index, void *bytes,
                                             xlat_record_context *context, xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
