/* Users' exits: dlopen() or LoadLibrary(). */
#ifndef XLAT_BASE_SHARED_LIBRARY_H
#define XLAT_BASE_SHARED_LIBRARY_H

#include <xlat/error.h>

#ifdef _WIN32
#define SHARED_LIBRARY_EXTENSION ".dll"
#else
#define SHARED_LIBRARY_EXTENSION ".so"
#endif

struct shared_library;

/* To be cast to the function's real type. */
typedef void shared_function(void);

/*
 * Loads a library and binds all its symbols. A name with no folder is left to the system's search.
 * Except on Windows, a file that has replaced a loaded one is loaded beside it.
 * Fails with XLAT_ERR_IO, naming the file.
 */
xlat_status xlat_shared_library_open(struct shared_library **library, const char *path,
                                     xlat_error *error);

/* Null if the library has no such function. */
shared_function *xlat_shared_library_find(struct shared_library *library, const char *name);

/* Null is allowed. */
void xlat_shared_library_close(struct shared_library *library);

/*
 * The path of name beside the library that holds address, for xlat_path_open(): on Windows it is
 * in UTF-8, whatever the host's code page. For free(); null on failure.
 */
char *xlat_shared_library_beside(const void *address, const char *name);

#endif
