/*
 * Both ends of Adabas's code page exit: a host that resolves ADATRT as a nucleus or utility does,
 * and the function that xlat's own exit offers beside trt.
 */
#ifndef XLAT_ADATRT_H
#define XLAT_ADATRT_H

#include <xlat/tables.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- The host ---- */

typedef struct xlat_adatrt xlat_adatrt;

/*
 * Starts up with the given value of ADATRT, such as getenv("ADATRT"):
 *
 *     null or blank         the default tables
 *     FILE.txt              a text file; the extension may be in any letter case
 *     LIBRARY [FUNCTION]    an exit, by default trt, which is loaded and gets TRT_INIT with dbid
 *
 * The value is tried whole as a path before it is split. Loading a library runs its code.
 *
 * Only the vendor's adauex.h has the layout of the exit's argument. A libxlat that was built
 * without it loads only libraries with "standin" in their file name, and one built with it only
 * the others; the rest fail with XLAT_ERR_UNSUPPORTED. Also fails with XLAT_ERR_IO, with
 * XLAT_ERR_UNKNOWN for a missing function, with XLAT_ERR_EXIT if TRT_INIT does not return null,
 * with XLAT_ERR_LIMIT if dbid does not fit that argument, and as xlat_table_load() does.
 */
XLAT_API xlat_status xlat_adatrt_create(xlat_adatrt **host, const char *value, unsigned dbid,
                                        xlat_error *error);

/* Frees the host and unloads its library; null is allowed. */
XLAT_API void xlat_adatrt_free(xlat_adatrt *host);

/*
 * Copies the table for a command from node: that of one TRT_CODE_PAGE call, or the text file's
 * section for the client, or else xlat_table_default(client). An unstated client is EBCDIC.
 *
 * Threads may share a host if its exit allows that, as xlat's does. Fails with XLAT_ERR_LIMIT if
 * the node's name does not fit the exit's argument.
 */
XLAT_API xlat_status xlat_adatrt_select(const xlat_adatrt *host, xlat_table *table,
                                        const char *node, xlat_client client, xlat_error *error);

/* ---- The exit ---- */

struct trt_entry;

/*
 * Exported by xlat's exit, not by libxlat. Picks the table that TRT_CODE_PAGE would for the node
 * and database in entry, or else xlat_table_default(client), and applies one half of it under the
 * rules of xlat_bytes(). It takes no lock, allocates nothing, and may be called from any thread.
 *
 * Returns 1 if a rule gave the table, and 0 for the default. Returns -1, and writes nothing, if no
 * TRT_INIT has succeeded or entry is null.
 */
typedef int xlat_trt_translate_function(const struct trt_entry *entry, xlat_client client,
                                        bool to_client, void *dst, const void *src, size_t len);

xlat_trt_translate_function trt_translate;

#ifdef __cplusplus
}
#endif

#endif
