/* Finding the first rule for a database and a node. */
#ifndef XLAT_EXIT_MATCH_H
#define XLAT_EXIT_MATCH_H

#include "adabas/exit/rules.h"

/* Immutable. It points into the rules, which must outlive it. */
struct matcher;

/* Null if memory runs out. */
struct matcher *xlat_matcher_create(const struct rules *rules);
void xlat_matcher_free(struct matcher *matcher);

/* Null if no rule matches. The node needs no NUL. */
struct rule *xlat_matcher_find(const struct matcher *matcher, uint64_t dbid, const char *node,
                               size_t length);

#endif
