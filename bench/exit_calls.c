#include "exit_calls.h"

#include <dlfcn.h>

#include "adabas/tables/trt_entry.h"

static trt_function *exit_function;

bool exit_start(void)
{
    void *library = dlopen(XLAT_EXIT, RTLD_NOW);
    exit_function = library ? (trt_function *)dlsym(library, XLAT_TRT_NAME) : NULL;
    struct trt_entry entry = {.trt_ctype = TRT_CALL(TRT_INIT)};
    return exit_function && !exit_function(&entry);
}

size_t exit_node_room(void)
{
    return trt_node_room();
}

size_t exit_ask(unsigned dbid, char *const *nodes, size_t count)
{
    size_t answered = 0;
    for (size_t i = 0; i < count; i++) {
        struct trt_entry entry = {.trt_ctype = TRT_CALL(TRT_CODE_PAGE)};
        trt_set_dbid(&entry, dbid);
        trt_set_node(&entry, nodes[i]);
        answered += exit_function(&entry) != NULL;
    }
    return answered;
}
