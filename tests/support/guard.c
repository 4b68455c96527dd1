#include "support/guard.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>

static size_t page_size(void)
{
    return 4096;
}

static uint8_t *reserve(size_t size)
{
    return VirtualAlloc(NULL, size, MEM_RESERVE, PAGE_NOACCESS);
}

static bool allow(uint8_t *bytes, size_t size)
{
    return VirtualAlloc(bytes, size, MEM_COMMIT, PAGE_READWRITE);
}

static void release(uint8_t *bytes, size_t size)
{
    (void)size;
    VirtualFree(bytes, 0, MEM_RELEASE);
}
#else
#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static uint8_t *reserve(size_t size)
{
    void *bytes = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return bytes == MAP_FAILED ? NULL : bytes;
}

static bool allow(uint8_t *bytes, size_t size)
{
    return mprotect(bytes, size, PROT_READ | PROT_WRITE) == 0;
}

static void release(uint8_t *bytes, size_t size)
{
    munmap(bytes, size);
}
#endif

struct guarded guarded_alloc(size_t size)
{
    const size_t page = page_size();
    const size_t inner = (size / page + 1) * page;
    uint8_t *base = reserve(inner + 2 * page);
    if (!base || !allow(base + page, inner)) {
        perror("guarded_alloc");
        abort();
    }
    return (struct guarded){base + page, base + page + inner};
}

void guarded_free(struct guarded memory)
{
    const size_t page = page_size();
    release(memory.begin - page, (size_t)(memory.end - memory.begin) + 2 * page);
}
