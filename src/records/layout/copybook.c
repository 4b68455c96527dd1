/* From a copybook's entries to a tree: levels, redefinitions, slack bytes and counters. */
#include "records/layout/copybook.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"
#include "base/error.h"
#include "records/layout/cobol_storage.h"
#include "records/layout/name_index.h"

/* An entry that is still open, since the next may be a member of it. */
struct frame {
    uint32_t item;
    uint32_t level;
    struct storage storage;
    bool redefines;
    uint32_t alignment;  /* the widest within it */
    uint64_t start, end; /* offsets, as far as its members have been closed */
    uint32_t last;       /* its latest member, or NO_ITEM */
    uint64_t last_start;
};

/* A name after REDEFINES or DEPENDING ON, which is looked up once the items have their places. */
struct reference {
    uint32_t entry; /* counted from 0 */
    uint32_t name;
    bool redefines;
};

struct parser {
    struct builder *builder;
    xlat_error *error;
    struct cobol_scanner scanner;
    struct frame frames[MOST_LEVELS]; /* the first is the root */
    struct frame *top;
    uint32_t entries; /* that have been added */
    struct reference *references;
    size_t reference_count, reference_room;
};

static struct item *item_at(const struct parser *parser, uint32_t index)
{
    return &parser->builder->tree.items[index];
}

static xlat_status fail_item(const struct parser *parser, uint32_t index, const char *fault)
{
    return xlat_fail_on_line(parser->error, XLAT_ERR_SYNTAX, item_at(parser, index)->line, "%s %s",
                             tree_name(&parser->builder->tree, index), fault);
}

/* ---- Slack bytes ---- */

static struct item slack(uint64_t offset, uint32_t alignment, uint32_t line)
{
    const uint32_t length = (uint32_t)((alignment - offset % alignment) % alignment);
    return (struct item){.line = line,
                         .least_length = length,
                         .most_length = length,
                         .counter = NO_ITEM,
                         .kind = ITEM_FIELD,
                         .role = ROLE_SLACK,
                         .format = XLAT_FORMAT_ALPHA};
}

/*
 * Slack follows the elementary item before it, so it stays outside the groups that the field
 * starts. It cannot leave a redefinition, whose start is given.
 */
static xlat_status align_field(struct parser *parser)
{
    struct frame *first = parser->top;
    const struct item bytes =
        slack(first->start, first->alignment, item_at(parser, first->item)->line);
    if (bytes.most_length == 0 || first->redefines)
        return XLAT_OK;
    while (first[-1].last == NO_ITEM && !first[-1].redefines)
        first--;
    const xlat_status status = xlat_builder_insert(parser->builder, first->item, bytes);
    for (; first <= parser->top; first++) {
        first->item++;
        first->end = first->start += bytes.most_length;
    }
    return status;
}

/* Each occurrence is padded so that the next has the same alignment. */
static xlat_status pad_occurrence(struct parser *parser)
{
    const struct frame *frame = parser->top;
    const struct item *table = item_at(parser, frame->item);
    const struct item bytes = slack(frame->end - frame->start, frame->alignment, table->line);
    if (table->most_count <= 1 || bytes.most_length == 0)
        return XLAT_OK;
    const xlat_status status = xlat_builder_open(parser->builder, bytes);
    return status != XLAT_OK ? status : xlat_builder_close(parser->builder);
}

/* ---- Levels ---- */

static bool in_choice(const struct parser *parser)
{
    return parser->builder->open != parser->top->item;
}

static xlat_status end_choice(struct parser *parser)
{
    return in_choice(parser) ? xlat_builder_close(parser->builder) : XLAT_OK;
}

static xlat_status end_field(struct parser *parser)
{
    struct frame *frame = parser->top;
    struct item *field = item_at(parser, frame->item);
    const char *fault = xlat_storage_describe(field, &frame->storage);
    if (fault)
        return fail_item(parser, frame->item, fault);
    frame->alignment = xlat_storage_alignment(field, &frame->storage);
    return align_field(parser);
}

static xlat_status close_frame(struct parser *parser)
{
    const struct frame *frame = parser->top;
    xlat_status status = end_choice(parser);
    if (status == XLAT_OK)
        status = frame->last == NO_ITEM ? end_field(parser) : pad_occurrence(parser);
    if (status == XLAT_OK)
        status = xlat_builder_close(parser->builder);
    if (status != XLAT_OK)
        return status;
    struct frame *group = --parser->top;
    const uint64_t end = frame->start + xlat_tree_most_span(&parser->builder->tree, frame->item);
    group->end = end > group->end ? end : group->end;
    group->last = frame->item;
    group->last_start = frame->start;
    if (frame->alignment > group->alignment)
        group->alignment = frame->alignment;
    return XLAT_OK;
}

static xlat_status close_frames(struct parser *parser, uint32_t level)
{
    xlat_status status = XLAT_OK;
    while (status == XLAT_OK && parser->top->level >= level)
        status = close_frame(parser);
    return status;
}

