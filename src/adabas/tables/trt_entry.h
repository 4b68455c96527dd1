/*
 * Access to Adabas's struct trt_entry that relies on nothing but the names in its manual. The
 * members may come in any order, the numbers in any integer type, and trt_node may be an array or
 * a pointer of any char type.
 */
#ifndef XLAT_TABLES_TRT_ENTRY_H
#define XLAT_TABLES_TRT_ENTRY_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "adabas/tables/adabas_header.h"

typedef unsigned char *trt_function(struct trt_entry *entry);

#define TRT_MEMBER(name) (((struct trt_entry *)0)->name)

enum {
    TRT_NODE_IS_POINTER = __builtin_types_compatible_p(__typeof__(TRT_MEMBER(trt_node)),
                                                       __typeof__(&TRT_MEMBER(trt_node)[0]))
};

/* The most characters that trt_node can hold. */
static inline size_t trt_node_room(void)
{
    return TRT_NODE_IS_POINTER ? SIZE_MAX : sizeof(__typeof__(TRT_MEMBER(trt_node)));
}

/* The name has no NUL if it fills its array. *length leaves out the blanks that pad it. */
static inline const char *trt_get_node(const struct trt_entry *entry, size_t *length)
{
    const char *given = (const char *)entry->trt_node, *node = given ? given : "";
    size_t count = TRT_NODE_IS_POINTER ? strlen(node) : strnlen(node, trt_node_room());
    while (count > 0 && node[count - 1] == ' ')
        count--;
    *length = count;
    return node;
}

/* entry is zeroed, and node is no longer than trt_node_room() and outlives it. */
static inline void trt_set_node(struct trt_entry *entry, char *node)
{
    if (TRT_NODE_IS_POINTER)
        memcpy((void *)&entry->trt_node, (const void *)&node, sizeof(__typeof__(entry->trt_node)));
    else
        memcpy((void *)&entry->trt_node, node, strlen(node));
}

/* Unsigned, so that database 40000 is still that in a short. */
static inline uint64_t trt_get_dbid(const struct trt_entry *entry)
{
    return (uint64_t)entry->trt_dbid & (UINT64_MAX >> (64 - 8 * sizeof entry->trt_dbid));
}

/* False if it does not fit. */
static inline bool trt_set_dbid(struct trt_entry *entry, unsigned dbid)
{
    entry->trt_dbid = (__typeof__(entry->trt_dbid))dbid;
    return trt_get_dbid(entry) == dbid;
}

/* TRT_INIT or TRT_CODE_PAGE in the type of trt_ctype. */
#define TRT_CALL(value) ((__typeof__(TRT_MEMBER(trt_ctype)))(value))

#endif
