/*
 * Text fields of records, by the names of their encodings: single-byte pages, UTF-8 and UTF-16.
 * For double-byte pages and Arabic shaping, a session of <xlat/ues.h> does the same job.
 *
 * An A field between two single-byte pages goes through a byte table. Any other A field, and every
 * W field, is re-encoded within its own length: trailing blanks and 00 bytes give way to text that
 * grows. Text that shrinks is padded with 00 if the field ended in 00, and otherwise with blanks.
 * If an XLAT_FIELD_HIGH_VALUE field ends in FF bytes, those are its padding, of which one code unit
 * must stay, and blanks before them are text. Nothing is ever cut: a field that is malformed, or
 * whose result does not fit, is invalid (XLAT_ERR_FIELD, response 55).
 */
#ifndef XLAT_RECODER_H
#define XLAT_RECODER_H

#include <xlat/records.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Names are as for xlat_text_create(). Zero what you do not set. */
typedef struct xlat_recoder_options {
    const char *from; /* of A fields; both are required */
    const char *to;
    const char *from_wide; /* of W fields; null is UTF-16BE on an EBCDIC side, else UTF-8 */
    const char *to_wide;
    bool substitute; /* a character that the target lacks is substituted and counted */
    const xlat_kernel *kernel;
    uint64_t reserved[4];
} xlat_recoder_options;

/* It holds working space, so one thread uses it at a time. */
typedef struct xlat_recoder xlat_recoder;

/* Fails with XLAT_ERR_ARGUMENT, XLAT_ERR_UNKNOWN or XLAT_ERR_MEMORY. */
XLAT_API xlat_status xlat_recoder_create(xlat_recoder **recoder,
                                         const xlat_recoder_options *options, xlat_error *error);

/* Frees a recoder; null is allowed. */
XLAT_API void xlat_recoder_free(xlat_recoder *recoder);

/*
 * Sets the options that follow from the encodings, and no others: table, unmappable, substitute,
 * recode_alpha, table_first, to_utf8, characters, and each side's ebcdic and wide_unit. The
 * pointers lead into the recoder. The plan made from them works with any recoder of the same
 * options.
 */
XLAT_API void xlat_recoder_describe(const xlat_recoder *recoder, xlat_plan_options *options);

/*
 * The converter for xlat_record_context.text. It allocates only for a text that is longer than
 * 2 KiB and than any before it.
 */
XLAT_API xlat_field_converter xlat_recoder_field_converter(xlat_recoder *recoder);

#ifdef __cplusplus
}
#endif

#endif
