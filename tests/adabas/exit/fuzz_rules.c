/* Any bytes are refused with a cause, or give rules among which the index finds the right one. */
#include <stdlib.h>
#include <string.h>

#include "adabas/exit/plain_match.h"

static void compare_matches(const struct rules *rules)
{
    for (size_t i = 0; i < rules->count; i++) {
        if (strchr(rules->list[i].pattern, '['))
            return;
    }
    struct matcher *matcher = xlat_matcher_create(rules);
    for (size_t i = 0; i < rules->count; i++) {
        const uint64_t dbid = (uint16_t)rules->list[i].dbid;
        const char *node = rules->list[i].pattern + i % 2;
        if (xlat_matcher_find(matcher, dbid, node, strlen(node)) != plain_match(rules, dbid, node))
            abort();
    }
    xlat_matcher_free(matcher);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct text_file file;
    if (xlat_text_file_decode_verbatim(&file, data, size, XLAT_MAX_TABLE_FILE, NULL) != XLAT_OK)
        return 0;
    /* With no slash and a folder that cannot exist, no rule opens a file of this machine. */
    for (char *slash; (slash = memchr(file.text, '/', file.length));)
        *slash = '_';
    struct rules rules;
    xlat_error error;
    const xlat_status status = xlat_rules_parse(&rules, &file, "/dev/null/rules", &error);
    if (status == XLAT_OK)
        compare_matches(&rules);
    else if (error.status != status || !error.cause[0] || !error.file[0] || rules.list)
        abort();
    free(rules.list);
    free(file.text);
    return 0;
}
