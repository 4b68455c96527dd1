/* The definitions that threads share: one current set, which each change replaces as a whole. */
#include "adabas/calls/definitions.h"

#include <stdlib.h>
#include <string.h>

#include "adabas/calls/script.h"
#include "adabas/calls/statement.h"
#include "base/error.h"
#include "base/mutex.h"
#include "base/path.h"

#define MAX_SCRIPT (4 * (size_t)1048576)
_Static_assert(MAX_SCRIPT / STATEMENT_TEXT_SIZE >= XLAT_MAX_DEFINITIONS,
               "what DISPLAY prints must read back");

struct xlat_definitions {
    _Atomic(struct definition_set *) current;
    mutex handover; /* keeps current from being released between its load and its new reference */
    mutex editing;  /* held throughout a change, which may wait for files; no conversion takes it */
    struct module *registered;
    uintptr_t work[4]; /* last, so that exits do not write to the cache line of current */
};

xlat_status xlat_definitions_create(xlat_definitions **definitions, xlat_error *error)
{
    xlat_definitions *made = calloc(1, sizeof *made);
    *definitions = NULL;
    if (made && mutex_init(&made->handover) == 0) {
        if (mutex_init(&made->editing) == 0) {
            atomic_init(&made->current, NULL);
            *definitions = made;
            return XLAT_OK;
        }
        mutex_destroy(&made->handover);
    }
    free(made);
    return xlat_fail_memory(error);
}

void xlat_definitions_free(xlat_definitions *definitions)
{
    if (!definitions)
        return;
    xlat_definition_set_release(atomic_load(&definitions->current));
    xlat_module_release_list(definitions->registered);
    mutex_destroy(&definitions->editing);
    mutex_destroy(&definitions->handover);
    free(definitions);
}

/* ---- Reading ---- */

struct definition_set *xlat_definitions_acquire(xlat_definitions *definitions)
{
    mutex_lock(&definitions->handover);
    struct definition_set *set = atomic_load(&definitions->current);
    xlat_definition_set_retain(set);
    mutex_unlock(&definitions->handover);
    return set;
}

bool xlat_definitions_changed(xlat_definitions *definitions, const struct definition_set *set)
{
    return atomic_load_explicit(&definitions->current, memory_order_relaxed) != set;
}

uintptr_t *xlat_definitions_work(xlat_definitions *definitions)
{
    return definitions->work;
}

/* ---- Registering ---- */

static xlat_status add_module(struct module **list, const char *name, const uint8_t *table,
                              xlat_field_exit_function *function, xlat_error *error)
{
    if (xlat_module_find(*list, name, false) || xlat_module_find(*list, name, true))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "module %s is already registered", name);
    struct module *module = xlat_module_add(list, name);
    if (!module)
        return xlat_fail_memory(error);
    if (table)
        memcpy(module->table, table, sizeof module->table);
    module->exit = function;
    return XLAT_OK;
}

static xlat_status register_module(xlat_definitions *definitions, const char *name,
                                   const uint8_t *table, xlat_field_exit_function *function,
                                   xlat_error *error)
{
    if (!name || !xlat_module_name_is_valid(name, strlen(name)))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, MODULE_NAME_RULE);
    if (!table && !function)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "module %s is null", name);
    mutex_lock(&definitions->editing);
    const xlat_status status = add_module(&definitions->registered, name, table, function, error);
    mutex_unlock(&definitions->editing);
    return status;
}

xlat_status xlat_definitions_register_table(xlat_definitions *definitions, const char *name,
                                            const uint8_t table[256], xlat_error *error)
{
    return register_module(definitions, name, table, NULL, error);
}

xlat_status xlat_definitions_register_exit(xlat_definitions *definitions, const char *name,
                                           xlat_field_exit_function *function, xlat_error *error)
{
    return register_module(definitions, name, NULL, function, error);
}

/* ---- Changing ---- */

/* Frees the text. */
static xlat_status change(xlat_definitions *definitions, struct text_file text,
                          const char *directory, const xlat_console *console, xlat_error *error)
{
    mutex_lock(&definitions->editing);
    struct definition_set *before = atomic_load(&definitions->current);
    struct script script = {before, definitions->registered, directory, .console = console};
    const xlat_status status = xlat_script_run(&script, &text, error);
    if (script.after) {
        mutex_lock(&definitions->handover);
        atomic_store(&definitions->current, script.after);
        mutex_unlock(&definitions->handover);
        xlat_definition_set_release(before);
    }
    mutex_unlock(&definitions->editing);
    free(text.text);
    return status;
}

xlat_status xlat_definitions_execute(xlat_definitions *definitions, const char *text, size_t length,
                                     const char *directory, const xlat_console *console,
                                     xlat_error *error)
{
    struct text_file file;
    const xlat_status status =
        xlat_text_file_decode(&file, length ? text : "", length, MAX_SCRIPT, error);
    return status == XLAT_OK ? change(definitions, file, directory, console, error) : status;
}

xlat_status xlat_definitions_load(xlat_definitions *definitions, const char *path,
                                  const xlat_console *console, xlat_error *error)
{
    char *directory = xlat_path_beside(path, "");
    if (!directory)
        return xlat_fail_memory(error);
    struct text_file file;
    xlat_status status = xlat_text_file_read(&file, path, MAX_SCRIPT, error);
    if (status == XLAT_OK)
        status = change(definitions, file, directory, console, error);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    free(directory);
    return status;
}
