/* Carrying out a text of statements. */
#ifndef XLAT_CALLS_SCRIPT_H
#define XLAT_CALLS_SCRIPT_H

#include "adabas/calls/definition_set.h"
#include "base/text_file.h"

struct script {
    const struct definition_set *before; /* may be null */
    struct module *registered;
    const char *directory;
    const xlat_console *console;
    struct definition_set *after; /* the result; null if no statement changes anything */
    struct module *loaded;        /* so that a file is read once, however many statements name it */
};

/* Overwrites parts of the text. After a failure, script->after is null. */
xlat_status xlat_script_run(struct script *script, struct text_file *text, xlat_error *error);

#endif
