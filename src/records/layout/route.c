#include "records/layout/route.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/message.h"
#include "records/layout/builder.h"

#define VARIES UINT32_MAX

enum {
    /* In a layout that varies anyway, a longer table gains nothing from being unrolled. */
    MOST_UNROLLED = 256,
    NAME_SIZE = sizeof((xlat_error){0}.field)
};

/* What is known of an item beyond the tree. */
struct notes {
    uint32_t fields; /* in one occurrence, with all tables unrolled; or VARIES */
    uint32_t entry;  /* of a member of a choice: its first leg, once it has one */
    struct place place;
};

struct array {
    void *items;
    size_t count;
    size_t capacity;
};

struct finder {
    const struct tree *tree;
    struct notes *notes;
    struct array legs, turns, fields, field_items, names;
    bool in_part; /* the last leg takes further fields */
    size_t part_bytes;
    size_t most_unrolled;
    size_t spare_fields; /* that unrolling may add */
    char subscripts[NAME_SIZE];
    xlat_status status;
    xlat_error *error;
};

/* After a failure it adds nothing. */
static void append(struct finder *finder, struct array *array, const void *items, size_t count,
                   size_t size)
{
    if (finder->status != XLAT_OK)
        return;
    if (array->count + count > array->capacity) {
        const size_t capacity = max_size(array->capacity * 2, array->count + count);
        void *grown = realloc(array->items, capacity * size);
        if (!grown) {
            finder->status = xlat_fail_memory(finder->error);
            return;
        }
        *array = (struct array){grown, array->count, capacity};
    }
    memcpy((char *)array->items + array->count * size, items, count * size);
    array->count += count;
}

/* ---- What the tree implies ---- */

