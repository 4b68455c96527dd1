/*
 * The tree is followed side by side with the route that was made from it, which shows whether a
 * table was unrolled or a choice settled. Constant text joins the tail of the cell before it if
 * that is in the same part, and otherwise opens the next leg's scene.
 */
#include "records/export/script.h"

#include "base/error.h"
#include "records/export/cell.h"
#include "records/export/header.h"
#include "records/export/names.h"
#include "records/export/value.h"

struct author {
    struct script *script;
    const xlat_plan *plan;
    const xlat_export_options *options;
    const struct leg *legs;
    bool is_json;
    struct outline outline;
    uint32_t *columns;     /* for each item */
    uint32_t *key_numbers; /* for each item, once it has one */
    struct name_set keys;
    struct buffer key, cells, tails;

    uint32_t next_leg;
    uint32_t next_field;
    struct passage *open; /* takes the next cell; it ends with the last */
    uint32_t offset;      /* in the part, of the next field */
    bool has_indicator;   /* the next value has */
};

static bool has_failed(const struct author *author)
{
    return author->key.failed || author->cells.failed || author->tails.failed ||
           author->tails.size > XLAT_MAX_EXPORT_LINE;
}

/* ---- Cells ---- */

static uint32_t cell_count(const struct author *author)
{
    return (uint32_t)(author->cells.size / sizeof(struct cell));
}

/* Null if the open passage has none. */
static struct cell *last_cell(const struct author *author)
{
    const struct passage *open = author->open;
    return open->end > open->first ? (struct cell *)author->cells.bytes + open->end - 1 : NULL;
}

static void open_passage(struct author *author, struct passage *passage)
{
    *passage = (struct passage){cell_count(author), cell_count(author), 0};
    author->open = passage;
    author->offset = 0;
}

static void add_cell(struct author *author, struct cell cell, size_t most_size)
{
    cell.tail = (uint32_t)author->tails.size;
    buffer_add(&author->cells, &cell, sizeof cell);
    author->open->end = cell_count(author);
    author->open->most_size += (uint32_t)most_size;
}

static void add_plain_cell(struct author *author, enum cell_kind kind)
{
    add_cell(author, (struct cell){.offset = author->offset, .kind = (uint8_t)kind},
             kind == CELL_LONE ? 2 : 0);
}

static void add_bytes(struct author *author, const void *bytes, size_t size)
{
    const size_t longest = author->is_json ? LONGEST_JSON_TAIL : LONGEST_CSV_TAIL;
    for (size_t i = 0; i < size; i++) {
        if (!last_cell(author) || last_cell(author)->tail_length == longest)
            add_plain_cell(author, CELL_NOTHING);
        buffer_add(&author->tails, (const uint8_t *)bytes + i, 1);
        if (has_failed(author))
            return;
        last_cell(author)->tail_length++;
        author->open->most_size++;
    }
}

static void add_text(struct author *author, const char *text)
{
    add_bytes(author, text, strlen(text));
}

static void close_with(struct author *author, const char *text)
{
    struct cell *last = last_cell(author);
    if (!last) {
        add_plain_cell(author, CELL_CLOSE);
    } else if (last->tail_length > 0 && author->tails.bytes[author->tails.size - 1] == ',') {
        last->tail_length--;
        author->tails.size--;
    }
    add_text(author, text);
}

/* ---- Legs ---- */

static struct scene *next_scene(const struct author *author)
{
    return &author->script->scenes[author->next_leg];
}

static bool is_within_part(const struct author *author)
{
    const struct leg *last = author->next_leg ? &author->legs[author->next_leg - 1] : NULL;
    return last && last->kind <= LEG_VALUE && author->next_field < last->end;
}

static bool comes_next(const struct author *author, enum leg_kind kind, uint32_t item)
{
    const struct leg *leg = &author->legs[author->next_leg];
    return leg->kind == kind && leg->item == item && !is_within_part(author);
}

/* For a leg that is no part. Another leg may lead to the one after it. */
static struct scene *pass_leg(struct author *author)
{
    struct scene *scene = next_scene(author);
    author->next_leg++;
    open_passage(author, &next_scene(author)->once);
    return scene;
}

