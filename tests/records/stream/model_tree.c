/* Choosing a tree, and writing it as an FDT or a copybook. */
#include "base/message.h"
#include "model.h"

/* NOLINTBEGIN(misc-no-recursion) */
#define SAY(model, ...) append_text((model)->definition, sizeof(model)->definition, __VA_ARGS__)

static bool one_in(struct random *random, size_t n)
{
    return random_below(random, n) == 0;
}

static struct node *add_node(struct model *model, struct node ***end, enum node_kind kind)
{
    struct node *node = &model->nodes[model->node_count++];
    node->kind = kind;
    **end = node;
    *end = &node->next;
    return node;
}

static bool has_room(const struct model *model)
{
    return model->node_count < MOST_NODES / 2;
}

static void choose_field(struct node *node, struct random *random)
{
    static const size_t binaries[] = {2, 4, 8};
    node->is_signed = one_in(random, 2);
    if (node->kind == NODE_TEXT || node->kind == NODE_RAW)
        node->length = 1 + random_below(random, one_in(random, 8) ? 200 : 24);
    else if (node->kind == NODE_ZONED || node->kind == NODE_PACKED)
        node->length = 2 + random_below(random, 9);
    else
        node->length = node->kind == NODE_FLOAT ? 8 : binaries[random_below(random, 3)];
}

static enum node_kind any_field(struct random *random)
{
    return one_in(random, 3) ? NODE_TEXT : (enum node_kind)random_below(random, NODE_GROUP);
}

/* ---- FDTs ---- */

static void choose_fdt_fields(struct model *model, struct random *random, struct node *group,
                              int level)
{
    struct node **end = &group->member;
    for (size_t count = 1 + random_below(random, 6); count > 0; count--) {
        const bool is_group = level == 1 && one_in(random, 4) && has_room(model);
        struct node *node = add_node(model, &end, is_group ? NODE_GROUP : any_field(random));
        const size_t number = (size_t)(node - model->nodes);
        node->most = one_in(random, is_group ? 1 : 3) ? 1 + random_below(random, 6) : 0;
        SAY(model, "%d,%c%zu", level, (int)('F' + number / 10), number % 10);
        if (is_group) {
            SAY(model, ",PE\n");
            choose_fdt_fields(model, random, node, 2);
            continue;
        }
        choose_field(node, random);
        node->is_signed = node->kind != NODE_COMP;
        node->is_nullable = level == 1 && !node->most && one_in(random, 4);
        if (node->kind <= NODE_PACKED && one_in(random, 4)) {
            node->prefix = node->kind <= NODE_RAW ? (size_t)1 << random_below(random, 3) : 1;
            node->length = 0;
        }
        static const char *const formats[] = {"A", "A,NV", "U", "P", "B,HF", "F", "G"};
        static const char *const prefixes[] = {"", "", ",LA", "", ",LB"};
        SAY(model, ",%zu,%s%s%s%s\n", node->length, formats[node->kind], prefixes[node->prefix],
            node->most ? ",MU" : "", node->is_nullable ? ",NC" : "");
    }
}

/* ---- Copybooks ---- */

size_t model_span(const struct node *node)
{
    size_t length = node->length;
    for (const struct node *member = node->member; member; member = member->next)
        length = node->kind == NODE_CHOICE ? max_size(length, model_span(member))
                                           : length + model_span(member);
    return length * max_size(node->most, 1);
}

static struct node *add_steering(struct model *model, struct random *random, struct node ***end,
                                 size_t values, bool may_be_text)
{
    static const enum node_kind kinds[] = {NODE_ZONED, NODE_PACKED, NODE_COMP, NODE_NATIVE,
                                           NODE_TEXT};
    struct node *node = add_node(model, end, kinds[random_below(random, 4 + may_be_text)]);
    choose_field(node, random);
    node->values = values;
    return node;
}

static void choose_members(struct model *model, struct random *random, struct node *group,
                           int depth, bool may_vary);

static void choose_choice(struct model *model, struct random *random, struct node *choice,
                          int depth)
{
    struct node **end = &choice->member;
    for (size_t i = 0; i < choice->steer->values; i++)
        choose_members(model, random, add_node(model, &end, NODE_GROUP), depth + 1, false);
}

