/*
 * Single-byte code pages, and the byte map between two of them.
 *
 * Pages are static and immutable: there is nothing to free, equal pages are equal pointers, and
 * every function here may be called from any thread.
 */
#ifndef XLAT_PAGES_H
#define XLAT_PAGES_H

#include <xlat/error.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct xlat_page xlat_page;

/*
 * Finds a page by name, alias or number. Letter case, '-', '_' and leading zeros do not count, so
 * "IBM037", "ibm-37", "cp037" and "37" are one page, as is "CCSID37". On IBM's EBCDIC pages the
 * suffix ",swaplfnl" exchanges bytes 15 and 25, as z/OS UNIX does.
 *
 * Fails with XLAT_ERR_UNKNOWN; the cause then lists the nearest names.
 */
XLAT_API xlat_status xlat_page_find(const xlat_page **page, const char *name, xlat_error *error);

/* The pages of the catalogue from index 0, without their ",swaplfnl" forms; then null. */
XLAT_API const xlat_page *xlat_page_list(size_t index);

/* The page's usual name, such as "ibm037", with ",swaplfnl" if it has that. */
XLAT_API const char *xlat_page_name(const xlat_page *page);

/* The page's other names from index 0, then null. */
XLAT_API const char *xlat_page_alias(const xlat_page *page, size_t index);

/* Where the page is used, in a few English words. */
XLAT_API const char *xlat_page_description(const xlat_page *page);

/* IBM's number for the page, such as 37, 819 or 1252; 0 for a page of BS2000, which has none. */
XLAT_API unsigned xlat_page_number(const xlat_page *page);

XLAT_API bool xlat_page_is_ebcdic(const xlat_page *page);

/* The code point of a byte, or -1 if the page leaves the byte undefined. */
XLAT_API int32_t xlat_page_decode(const xlat_page *page, uint8_t byte);

/* The byte for a code point, or -1 if the page lacks it. No look-alike is ever chosen. */
XLAT_API int xlat_page_encode(const xlat_page *page, uint32_t code_point);

/* The byte that stands in for a character that the page lacks: 3F in EBCDIC, else 1A. */
XLAT_API uint8_t xlat_page_substitute(const xlat_page *page);

/*
 * Fills table with the byte map from one page to another, for xlat_bytes() or xlat_map_create().
 * A byte with no partner gets the target's substitute, and is marked true in unmappable (if that
 * is not null), for xlat_set_create(). Returns the number of such bytes.
 */
XLAT_API size_t xlat_page_map(const xlat_page *from, const xlat_page *to, uint8_t table[256],
                              bool unmappable[256]);

#ifdef __cplusplus
}
#endif

#endif
