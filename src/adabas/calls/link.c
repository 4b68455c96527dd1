/* Converting the buffers of whole calls. */
#include <stdlib.h>
#include <xlat/tables.h>

#include "adabas/calls/buffer_plan.h"
#include "adabas/calls/buffer_text.h"
#include "adabas/calls/cache.h"
#include "adabas/calls/definitions.h"
#include "base/error.h"
#include "records/layout/element.h"
#include "records/responses.h"

#define DEFAULT_CACHE_SIZE 256
#define MAX_CACHE_SIZE 4096
#define EBCDIC_BLANK 0x40

/* A call has two pairs of buffers: a text that describes, and the data that it describes. */
enum pair_kind { FORMAT_AND_RECORD, SEARCH_AND_VALUE, PAIR_COUNT };

struct way {
    xlat_plan_options options;
    xlat_record_context context;
    uint8_t table[256];
    bool unmappable[256];
};

struct xlat_link {
    xlat_definitions *definitions;
    struct definition_set *set; /* under which the cached plans were compiled */
    struct cache caches[PAIR_COUNT];
    struct way ways[DIRECTION_COUNT];
    struct buffer_coding coding;
    uint8_t *scratch;
    size_t scratch_size;
    uint64_t invalid, losses; /* of the calls that succeeded */
};

/* ---- Set-up ---- */

static xlat_status check_options(const xlat_plan_options *options, xlat_error *error)
{
    const xlat_buffer_source empty = {.text = ".", .length = 1};
    xlat_buffer_plan *plan;
    const xlat_status status = xlat_buffer_plan_create(&plan, &empty, options, error);
    xlat_buffer_plan_free(plan);
    return status;
}

static xlat_status init_way(struct way *way, xlat_plan_options options, xlat_field_converter text,
                            xlat_error *error)
{
    const xlat_table *adabas = xlat_table_default(XLAT_CLIENT_EBCDIC);
    if (!options.table && options.from.ebcdic != options.to.ebcdic)
        options.table = options.from.ebcdic ? adabas->to_server : adabas->to_client;
    if (options.table)
        options.table = memcpy(way->table, options.table, sizeof way->table);
    if (options.unmappable)
        options.unmappable = memcpy(way->unmappable, options.unmappable, sizeof way->unmappable);
    way->options = options;
    way->context =
        (xlat_record_context){.text = text, .hook = {xlat_field_exit_hook, &way->context}};
    return check_options(&options, error);
}

static xlat_status init_link(xlat_link *link, const xlat_link_options *options, xlat_error *error)
{
    link->definitions = options->definitions;
    const size_t cache_size = options->cache_size ? options->cache_size : DEFAULT_CACHE_SIZE;
    if (cache_size > MAX_CACHE_SIZE)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "cache_size is at most %d", MAX_CACHE_SIZE);
    if (!options->request.table != !options->reply.table)
        return xlat_fail(error, XLAT_ERR_ARGUMENT,
                         "give a table for both the request and the reply, or for neither");
    if (!xlat_cache_init(&link->caches[FORMAT_AND_RECORD], cache_size) ||
        !xlat_cache_init(&link->caches[SEARCH_AND_VALUE], cache_size))
        return xlat_fail_memory(error);

    xlat_plan_options reply = options->reply;
    reply.from = options->request.to;
    reply.to = options->request.from;
    xlat_status status =
        init_way(&link->ways[REQUEST], options->request, options->request_text, error);
    if (status == XLAT_OK)
        status = init_way(&link->ways[REPLY], reply, options->reply_text, error);
    if (status == XLAT_OK)
        status = xlat_buffer_coding_init(&link->coding, &link->ways[REQUEST].options, error);
    return status;
}

xlat_status xlat_link_create(xlat_link **link, const xlat_link_options *options, xlat_error *error)
{
    *link = calloc(1, sizeof **link);
    if (!*link)
        return xlat_fail_memory(error);
    const xlat_status status = init_link(*link, options, error);
    if (status != XLAT_OK) {
        xlat_link_free(*link);
        *link = NULL;
    }
    return status;
}

void xlat_link_free(xlat_link *link)
{
    if (!link)
        return;
    xlat_cache_destroy(&link->caches[FORMAT_AND_RECORD]);
    xlat_cache_destroy(&link->caches[SEARCH_AND_VALUE]);
    xlat_definition_set_release(link->set);
    free(link->scratch);
    free(link);
}

