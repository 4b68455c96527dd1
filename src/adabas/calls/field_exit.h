/* Calling a user's exit around the conversion of a hooked field. */
#ifndef XLAT_CALLS_FIELD_EXIT_H
#define XLAT_CALLS_FIELD_EXIT_H

#include "adabas/calls/definition_set.h"

/* What the exits of one plan have in common. */
struct exit_scope {
    const xlat_plan *plan;
    xlat_field_exit_call call; /* with the members that are the same for every field */
    struct exit_site *sites;
};

/*
 * The `user` of a hooked field. A superfield with an exit is a single field of the record, so that
 * the exit always gets all of it, and its parts have a plan of their own.
 */
struct exit_site {
    struct exit_site *next;
    const struct exit_scope *scope;
    const struct module *module;
    const struct definition *definition; /* these three tell the sites of a scope apart */
    bool high_value;
    size_t parts_length;
    xlat_plan *parts; /* or null */
};

/* The hook of a context. Its state is that context. */
xlat_status xlat_field_exit_hook(void *context, xlat_field_value *value, xlat_error *error);

#endif
