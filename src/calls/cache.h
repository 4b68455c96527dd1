/* The format buffers, or the search buffers, that one link has seen lately. */
#ifndef XLAT_CALLS_CACHE_H
#define XLAT_CALLS_CACHE_H

#include <string.h>
#include <xlat/calls.h>

enum direction { REQUEST, REPLY, DIRECTION_COUNT };

/* A client's buffer up to and with its period, so that stale bytes after that cause no miss. */
struct cache_key {
    unsigned dbid;
    unsigned file;
    const uint8_t *text;
    size_t length;
};

struct cache_entry {
    struct cache_key key;
    bool has_period;
    xlat_buffer_plan *plans[DIRECTION_COUNT]; /* each is compiled when it is first needed */
    char *ascii;                              /* the text for the parser */
    uint8_t *database;                        /* and for the database */

    struct cache_entry *next; /* in its bucket */
    uint64_t last_use;
    size_t bytes; /* these two count against the bounds */
    size_t fields;
    uint8_t texts[];
};

struct cache {
    struct cache_entry *newest;
    struct cache_entry **buckets;
    unsigned bucket_bits;
    size_t capacity;
    size_t count;
    size_t bytes;
    size_t fields;
    uint64_t clock;
};

/* False if memory runs out. A zeroed cache can be destroyed too. */
bool xlat_cache_init(struct cache *cache, size_t capacity);
void xlat_cache_destroy(struct cache *cache);
void xlat_cache_clear(struct cache *cache);

/* The entry, which becomes the newest; or null. */
struct cache_entry *xlat_cache_find(struct cache *cache, const struct cache_key *key);

/* An entry with a copy of the key and room for the other two texts; null if memory runs out. */
struct cache_entry *xlat_cache_entry_create(const struct cache_key *key);
void xlat_cache_entry_free(struct cache_entry *entry);

/* Takes over an entry whose records have this layout, and drops the least recently used. */
void xlat_cache_insert(struct cache *cache, struct cache_entry *entry, const xlat_layout *layout);

/* The newest entry if it serves a whole buffer, else null. Most calls repeat the one before. */
static inline struct cache_entry *cache_repeat(const struct cache *cache,
                                               const struct cache_key *whole)
{
    struct cache_entry *entry = cache->newest;
    if (!entry || entry->key.dbid != whole->dbid || entry->key.file != whole->file)
        return NULL;
    const size_t length = entry->key.length;
    if (entry->has_period ? length > whole->length : length != whole->length)
        return NULL;
    return memcmp(entry->key.text, whole->text, length) == 0 ? entry : NULL;
}

#endif
