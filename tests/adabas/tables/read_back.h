/* The property that the export test and the fuzzer share. */
#ifndef XLAT_TESTS_TABLES_READ_BACK_H
#define XLAT_TESTS_TABLES_READ_BACK_H

#include <string.h>
#include <xlat/tables.h>

/* Whether the table can be exported in info.form, and is then recognised and read as it was. */
static inline bool reads_back(const xlat_table *table, xlat_table_info info, const char *title)
{
    char file[XLAT_TABLE_EXPORT_SIZE];
    size_t size = sizeof file;
    if (xlat_table_export(file, &size, table, &info, title, NULL) != XLAT_OK)
        return false;
    const bool has_one_half = info.one_way || info.form == XLAT_TABLE_ASSEMBLER;
    xlat_table again;
    xlat_table_info found = {.one_way = has_one_half};
    /* Any 512 bytes are a raw table, even those that look like text. */
    if (info.form == XLAT_TABLE_RAW)
        found.form = XLAT_TABLE_RAW;
    return xlat_table_parse(&again, &found, file, size, NULL) == XLAT_OK &&
           found.form == info.form && memcmp(&again, table, has_one_half ? 256 : 512) == 0 &&
           (info.form != XLAT_TABLE_TEXT || found.client == info.client);
}

#endif
