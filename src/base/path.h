/* File names, on POSIX and Windows. */
#ifndef XLAT_BASE_PATH_H
#define XLAT_BASE_PATH_H

#include <stdbool.h>
#include <stdio.h>

/* What follows the folder part of path. */
const char *xlat_path_file_name(const char *path);

/* extension has its dot. Letter case does not count. */
bool xlat_path_has_extension(const char *path, const char *extension);

/* name in the folder of path, unless name is absolute. For free(); null if memory runs out. */
char *xlat_path_beside(const char *path, const char *name);

bool xlat_path_exists(const char *path);

/* Opens a file to read its bytes. Null with errno set. */
FILE *xlat_path_open(const char *path);

#endif
