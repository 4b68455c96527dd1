/* The two functions that the exit exports. The build sets XLAT_TRT_NAME. */
#include <stdio.h>
#include <xlat/adatrt.h>

#include "adabas/exit/state.h"
#include "adabas/tables/trt_entry.h"
#include "base/compiler.h"

static xlat_table *table_for(const struct matcher *matcher, const struct trt_entry *entry)
{
    size_t length;
    const char *node = trt_get_node(entry, &length);
    struct rule *rule = xlat_matcher_find(matcher, trt_get_dbid(entry), node, length);
    return rule && rule->has_table ? &rule->table : NULL;
}

static NOINLINE unsigned char *initialise(void)
{
    /* Any pointer means failure. This one is as long as a table, in case a host reads it. */
    static unsigned char failure[sizeof(xlat_table)];
    xlat_error error;
    if (xlat_exit_load(&error) == XLAT_OK)
        return NULL;
    char text[XLAT_ERROR_TEXT_SIZE];
    fprintf(stderr, "adatrt: %s\n", xlat_error_format(&error, text, sizeof text));
    fflush(stderr);
    return failure;
}

XLAT_EXPORT trt_function XLAT_TRT_NAME;

unsigned char *XLAT_TRT_NAME(struct trt_entry *entry)
{
    if (entry && entry->trt_ctype == TRT_CALL(TRT_INIT))
        return initialise();
    const struct matcher *matcher = xlat_exit_matcher();
    if (!entry || !matcher || entry->trt_ctype != TRT_CALL(TRT_CODE_PAGE))
        return NULL;
    return (unsigned char *)table_for(matcher, entry);
}

XLAT_EXPORT int trt_translate(const struct trt_entry *entry, xlat_client client, bool to_client,
                              void *dst, const void *src, size_t len)
{
    const struct matcher *matcher = xlat_exit_matcher();
    if (!entry || !matcher)
        return -1;
    const xlat_table *chosen = table_for(matcher, entry);
    const xlat_table *table = chosen ? chosen : xlat_table_default(client);
    xlat_bytes(dst, src, len, to_client ? table->to_client : table->to_server);
    return chosen != NULL;
}
