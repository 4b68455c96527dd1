#include "records/layout/expansion.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "records/layout/layout.h"

static uint32_t range_size(struct index_range range)
{
    return range.last - range.first + 1;
}

static char *put_index(char *to, uint32_t index)
{
    if (index == LAST_INDEX) {
        *to = 'N';
        return to + 1;
    }
    size_t digits = 0;
    for (uint32_t rest = index; rest > 0; rest /= 10)
        digits++;
    for (size_t i = digits; i-- > 0; index /= 10)
        to[i] = (char)('0' + index % 10);
    return to + digits;
}

static struct field_name name_of(const struct element *element, uint32_t outer, uint32_t inner)
{
    if (element->kind == ELEMENT_LITERAL)
        return (struct field_name){"literal"};
    struct field_name name = {{0}};
    if (element->kind == ELEMENT_GAP) {
        *put_index(name.text, (uint32_t)element->length) = 'X';
        return name;
    }
    memcpy(name.text, element->name, 2);
    name.text[2] = element->prefix;
    char *end = put_index(name.text + (element->prefix ? 3 : 2), outer);
    if (inner == NO_INDEX) {
        *end = element->suffix;
    } else {
        *end = '(';
        *put_index(end + 1, inner) = ')';
    }
    return name;
}

static bool reserve(struct expansion *expansion, size_t count)
{
    if (count <= expansion->capacity)
        return true;
    const size_t capacity = min_size(max_size(2 * count, 32), XLAT_MAX_FIELDS);
    xlat_field *fields = realloc(expansion->fields, capacity * sizeof *fields);
    if (!fields)
        return false;
    expansion->fields = fields;
    struct field_name *names = realloc(expansion->names, capacity * sizeof *names);
    if (!names)
        return false;
    expansion->names = names;
    expansion->capacity = capacity;
    return true;
}

xlat_status xlat_expansion_add(struct expansion *expansion, const struct element *element,
                               const xlat_field *parts, size_t part_count, xlat_error *error)
{
    const uint32_t inner_size = range_size(element->inner);
    const uint64_t occurrences = (uint64_t)range_size(element->outer) * inner_size;
    if (occurrences * part_count > XLAT_MAX_FIELDS - expansion->count)
        return xlat_fail(error, XLAT_ERR_LIMIT, "the record has more than the limit of %d fields",
                         XLAT_MAX_FIELDS);
    if (occurrences * element->length > XLAT_MAX_RECORD_LENGTH - expansion->record_length)
        return xlat_fail(error, XLAT_ERR_LIMIT, "the record is longer than the limit of %d bytes",
                         XLAT_MAX_RECORD_LENGTH);
    for (size_t part = 0; part < part_count; part++) {
        const xlat_status status = xlat_field_check_format(&parts[part], error);
        if (status != XLAT_OK)
            return status;
    }
    if (!reserve(expansion, expansion->count + (size_t)occurrences * part_count))
        return xlat_fail_memory(error);

    for (uint32_t i = 0; i < occurrences; i++) {
        const struct field_name name = name_of(element, element->outer.first + i / inner_size,
                                               element->inner.first + i % inner_size);
        for (size_t part = 0; part < part_count; part++, expansion->count++) {
            expansion->fields[expansion->count] = parts[part];
            expansion->names[expansion->count] = name;
        }
        expansion->record_length += element->length;
    }
    return XLAT_OK;
}

xlat_status xlat_expansion_layout(struct expansion *expansion, xlat_layout **layout,
                                  xlat_error *error)
{
    /* Only now, since the names move as the expansion grows. */
    for (size_t i = 0; i < expansion->count; i++)
        expansion->fields[i].name = expansion->names[i].text;
    xlat_field *fields = expansion->fields;
    expansion->fields = NULL;
    return xlat_layout_adopt(layout, fields, expansion->count, error);
}

void xlat_expansion_free(struct expansion *expansion)
{
    free(expansion->fields);
    free(expansion->names);
}
