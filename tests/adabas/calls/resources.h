/* Counts of what the library takes from the system, for programs linked with --wrap. */
#ifndef XLAT_TESTS_CALLS_RESOURCES_H
#define XLAT_TESTS_CALLS_RESOURCES_H

#include <stddef.h>

extern struct resources {
    size_t allocations; /* tried so far */
    size_t failing;     /* the one of those that fails, from 1; or 0 */
    size_t blocks;      /* not yet freed */
    size_t locks;
} resources;

#endif
