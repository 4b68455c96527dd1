#include "records/layout/choices.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/message.h"
#include "records/layout/likeness.h"
#include "records/layout/uses.h"

enum { MOST_SUGGESTED = 3, PATH_SIZE = 80, LONGEST_PREFIX = 16 };

enum mark {
    HAS_CASE = 1 << 0,     /* a choice that a use decides, or a member that one takes */
    HOLDS_A_CASE = 1 << 1, /* such an item, or one around it */
    REACHED = 1 << 2       /* some record may hold it */
};

struct decider {
    struct builder *builder;
    const struct tree *tree;
    xlat_purpose purpose;
    const char *use_prefix;
    struct name_index names;
    uint32_t *taken; /* for each choice, the member that all records hold, or NO_ITEM */
    uint8_t *marks;
};

/* ---- Uses ---- */

/* Values were kept in the order of their uses. A case without one comes last. */
static int compare_cases(const void *left, const void *right)
{
    const struct choice_case *a = left;
    const struct choice_case *b = right;
    const uint64_t first = (uint64_t)a->choice << 32 | (a->value - 1);
    const uint64_t second = (uint64_t)b->choice << 32 | (b->value - 1);
    return (first > second) - (first < second);
}

static void sort_cases(const struct tree *tree)
{
    if (tree->case_count > 0)
        qsort(tree->cases, tree->case_count, sizeof *tree->cases, compare_cases);
}

static xlat_status note_cases(struct decider *decider)
{
    const struct tree *tree = decider->tree;
    sort_cases(tree);
    for (size_t i = 0; i < tree->case_count; i++) {
        const struct choice_case *way = &tree->cases[i];
        const bool is_first = i == 0 || way[-1].choice != way->choice;
        if (!is_first && way[-1].field == NO_ITEM && way[-1].member != way->member)
            return xlat_fail(decider->builder->error, XLAT_ERR_SYNTAX,
                             "%s and %s share their bytes, so only one can be used without "
                             "FIELD=VALUE",
                             tree_name(tree, way[-1].member), tree_name(tree, way->member));
        if (is_first && way->field == NO_ITEM)
            decider->taken[way->choice] = way->member;
        decider->marks[way->choice] |= HAS_CASE;
        decider->marks[way->member] |= HAS_CASE;
        for (uint32_t at = way->choice; at != NO_ITEM; at = tree->items[at].parent)
            decider->marks[at] |= HOLDS_A_CASE;
    }
    return XLAT_OK;
}

/* ---- Choices with no use ---- */

static bool may_take_first(const struct decider *decider, uint32_t choice)
{
    const struct item *items = decider->tree->items;
    /* That would pass over a use in silence. */
    for (uint32_t other = items[choice + 1].end; other < items[choice].end;
         other = items[other].end) {
        if (decider->marks[other] & HOLDS_A_CASE)
            return false;
    }
    return !(decider->marks[choice] & HAS_CASE) &&
           !(decider->purpose == XLAT_PURPOSE_EXPORT && is_of_records(decider->tree, choice));
}

static xlat_status apply_rules(struct decider *decider)
{
    const struct tree *tree = decider->tree;
    struct likeness likeness;
    const bool started = xlat_likeness_start(&likeness, tree, decider->taken);
    for (uint32_t i = (uint32_t)tree->count; started && i-- > 0;) {
        if (tree->items[i].kind == ITEM_CHOICE && may_take_first(decider, i) &&
            xlat_first_member_serves(&likeness, i))
            decider->taken[i] = i + 1;
    }
    xlat_likeness_free(&likeness);
    return started ? XLAT_OK : xlat_fail_memory(decider->builder->error);
}

/* A FILLER goes by the first named item in it. */
static void name_member(struct decider *decider, uint32_t member, char path[PATH_SIZE])
{
    const struct item *items = decider->tree->items;
    uint32_t named = member;
    while (named < items[member].end && items[named].role != ROLE_DATA)
        named++;
    if (named == items[member].end || items[named].kind == ITEM_CHOICE)
        named = member;
    xlat_name_index_path(&decider->names, named, path, PATH_SIZE);
}

