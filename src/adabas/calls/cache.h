/* The format buffers, or the search buffers, that one link has seen lately. */
#ifndef XLAT_CALLS_CACHE_H
#define XLAT_CALLS_CACHE_H

#include <string.h>
#include <xlat/calls.h>

#include "base/endian.h"

#define HINT_BITS 6
#define GOLDEN_RATIO 0x9E3779B97F4A7C15

enum direction { REQUEST, REPLY, DIRECTION_COUNT };

/* A client's buffer up to and with its period, so that stale bytes after that cause no miss. */
struct cache_key {
    unsigned dbid;
    const uint8_t *text;
    size_t length;
    unsigned file; /* not beside dbid: gcc would load both at once, which stalls on fresh stores */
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
    struct cache_entry *hints[1 << HINT_BITS];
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

/* The entry, which now counts as used; or null. */
struct cache_entry *xlat_cache_find(struct cache *cache, const struct cache_key *key);

/* An entry with a copy of the key and room for the other two texts; null if memory runs out. */
struct cache_entry *xlat_cache_entry_create(const struct cache_key *key);
void xlat_cache_entry_free(struct cache_entry *entry);

/* Takes over an entry whose records have this layout, and drops the least recently used. */
void xlat_cache_insert(struct cache *cache, struct cache_entry *entry, const xlat_layout *layout);

/*
 * Finding a buffer's period and hashing it costs a third of a call. So a few bytes of the whole
 * buffer pick a hint, which the caller sets to the entry that it has had to look up.
 */
static inline struct cache_entry **cache_hint(struct cache *cache, const struct cache_key *whole)
{
    const uint64_t start = whole->length >= 8 ? load_le64(whole->text) : whole->text[0];
    const uint64_t target = (uint64_t)whole->dbid << 40 | (uint64_t)whole->file << 24;
    return &cache->hints[(start + target + whole->length) * GOLDEN_RATIO >> (64 - HINT_BITS)];
}

/* Whether a hinted entry, which may be null, serves the whole buffer. It then counts as used. */
static inline bool cache_confirm(struct cache *cache, struct cache_entry *entry,
                                 const struct cache_key *whole)
{
    if (!entry || entry->key.dbid != whole->dbid || entry->key.file != whole->file)
        return false;
    const size_t length = entry->key.length;
    if (entry->has_period ? length > whole->length : length != whole->length)
        return false;
    if (memcmp(entry->key.text, whole->text, length) != 0)
        return false;
    entry->last_use = ++cache->clock;
    return true;
}

#endif
