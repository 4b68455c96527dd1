/*
 * What a nucleus does with the exit at EXIT_PATH, whose function is EXIT_FUNCTION. It fills the
 * argument without the help of adabas/tables/trt_entry.h, which is under test.
 */
#ifndef XLAT_TESTS_EXIT_NUCLEUS_H
#define XLAT_TESTS_EXIT_NUCLEUS_H

#include <dlfcn.h>
#include <xlat/adatrt.h>

#include "adabas/tables/adabas_header.h"
#include "adabas/tables/scratch.h"

struct exit {
    void *library;
    unsigned char *(*trt)(struct trt_entry *);
    xlat_trt_translate_function *translate;
};

static inline struct exit exit_load(void)
{
    void *library = dlopen(EXIT_PATH, RTLD_NOW);
    if (!library) {
        print_error("%s\n", dlerror());
        abort();
    }
    const struct exit exit = {library, dlsym(library, EXIT_FUNCTION),
                              dlsym(library, "trt_translate")};
    assert_true(exit.trt && exit.translate);
    return exit;
}

static inline void exit_unload(struct exit exit)
{
    assert_int_equal(dlclose(exit.library), 0);
}

/* The rest of an array is filled with the padding, and the rest of the entry with letters. */
static inline struct trt_entry entry_for(unsigned dbid, const char *node, char padding)
{
    struct trt_entry entry;
    memset(&entry, 'X', sizeof entry);
    entry.trt_ctype = (__typeof__(entry.trt_ctype))TRT_CODE_PAGE;
    entry.trt_dbid = (__typeof__(entry.trt_dbid))dbid;
#ifdef NODE_IS_POINTER
    (void)padding;
    entry.trt_node = node;
#else
    memset(entry.trt_node, padding, sizeof entry.trt_node);
    memcpy(entry.trt_node, node, strnlen(node, sizeof entry.trt_node));
#endif
    return entry;
}

static inline const void *exit_ask(struct exit exit, unsigned dbid, const char *node)
{
    struct trt_entry entry = entry_for(dbid, node, '\0');
    return exit.trt(&entry);
}

/* Whether TRT_INIT succeeds. */
static inline bool exit_init(struct exit exit)
{
    struct trt_entry entry = entry_for(1, "", '\0');
    entry.trt_ctype = TRT_INIT;
    return exit.trt(&entry) == NULL;
}

static inline void use_rules(const char *rules)
{
    write_text("test.rules", rules);
    setenv("XLAT_TRT_RULES", "test.rules", 1);
}

static inline struct exit exit_start(const char *rules)
{
    use_rules(rules);
    const struct exit exit = exit_load();
    assert_true(exit_init(exit));
    return exit;
}

static inline xlat_table table_of(const char *client_name)
{
    const xlat_page *client = NULL, *server = NULL;
    assert_int_equal(xlat_page_find(&client, client_name, NULL), XLAT_OK);
    assert_int_equal(xlat_page_find(&server, "latin1", NULL), XLAT_OK);
    xlat_table table;
    xlat_table_from_pages(&table, client, server);
    return table;
}

/* The table must be that from the client's page to latin1. */
static inline void assert_table(const void *table, const char *client_name)
{
    const xlat_table expected = table_of(client_name);
    assert_non_null(table);
    assert_memory_equal(table, &expected, sizeof expected);
}

#endif
