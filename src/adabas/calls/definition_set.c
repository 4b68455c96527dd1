#include "adabas/calls/definition_set.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"

static void retain_modules(const struct definition *definition)
{
    for (size_t role = 0; role < MODULE_ROLES; role++)
        xlat_module_retain(definition->modules[role]);
}

static void release_modules(const struct definition *definition)
{
    for (size_t role = 0; role < MODULE_ROLES; role++)
        xlat_module_release(definition->modules[role]);
}

/* Makes room for one more than count. */
static bool reserve(struct definition_set *set, size_t count)
{
    if (count < set->capacity)
        return true;
    const size_t capacity = count + count / 4 + 8;
    struct definition *definitions = realloc(set->definitions, capacity * sizeof *definitions);
    if (!definitions)
        return false;
    set->definitions = definitions;
    set->capacity = capacity;
    return true;
}

struct definition_set *xlat_definition_set_copy(const struct definition_set *set)
{
    const size_t count = set ? set->count : 0;
    struct definition_set *copy = calloc(1, sizeof *copy);
    if (!copy || !reserve(copy, count)) {
        free(copy);
        return NULL;
    }
    atomic_init(&copy->references, 1);
    copy->count = count;
    for (size_t i = 0; i < count; i++) {
        copy->definitions[i] = set->definitions[i];
        retain_modules(&set->definitions[i]);
    }
    return copy;
}

void xlat_definition_set_retain(struct definition_set *set)
{
    if (set)
        atomic_fetch_add(&set->references, 1);
}

void xlat_definition_set_release(struct definition_set *set)
{
    if (!set || atomic_fetch_sub(&set->references, 1) > 1)
        return;
    for (size_t i = 0; i < set->count; i++)
        release_modules(&set->definitions[i]);
    free(set->definitions);
    free(set);
}

/* Says whether the key is there, and sets index to where it is or belongs. */
static bool locate(const struct definition_set *set, struct definition_key key, size_t *index)
{
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (memcmp(&set->definitions[middle].key, &key, sizeof key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    *index = low;
    return low < set->count && memcmp(&set->definitions[low].key, &key, sizeof key) == 0;
}

static xlat_status refuse(struct definition_key key, xlat_status status, const char *cause,
                          xlat_error *error)
{
    return xlat_fail(error, status, "ID=(%u,%u)%s%.2s %s", key.dbid, key.file,
                     key.field[0] ? ",FIELD=" : "", key.field, cause);
}

xlat_status xlat_definition_set_add(struct definition_set *set, const struct definition *definition,
                                    xlat_error *error)
{
    size_t index;
    if (locate(set, definition->key, &index))
        return refuse(definition->key, XLAT_ERR_SYNTAX, "is already defined; DELETE it first",
                      error);
    if (set->count == XLAT_MAX_DEFINITIONS)
        return xlat_fail(error, XLAT_ERR_LIMIT, "the limit is %d definitions",
                         XLAT_MAX_DEFINITIONS);
    if (!reserve(set, set->count))
        return xlat_fail_memory(error);
    struct definition *place = &set->definitions[index];
    memmove(place + 1, place, (set->count++ - index) * sizeof *place);
    *place = *definition;
    retain_modules(place);
    return XLAT_OK;
}

xlat_status xlat_definition_set_remove(struct definition_set *set, struct definition_key key,
                                       xlat_error *error)
{
    size_t index;
    if (!locate(set, key, &index))
        return refuse(key, XLAT_ERR_UNKNOWN, "is not defined", error);
    struct definition *place = &set->definitions[index];
    release_modules(place);
    memmove(place, place + 1, (--set->count - index) * sizeof *place);
    return XLAT_OK;
}

/* Lays one definition over the rules, and returns it; null if it does not exist. */
static const struct definition *overlay(struct field_rules *rules, const struct definition_set *set,
                                        unsigned dbid, unsigned file, const char field[2])
{
    const struct definition_key key = {
        (uint8_t)dbid, (uint8_t)file, {ascii_upper(field[0]), ascii_upper(field[1])}};
    size_t index;
    if (!set || dbid > MAX_IDENTIFIER || file > MAX_IDENTIFIER || !locate(set, key, &index))
        return NULL;
    const struct definition *definition = &set->definitions[index];
    for (size_t role = 0; role < MODULE_ROLES; role++) {
        if (definition->modules[role])
            rules->modules[role] = definition->modules[role];
    }
    return definition;
}

struct field_rules xlat_rules_of_file(const struct definition_set *set, unsigned dbid,
                                      unsigned file)
{
    static const char all_fields[2];
    struct field_rules rules = {0};
    overlay(&rules, set, 0, 0, all_fields);
    overlay(&rules, set, dbid, 0, all_fields);
    overlay(&rules, set, dbid, file, all_fields);
    return rules;
}

void xlat_rules_add_field(struct field_rules *rules, const struct definition_set *set,
                          unsigned dbid, unsigned file, const char *name)
{
    rules->own = overlay(rules, set, dbid, file, name);
}
