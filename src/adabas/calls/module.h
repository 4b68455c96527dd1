/* The tables and exits that definitions name. A module lives as long as anything refers to it. */
#ifndef XLAT_CALLS_MODULE_H
#define XLAT_CALLS_MODULE_H

#include <stdatomic.h>
#include <xlat/definitions.h>

#define MAX_MODULE_NAME 8
#define MODULE_NAME_RULE "a module name is 1 to 8 letters, digits, @, #, $ or _"

struct module {
    atomic_size_t references;
    struct module *next; /* in the one list that may hold it */
    char name[MAX_MODULE_NAME + 1];
    xlat_field_exit_function *exit; /* null for a table */
    struct shared_library *library; /* that holds the exit, or null */
    uint8_t table[256];
};

bool xlat_module_name_is_valid(const char *name, size_t length);

/* Puts a module with that name, and nothing in it yet, at the head of a list. */
struct module *xlat_module_add(struct module **list, const char *name);

/* Loads a module from its file into the head of a list, which must be released after a failure. */
xlat_status xlat_module_load(struct module **list, const char *name, bool exit,
                             const char *directory, xlat_error *error);

struct module *xlat_module_find(struct module *list, const char *name, bool exit);

/* These three allow null. */
void xlat_module_retain(struct module *module);
void xlat_module_release(struct module *module);
void xlat_module_release_list(struct module *list);

#endif