static void choose_members(struct model *model, struct random *random, struct node *group,
                           int depth, bool may_vary)
{
    struct node **end = &group->member;
    while (*end)
        end = &(*end)->next;
    struct node *counter = NULL;
    size_t count = 1 + random_below(random, 5);
    do {
        const bool may_nest = depth < 3 && has_room(model);
        if (may_vary && has_room(model) && one_in(random, 4))
            counter = add_steering(model, random, &end, 2 + random_below(random, 5), false);
        if (may_nest && one_in(random, 7)) {
            struct node *steer =
                add_steering(model, random, &end, 2 + random_below(random, 2), true);
            struct node *choice = add_node(model, &end, NODE_CHOICE);
            choice->steer = steer;
            choose_choice(model, random, choice, depth);
            continue;
        }
        const enum node_kind kind = may_nest && one_in(random, 4) ? NODE_GROUP : any_field(random);
        struct node *node = add_node(model, &end, kind == NODE_RAW ? NODE_TEXT : kind);
        node->steer = one_in(random, 2) ? counter : NULL;
        if (node->steer)
            node->most = counter->values - 1;
        else if (one_in(random, 5))
            node->most = kind != NODE_GROUP && depth < 2 && one_in(random, 8)
                             ? 300
                             : 1 + random_below(random, 4);
        if (kind == NODE_GROUP)
            choose_members(model, random, node, depth + 1, may_vary);
        else
            choose_field(node, random);
    } while (--count > 0 && has_room(model));
}

static size_t number_of(const struct model *model, const struct node *node)
{
    return (size_t)(node - model->nodes);
}

static void say_picture(struct model *model, const struct node *node)
{
    const char *sign = node->is_signed ? "S" : "";
    const size_t binary_digits = node->length == 2 ? 4 : node->length == 4 ? 9 : 18;
    if (node->kind == NODE_TEXT)
        SAY(model, " PIC X(%zu)", node->length);
    else if (node->kind == NODE_ZONED)
        SAY(model, " PIC %s9(%zu)", sign, node->length);
    else if (node->kind == NODE_PACKED)
        SAY(model, " PIC %s9(%zu) COMP-3", sign, 2 * node->length - 1);
    else if (node->kind == NODE_FLOAT)
        SAY(model, " COMP-2");
    else if (node->kind != NODE_GROUP)
        SAY(model, " PIC %s9(%zu) COMP%s", sign, binary_digits,
            node->kind == NODE_COMP ? "" : "-5");
}

static void add_use(struct model *model, const struct node *member, const struct node *field,
                    size_t value)
{
    char *use = model->use_texts[model->options.use_count];
    model->uses[model->options.use_count++] = use;
    snprintf(use, sizeof *model->use_texts, "N%zu", number_of(model, member));
    /* The last member is sometimes the one that is taken otherwise. */
    if (member->next || number_of(model, member) % 2)
        append_text(use, sizeof *model->use_texts, ":N%zu=%zu", number_of(model, field), value);
}

static void say_item(struct model *model, const struct node *node, int level,
                     const struct node *redefined)
{
    if (node->kind == NODE_CHOICE) {
        size_t value = 0;
        for (const struct node *member = node->member; member; member = member->next, value++) {
            say_item(model, member, level, level > 1 && value > 0 ? node->member : NULL);
            add_use(model, member, node->steer ? node->steer : member->member, value);
        }
        return;
    }
    SAY(model, "%02d N%zu", level, number_of(model, node));
    if (redefined)
        SAY(model, " REDEFINES N%zu", number_of(model, redefined));
    say_picture(model, node);
    if (node->steer)
        SAY(model, "\n OCCURS 0 TO %zu DEPENDING ON N%zu", node->most,
            number_of(model, node->steer));
    else if (node->most)
        SAY(model, " OCCURS %zu", node->most);
    SAY(model, ".\n");
    for (const struct node *member = node->member; member; member = member->next)
        say_item(model, member, level + 1, NULL);
}

static void choose_copybook(struct model *model, struct random *random)
{
    struct node *root = model->nodes;
    model->options.odo_padded = one_in(random, 4);
    model->has_several_records = one_in(random, 3);
    if (model->has_several_records) {
        root->kind = NODE_CHOICE;
        struct node **end = &root->member;
        for (size_t i = 0; i < 3; i++) {
            struct node *record = add_node(model, &end, NODE_GROUP);
            struct node **first = &record->member;
            struct node *kind = add_node(model, &first, NODE_TEXT);
            kind->length = 2;
            kind->value = i;
            kind->values = 1;
            choose_members(model, random, record, 1, true);
        }
    } else {
        choose_members(model, random, root, 0, true);
    }
    say_item(model, root, 1, NULL);
    model->options.uses = model->uses;
}
/* NOLINTEND(misc-no-recursion) */

void model_choose(struct model *model, struct random *random)
{
    do {
        *model = (struct model){.nodes[0].kind = NODE_GROUP, .node_count = 1};
        model->options.kind = one_in(random, 3) ? XLAT_LAYOUT_FDT : XLAT_LAYOUT_COPYBOOK;
        model->to_utf8 = one_in(random, 3);
        if (model->options.kind == XLAT_LAYOUT_COPYBOOK) {
            choose_copybook(model, random);
        } else {
            model->options.count_size = 1U << random_below(random, 3);
            model->options.isn = one_in(random, 2);
            model->options.null_indicators = one_in(random, 2);
            choose_fdt_fields(model, random, model->nodes, 1);
        }
    } while (model_span(model->nodes) > 100000);
}
