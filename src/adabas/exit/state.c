#include "adabas/exit/state.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/shared_library.h"

/* The host may still hold a table of an older edition, so all are kept. */
struct edition {
    struct edition *older;
    struct rules rules;
    struct matcher *matcher;
};

static _Atomic(struct edition *) newest;

const struct matcher *xlat_exit_matcher(void)
{
    const struct edition *edition = atomic_load_explicit(&newest, memory_order_acquire);
    return edition ? edition->matcher : NULL;
}

/* ---- Unloading ---- */

static void free_editions(void)
{
    for (struct edition *edition = atomic_exchange(&newest, NULL), *older; edition;
         edition = older) {
        older = edition->older;
        xlat_matcher_free(edition->matcher);
        free(edition->rules.list);
        free(edition);
    }
}

/* Nothing is freed when the whole process ends, since other threads may still be using tables. */

#ifdef _WIN32
#include <windows.h>

static void watch_for_process_end(void)
{
}

BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *process_is_ending);

BOOL WINAPI DllMain(HINSTANCE library, DWORD reason, void *process_is_ending)
{
    (void)library;
    if (reason == DLL_PROCESS_DETACH && !process_is_ending)
        free_editions();
    return TRUE;
}
#else
static atomic_bool process_is_ending;

static void note_process_end(void)
{
    process_is_ending = true;
}

/* exit() runs an atexit() function before the destructors, and dlclose() after them. */
static void watch_for_process_end(void)
{
    if (atexit(note_process_end) != 0)
        note_process_end(); /* a leak is the lesser evil */
}

__attribute__((destructor)) static void unload(void)
{
    if (!process_is_ending)
        free_editions();
}
#endif

/* ---- Loading ---- */

static xlat_status read_rules(struct rules *rules, xlat_error *error)
{
    const char *named = getenv("XLAT_TRT_RULES");
    if (named && *named)
        return xlat_rules_load(rules, named, error);
    char *path = xlat_shared_library_beside((const void *)&newest, "adatrt.rules");
    if (!path) {
        xlat_fail(error, XLAT_ERR_IO, "cannot find the exit's folder; set XLAT_TRT_RULES");
        return XLAT_ERR_IO;
    }
    const xlat_status status = xlat_rules_load(rules, path, error);
    free(path);
    return status;
}

static bool is_in_force(const struct rules *rules)
{
    const struct edition *edition = newest;
    return edition && edition->rules.count == rules->count &&
           memcmp(edition->rules.list, rules->list, rules->count * sizeof *rules->list) == 0;
}

/* Takes over the rules, unless memory runs out. */
static bool put_in_force(const struct rules *rules)
{
    struct matcher *matcher = xlat_matcher_create(rules);
    struct edition *edition = matcher ? malloc(sizeof *edition) : NULL;
    if (!edition) {
        xlat_matcher_free(matcher);
        return false;
    }
    *edition = (struct edition){newest, *rules, matcher};
    while (!atomic_compare_exchange_weak(&newest, &edition->older, edition))
        continue;
    if (!edition->older)
        watch_for_process_end();
    return true;
}

xlat_status xlat_exit_load(xlat_error *error)
{
    /* The kernel is chosen at first use, which reads the environment. */
    xlat_kernel_name();
    struct rules rules = {0};
    xlat_status status = read_rules(&rules, error);
    if (status == XLAT_OK && !is_in_force(&rules)) {
        if (put_in_force(&rules))
            return XLAT_OK;
        status = xlat_fail_memory(error);
    }
    free(rules.list);
    return status;
}