static void enter_part(struct author *author)
{
    if (author->open != &next_scene(author)->once)
        open_passage(author, &next_scene(author)->once);
    author->next_leg++;
}

/* ---- Items ---- */

static void add_field(struct author *author, uint32_t index)
{
    if (!is_within_part(author))
        enter_part(author);
    const struct leg *leg = &author->legs[author->next_leg - 1];
    const struct item *item = &author->outline.items[index];
    const size_t field = author->next_field++;
    const size_t length = author->plan->layout->fields[field].length;
    const uint32_t offset = author->offset;
    author->offset += (uint32_t)length;
    author->has_indicator |= item->role == ROLE_NULL_INDICATOR;
    if (author->outline.plays[index] != PLAYS_VALUE)
        return;
    if (author->has_indicator)
        add_cell(
            author,
            (struct cell){.offset = offset, .length = 2U + leg->counted, .kind = CELL_INDICATOR},
            0);
    author->has_indicator = false;
    add_cell(author,
             xlat_cell_of_field(author->plan, field, offset, leg->kind == LEG_VALUE,
                                author->options->keep_blanks || item->keeps_blanks),
             most_value_size(length, item->scale));
    add_text(author, ",");
}

static void add_key(struct author *author, uint32_t index)
{
    const struct outline *outline = &author->outline;
    uint32_t object = outline->items[index].parent;
    while (object > 0 && outline->plays[object] == PLAYS_MEMBERS)
        object = outline->items[object].parent;
    if (outline->plays[object] == PLAYS_WRAPPER)
        return;
    struct buffer *key = &author->key;
    key->size = 0;
    xlat_name_add(key, outline_name(outline, index));
    if (author->key_numbers[index] == 0)
        author->key_numbers[index] = xlat_name_take(&author->keys, object, key, 0);
    xlat_name_finish(key, 0, author->key_numbers[index], XLAT_EXPORT_JSONL);
    add_bytes(author, key->bytes, key->size);
    add_text(author, ":");
}

/* The tree has at most MOST_DEPTH. */
/* NOLINTBEGIN(misc-no-recursion) */
static void add_item(struct author *author, uint32_t index);

static void add_choice(struct author *author, uint32_t index)
{
    const struct leg *leg = &author->legs[author->next_leg];
    const struct turn *turns = author->plan->layout->route.turns;
    const struct item *items = author->outline.items;
    pass_leg(author)->columns = author->columns[index];
    for (uint32_t i = leg->first; i < leg->end && !has_failed(author); i++) {
        uint32_t before = 0;
        for (uint32_t member = index + 1; member < turns[i].member; member = items[member].end)
            before += (uint32_t)all_columns(author->columns, &author->outline, member);
        author->script->columns_before[i] = before;
        if (turns[i].leg != author->next_leg)
            continue;
        add_item(author, turns[i].member);
        if (!has_failed(author))
            pass_leg(author)->columns =
                author->columns[index] - before -
                (uint32_t)all_columns(author->columns, &author->outline, turns[i].member);
    }
}

static void add_occurrence(struct author *author, uint32_t index)
{
    const struct item *items = author->outline.items;
    const bool is_object = author->is_json && author->outline.plays[index] == PLAYS_OBJECT;
    if (is_object)
        add_text(author, "{");
    if (items[index].kind == ITEM_FIELD) {
        add_field(author, index);
    } else if (comes_next(author, LEG_CHOICE, index)) {
        add_choice(author, index);
    } else {
        for (uint32_t member = index + 1; member < items[index].end; member = items[member].end) {
            add_item(author, member);
        }
    }
    if (is_object && !has_failed(author))
        close_with(author, "},");
}

static void add_table(struct author *author, uint32_t index)
{
    const bool is_loop = comes_next(author, LEG_LOOP, index);
    if (!is_loop && !comes_next(author, LEG_TABLE, index)) {
        for (uint32_t i = 0; i < author->outline.items[index].most_count && !has_failed(author);
             i++)
            add_occurrence(author, index);
        return;
    }
    struct scene *scene = pass_leg(author);
    scene->most_count = most_occurrences(&author->outline, index);
    scene->columns = author->columns[index];
    if (!is_loop)
        open_passage(author, &scene->each);
    add_occurrence(author, index);
    if (has_failed(author))
        return;
    if (is_loop)
        pass_leg(author);
    else
        open_passage(author, &next_scene(author)->once);
    if (comes_next(author, LEG_UNUSED, index))
        pass_leg(author);
}

