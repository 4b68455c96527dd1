#include "records/export/spans.h"

#include "base/error.h"
#include "records/export/value.h"
#include "records/shape/walk.h"

enum {
    SPANS_OF_A_RUN = 8, /* at most, with the one that ends the line */
    /* Counts can multiply to any number of occurrences that have no bytes. */
    MOST_OCCURRENCES = XLAT_MAX_EXPORT_LINE
};

struct lister {
    const struct cell *cells;
    struct span *next;
    uint64_t most_size;
};

/* Takes no branch on the count. */
static ALWAYS_INLINE void add_span(struct lister *lister, struct passage passage, size_t offset,
                                   uint32_t size, uint32_t count, bool is_absent)
{
    *lister->next = (struct span){.first = lister->cells + passage.first,
                                  .end = lister->cells + passage.end,
                                  .offset = (uint32_t)offset,
                                  .size = size,
                                  .count = count,
                                  .is_absent = is_absent};
    lister->next += (passage.end > passage.first) & (count > 0);
    lister->most_size += (uint64_t)passage.most_size * count;
}

static ALWAYS_INLINE void add_commas(struct lister *lister, uint32_t count)
{
    static const struct cell commas = {.kind = CELL_COMMAS};
    *lister->next = (struct span){&commas, &commas + 1, .size = count, .count = 1};
    lister->next += count > 0;
    lister->most_size += count;
}

/* For a run of which the record holds only size bytes. */
static NOINLINE struct lister add_short(struct lister lister, struct passage passage, size_t offset,
                                        size_t size, uint32_t length, uint32_t count)
{
    const uint32_t whole = (uint32_t)(size / length);
    add_span(&lister, passage, offset, length, whole, false);
    struct passage held = {passage.first, passage.first, 0};
    for (uint32_t high = passage.end; held.end < high;) {
        const uint32_t middle = held.end + (high - held.end) / 2;
        if (lister.cells[middle].offset < size % length)
            held.end = middle + 1;
        else
            high = middle;
    }
    add_span(&lister, held, offset + (size_t)whole * length, 0, 1, false);
    add_span(&lister, (struct passage){held.end, passage.end, passage.most_size}, 0, 0, 1, true);
    add_span(&lister, passage, 0, 0, count - whole - 1, true);
    return lister;
}

static ALWAYS_INLINE void add_parts(struct lister *lister, struct passage passage,
                                    const struct walk *walk, const struct run *run, size_t offset)
{
    const uint32_t length = run->leg->length;
    if (UNLIKELY(walk->is_short) && run->size < (uint64_t)run->count * length)
        *lister = add_short(*lister, passage, offset, run->size, length, run->count);
    else
        add_span(lister, passage, offset, length, run->count, false);
}

static COLD xlat_status fail_too_many(const struct shaper *shaper, const struct leg *leg,
                                      uint32_t count, uint32_t most, xlat_error *error)
{
    const char *name = tree_name(&shaper->layout->tree, leg->item);
    xlat_fail(error, XLAT_ERR_LIMIT, "it has %u occurrences, and the limit is %u", (unsigned)count,
              (unsigned)most);
    xlat_error_set_field(error, name, strlen(name));
    xlat_error_set_offset(error, offset_of_place(shaper, leg->counter));
    xlat_error_set_hint(error, XLAT_HINT_MAX_OCCURS);
    return XLAT_ERR_LIMIT;
}

/* Those of the occurrences and members that the record lacks. The leg is no part or value. */
static ALWAYS_INLINE uint32_t columns_to_skip(struct span_list *list, const struct run *run)
{
    const struct script *script = list->script;
    const struct scene *scene = &script->scenes[run->index];
    switch (run->leg->kind) {
    case LEG_TABLE:
        return (scene->most_count - run->count) * scene->columns;
    case LEG_LOOP:
        list->missing[run->index] = scene->most_count;
        return run->count == 0 ? scene->most_count * scene->columns : 0;
    case LEG_AGAIN: {
        const uint32_t missing = --list->missing[run->leg->start];
        return run->count == 0 ? missing * script->scenes[run->leg->start].columns : 0;
    }
    case LEG_CHOICE:
        return run->count == NO_TURN ? scene->columns : script->columns_before[run->count];
    default:
        return scene->columns;
    }
}

struct listed_line xlat_list_spans(struct span_list *list, struct record record, uint32_t start,
                                   xlat_error *error)
{
    const struct scene *scenes = list->script->scenes;
    const struct route *route = &list->shaper->layout->route;
    const bool has_columns = list->script->has_columns;
    struct lister lister = {list->script->cells, list->spans + list->count, 0};
    struct listed_line line = {XLAT_OK, list->script->wanted == NO_ITEM, 0};
    size_t occurrences = 0;
    struct walk walk = walk_start(list->shaper, record, true, error);
    for (struct run run; walk_next(&walk, &run);) {
        if (UNLIKELY(lister.next > list->spans + MOST_SPANS - SPANS_OF_A_RUN)) {
            list->count = (size_t)(lister.next - list->spans);
            if ((line.status = list->drain(list->state, error)) != XLAT_OK)
                return line;
            lister.next = list->spans;
        }
        const struct scene *scene = &scenes[run.index];
        const enum leg_kind kind = run.leg->kind;
        const size_t offset = start + run.offset;
        if (kind == LEG_PART) {
            add_parts(&lister, scene->once, &walk, &run, offset);
            continue;
        }
        if (kind == LEG_VALUE) {
            add_span(&lister, scene->once, offset, run.count, 1, walk.is_short);
            lister.most_size += LONGEST_SPELLING * run.size;
            continue;
        }
        if ((kind == LEG_TABLE || kind == LEG_LOOP) && UNLIKELY(run.count > scene->most_count)) {
            line.status = fail_too_many(list->shaper, run.leg, run.count, scene->most_count, error);
            return line;
        }
        if (kind == LEG_AGAIN && UNLIKELY(++occurrences > MOST_OCCURRENCES)) {
            line.status = xlat_fail_long_line(error);
            return line;
        }
        if (scene->once.end > scene->once.first)
            add_span(&lister, scene->once, 0, 0, 1, false);
        if (kind == LEG_TABLE)
            add_parts(&lister, scene->each, &walk, &run, offset);
        if (kind == LEG_CHOICE && run.count != NO_TURN)
            line.is_wanted |= route->turns[run.count].member == list->script->wanted;
        if (has_columns)
            add_commas(&lister, columns_to_skip(list, &run));
    }
    struct span *last = lister.next;
    add_span(&lister, scenes[route->leg_count - 1].once, 0, 0, 1, false);
    last->ends_line = true;
    list->count = (size_t)(last + 1 - list->spans);
    return (struct listed_line){walk.status, line.is_wanted, lister.most_size};
}