static xlat_status fail_undecided(struct decider *decider, uint32_t choice)
{
    const struct tree *tree = decider->tree;
    char first[PATH_SIZE];
    char uses[MOST_SUGGESTED * (LONGEST_PREFIX + PATH_SIZE + 16) + 8] = "";
    name_member(decider, choice + 1, first);
    uint32_t member = choice + 1;
    for (int i = 0; i < MOST_SUGGESTED && member < tree->items[choice].end; i++) {
        char path[PATH_SIZE];
        name_member(decider, member, path);
        append_text(uses, sizeof uses, " %.*s'%s:FIELD=VALUE'", LONGEST_PREFIX, decider->use_prefix,
                    path);
        member = tree->items[member].end;
    }
    xlat_error *error = decider->builder->error;
    xlat_fail_on_line(
        error, XLAT_ERR_AMBIGUOUS, tree->items[tree->items[choice + 1].end].line,
        "%s: choose by a field, with%s%s, or take one for all records, as with %.*s'%s'",
        is_of_records(tree, choice) ? "there are several kinds of record"
                                    : "items that differ share these bytes",
        uses, member < tree->items[choice].end ? " and so on" : "", LONGEST_PREFIX,
        decider->use_prefix, first);
    xlat_error_set_hint(error, XLAT_HINT_USE);
    return XLAT_ERR_AMBIGUOUS;
}

static bool is_reached(const struct decider *decider, uint32_t index)
{
    const uint32_t parent = decider->tree->items[index].parent;
    if (!(decider->marks[parent] & REACHED))
        return false;
    if (decider->tree->items[parent].kind != ITEM_CHOICE)
        return true;
    if (decider->marks[parent] & HAS_CASE)
        return decider->marks[index] & HAS_CASE;
    return decider->taken[parent] == NO_ITEM || decider->taken[parent] == index;
}

/* What no record holds needs no decision, so it gets its first member. */
static xlat_status add_remaining_cases(struct decider *decider)
{
    const struct tree *tree = decider->tree;
    xlat_status status = XLAT_OK;
    decider->marks[0] |= REACHED;
    for (uint32_t i = 1; status == XLAT_OK && i < tree->count; i++) {
        const bool reached = is_reached(decider, i);
        decider->marks[i] |= reached ? REACHED : 0;
        if (tree->items[i].kind != ITEM_CHOICE || decider->marks[i] & HAS_CASE)
            continue;
        if (!reached || decider->taken[i] != NO_ITEM)
            status =
                xlat_builder_add_case(decider->builder, (struct choice_case){i, i + 1, NO_ITEM, 0});
        else if (decider->purpose != XLAT_PURPOSE_LIST)
            status = fail_undecided(decider, i);
    }
    sort_cases(tree);
    return status;
}

/* ---- Fields that steer other items ---- */

/* Returns null if the earlier field is there once whenever the item is, or else why not. */
static const char *unfit_before(const struct decider *decider, uint32_t field, uint32_t item)
{
    const struct tree *tree = decider->tree;
    for (uint32_t at = field; !tree_holds(tree, at, item); at = tree->items[at].parent) {
        const uint32_t parent = tree->items[at].parent;
        if (tree->items[at].most_count > 0)
            return "is in another table";
        if (tree->items[parent].kind != ITEM_CHOICE || decider->taken[parent] == at)
            continue;
        const bool undecided =
            decider->taken[parent] == NO_ITEM && !(decider->marks[parent] & HAS_CASE);
        if (!undecided || tree_holds(tree, parent, item))
            return "is in a redefinition that not all such records use";
    }
    return NULL;
}