static void add_item(struct author *author, uint32_t index)
{
    const struct item *item = &author->outline.items[index];
    const uint32_t next = item_of_field(&author->outline, author->next_field);
    if (has_failed(author) || next < index || next >= item->end)
        return;
    const enum part_played plays = author->outline.plays[index];
    const bool has_key = author->is_json && plays != PLAYS_NOTHING && plays != PLAYS_MEMBERS;
    if (has_key)
        add_key(author, index);
    if (item->most_count == 0) {
        add_occurrence(author, index);
        return;
    }
    add_text(author, has_key ? "[" : "");
    add_table(author, index);
    if (has_key && !has_failed(author))
        close_with(author, "],");
}
/* NOLINTEND(misc-no-recursion) */

static xlat_status add_line(struct author *author, xlat_error *error)
{
    open_passage(author, &next_scene(author)->once);
    add_text(author, author->is_json ? "{" : "");
    add_item(author, 0);
    if (!has_failed(author))
        close_with(author, author->is_json ? "}" : "");
    if (author->columns[0] == 1)
        add_plain_cell(author, CELL_LONE);
    add_text(author, line_end_of(author->options->form));
    if (author->tails.size > XLAT_MAX_EXPORT_LINE)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "the keys would be longer than the limit of %d bytes (4 MiB) for a line",
                         XLAT_MAX_EXPORT_LINE);
    buffer_add(&author->tails, (uint8_t[CELL_MARGIN]){0}, CELL_MARGIN);
    return author->key.failed || author->cells.failed || author->tails.failed
               ? xlat_fail_memory(error)
               : XLAT_OK;
}

static xlat_status write_script(struct author *author, xlat_error *error)
{
    struct script *script = author->script;
    const struct route *route = &author->plan->layout->route;
    const xlat_export_options *options = author->options;
    const size_t count = author->outline.count;
    script->has_columns = !author->is_json;
    script->wanted = author->outline.wanted;
    script->scenes = calloc(route->leg_count, sizeof *script->scenes);
    script->columns_before = calloc(route->turn_count + 1, sizeof *script->columns_before);
    author->columns = calloc(count, sizeof *author->columns);
    author->key_numbers = calloc(count, sizeof *author->key_numbers);
    if (options->form == XLAT_EXPORT_EXCEL && !options->no_bom)
        buffer_add_text(&script->preface, "\xEF\xBB\xBF");
    if (!script->scenes || !script->columns_before || !author->columns || !author->key_numbers ||
        script->preface.failed || (author->is_json && !xlat_name_set_init(&author->keys, count)))
        return xlat_fail_memory(error);

    xlat_status status =
        author->is_json ? XLAT_OK : xlat_count_columns(author->columns, &author->outline, error);
    if (status == XLAT_OK && !author->is_json && !options->no_header)
        status = xlat_header_add(&script->preface, &author->outline, author->columns, options->form,
                                 error);
    return status == XLAT_OK ? add_line(author, error) : status;
}

xlat_status xlat_script_init(struct script *script, const xlat_plan *plan,
                             const xlat_export_options *options, xlat_error *error)
{
    *script = (struct script){0};
    struct author author = {script, plan, options, plan->layout->route.legs,
                            .is_json = options->form == XLAT_EXPORT_JSONL};
    xlat_status status = xlat_outline_init(&author.outline, plan->layout, options, error);
    if (status == XLAT_OK)
        status = write_script(&author, error);
    script->cells = (struct cell *)author.cells.bytes;
    script->tails = author.tails.bytes;
    free(author.key.bytes);
    free(author.key_numbers);
    free(author.columns);
    xlat_name_set_release(&author.keys);
    xlat_outline_release(&author.outline);
    return status;
}

void xlat_script_release(struct script *script)
{
    free(script->cells);
    free(script->tails);
    free(script->scenes);
    free(script->columns_before);
    free(script->preface.bytes);
}
