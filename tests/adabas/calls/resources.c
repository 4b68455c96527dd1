#include "resources.h"

#include <pthread.h>
#include <stdbool.h>

void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);
int __real_pthread_mutex_lock(pthread_mutex_t *mutex);

struct resources resources;

static bool succeeds(bool is_new)
{
    if (++resources.allocations == resources.failing)
        return false;
    resources.blocks += is_new;
    return true;
}

void *__wrap_malloc(size_t size)
{
    return succeeds(true) ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
    return succeeds(true) ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size)
{
    return succeeds(!block) ? __real_realloc(block, size) : NULL;
}

void __wrap_free(void *block)
{
    resources.blocks -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_mutex_lock(pthread_mutex_t *mutex)
{
    resources.locks++;
    return __real_pthread_mutex_lock(mutex);
}
