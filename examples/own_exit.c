/*
 * A code page exit of one's own, with libxlat linked in statically:
 *
 *     cc -shared -fPIC -I "$ADAPROGDIR/inc" -o own.so own_exit.c -l:libxlat.a
 *
 * Nodes whose name starts with DE get the German EBCDIC page. Adabas applies that table with its
 * own loop; a program that moves the data itself calls own_to_server(), which runs on the kernels.
 */
#include <stdio.h>
#include <string.h>
#include <sys/types.h>

/* Before xlat's headers, since an old one may have a bool of its own. */
#if __has_include(<adauex.h>)
#include <adauex.h>
#else
#include <adaux.h>
#endif

#include <xlat/tables.h>

static xlat_table german;

static xlat_table *table_for(const struct trt_entry *entry)
{
    return strncmp((const char *)entry->trt_node, "DE", 2) == 0 ? &german : NULL;
}

XLAT_EXPORT unsigned char *trt(struct trt_entry *entry)
{
    if (entry->trt_ctype != TRT_INIT)
        return (unsigned char *)table_for(entry);

    const xlat_page *client, *server;
    if (xlat_page_find(&client, "ibm273", NULL) != XLAT_OK ||
        xlat_page_find(&server, "latin1", NULL) != XLAT_OK)
        return (unsigned char *)&german; /* anything but NULL is a failure */
    xlat_table_from_pages(&german, client, server);
    return NULL;
}

XLAT_EXPORT void own_to_server(const struct trt_entry *entry, void *dst, const void *src,
                               size_t len)
{
    const xlat_table *table = table_for(entry);
    xlat_bytes(dst, src, len, (table ? table : xlat_table_default(XLAT_CLIENT_EBCDIC))->to_server);
}
