/* From the elements of a buffer, and the definitions that apply to them, to a record plan. */
#include "adabas/calls/buffer_plan.h"

#include <stdlib.h>

#include "adabas/calls/definitions.h"
#include "adabas/calls/search_buffer.h"
#include "base/error.h"
#include "records/layout/expansion.h"
#include "records/responses.h"

struct compiler {
    xlat_buffer_plan *plan;
    const xlat_buffer_source *source;
    const xlat_plan_options *options;
    bool net_work_rules;
    struct field_rules file_rules;
    struct expansion fields;
};

/* One occurrence of an element. */
struct parts {
    xlat_field fields[MAX_PARTS];
    size_t count;
};

/* ---- Platforms ---- */

struct platform {
    const char *name;
    size_t max_unpacked;
    size_t max_packed;
    size_t min_fixed;
    size_t max_fixed;
};

static const struct platform *platform_of(const xlat_side *side)
{
    static const struct platform mainframe = {"a mainframe", 31, 15, 2, 4};
    static const struct platform open_vms = {"OpenVMS", 27, 14, 1, 8};
    static const struct platform open_systems = {"an open system", 29, 15, 1, 8};
    if (side->ebcdic)
        return &mainframe;
    const bool vax = side->floats == XLAT_FLOAT_VAX_D || side->floats == XLAT_FLOAT_VAX_G;
    return vax ? &open_vms : &open_systems;
}

static xlat_status check_platform(const xlat_side *side, const xlat_field *field, xlat_error *error)
{
    const struct platform *platform = platform_of(side);
    size_t least = 1;
    size_t most = SIZE_MAX;
    if (field->format == XLAT_FORMAT_UNPACKED) {
        most = platform->max_unpacked;
    } else if (field->format == XLAT_FORMAT_PACKED) {
        most = platform->max_packed;
    } else if (field->format == XLAT_FORMAT_FIXED) {
        least = platform->min_fixed;
        most = platform->max_fixed;
    }
    if (field->length >= least && field->length <= most)
        return XLAT_OK;
    const bool too_long = field->length > most;
    return xlat_fail(error, XLAT_ERR_LIMIT, "on %s, format %c has at %s %zu bytes", platform->name,
                     (char)field->format, too_long ? "most" : "least", too_long ? most : least);
}

static xlat_status check_platforms(const xlat_plan_options *options, const struct parts *parts,
                                   xlat_error *error)
{
    xlat_status status = XLAT_OK;
    for (size_t i = 0; i < parts->count && status == XLAT_OK; i++) {
        status = check_platform(&options->from, &parts->fields[i], error);
        if (status == XLAT_OK)
            status = check_platform(&options->to, &parts->fields[i], error);
    }
    return status;
}

/* ---- Elements ---- */

static bool is_superfield(const struct field_rules *rules)
{
    return rules->own && rules->own->part_count > 0;
}

/* A search value may be only the start of its descriptor. */
static xlat_status split(struct parts *parts, const struct definition *definition,
                         const struct element *element, bool search, xlat_error *error)
{
    size_t length = 0;
    for (parts->count = 0; parts->count < definition->part_count; parts->count++) {
        if (search && length >= element->length)
            break;
        const struct part part = definition->parts[parts->count];
        parts->fields[parts->count] =
            (xlat_field){.length = part.length, .format = (xlat_format)part.format};
        length += part.length;
    }
    if (length == element->length)
        return XLAT_OK;
    if (!search || length < element->length)
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "the buffer gives the field %zu bytes, but its defined parts have %zu",
                         element->length, length);
    xlat_field *last = &parts->fields[parts->count - 1];
    if (last->format != XLAT_FORMAT_ALPHA)
        return xlat_fail(error, XLAT_ERR_SYNTAX,
                         "a value of %zu bytes ends inside part %zu, of format %c; it may end only "
                         "after a part, or inside one of format A",
                         element->length, parts->count, (char)last->format);
    last->length -= length - element->length;
    return XLAT_OK;
}

