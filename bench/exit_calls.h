/* Calls of the exit that the build has made. In C, since only C can adapt to any Adabas header. */
#ifndef XLAT_BENCH_EXIT_CALLS_H
#define XLAT_BENCH_EXIT_CALLS_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Loads the exit and calls TRT_INIT. */
bool exit_start(void);

/* The longest node name that the exit's argument holds. */
size_t exit_node_room(void);

/* Calls TRT_CODE_PAGE for each node in turn, and returns how many of them got a table. */
size_t exit_ask(unsigned dbid, char *const *nodes, size_t count);

#ifdef __cplusplus
}
#endif

#endif
