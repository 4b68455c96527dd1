/* A scratch folder that is the current one while a group of tests runs. */
#ifndef XLAT_TESTS_TABLES_SCRATCH_H
#define XLAT_TESTS_TABLES_SCRATCH_H

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "support/test.h"

static char scratch_folder[] = "/tmp/xlat-test-XXXXXX";

static inline int scratch_enter(void **state)
{
    (void)state;
    return mkdtemp(scratch_folder) ? chdir(scratch_folder) : -1;
}

static inline int scratch_remove(const char *path, const struct stat *file, int kind,
                                 struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    return remove(path);
}

static inline int scratch_leave(void **state)
{
    (void)state;
    return chdir("/") || nftw(scratch_folder, scratch_remove, 8, FTW_DEPTH | FTW_PHYS);
}

static inline void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static inline void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

static inline void assert_contains(const char *text, const char *words)
{
    if (!strstr(text, words))
        fail_msg("\"%s\" lacks \"%s\"", text, words);
}

/* A literal and its size, for text that may hold NULs. */
#define SIZED(literal) (literal), sizeof(literal) - 1

#endif
