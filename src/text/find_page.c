/* From a name to its page, or to the names that the user may have meant. */
#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "base/error.h"
#include "base/message.h"
#include "text/catalogue.h"
#include "text/missing.h"
#include "text/names.h"

enum { NAME_SIZE = 64, MOST_SUGGESTIONS = 4, MOST_SLIPS = 3 };

static const char SWAP_SUFFIX[] = ",swaplfnl";

/* The page's name for index 0, then its aliases, then null. */
static const char *name_at(const xlat_page *page, size_t index)
{
    return index == 0 ? page->name : page->facts->aliases[index - 1];
}

static const xlat_page *find_plain(const char *name)
{
    const xlat_page *page;
    for (size_t p = 0; (page = xlat_page_list(p)); p++) {
        for (size_t i = 0; name_at(page, i); i++) {
            if (xlat_names_match(name, name_at(page, i)))
                return page;
        }
    }
    return NULL;
}

static const xlat_page *find_swapped(const xlat_page *plain)
{
    for (size_t p = 0; p < xlat_page_count; p++) {
        if (xlat_pages[p].facts == plain->facts && xlat_pages[p].swaps_line_ends)
            return &xlat_pages[p];
    }
    return NULL;
}

/* Lists one name of each page that has a name so many slips away. */
static void list_names(const char *name, size_t slips, char *list, size_t size)
{
    const xlat_page *page;
    size_t count = 0;
    for (size_t p = 0; count < MOST_SUGGESTIONS && (page = xlat_page_list(p)); p++) {
        size_t i = 0;
        while (name_at(page, i) && xlat_names_distance(name, name_at(page, i)) != slips)
            i++;
        if (name_at(page, i))
            append_text(list, size, "%s%s", count++ ? ", " : "", name_at(page, i));
    }
}

static xlat_status fail_unknown(const char *name, xlat_error *error)
{
    const char *why = error ? xlat_name_why_missing(name) : NULL;
    if (why)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "'%s' %s", name, why);
    char nearest[MOST_SUGGESTIONS * NAME_SIZE] = "";
    /* A name that is more than half wrong is near nothing. */
    const size_t most = min_size(MOST_SLIPS, strlen(name) / 2);
    for (size_t slips = 1; error && slips <= most && !*nearest; slips++)
        list_names(name, slips, nearest, sizeof nearest);
    return xlat_fail(error, XLAT_ERR_UNKNOWN, "unknown code page '%s'%s%s", name,
                     *nearest ? "; nearest names: " : "", nearest);
}

xlat_status xlat_page_find(const xlat_page **page, const char *name, xlat_error *error)
{
    *page = NULL;
    const size_t length = strcspn(name, ",");
    const char *suffix = name + length;
    char base[NAME_SIZE];
    if (length >= sizeof base)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "unknown code page '%.*s...'", NAME_SIZE, name);
    memcpy(base, name, length);
    base[length] = '\0';

    const xlat_page *plain = find_plain(xlat_name_without_ccsid(base));
    if (!plain)
        return fail_unknown(base, error);
    if (*suffix && !xlat_names_match(suffix, SWAP_SUFFIX))
        return xlat_fail(error, XLAT_ERR_UNKNOWN,
                         "unknown suffix '%.*s' on %s; the only one is '%s'", NAME_SIZE, suffix,
                         base, SWAP_SUFFIX);
    *page = *suffix ? find_swapped(plain) : plain;
    if (!*page && plain->facts->ebcdic)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "%s needs no '%s': its 15 is a line feed", base,
                         SWAP_SUFFIX);
    if (!*page)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "'%s' is for EBCDIC pages, and %s is not one",
                         SWAP_SUFFIX, base);
    return XLAT_OK;
}
