/* The first matching rule, found the slow way with the C library's fnmatch(). */
#ifndef XLAT_TESTS_EXIT_PLAIN_MATCH_H
#define XLAT_TESTS_EXIT_PLAIN_MATCH_H

#include <fnmatch.h>

#include "adabas/exit/match.h"

/* No pattern may have a '['. */
static inline const struct rule *plain_match(const struct rules *rules, uint64_t dbid,
                                             const char *node)
{
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        if ((rule->dbid == ANY_DBID || (uint64_t)rule->dbid == dbid) &&
            fnmatch(rule->pattern, node, FNM_NOESCAPE | FNM_CASEFOLD) == 0)
            return rule;
    }
    return NULL;
}

#endif