static xlat_status keep_name(struct parser *parser, const char *name, struct item *item)
{
    if (!name[0])
        name = "FILLER";
    item->role = ascii_equal_nocase(name, "FILLER") ? ROLE_FILLER : ROLE_DATA;
    return xlat_builder_keep(parser->builder, name, strlen(name), &item->name);
}

/* The items before the first level 01 are a record of their own, which has no name. */
static xlat_status gather_loose_items(struct parser *parser)
{
    struct frame *root = parser->top;
    if (root->last == NO_ITEM || item_at(parser, root->last)->level == 1 ||
        item_at(parser, root->last)->level == LEVEL_INDEPENDENT)
        return XLAT_OK;
    struct item record = {.line = item_at(parser, 1)->line, .counter = NO_ITEM, .kind = ITEM_GROUP};
    xlat_status status = end_choice(parser);
    if (status == XLAT_OK)
        status = keep_name(parser, "", &record);
    if (status == XLAT_OK)
        status = xlat_builder_wrap(parser->builder, 1, record);
    root->last = 1;
    root->last_start = 0;
    return status != XLAT_OK ? status : xlat_builder_close(parser->builder);
}

static xlat_status begin_choice(struct parser *parser)
{
    if (in_choice(parser))
        return XLAT_OK;
    const uint32_t first = parser->top->last;
    return xlat_builder_wrap(parser->builder, first,
                             (struct item){.line = item_at(parser, first)->line,
                                           .counter = NO_ITEM,
                                           .kind = ITEM_CHOICE});
}

static xlat_status add_reference(struct parser *parser, const char *name, bool redefines)
{
    struct reference *references = xlat_grow_array(parser->references, parser->reference_count,
                                                   &parser->reference_room, sizeof *references);
    if (!references)
        return xlat_fail_memory(parser->error);
    parser->references = references;
    struct reference *added = &references[parser->reference_count++];
    *added = (struct reference){.entry = parser->entries, .redefines = redefines};
    return xlat_builder_keep(parser->builder, name, strlen(name), &added->name);
}

static xlat_status open_frame(struct parser *parser, const struct entry *entry, uint32_t level)
{
    const struct frame *group = parser->top;
    const bool redefines = group->last != NO_ITEM && (level == 1 || entry->redefines[0]);
    xlat_status status = redefines ? begin_choice(parser) : end_choice(parser);
    struct item item = {.line = entry->line,
                        .least_count = entry->least_count,
                        .most_count = entry->most_count,
                        .counter = NO_ITEM,
                        .kind = ITEM_GROUP,
                        .level = (uint8_t)entry->level};
    if (status == XLAT_OK)
        status = keep_name(parser, entry->name, &item);
    if (status == XLAT_OK)
        status = xlat_builder_open(parser->builder, item);
    /* A record, or a copybook's first item, may redefine what the program declares before it. */
    if (status == XLAT_OK && entry->redefines[0] && level > 1 && parser->entries > 0)
        status = add_reference(parser, entry->redefines, true);
    if (status == XLAT_OK && entry->depending[0])
        status = add_reference(parser, entry->depending, false);
    const uint64_t start = redefines ? group->last_start : group->end;
    *++parser->top =
        (struct frame){.item = parser->builder->open,
                       .level = level,
                       .storage = xlat_storage_inherit(entry->storage, &group->storage),
                       .redefines = redefines,
                       .alignment = 1,
                       .start = start,
                       .end = start,
                       .last = NO_ITEM};
    return status;
}

static xlat_status add_entry(struct parser *parser, const struct entry *entry)
{
    const uint32_t level = entry->level == LEVEL_INDEPENDENT ? 1 : entry->level;
    xlat_status status = close_frames(parser, level);
    if (status == XLAT_OK && parser->top->storage.picture.class != PICTURE_NONE)
        return fail_item(parser, parser->top->item, "has both a picture and members");
    if (status == XLAT_OK && level == 1)
        status = gather_loose_items(parser);
    if (status == XLAT_OK)
        status = open_frame(parser, entry, level);
    parser->entries++;
    return status;
}

/* ---- References ---- */

static xlat_status check_redefined(struct parser *parser, struct name_index *names, uint32_t index,
                                   const char *name)
{
    const struct item *item = item_at(parser, index);
    struct name_search search = xlat_name_search(names, name, strlen(name), index);
    uint32_t found;
    do
        found = xlat_name_search_next(&search);
    while (found != NO_ITEM && item_at(parser, found)->parent != item->parent);
    if (found != NO_ITEM)
        return XLAT_OK;
    return xlat_fail_on_line(parser->error, XLAT_ERR_SYNTAX, item->line,
                             "%s redefines %s, which is not the item before it at its level",
                             tree_name(&parser->builder->tree, index), name);
}