/* The same for a field that must be found before the choice is made. */
static const char *unfit_after(const struct tree *tree, uint32_t field, uint32_t choice)
{
    uint32_t shared = field;
    for (; !tree_holds(tree, shared, choice); shared = tree->items[shared].parent) {
        if (tree->items[shared].most_count > 0)
            return "is in another table";
    }
    for (uint32_t at = choice; at != shared; at = tree->items[at].parent) {
        if (tree->items[at].most_count > 0)
            return "is outside the table of the choice, and after it";
    }
    for (uint32_t at = field; at != shared && !tree->pads_tables; at = tree->items[at].parent) {
        const uint32_t parent = tree->items[at].parent;
        for (uint32_t i = parent + 1; i < at && tree->items[parent].kind == ITEM_GROUP;
             i = tree->items[i].end) {
            if (tree->items[i].end > choice &&
                xlat_tree_least_span(tree, i) != xlat_tree_most_span(tree, i))
                return "follows a table of varying size";
        }
    }
    return NULL;
}

static xlat_status check_steering(const struct decider *decider)
{
    const struct tree *tree = decider->tree;
    xlat_error *error = decider->builder->error;
    for (uint32_t i = 0; i < tree->count; i++) {
        const uint32_t counter = tree->items[i].counter;
        const char *fault = counter != NO_ITEM && decider->marks[i] & REACHED
                                ? unfit_before(decider, counter, i)
                                : NULL;
        if (fault)
            return xlat_fail_on_line(error, XLAT_ERR_UNSUPPORTED, tree->items[i].line,
                                     "%s depends on %s, which %s", tree_name(tree, i),
                                     tree_name(tree, counter), fault);
    }
    for (size_t i = 0; i < tree->case_count; i++) {
        const struct choice_case *way = &tree->cases[i];
        if (way->field == NO_ITEM ||
            (i > 0 && way[-1].choice == way->choice && way[-1].field == way->field))
            continue;
        const char *fault = way->field < way->choice
                                ? unfit_before(decider, way->field, way->choice)
                                : unfit_after(tree, way->field, way->choice);
        if (fault)
            return xlat_fail_on_line(error, XLAT_ERR_UNSUPPORTED, tree->items[way->field].line,
                                     "%s cannot choose %s, since it %s",
                                     tree_name(tree, way->field), tree_name(tree, way->member),
                                     fault);
    }
    return XLAT_OK;
}

static xlat_status decide(struct decider *decider, const xlat_layout_options *options)
{
    xlat_error *error = decider->builder->error;
    xlat_status status = xlat_name_index_create(&decider->names, decider->tree, error);
    for (size_t i = 0; status == XLAT_OK && i < options->use_count; i++) {
        status = xlat_use_read(decider->builder, &decider->names, options->uses[i]);
        if (xlat_name_index_check(&decider->names, error) != XLAT_OK)
            status = XLAT_ERR_LIMIT;
    }
    if (status == XLAT_OK)
        status = note_cases(decider);
    if (status == XLAT_OK)
        status = apply_rules(decider);
    if (status == XLAT_OK)
        status = add_remaining_cases(decider);
    return status != XLAT_OK ? status : check_steering(decider);
}

xlat_status xlat_choices_decide(struct builder *builder, const xlat_layout_options *options)
{
    const size_t count = builder->tree.count;
    struct decider decider = {.builder = builder,
                              .tree = &builder->tree,
                              .purpose = options->purpose,
                              .use_prefix = options->use_prefix ? options->use_prefix : "",
                              .taken = malloc(count * sizeof *decider.taken),
                              .marks = calloc(count, sizeof *decider.marks)};
    for (size_t i = 0; decider.taken && i < count; i++)
        decider.taken[i] = NO_ITEM;
    const xlat_status status = decider.taken && decider.marks ? decide(&decider, options)
                                                              : xlat_fail_memory(builder->error);
    free(decider.names.sorted);
    free(decider.taken);
    free(decider.marks);
    return status;
}