static void keep_whole(struct parts *parts, const struct element *element, bool net_work_rules)
{
    const bool long_alpha = net_work_rules && element->kind == ELEMENT_VALUE &&
                            element->format == XLAT_FORMAT_ALPHA &&
                            element->length > MAX_SHORT_ALPHA;
    parts->count = 1;
    parts->fields[0] = (xlat_field){.length = element->length,
                                    .format = long_alpha ? XLAT_FORMAT_OPAQUE : element->format};
}

static const uint8_t *alternative_table(const struct field_rules *rules,
                                        const xlat_plan_options *options)
{
    const struct module *module =
        rules->modules[options->to.ebcdic ? ROLE_TO_EBCDIC : ROLE_TO_ASCII];
    return module && options->from.ebcdic != options->to.ebcdic ? module->table : NULL;
}

static void mark_text(struct parts *parts, const uint8_t *table, bool high_value)
{
    for (xlat_field *field = parts->fields; field < parts->fields + parts->count; field++) {
        const bool alpha = field->format == XLAT_FORMAT_ALPHA;
        /* An invalid U field may be copied through the table. */
        if (alpha || field->format == XLAT_FORMAT_UNPACKED)
            field->table = table;
        if (high_value && (alpha || field->format == XLAT_FORMAT_WIDE))
            field->flags = XLAT_FIELD_HIGH_VALUE;
    }
}

/* ---- Exits ---- */

static xlat_status compile_parts(xlat_plan **plan, struct parts *parts, const char *name,
                                 const xlat_plan_options *options, xlat_error *error)
{
    for (size_t i = 0; i < parts->count; i++)
        parts->fields[i].name = name;
    xlat_layout *layout;
    xlat_status status = xlat_layout_create(&layout, parts->fields, parts->count, error);
    if (status != XLAT_OK)
        return status;
    status = xlat_plan_create(plan, layout, options, error);
    xlat_layout_free(layout);
    return status;
}

/* Null if memory runs out. */
static struct exit_site *find_site(struct exit_scope *scope, const struct field_rules *rules,
                                   const struct element *element)
{
    const bool high_value = element->high_value;
    const size_t parts_length = is_superfield(rules) ? element->length : 0;
    struct exit_site *site = scope->sites;
    while (site && (site->definition != rules->own || site->high_value != high_value ||
                    site->parts_length != parts_length))
        site = site->next;
    if (site)
        return site;
    site = malloc(sizeof *site);
    if (site) {
        *site = (struct exit_site){.next = scope->sites,
                                   .scope = scope,
                                   .module = rules->modules[ROLE_EXIT],
                                   .definition = rules->own,
                                   .high_value = high_value,
                                   .parts_length = parts_length};
        scope->sites = site;
    }
    return site;
}

/* Turns the parts into one hooked field. */
static xlat_status attach_exit(struct compiler *compiler, struct parts *parts,
                               const struct field_rules *rules, const struct element *element,
                               xlat_error *error)
{
    struct exit_site *site = find_site(&compiler->plan->exits, rules, element);
    if (!site)
        return xlat_fail_memory(error);
    xlat_status status = XLAT_OK;
    if (is_superfield(rules)) {
        if (!site->parts)
            status = compile_parts(&site->parts, parts, element->name, compiler->options, error);
        parts->count = 1;
        parts->fields[0] = (xlat_field){.length = element->length, .format = XLAT_FORMAT_OPAQUE};
    }
    parts->fields[0].flags |= XLAT_FIELD_HOOKED;
    parts->fields[0].user = site;
    return status;
}

static bool goes_to_exit(const struct element *element, const struct field_rules *rules,
                         const struct parts *parts)
{
    return rules->modules[ROLE_EXIT] && element->kind == ELEMENT_VALUE &&
           (is_superfield(rules) || parts->fields[0].format != XLAT_FORMAT_OPAQUE);
}

/* ---- Whole buffers ---- */

