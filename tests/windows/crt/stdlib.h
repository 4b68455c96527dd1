/* This folder stands in for Microsoft's C headers, with what xlat.c and clang's own headers use. */
#include <stddef.h>

void *malloc(size_t size);
void *calloc(size_t count, size_t size);
void free(void *memory);
char *getenv(const char *name);
