/* A made-up layout: the name behind a pointer, wide numbers, and members that we do not know. */
#include <stdbool.h>

#define TRT_INIT 0
#define TRT_CODE_PAGE 0x80000001UL

typedef struct trt_entry {
    void *trt_reserved;
    bool trt_remote;
    long long trt_dbid;
    const char *trt_node;
    unsigned long trt_ctype;
} TRT_ENTRY;