/* ---- Finding plans ---- */

static const char *text_title(enum pair_kind kind)
{
    return kind == SEARCH_AND_VALUE ? "search buffer" : "format buffer";
}

static const xlat_buffer *text_of(const xlat_call *call, enum pair_kind kind)
{
    return kind == SEARCH_AND_VALUE ? &call->search : &call->format;
}

static struct cache_key key_of(const xlat_call *call, enum pair_kind kind)
{
    const xlat_buffer *text = text_of(call, kind);
    return (struct cache_key){call->dbid, text->src, text->length, call->file};
}

static COLD void follow_definitions(xlat_link *link)
{
    xlat_cache_clear(&link->caches[FORMAT_AND_RECORD]);
    xlat_cache_clear(&link->caches[SEARCH_AND_VALUE]);
    xlat_definition_set_release(link->set);
    link->set = xlat_definitions_acquire(link->definitions);
}

static COLD xlat_status compile(xlat_link *link, enum pair_kind kind, enum direction direction,
                                struct cache_entry *entry, xlat_error *error)
{
    const xlat_buffer_source source = {.text = entry->ascii,
                                       .length = entry->key.length,
                                       .search = kind == SEARCH_AND_VALUE,
                                       .definitions = link->definitions,
                                       .dbid = entry->key.dbid,
                                       .file = entry->key.file,
                                       .reply = direction == REPLY};
    return xlat_buffer_plan_compile(&entry->plans[direction], &source, link->set, true,
                                    &link->ways[direction].options, error);
}

static COLD xlat_status add_entry(struct cache_entry **added, xlat_link *link, enum pair_kind kind,
                                  enum direction direction, const struct cache_key *key,
                                  bool has_period, xlat_error *error)
{
    if (key->length > MAX_BUFFER_TEXT) {
        xlat_fail(error, XLAT_ERR_LIMIT, "it must end within 4 MiB");
        return with_response(XLAT_ERR_LIMIT, RESPONSE_NOT_CONVERTIBLE, error);
    }
    struct cache_entry *entry = xlat_cache_entry_create(key);
    if (!entry) {
        xlat_fail_memory(error);
        return XLAT_ERR_MEMORY;
    }
    entry->has_period = has_period;
    xlat_status status =
        xlat_buffer_text_convert(&link->coding, kind == SEARCH_AND_VALUE, key->text, key->length,
                                 entry->ascii, entry->database, error);
    if (status == XLAT_OK)
        status = compile(link, kind, direction, entry, error);
    if (status != XLAT_OK) {
        xlat_cache_entry_free(entry);
        return status;
    }
    xlat_cache_insert(&link->caches[kind], entry,
                      xlat_plan_layout(entry->plans[direction]->records));
    *added = entry;
    return XLAT_OK;
}

/* Sets the hint to an entry for the call that has a plan for the direction. */
static NOINLINE xlat_status look_up(struct cache_entry **hint, xlat_link *link,
                                    const xlat_call *call, enum pair_kind kind,
                                    enum direction direction, xlat_error *error)
{
    struct cache_key key = key_of(call, kind);
    const size_t end = xlat_buffer_text_end(&link->coding, kind == SEARCH_AND_VALUE, key.text,
                                            min_size(key.length, MAX_BUFFER_TEXT));
    if (end > 0)
        key.length = end;
    xlat_status status = XLAT_OK;
    *hint = xlat_cache_find(&link->caches[kind], &key);
    if (!*hint)
        status = add_entry(hint, link, kind, direction, &key, end > 0, error);
    else if (!(*hint)->plans[direction])
        status = compile(link, kind, direction, *hint, error);
    if (status != XLAT_OK)
        xlat_error_set_file(error, text_title(kind));
    return status;
}

/* ---- Converting ---- */

/* One pair of buffers during a call. Only inlined code sees it, so it stays in registers. */
struct pair {
    enum pair_kind kind;
    enum direction direction;
    const xlat_buffer *text;
    const xlat_buffer *data;
    size_t count;              /* of records */
    struct cache_entry *entry; /* null if the pair needs no work */
    size_t used;               /* the bytes of data that the text describes */
    const uint8_t *saved;      /* a copy of those bytes, if they are converted in place */
};

