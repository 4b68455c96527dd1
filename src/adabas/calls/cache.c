#include "adabas/calls/cache.h"

#include <stdlib.h>

#include "base/compiler.h"

#define MAX_BYTES (2 * (size_t)XLAT_MAX_RECORD_LENGTH)

bool xlat_cache_init(struct cache *cache, size_t capacity)
{
    *cache = (struct cache){.capacity = capacity, .bucket_bits = 1};
    while (((size_t)1 << cache->bucket_bits) < 2 * capacity)
        cache->bucket_bits++;
    cache->buckets = calloc((size_t)1 << cache->bucket_bits, sizeof(struct cache_entry *));
    return cache->buckets != NULL;
}

void xlat_cache_destroy(struct cache *cache)
{
    xlat_cache_clear(cache);
    free(cache->buckets);
}

struct cache_entry *xlat_cache_entry_create(const struct cache_key *key)
{
    struct cache_entry *entry = calloc(1, sizeof *entry + 3 * key->length);
    if (!entry)
        return NULL;
    entry->key = *key;
    entry->key.text = memcpy(entry->texts, key->text, key->length);
    entry->database = entry->texts + key->length;
    entry->ascii = (char *)entry->database + key->length;
    return entry;
}

void xlat_cache_entry_free(struct cache_entry *entry)
{
    xlat_buffer_plan_free(entry->plans[REQUEST]);
    xlat_buffer_plan_free(entry->plans[REPLY]);
    free(entry);
}

static void drop(struct cache *cache, struct cache_entry **place)
{
    struct cache_entry *entry = *place;
    *place = entry->next;
    for (size_t i = 0; i < COUNT_OF(cache->hints); i++) {
        if (cache->hints[i] == entry)
            cache->hints[i] = NULL;
    }
    cache->count--;
    cache->bytes -= entry->bytes;
    cache->fields -= entry->fields;
    xlat_cache_entry_free(entry);
}

void xlat_cache_clear(struct cache *cache)
{
    for (struct cache_entry **bucket = cache->buckets; cache->count > 0; bucket++) {
        while (*bucket)
            drop(cache, bucket);
    }
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    return (hash << 7 | hash >> 57) + word;
}

/* Two short chains and no multiplication in the loop: a collision only costs a comparison. */
static struct cache_entry **bucket_of(const struct cache *cache, const struct cache_key *key)
{
    uint64_t even = key->dbid;
    uint64_t odd = key->file;
    if (key->length < 16) {
        for (size_t i = 0; i < key->length; i++)
            even = mix(even, key->text[i]);
    } else {
        const uint8_t *last = key->text + key->length - 16;
        for (const uint8_t *at = key->text; at < last; at += 16) {
            even = mix(even, load_le64(at));
            odd = mix(odd, load_le64(at + 8));
        }
        even = mix(even, load_le64(last));
        odd = mix(odd, load_le64(last + 8));
    }
    const uint64_t hash = even * GOLDEN_RATIO + odd;
    return &cache->buckets[(hash ^ hash >> 32) * GOLDEN_RATIO >> (64 - cache->bucket_bits)];
}

static bool same_key(const struct cache_key *a, const struct cache_key *b)
{
    return a->dbid == b->dbid && a->file == b->file && a->length == b->length &&
           memcmp(a->text, b->text, a->length) == 0;
}

struct cache_entry *xlat_cache_find(struct cache *cache, const struct cache_key *key)
{
    struct cache_entry *entry = *bucket_of(cache, key);
    while (entry && !same_key(&entry->key, key))
        entry = entry->next;
    if (entry)
        entry->last_use = ++cache->clock;
    return entry;
}

/* A search on a miss, which has to compile anyway, spares every hit the upkeep of a list. */
static struct cache_entry **find_oldest(const struct cache *cache)
{
    struct cache_entry **oldest = NULL;
    for (size_t i = 0; i < (size_t)1 << cache->bucket_bits; i++) {
        for (struct cache_entry **place = &cache->buckets[i]; *place; place = &(*place)->next) {
            if (!oldest || (*place)->last_use < (*oldest)->last_use)
                oldest = place;
        }
    }
    return oldest;
}

static bool has_room(const struct cache *cache, const struct cache_entry *entry)
{
    return cache->count < cache->capacity && cache->bytes + entry->bytes <= MAX_BYTES &&
           cache->fields + entry->fields <= XLAT_MAX_FIELDS;
}

void xlat_cache_insert(struct cache *cache, struct cache_entry *entry, const xlat_layout *layout)
{
    entry->bytes = entry->key.length + xlat_layout_length(layout);
    entry->fields = xlat_layout_count(layout);
    for (struct cache_entry **oldest; !has_room(cache, entry) && (oldest = find_oldest(cache));)
        drop(cache, oldest);
    struct cache_entry **bucket = bucket_of(cache, &entry->key);
    entry->next = *bucket;
    *bucket = entry;
    cache->count++;
    cache->bytes += entry->bytes;
    cache->fields += entry->fields;
    entry->last_use = ++cache->clock;
}