/* Of several fields with the name, the one that shares the innermost group with the table. */
static xlat_status link_counter(struct parser *parser, struct name_index *names, uint32_t index,
                                const char *name)
{
    const struct tree *tree = &parser->builder->tree;
    struct item *table = item_at(parser, index);
    struct name_search search = xlat_name_search(names, name, strlen(name), index);
    const uint32_t counter = xlat_name_search_next(&search);
    if (counter == NO_ITEM && tree->pads_tables) {
        table->least_count = table->most_count;
        return XLAT_OK;
    }
    if (counter == NO_ITEM) {
        xlat_fail_on_line(parser->error, XLAT_ERR_UNKNOWN, table->line,
                          "%s depends on %s, which is not before it in the record",
                          tree_name(tree, index), name);
        xlat_error_set_hint(parser->error, XLAT_HINT_ODO_PADDED);
        return XLAT_ERR_UNKNOWN;
    }
    uint32_t shared = index;
    while (!tree_holds(tree, shared, counter))
        shared = tree->items[shared].parent;
    const bool ambiguous = tree_holds(tree, shared, xlat_name_search_next(&search));
    if (ambiguous || tree->items[counter].digits == 0 || tree->items[counter].scale != 0)
        return xlat_fail_on_line(
            parser->error, ambiguous ? XLAT_ERR_AMBIGUOUS : XLAT_ERR_SYNTAX, table->line,
            "%s depends on %s, which %s", tree_name(tree, index), name,
            ambiguous ? "names several items; qualify it with OF" : "is not a whole number");
    table->counter = counter;
    return XLAT_OK;
}

static xlat_status follow_references(struct parser *parser)
{
    const struct tree *tree = &parser->builder->tree;
    struct name_index names;
    xlat_status status = xlat_name_index_create(&names, tree, parser->error);
    uint32_t index = 0;
    uint32_t entries = 0; /* up to and including index */
    for (size_t i = 0; status == XLAT_OK && i < parser->reference_count; i++) {
        const struct reference *reference = &parser->references[i];
        while (entries <= reference->entry)
            entries += tree->items[++index].level > 0;
        const char *name = tree->names + reference->name;
        status = reference->redefines ? check_redefined(parser, &names, index, name)
                                      : link_counter(parser, &names, index, name);
        if (xlat_name_index_check(&names, parser->error) != XLAT_OK)
            status = XLAT_ERR_LIMIT;
    }
    free(names.sorted);
    return status;
}

/* ---- Readings ---- */

static xlat_status read_entries(struct parser *parser)
{
    struct entry entry;
    xlat_status status;
    while ((status = xlat_cobol_entry_read(&entry, &parser->scanner, parser->error)) == XLAT_OK &&
           entry.level > 0) {
        if ((status = add_entry(parser, &entry)) != XLAT_OK)
            break;
    }
    if (status == XLAT_OK && parser->entries == 0)
        return xlat_fail(parser->error, XLAT_ERR_SYNTAX, "no item is defined");
    if (status == XLAT_OK)
        status = close_frames(parser, 1);
    if (status == XLAT_OK)
        status = xlat_builder_finish(parser->builder);
    return status == XLAT_OK && parser->reference_count > 0 ? follow_references(parser) : status;
}

/*
 * The source format is found by trying. A reading that drops less of each line comes first, and
 * sequence numbers and tags are no COBOL, so they make it fail rather than misread. If all fail,
 * the error is that of the one which came furthest.
 */
xlat_status xlat_copybook_parse(struct builder *builder, const struct text_file *file,
                                const xlat_layout_options *options, xlat_error *error)
{
    static const struct margins readings[] = {
        {false, false}, {false, true}, {true, false}, {true, true}};
    xlat_error best = {0};
    uint64_t furthest = 0;
    *builder = (struct builder){0};
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        xlat_error failure;
        struct parser parser = {.builder = builder,
                                .error = &failure,
                                .frames = {{.last = NO_ITEM}},
                                .top = parser.frames};
        xlat_cobol_scanner_start(&parser.scanner, file, readings[i]);
        xlat_tree_free(&builder->tree);
        xlat_status status = xlat_builder_start(builder, &failure);
        builder->tree.is_copybook = true;
        builder->tree.is_for_export = options->purpose == XLAT_PURPOSE_EXPORT;
        builder->tree.pads_tables = options->odo_padded;
        if (status == XLAT_OK)
            status = read_entries(&parser);
        free(parser.references);
        builder->error = error;
        if (status == XLAT_OK)
            return XLAT_OK;
        if (builder->defined > XLAT_MAX_FIELDS || status == XLAT_ERR_MEMORY) {
            best = failure;
            break;
        }
        const uint64_t progress = (uint64_t)parser.entries << 32 | parser.scanner.token.end;
        if (i == 0 || progress > furthest) {
            best = failure;
            furthest = progress;
        }
    }
    if (error)
        *error = best;
    return best.status;
}
