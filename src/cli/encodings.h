/*
 * Conversions by the names of their encodings, on libxlat-ues where it is built in. Without it, a
 * conversion that needs ICU fails with a message that says so. Every failure to open, but for a
 * lack of memory, is a wrong command line.
 */
#ifndef XLAT_CLI_ENCODINGS_H
#define XLAT_CLI_ENCODINGS_H

#include <xlat/records.h>
#include <xlat/text.h>

#include "cli/options.h"

struct encoding_names {
    char from[128];
    char to[128];
    const char *from_wide; /* or null */
    const char *to_wide;
    bool shape;
};

/*
 * Reads the options that name encodings and say what becomes of a character that the target lacks:
 * -c, --substitute, //IGNORE and //TRANSLIT. A missing -f or -t is the locale's encoding. Reports
 * what is wrong, and returns an exit status.
 */
int encoding_names_read(struct encoding_names *names, xlat_on_loss *on_loss,
                        const struct options *options);

/* ---- Plain text ---- */

struct text_conversion;

xlat_status text_conversion_open(struct text_conversion **conversion,
                                 const struct encoding_names *names, xlat_on_loss on_loss,
                                 xlat_error *error);

/* As xlat_text_convert(). */
xlat_status text_conversion_run(struct text_conversion *conversion, xlat_stream *stream, bool last,
                                xlat_error *error);

void text_conversion_close(struct text_conversion *conversion);

/* ---- The text fields of records ---- */

struct field_conversion;

/*
 * Sets context->text, and in plan: table, unmappable, recode_alpha, and each side's ebcdic and
 * wide_unit. It reads plan->substitute. Keep the conversion open while either is in use.
 *
 * If plan->table is already set, as by --table, then it and the sides' ebcdic are kept, from and to
 * are not looked at, and only W fields are provided for.
 */
xlat_status field_conversion_open(struct field_conversion **conversion,
                                  const struct encoding_names *names, xlat_plan_options *plan,
                                  xlat_record_context *context, xlat_error *error);

/* The same by from and to, whatever plan->table holds. */
xlat_status field_conversion_open_pages(struct field_conversion **conversion,
                                        const struct encoding_names *names, xlat_plan_options *plan,
                                        xlat_record_context *context, xlat_error *error);

void field_conversion_close(struct field_conversion *conversion);

/* Prints, for `xlat -l`, the encodings that ICU adds, or what a build without it lacks. */
void list_icu_encodings(void);

#endif
