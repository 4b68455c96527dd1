/*
 * The definitions at one moment. A change is made to a copy, so a set that others can see never
 * changes, and whoever holds a reference needs no lock.
 */
#ifndef XLAT_CALLS_DEFINITION_SET_H
#define XLAT_CALLS_DEFINITION_SET_H

#include "adabas/calls/module.h"

#define MAX_IDENTIFIER 255
#define MAX_PARTS 20
#define MAX_SHORT_ALPHA 253

enum module_role { ROLE_TO_ASCII, ROLE_TO_EBCDIC, ROLE_EXIT, MODULE_ROLES };

/* Zero stands for all. Keys are ordered as their bytes are. */
struct definition_key {
    uint8_t dbid;
    uint8_t file;
    char field[2]; /* in capitals */
};

struct part {
    char format;
    uint8_t length;
};

struct definition {
    struct definition_key key;
    uint8_t part_count;
    struct part parts[MAX_PARTS];
    struct module *modules[MODULE_ROLES]; /* each may be null */
};

struct definition_set {
    atomic_size_t references;
    size_t count;
    size_t capacity;
    struct definition *definitions; /* in the order of their keys */
};

/* A copy with one reference, or null if memory runs out. A null set counts as empty. */
struct definition_set *xlat_definition_set_copy(const struct definition_set *set);

/* These two allow null. */
void xlat_definition_set_retain(struct definition_set *set);
void xlat_definition_set_release(struct definition_set *set);

xlat_status xlat_definition_set_add(struct definition_set *set, const struct definition *definition,
                                    xlat_error *error);
xlat_status xlat_definition_set_remove(struct definition_set *set, struct definition_key key,
                                       xlat_error *error);

/* What applies to one field. */
struct field_rules {
    const struct definition *own; /* the field's own definition, or null */
    const struct module *modules[MODULE_ROLES];
};

/* The rules for the fields of a file that have no definition of their own. set may be null. */
struct field_rules xlat_rules_of_file(const struct definition_set *set, unsigned dbid,
                                      unsigned file);

/* Lays a field's own definition, if it has one, over the rules of its file. */
void xlat_rules_add_field(struct field_rules *rules, const struct definition_set *set,
                          unsigned dbid, unsigned file, const char *name);

#endif