static size_t first_case(const struct tree *tree, uint32_t choice)
{
    size_t low = 0;
    for (size_t high = tree->case_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (tree->cases[middle].choice < choice)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool xlat_choice_is_settled(const struct tree *tree, uint32_t choice, uint32_t *member)
{
    const size_t first = first_case(tree, choice);
    if (first == tree->case_count || tree->cases[first].choice != choice)
        return false;
    *member = tree->cases[first].member;
    return tree->cases[first].field == NO_ITEM;
}

static uint32_t occurrences(const struct item *item)
{
    return item->most_count ? item->most_count : 1;
}

static uint64_t all_fields(const struct finder *finder, uint32_t index)
{
    const struct item *item = &finder->tree->items[index];
    if (item->counter != NO_ITEM)
        return VARIES;
    return (uint64_t)finder->notes[index].fields * occurrences(item);
}

static uint32_t count_fields(const struct finder *finder, uint32_t index)
{
    const struct item *items = finder->tree->items;
    uint64_t sum = 0;
    uint32_t member;
    if (items[index].kind == ITEM_FIELD) {
        sum = items[index].most_length == UNBOUNDED ? VARIES : items[index].most_length > 0;
    } else if (items[index].kind == ITEM_CHOICE) {
        const bool fills = xlat_choice_is_settled(finder->tree, index, &member) &&
                           xlat_tree_most_span(finder->tree, member) == items[index].most_length;
        sum = fills ? all_fields(finder, member) : VARIES;
    } else {
        for (member = index + 1; member < items[index].end && sum < VARIES;
             member = items[member].end)
            sum += all_fields(finder, member);
    }
    return sum < VARIES ? (uint32_t)sum : VARIES;
}

static void take_notes(struct finder *finder)
{
    for (uint32_t i = (uint32_t)finder->tree->count; i-- > 0;)
        finder->notes[i] = (struct notes){count_fields(finder, i), .place.leg = NO_LEG};
}

/* ---- Legs ---- */

static uint32_t next_leg(const struct finder *finder)
{
    return (uint32_t)finder->legs.count;
}

/* Only while there has been no failure. */
static struct leg *leg_at(const struct finder *finder, uint32_t index)
{
    return (struct leg *)finder->legs.items + index;
}

/* The place of a field that steers an item, which has that leg. */
static struct place place_for(const struct finder *finder, uint32_t field, uint32_t item,
                              uint32_t leg)
{
    if (field == NO_ITEM)
        return (struct place){NO_LEG, 0, NO_ITEM};
    if (field < item && finder->notes[field].place.leg != NO_LEG)
        return finder->notes[field].place;
    return (struct place){leg, finder->tree->items[field].offset - finder->tree->items[item].offset,
                          field};
}

static uint8_t key_length_of(const struct finder *finder, struct place place)
{
    const uint32_t length = place.leg == NO_LEG ? 0 : finder->tree->items[place.item].most_length;
    return length <= sizeof(uint64_t) ? (uint8_t)length : 0;
}

static uint32_t add_leg(struct finder *finder, enum leg_kind kind, uint32_t index)
{
    const uint32_t at = next_leg(finder);
    struct leg leg = {.kind = (uint8_t)kind, .item = index, .count = 1, .counter.leg = NO_LEG};
    leg.first = leg.end = (uint32_t)finder->fields.count;
    if (kind == LEG_LOOP || kind == LEG_VALUE) {
        const struct item *item = &finder->tree->items[index];
        leg.count = kind == LEG_LOOP ? item->most_count : UNBOUNDED;
        leg.counter = place_for(finder, item->counter, index, at);
    }
    if (leg.counter.leg != NO_LEG) {
        const struct item *counter = &finder->tree->items[leg.counter.item];
        leg.counts_a_byte = counter->role >= ROLE_COUNT && counter->most_length == 1;
        leg.key_length = key_length_of(finder, leg.counter);
        leg.counted = kind == LEG_VALUE ? (uint8_t)counter->most_length : 0;
    }
    append(finder, &finder->legs, &leg, 1, sizeof leg);
    finder->in_part = kind == LEG_PART;
    return at;
}

static void end_leg(struct finder *finder, enum leg_kind kind, uint32_t start, uint32_t length)
{
    if (finder->status != XLAT_OK)
        return;
    const uint32_t at = add_leg(finder, kind, leg_at(finder, start)->item);
    if (finder->status != XLAT_OK)
        return;
    leg_at(finder, at)->start = start;
    leg_at(finder, at)->length = length;
    leg_at(finder, at)->after = at + 1;
}

/* The name of an occurrence in an unrolled table. Other fields share theirs with the tree. */
static void add_name(struct finder *finder, const char *name)
{
    char text[2 * NAME_SIZE + 1];
    snprintf(text, sizeof text, "%.*s%s)", NAME_SIZE - 1, name, finder->subscripts);
    append(finder, &finder->names, text, strlen(text) + 1, 1);
}

static void add_field(struct finder *finder, uint32_t index)
{
    const struct item *item = &finder->tree->items[index];
    const bool is_value = item->most_length == UNBOUNDED;
    const char *name = item->name ? tree_name(finder->tree, index) : "FILLER";
    const xlat_field field = {.name = finder->subscripts[0] ? NULL : name,
                              .length = is_value ? 1 : item->most_length,
                              .format = (xlat_format)item->format,
                              .flags = item->flags};
    if (field.length == 0)
        return;
    if (is_value || !finder->in_part)
        add_leg(finder, is_value ? LEG_VALUE : LEG_PART, is_value ? index : NO_ITEM);
    append(finder, &finder->fields, &field, 1, sizeof field);
    append(finder, &finder->field_items, &index, 1, sizeof index);
    if (!field.name)
        add_name(finder, name);
    if (finder->status != XLAT_OK)
        return;
    struct leg *leg = leg_at(finder, next_leg(finder) - 1);
    finder->notes[index].place = (struct place){next_leg(finder) - 1, leg->length, index};
    leg->length += (uint32_t)field.length;
    leg->end++;
    finder->part_bytes += field.length;
    if (finder->part_bytes > MOST_PART_BYTES || finder->fields.count > XLAT_MAX_FIELDS) {
        finder->status = xlat_fail(finder->error, XLAT_ERR_LIMIT,
                                   "the kinds of record in use may together have at most %d bytes "
                                   "and %d fields",
                                   MOST_PART_BYTES, XLAT_MAX_FIELDS);
        xlat_error_set_line(finder->error, item->line);
    }
}

/* The tree has at most MOST_LEVELS, and a choice between each two. */
/* NOLINTBEGIN(misc-no-recursion) */
static void add_item(struct finder *finder, uint32_t index);

/* Adds the choice's turns. Those after one that fits every record are never taken. */
static void add_turns(struct finder *finder, uint32_t choice, uint32_t leg)
{
    const struct tree *tree = finder->tree;
    const uint32_t first = (uint32_t)finder->turns.count;
    for (size_t i = first_case(tree, choice);
         i < tree->case_count && tree->cases[i].choice == choice; i++) {
        const struct choice_case *way = &tree->cases[i];
        const struct turn turn = {place_for(finder, way->field, choice, leg), way->value,
                                  way->member, NO_LEG};
        append(finder, &finder->turns, &turn, 1, sizeof turn);
        if (way->field == NO_ITEM)
            break;
    }
    if (finder->status != XLAT_OK)
        return;
    const struct turn *turns = finder->turns.items;
    struct leg *made = leg_at(finder, leg);
    made->first = first;
    made->end = (uint32_t)finder->turns.count;
    for (uint32_t i = first; i < made->end; i++) {
        const struct place field = turns[i].field;
        if (i == first) {
            made->counter = field;
            made->key_length = key_length_of(finder, field);
        } else if (field.leg != NO_LEG &&
                   (field.leg != made->counter.leg || field.offset != made->counter.offset ||
                    key_length_of(finder, field) != made->key_length)) {
            made->key_length = 0;
        }
    }
}

static void add_choice(struct finder *finder, uint32_t index)
{
    const struct item *choice = &finder->tree->items[index];
    const uint32_t start = add_leg(finder, LEG_CHOICE, index);
    add_turns(finder, index, start);
    if (finder->status != XLAT_OK)
        return;
    /* A record of one of several level 01s ends where that does. */
    const uint32_t length = is_of_records(finder->tree, index) ? 0 : choice->most_length;
    const struct leg leg = *leg_at(finder, start);
    for (uint32_t i = leg.first; i < leg.end; i++) {
        const uint32_t member = ((struct turn *)finder->turns.items)[i].member;
        uint32_t *entry = &finder->notes[member].entry;
        if (*entry == 0) {
            *entry = next_leg(finder);
            add_item(finder, member);
            end_leg(finder, LEG_UNUSED, start, length);
        }
        ((struct turn *)finder->turns.items)[i].leg = *entry;
    }
    for (uint32_t i = start; i < next_leg(finder); i++) {
        if (i == start ||
            (leg_at(finder, i)->kind == LEG_UNUSED && leg_at(finder, i)->start == start))
            leg_at(finder, i)->after = next_leg(finder);
    }
}

static void add_occurrence(struct finder *finder, uint32_t index)
{
    const struct item *items = finder->tree->items;
    uint32_t member;
    if (items[index].kind == ITEM_FIELD) {
        add_field(finder, index);
    } else if (items[index].kind == ITEM_GROUP) {
        for (member = index + 1; member < items[index].end; member = items[member].end)
            add_item(finder, member);
    } else if (xlat_choice_is_settled(finder->tree, index, &member) &&
               finder->notes[index].fields != VARIES) {
        add_item(finder, member);
    } else {
        add_choice(finder, index);
    }
}

static void unroll(struct finder *finder, uint32_t index)
{
    char *subscripts = finder->subscripts;
    const size_t outer = strlen(subscripts);
    for (uint32_t i = 1; i <= finder->tree->items[index].most_count; i++) {
        append_text(subscripts, NAME_SIZE, "%c%u", outer ? ',' : '(', (unsigned)i);
        add_occurrence(finder, index);
        subscripts[outer] = '\0';
    }
}

static void add_table(struct finder *finder, uint32_t index)
{
    const struct item *table = &finder->tree->items[index];
    const uint32_t start = add_leg(finder, LEG_LOOP, index);
    add_occurrence(finder, index);
    if (finder->status != XLAT_OK)
        return;
    struct leg *leg = leg_at(finder, start);
    if (next_leg(finder) == start + 2 && leg[1].kind == LEG_PART) {
        leg->kind = LEG_TABLE;
        leg->length = leg[1].length;
        leg->end = leg[1].end;
        finder->legs.count--;
        finder->in_part = false;
        for (uint32_t i = index; i < table->end; i++)
            finder->notes[i].place.leg = NO_LEG;
    } else {
        leg->after = next_leg(finder) + 1;
        end_leg(finder, LEG_AGAIN, start, 0);
    }
    if (finder->tree->pads_tables && table->counter != NO_ITEM)
        end_leg(finder, LEG_UNUSED, start, xlat_tree_most_span(finder->tree, index));
}

static void add_item(struct finder *finder, uint32_t index)
{
    const uint64_t fields = all_fields(finder, index);
    if (finder->status != XLAT_OK || fields == 0)
        return;
    if (finder->tree->items[index].most_count == 0) {
        add_occurrence(finder, index);
    } else if (finder->subscripts[0]) {
        unroll(finder, index);
    } else if (fields <= min_size(finder->most_unrolled, finder->spare_fields)) {
        finder->spare_fields -= (size_t)fields;
        unroll(finder, index);
    } else {
        add_table(finder, index);
    }
}
/* NOLINTEND(misc-no-recursion) */

xlat_status xlat_route_find(struct route *route, struct route_fields *fields,
                            const struct tree *tree, xlat_error *error)
{
    struct finder finder = {tree, calloc(tree->count, sizeof *finder.notes), .error = error};
    if (!finder.notes)
        return xlat_fail_memory(error);
    take_notes(&finder);
    const bool is_fixed = finder.notes[0].fields <= XLAT_MAX_FIELDS;
    finder.most_unrolled = is_fixed && !tree->is_for_export ? XLAT_MAX_FIELDS : MOST_UNROLLED;
    finder.spare_fields = XLAT_MAX_FIELDS - (is_fixed ? 0 : min_size(tree->count, XLAT_MAX_FIELDS));
    add_item(&finder, 0);
    add_leg(&finder, LEG_END, NO_ITEM);
    free(finder.notes);

    *route = (struct route){finder.legs.items, finder.legs.count, finder.turns.items,
                            finder.turns.count, finder.field_items.items};
    *fields = (struct route_fields){finder.fields.items, finder.fields.count, finder.names.items};
    if (finder.status != XLAT_OK) {
        xlat_route_free(route);
        free(fields->fields);
        free(fields->names);
        return finder.status;
    }
    const char *name = fields->names;
    for (size_t i = 0; i < fields->count; i++) {
        if (!fields->fields[i].name) {
            fields->fields[i].name = name;
            name += strlen(name) + 1;
        }
    }
    return XLAT_OK;
}

void xlat_route_free(struct route *route)
{
    free(route->legs);
    free(route->turns);
    free(route->field_items);
    *route = (struct route){0};
}
