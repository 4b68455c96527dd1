/* The host: what Adabas does with ADATRT. */
#include <stdlib.h>
#include <xlat/adatrt.h>

#include "adabas/tables/forms.h"
#include "adabas/tables/trt_entry.h"
#include "base/ascii.h"
#include "base/error.h"
#include "base/path.h"
#include "base/shared_library.h"

enum { LONGEST_NODE = 255 };

struct xlat_adatrt {
    struct table_sections sections; /* for a client to whom no exit gives a table */
    struct shared_library *library;
    trt_function *trt; /* or null */
    unsigned dbid;
};

/* ---- The value ---- */

/* Removes the blanks around text, and then a pair of quotes, which cmd.exe leaves in a value. */
static char *trim(char *text)
{
    while (ascii_is_space(*text))
        text++;
    size_t length = strlen(text);
    while (length > 0 && ascii_is_space(text[length - 1]))
        length--;
    if (length >= 2 && text[0] == '"' && strchr(text + 1, '"') == text + length - 1) {
        text++;
        length -= 2;
    }
    text[length] = '\0';
    return text;
}

/* Cuts a last word that can name a function off value, and returns it; or returns null. */
static const char *split_function(char *value)
{
    char *word = value + strlen(value);
    while (word > value &&
           (ascii_is_letter(word[-1]) || ascii_is_digit(word[-1]) || word[-1] == '_'))
        word--;
    if (word == value || !*word || !ascii_is_space(word[-1]))
        return NULL;
    word[-1] = '\0';
    return word;
}

/* ---- A library ---- */

static bool is_named_standin(const char *path)
{
    const char *name = xlat_path_file_name(path);
    struct span rest = {name, name + strlen(name)};
    for (; !span_is_empty(rest); rest.begin++) {
        if (xlat_scan_prefix(&rest, "standin"))
            return true;
    }
    return false;
}

/* An exit that was built on another header would misread its argument. */
static xlat_status check_header(const char *path, xlat_error *error)
{
    if (is_named_standin(path) == XLAT_ADABAS_STANDIN)
        return XLAT_OK;
    if (XLAT_ADABAS_STANDIN)
        return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                         "xlat was built without Adabas's adauex.h, so it loads only libraries "
                         "with 'standin' in their name; rebuild it with XLAT_ADABAS_INCLUDE_DIR");
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                     "this library is named as built on the stand-in header, but xlat was built "
                     "on Adabas's own; rebuild the library with XLAT_ADABAS_INCLUDE_DIR");
}

static xlat_status open_library(xlat_adatrt *host, const char *path, xlat_error *error)
{
    const bool bare = xlat_path_file_name(path) == path;
    if (!bare && !xlat_path_exists(path))
        return xlat_fail(error, XLAT_ERR_IO, "cannot load: there is no such file");
    xlat_status status = check_header(path, error);
    if (status == XLAT_OK)
        status = xlat_shared_library_open(&host->library, path, error);
    if (status != XLAT_ERR_IO || !bare || !xlat_path_exists(path))
        return status;

    /* dlopen() does not search the current folder. */
    char *here = xlat_path_beside("./", path);
    status = here ? xlat_shared_library_open(&host->library, here, error) : xlat_fail_memory(error);
    free(here);
    return status;
}

static xlat_status start_exit(xlat_adatrt *host, const char *path, const char *function,
                              xlat_error *error)
{
    struct trt_entry entry;
    memset(&entry, 0, sizeof entry);
    char no_node[1] = "";
    trt_set_node(&entry, no_node);
    entry.trt_ctype = TRT_CALL(TRT_INIT);
    if (!trt_set_dbid(&entry, host->dbid))
        return xlat_fail(error, XLAT_ERR_LIMIT, "database %u does not fit trt_dbid", host->dbid);

    const xlat_status status = open_library(host, path, error);
    if (status != XLAT_OK)
        return status;
    host->trt = (trt_function *)xlat_shared_library_find(host->library, function);
    if (!host->trt)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "the library has no function '%s'", function);
    if (host->trt(&entry))
        return xlat_fail(error, XLAT_ERR_EXIT, "TRT_INIT failed: '%s' did not return NULL",
                         function);
    return XLAT_OK;
}

/* ---- A text file ---- */

static xlat_status read_text_file(xlat_adatrt *host, const char *path, xlat_error *error)
{
    struct text_file file;
    xlat_status status = xlat_text_file_read(&file, path, XLAT_MAX_TABLE_FILE, error);
    if (status != XLAT_OK)
        return status;
    xlat_text_file_drop_tags(&file);
    status = xlat_sections_read(&host->sections, &file, error);
    free(file.text);
    return status;
}

/* ---- The host ---- */

static xlat_status start(xlat_adatrt *host, char *value, xlat_error *error)
{
    char *path = trim(value);
    if (!*path)
        return XLAT_OK;
    const char *function = xlat_path_exists(path) ? NULL : split_function(path);
    if (function)
        path = trim(path);

    xlat_status status;
    if (!xlat_path_has_extension(path, ".txt"))
        status = start_exit(host, path, function ? function : "trt", error);
    else if (function)
        status = xlat_fail(error, XLAT_ERR_SYNTAX, "a text file has no function '%s'", function);
    else
        status = read_text_file(host, path, error);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    return status;
}

xlat_status xlat_adatrt_create(xlat_adatrt **host, const char *value, unsigned dbid,
                               xlat_error *error)
{
    *host = NULL;
    xlat_adatrt *made = calloc(1, sizeof *made);
    char *copy = strdup(value ? value : "");
    xlat_status status;
    if (made && copy) {
        xlat_sections_init(&made->sections);
        made->dbid = dbid;
        status = start(made, copy, error);
    } else {
        status = xlat_fail_memory(error);
    }
    free(copy);
    if (status == XLAT_OK)
        *host = made;
    else
        xlat_adatrt_free(made);
    return status;
}

void xlat_adatrt_free(xlat_adatrt *host)
{
    if (host)
        xlat_shared_library_close(host->library);
    free(host);
}

xlat_status xlat_adatrt_select(const xlat_adatrt *host, xlat_table *table, const char *node,
                               xlat_client client, xlat_error *error)
{
    const void *chosen = NULL;
    if (host->trt) {
        const size_t room = min_size(trt_node_room(), LONGEST_NODE);
        if (strlen(node) > room)
            return xlat_fail(error, XLAT_ERR_LIMIT, "a node's name has at most %u characters",
                             (unsigned)room);
        char name[LONGEST_NODE + 1] = ""; /* a copy, since the exit may write to it */
        memcpy(name, node, strlen(node) + 1);
        struct trt_entry entry;
        memset(&entry, 0, sizeof entry);
        trt_set_node(&entry, name);
        trt_set_dbid(&entry, host->dbid);
        entry.trt_ctype = TRT_CALL(TRT_CODE_PAGE);
        chosen = host->trt(&entry);
    }
    memcpy(table, chosen ? chosen : section_table(&host->sections, client), sizeof *table);
    return XLAT_OK;
}
