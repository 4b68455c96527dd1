/* Names as CSV and JSON write them: valid UTF-8, quoted, and told apart in any letter case. */
#ifndef XLAT_EXPORT_NAMES_H
#define XLAT_EXPORT_NAMES_H

#include "records/export/buffer.h"
#include "records/export/outline.h"

/* The names that are taken. Zero it first. */
struct name_set {
    struct buffer texts;
    struct taken_name *slots;
    size_t capacity;
};

/* For up to count names. False if memory ran out. */
bool xlat_name_set_init(struct name_set *set, size_t count);
void xlat_name_set_release(struct name_set *set);

/*
 * Takes the name that the buffer ends with, from start on, among those of its scope. Returns 1, or
 * else the lowest number that makes it unique as NAME#2.
 */
uint32_t xlat_name_take(struct name_set *set, uint32_t scope, struct buffer *buffer, size_t start);

/* Adds text of any encoding: a byte that is not UTF-8 is read as Latin-1. */
void xlat_name_add(struct buffer *buffer, const char *text);

/* Gives the name that the buffer ends with its number, unless that is 1, and quotes it. */
void xlat_name_finish(struct buffer *buffer, size_t start, uint32_t number, xlat_export_form form);

#endif