static bool is_present(const xlat_buffer *buffer)
{
    return buffer->src && buffer->length > 0;
}

static const char *data_title(enum pair_kind kind)
{
    return kind == SEARCH_AND_VALUE ? "value buffer" : "record buffer";
}

static COLD xlat_status fail_undescribed(enum pair_kind kind, xlat_error *error)
{
    const bool search = kind == SEARCH_AND_VALUE;
    xlat_fail(error, XLAT_ERR_SYNTAX, "it is missing, but the call has a %s", data_title(kind));
    xlat_error_set_file(error, text_title(kind));
    return with_response(XLAT_ERR_SYNTAX,
                         search ? RESPONSE_SEARCH_SYNTAX : RESPONSE_NOT_CONVERTIBLE, error);
}

static COLD xlat_status fail_short(enum pair_kind kind, const xlat_buffer_plan *plan, size_t count,
                                   size_t length, xlat_error *error)
{
    const xlat_layout *layout = xlat_plan_layout(plan->records);
    const size_t index = xlat_layout_find(layout, length % plan->record_length);
    const char *name = xlat_layout_field(layout, index)->name;
    if (count > 1)
        xlat_fail(error, XLAT_ERR_SPACE, "it has %zu bytes, but needs %zu for each of %zu records",
                  length, plan->record_length, count);
    else
        xlat_fail(error, XLAT_ERR_SPACE, "it has %zu bytes, but needs %zu", length,
                  plan->record_length);
    xlat_error_set_file(error, data_title(kind));
    xlat_error_set_field(error, name, strlen(name));
    xlat_error_set_offset(error, length);
    return with_response(XLAT_ERR_SPACE,
                         kind == SEARCH_AND_VALUE ? RESPONSE_SHORT_VALUE : RESPONSE_SHORT_RECORD,
                         error);
}

/* Finds a pair's plan, and checks that its data is long enough. */
static ALWAYS_INLINE xlat_status prepare(xlat_link *link, const xlat_call *call, struct pair *pair,
                                         xlat_error *error)
{
    const bool has_data = pair->data->src != NULL;
    if (!has_data && (pair->direction == REPLY || !is_present(pair->text)))
        return XLAT_OK;
    if (UNLIKELY(!is_present(pair->text)))
        return is_present(pair->data) ? fail_undescribed(pair->kind, error) : XLAT_OK;
    if (UNLIKELY(has_data && !pair->data->dst))
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the %s has no dst", data_title(pair->kind));

    const struct cache_key key = key_of(call, pair->kind);
    struct cache_entry **hint = cache_hint(&link->caches[pair->kind], &key);
    if (!cache_confirm(&link->caches[pair->kind], *hint, &key) ||
        !(*hint)->plans[pair->direction]) {
        const xlat_status status = look_up(hint, link, call, pair->kind, pair->direction, error);
        if (status != XLAT_OK)
            return status;
    }
    pair->entry = *hint;
    /* A request to read has a format but no record yet, whereas a search needs its values. */
    if (!has_data && pair->kind == FORMAT_AND_RECORD)
        return XLAT_OK;

    const xlat_buffer_plan *plan = pair->entry->plans[pair->direction];
    const size_t length = has_data ? pair->data->length : 0;
    if (UNLIKELY(__builtin_mul_overflow(plan->record_length, pair->count, &pair->used) ||
                 pair->used > length))
        return fail_short(pair->kind, plan, pair->count, length, error);
    return XLAT_OK;
}

static ALWAYS_INLINE size_t scratch_needed(const struct pair *pair)
{
    return pair->data->dst == pair->data->src ? pair->used : 0;
}

static COLD xlat_status grow_scratch(xlat_link *link, size_t size, xlat_error *error)
{
    free(link->scratch);
    link->scratch = malloc(size);
    link->scratch_size = link->scratch ? size : 0;
    return link->scratch ? XLAT_OK : xlat_fail_memory(error);
}

