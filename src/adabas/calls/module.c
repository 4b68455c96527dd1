#include "adabas/calls/module.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xlat/tables.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/path.h"
#include "base/shared_library.h"
#include "base/text_file.h"

#define EXIT_FUNCTION "xlat_field_exit"
#define FILE_NAME_SIZE (MAX_MODULE_NAME + sizeof ".asm")

bool xlat_module_name_is_valid(const char *name, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const char c = name[i];
        if (!ascii_is_letter(c) && !ascii_is_digit(c) && (c == '\0' || !strchr("@#$_", c)))
            return false;
    }
    return length >= 1 && length <= MAX_MODULE_NAME;
}

struct module *xlat_module_add(struct module **list, const char *name)
{
    struct module *module = calloc(1, sizeof *module);
    if (!module)
        return NULL;
    atomic_init(&module->references, 1);
    memcpy(module->name, name, strlen(name) + 1);
    module->next = *list;
    *list = module;
    return module;
}

struct module *xlat_module_find(struct module *list, const char *name, bool exit)
{
    while (list && (exit != (list->exit != NULL) || !ascii_equal_nocase(list->name, name)))
        list = list->next;
    return list;
}

void xlat_module_retain(struct module *module)
{
    if (module)
        atomic_fetch_add(&module->references, 1);
}

void xlat_module_release(struct module *module)
{
    if (!module || atomic_fetch_sub(&module->references, 1) > 1)
        return;
    xlat_shared_library_close(module->library);
    free(module);
}

void xlat_module_release_list(struct module *list)
{
    while (list) {
        struct module *next = list->next;
        xlat_module_release(list);
        list = next;
    }
}

/* ---- Files ---- */

static xlat_status read_assembler(struct module *module, const char *path, xlat_error *error)
{
    xlat_table table;
    xlat_table_info info = {.form = XLAT_TABLE_ASSEMBLER, .one_way = true};
    const xlat_status status = xlat_table_load(&table, &info, path, error);
    if (status == XLAT_OK)
        memcpy(module->table, table.to_server, sizeof module->table);
    return status;
}

/* Not xlat_table_load(), which would also take 512 bytes and leave open which half is meant. */
static xlat_status read_raw(struct module *module, const char *path, xlat_error *error)
{
    uint8_t *bytes;
    size_t size;
    xlat_status status = xlat_file_read(&bytes, &size, path, XLAT_MAX_TABLE_FILE, error);
    if (status != XLAT_OK)
        return status;
    if (size == sizeof module->table) {
        memcpy(module->table, bytes, size);
    } else {
        status = xlat_fail(error, XLAT_ERR_SYNTAX, "a table module has 256 bytes, not %zu", size);
        xlat_error_set_file(error, path);
    }
    free(bytes);
    return status;
}

static xlat_status open_exit(struct module *module, const char *path, xlat_error *error)
{
    const xlat_status status = xlat_shared_library_open(&module->library, path, error);
    if (status != XLAT_OK)
        return status;
    module->exit =
        (xlat_field_exit_function *)xlat_shared_library_find(module->library, EXIT_FUNCTION);
    if (module->exit)
        return XLAT_OK;
    xlat_fail(error, XLAT_ERR_UNKNOWN, "the library has no function " EXIT_FUNCTION);
    xlat_error_set_file(error, path);
    return XLAT_ERR_UNKNOWN;
}

static const struct module_form {
    const char *extension;
    bool exit;
    xlat_status (*load)(struct module *module, const char *path, xlat_error *error);
} forms[] = {
    {".asm", false, read_assembler},
    {".bin", false, read_raw},
    {SHARED_LIBRARY_EXTENSION, true, open_exit},
};

static void set_case(char *text, size_t length, char (*change)(char))
{
    for (size_t i = 0; i < length; i++)
        text[i] = change(text[i]);
}

/* Tries the end of a path as it is, then as name.ext, NAME.ext and NAME.EXT. */
static bool find_spelling(char *path, char *name, size_t name_length)
{
    if (xlat_path_exists(path))
        return true;
    set_case(name, name_length, ascii_lower);
    if (xlat_path_exists(path))
        return true;
    set_case(name, name_length, ascii_upper);
    if (xlat_path_exists(path))
        return true;
    set_case(name, strlen(name), ascii_upper);
    return xlat_path_exists(path);
}

/* path has room for a file name at name. */
static xlat_status find_and_load(struct module *module, bool exit, char *path, char *name,
                                 xlat_error *error)
{
    for (const struct module_form *form = forms; form < forms + COUNT_OF(forms); form++) {
        snprintf(name, FILE_NAME_SIZE, "%s%s", module->name, form->extension);
        if (form->exit == exit && find_spelling(path, name, strlen(module->name)))
            return form->load(module, path, error);
    }
    *name = '\0';
    return xlat_fail(error, XLAT_ERR_UNKNOWN, "it is not registered, and %s has no %s%s", path,
                     module->name, exit ? SHARED_LIBRARY_EXTENSION : ".asm or .bin");
}

static xlat_status load(struct module *module, bool exit, const char *directory, xlat_error *error)
{
    if (!directory)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "it is not registered");
    /* The path always has a folder, or the system would search for a library of that name. */
    if (!*directory)
        directory = ".";
    const size_t size = strlen(directory) + 1 + FILE_NAME_SIZE;
    char *path = malloc(size);
    if (!path)
        return xlat_fail_memory(error);
    snprintf(path, size, "%s%s", directory, *xlat_path_file_name(directory) ? "/" : "");
    const xlat_status status = find_and_load(module, exit, path, path + strlen(path), error);
    free(path);
    return status;
}

xlat_status xlat_module_load(struct module **list, const char *name, bool exit,
                             const char *directory, xlat_error *error)
{
    struct module *module = xlat_module_add(list, name);
    if (!module)
        return xlat_fail_memory(error);
    xlat_error why;
    const xlat_status status = load(module, exit, directory, &why);
    if (status == XLAT_OK)
        return XLAT_OK;
    char text[XLAT_ERROR_TEXT_SIZE];
    return xlat_fail(error, status, "cannot load %s %s: %s", exit ? "exit" : "table", name,
                     xlat_error_format(&why, text, sizeof text));
}