static xlat_status add_element(void *state, const struct element *element, xlat_error *error)
{
    struct compiler *compiler = state;
    if (element->kind == ELEMENT_COMMAND_ID)
        return XLAT_OK;
    struct field_rules rules = compiler->file_rules;
    if (element->kind == ELEMENT_VALUE)
        xlat_rules_add_field(&rules, compiler->plan->set, compiler->source->dbid,
                             compiler->source->file, element->name);

    struct parts parts;
    xlat_status status = XLAT_OK;
    if (is_superfield(&rules))
        status = split(&parts, rules.own, element, compiler->source->search, error);
    else
        keep_whole(&parts, element, compiler->net_work_rules);
    const uint8_t *table = alternative_table(&rules, compiler->options);
    mark_text(&parts, table, element->high_value);
    compiler->plan->defined |= rules.own || table || goes_to_exit(element, &rules, &parts);

    if (status == XLAT_OK && compiler->net_work_rules)
        status = check_platforms(compiler->options, &parts, error);
    if (status == XLAT_OK && goes_to_exit(element, &rules, &parts))
        status = attach_exit(compiler, &parts, &rules, element, error);
    if (status == XLAT_OK)
        status = xlat_expansion_add(&compiler->fields, element, parts.fields, parts.count, error);
    return status;
}

static xlat_status compile(struct compiler *compiler, xlat_error *error)
{
    const xlat_buffer_source *source = compiler->source;
    const struct element_visitor visitor = {add_element, compiler};
    xlat_layout *layout = NULL;
    xlat_status status = walk_buffer(source->search, source->text, source->length, &visitor, error);
    if (status == XLAT_OK)
        status = xlat_expansion_layout(&compiler->fields, &layout, error);
    xlat_expansion_free(&compiler->fields);
    if (status == XLAT_OK)
        status = xlat_plan_create(&compiler->plan->records, layout, compiler->options, error);
    xlat_layout_free(layout);
    return status;
}

xlat_status xlat_buffer_plan_compile(xlat_buffer_plan **plan, const xlat_buffer_source *source,
                                     struct definition_set *set, bool net_work_rules,
                                     const xlat_plan_options *options, xlat_error *error)
{
    *plan = NULL;
    xlat_buffer_plan *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    xlat_definition_set_retain(set);
    made->set = set;
    struct compiler compiler = {made, source, options, net_work_rules,
                                .file_rules = xlat_rules_of_file(set, source->dbid, source->file)};
    const xlat_status status = compile(&compiler, error);
    if (status != XLAT_OK) {
        xlat_buffer_plan_free(made);
        return net_work_rules ? with_response(status, RESPONSE_NOT_CONVERTIBLE, error) : status;
    }
    made->record_length = xlat_layout_length(xlat_plan_layout(made->records));
    made->exits.plan = made->records;
    made->exits.call = (xlat_field_exit_call){
        .dbid = source->dbid,
        .file = source->file,
        .from_ebcdic = options->from.ebcdic,
        .to_ebcdic = options->to.ebcdic,
        .reply = source->reply,
        .work = source->definitions ? xlat_definitions_work(source->definitions) : NULL,
    };
    *plan = made;
    return XLAT_OK;
}

xlat_status xlat_buffer_plan_create(xlat_buffer_plan **plan, const xlat_buffer_source *source,
                                    const xlat_plan_options *options, xlat_error *error)
{
    xlat_definitions *definitions = source->definitions;
    struct definition_set *set = definitions ? xlat_definitions_acquire(definitions) : NULL;
    const xlat_status status =
        xlat_buffer_plan_compile(plan, source, set, definitions != NULL, options, error);
    xlat_definition_set_release(set);
    return status;
}

void xlat_buffer_plan_free(xlat_buffer_plan *plan)
{
    if (!plan)
        return;
    while (plan->exits.sites) {
        struct exit_site *site = plan->exits.sites;
        plan->exits.sites = site->next;
        xlat_plan_free(site->parts);
        free(site);
    }
    xlat_plan_free(plan->records);
    xlat_definition_set_release(plan->set);
    free(plan);
}

bool xlat_buffer_plan_has_definition(const xlat_buffer_plan *plan)
{
    return plan->defined;
}

const xlat_plan *xlat_buffer_plan_bind(const xlat_buffer_plan *plan, xlat_record_context *context)
{
    context->hook = (xlat_field_converter){xlat_field_exit_hook, context};
    return plan->records;
}
