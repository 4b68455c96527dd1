/*
 * Adabas translation tables, and the files that hold them.
 *
 * A table is plain data, and every function here may be called from any thread.
 */
#ifndef XLAT_TABLES_H
#define XLAT_TABLES_H

#include <xlat/pages.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The 512 bytes as Adabas lays them out. Each half is a table for xlat_bytes(). */
typedef struct xlat_table {
    uint8_t to_server[256];
    uint8_t to_client[256];
} xlat_table;

/* The kind of machine that a table serves. The server is always ASCII. */
typedef enum xlat_client {
    XLAT_CLIENT_UNSTATED = 0, /* what a table file says, else EBCDIC */
    XLAT_CLIENT_EBCDIC = 1,
    XLAT_CLIENT_ASCII = 2
} xlat_client;

/*
 * A static table by its name in any letter case, or null: "adabas-printed" is the default table as
 * the Adabas manual prints it, and "adabas" the same with its two misprints mended.
 */
XLAT_API const xlat_table *xlat_table_builtin(const char *name);

/* What a client gets if nothing is chosen for it: the identity if it is ASCII, else "adabas". */
XLAT_API const xlat_table *xlat_table_default(xlat_client client);

/*
 * Fills a table that loses nothing: its halves are inverse permutations. Bytes whose character the
 * other page lacks are paired off in ascending order. Returns the number of such pairs.
 */
XLAT_API size_t xlat_table_from_pages(xlat_table *table, const xlat_page *client,
                                      const xlat_page *server);

/* ---- Table files ---- */

#define XLAT_MAX_TABLE_FILE 1048576

/* Later releases may add values. */
typedef enum xlat_table_form {
    XLAT_TABLE_DETECT = 0,
    XLAT_TABLE_TEXT = 1,      /* ADATRT: pairs in an EBCDIC section, an ASCII section or both */
    XLAT_TABLE_RAW = 2,       /* 512 bytes, or the first 256 */
    XLAT_TABLE_ASSEMBLER = 3, /* Entire Net-Work: DC X'...' for the first 256 bytes */
    XLAT_TABLE_C = 4          /* one array of 512 numbers, or of the first 256 */
} xlat_table_form;

/*
 * What is known of a table file. Zero what you do not set. A function that reads a file takes the
 * members as they are for a request and, if it succeeds, sets them to what it found.
 */
typedef struct xlat_table_info {
    xlat_table_form form;
    /* Picks the section of a text file; a client with no section gets xlat_table_default(). */
    xlat_client client;
    /*
     * There is no to_client half: the file has 256 bytes that are not a permutation. As a request,
     * it allows such a file, whose to_client is then all zero.
     */
    bool one_way;
    uint64_t reserved[4];
} xlat_table_info;

/*
 * Reads a table from the size bytes of a file. Text may be in UTF-8, UTF-16, UTF-32, an 8-bit
 * ASCII code or EBCDIC, with any line ends or as 80-byte cards. info may be null. After a failure
 * table and info are unchanged.
 *
 * Fails with XLAT_ERR_SYNTAX, naming the line; XLAT_ERR_AMBIGUOUS if there are two sections and no
 * client is stated; XLAT_ERR_UNSUPPORTED for a one-way table that is not allowed; XLAT_ERR_LIMIT
 * beyond XLAT_MAX_TABLE_FILE bytes; XLAT_ERR_ARGUMENT; or XLAT_ERR_MEMORY.
 */
XLAT_API xlat_status xlat_table_parse(xlat_table *table, xlat_table_info *info, const void *bytes,
                                      size_t size, xlat_error *error);

/*
 * The same for the file at path; it may also fail with XLAT_ERR_IO. A file of 256 or 512 bytes is
 * never detected as raw if its name ends in .txt or .asm, and always if it ends in .bin.
 */
XLAT_API xlat_status xlat_table_load(xlat_table *table, xlat_table_info *info, const char *path,
                                     xlat_error *error);

/* Room for any result of xlat_table_export(). */
#define XLAT_TABLE_EXPORT_SIZE 8192

/*
 * Writes the table in info->form, so that xlat_table_parse() gives it back; but the assembler form
 * holds to_server alone. *size is the room at file, and then the length, with no NUL. title, which
 * may be null, becomes a comment of up to 60 characters, with '_' for any that could be code.
 *
 * Fails with XLAT_ERR_UNSUPPORTED if no text file gives this table, since each pair there sets both
 * halves; XLAT_ERR_SPACE; or XLAT_ERR_ARGUMENT.
 */
XLAT_API xlat_status xlat_table_export(void *file, size_t *size, const xlat_table *table,
                                       const xlat_table_info *info, const char *title,
                                       xlat_error *error);

#ifdef __cplusplus
}
#endif

#endif