/* Data in place is converted from a copy, which is put back if any part of the call fails. */
static ALWAYS_INLINE xlat_status convert_data(xlat_link *link, struct pair *pair,
                                              size_t scratch_offset, xlat_error *error)
{
    if (pair->used == 0)
        return XLAT_OK;
    const void *src = pair->data->src;
    if (scratch_needed(pair))
        src = pair->saved = memcpy(link->scratch + scratch_offset, src, pair->used);
    const xlat_status status =
        xlat_plan_convert(pair->entry->plans[pair->direction]->records, pair->data->dst, src,
                          pair->count, &link->ways[pair->direction].context, error);
    if (UNLIKELY(status != XLAT_OK))
        xlat_error_set_file(error, data_title(pair->kind));
    return with_response(status, RESPONSE_BAD_VALUE, error);
}

static ALWAYS_INLINE void undo(const struct pair *pair)
{
    if (pair->saved)
        memcpy(pair->data->dst, pair->saved, pair->used);
}

/* What cannot fail: the bytes after the last field, and the text for the database. */
static ALWAYS_INLINE void deliver(const xlat_link *link, const struct pair *pair)
{
    if (!pair->entry)
        return;
    const xlat_buffer *data = pair->data;
    if (data->src && data->src != data->dst && data->length > pair->used)
        memcpy((uint8_t *)data->dst + pair->used, (const uint8_t *)data->src + pair->used,
               data->length - pair->used);

    const xlat_buffer *text = pair->text;
    const size_t end = pair->entry->key.length;
    if (pair->direction == REPLY || !text->dst)
        return;
    memcpy(text->dst, pair->entry->database, end);
    if (text->length > end)
        xlat_bytes((uint8_t *)text->dst + end, (const uint8_t *)text->src + end, text->length - end,
                   link->coding.to_database);
}

static ALWAYS_INLINE xlat_status convert_call(xlat_link *link, const xlat_call *call,
                                              enum direction direction, xlat_error *error)
{
    if (link->definitions && UNLIKELY(xlat_definitions_changed(link->definitions, link->set)))
        follow_definitions(link);
    struct pair records = {FORMAT_AND_RECORD, direction, &call->format, &call->record,
                           .count = max_size(call->record_count, 1)};
    struct pair values = {SEARCH_AND_VALUE, direction, &call->search, &call->value, .count = 1};

    xlat_record_context *counts = &link->ways[direction].context;
    counts->invalid = counts->empty = counts->losses = 0;

    xlat_status status = prepare(link, call, &records, error);
    if (status == XLAT_OK)
        status = prepare(link, call, &values, error);
    const size_t scratch_size = scratch_needed(&records) + scratch_needed(&values);
    if (status == XLAT_OK && UNLIKELY(scratch_size > link->scratch_size))
        status = grow_scratch(link, scratch_size, error);
    if (status == XLAT_OK)
        status = convert_data(link, &records, 0, error);
    if (status == XLAT_OK)
        status = convert_data(link, &values, scratch_needed(&records), error);
    if (status == XLAT_OK) {
        deliver(link, &records);
        deliver(link, &values);
        link->invalid += counts->invalid + counts->empty;
        link->losses += counts->losses;
    } else {
        undo(&records);
        undo(&values);
    }
    return status;
}

xlat_status xlat_link_request(xlat_link *link, const xlat_call *call, xlat_error *error)
{
    return convert_call(link, call, REQUEST, error);
}

xlat_status xlat_link_reply(xlat_link *link, const xlat_call *call, xlat_error *error)
{
    return convert_call(link, call, REPLY, error);
}

uint64_t xlat_link_invalid(const xlat_link *link)
{
    return link->invalid;
}

uint64_t xlat_link_losses(const xlat_link *link)
{
    return link->losses;
}

xlat_status xlat_link_et_data(const xlat_link *link, void *record, size_t record_length,
                              const void *data, size_t data_length, xlat_error *error)
{
    if (data_length > record_length) {
        xlat_fail(error, XLAT_ERR_SPACE, "the record buffer has %zu bytes, but the ET data %zu",
                  record_length, data_length);
        return with_response(XLAT_ERR_SPACE, RESPONSE_SHORT_RECORD, error);
    }
    if (data_length > 0)
        memmove(record, data, data_length);
    if (record_length > data_length)
        memset((uint8_t *)record + data_length, link->coding.database_ebcdic ? EBCDIC_BLANK : ' ',
               record_length - data_length);
    return XLAT_OK;
}
