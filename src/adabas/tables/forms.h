/* The forms of a table file, each with its reader and writer in a file of its own. */
#ifndef XLAT_TABLES_FORMS_H
#define XLAT_TABLES_FORMS_H

#include "adabas/tables/scan.h"
#include "adabas/tables/writer.h"

/* What the raw, assembler and C forms hold. */
struct table_bytes {
    uint8_t bytes[512];
    size_t count; /* 256 or 512 */
};

/* ---- ADATRT text ---- */

struct table_sections {
    struct table_section {
        uint64_t line; /* of its name; 0 if the file has no such section */
        xlat_table table;
    } ebcdic, ascii;
};

static inline const xlat_table *section_table(const struct table_sections *sections,
                                              xlat_client client)
{
    return client == XLAT_CLIENT_ASCII ? &sections->ascii.table : &sections->ebcdic.table;
}

/* Sets what a file with no sections would give. */
void xlat_sections_init(struct table_sections *sections);

bool xlat_sections_recognise(struct span line);
xlat_status xlat_sections_read(struct table_sections *sections, const struct text_file *file,
                               xlat_error *error);
xlat_status xlat_sections_write(struct table_writer *writer, const xlat_table *table,
                                xlat_client client, const char *title, xlat_error *error);

/* ---- Assembler ---- */

bool xlat_assembler_recognise(struct span line);
xlat_status xlat_assembler_read(struct table_bytes *table, const struct text_file *file,
                                xlat_error *error);
void xlat_assembler_write(struct table_writer *writer, const uint8_t half[256], const char *title);

/* ---- C ---- */

bool xlat_c_array_recognise(struct span line);
xlat_status xlat_c_array_read(struct table_bytes *table, const struct text_file *file,
                              xlat_error *error);
void xlat_c_array_write(struct table_writer *writer, const struct table_bytes *table,
                        const char *title);

#endif
