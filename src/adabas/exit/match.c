/*
 * Adabas asks on every remote command, so the rules are not tried one by one. For each fact about
 * a call (a byte of the database number, the name's length, a character counted from either end)
 * a table holds the set of rules that allow it, 128 rules to a set. The intersection holds every
 * rule that matches and seldom another, and only its members are compared with the name.
 */
#include "adabas/exit/match.h"

#include <string.h>

#include "base/ascii.h"
#include "base/compiler.h"
#include "base/endian.h"
#include "base/memory.h"

enum { GROUP_SIZE = 128, DEPTH = 64, CLASSES = 32, PAIRS = CLASSES * CLASSES };

typedef uint64_t rule_set __attribute__((vector_size(GROUP_SIZE / 8)));

struct group {
    rule_set dbid[2][256];
    rule_set length[DEPTH + 1]; /* the last is also for longer names */
    rule_set head[DEPTH][CLASSES], tail[DEPTH][CLASSES];
    /* Text between two stars has no fixed place, so its rule waits for one pair of characters. */
    rule_set pair[PAIRS], needs_no_pair;
    size_t head_depth, tail_depth; /* beyond these, every rule allows everything */
    bool has_pairs;
    uint8_t plain_length[GROUP_SIZE]; /* of each pattern, up to its first wildcard */
};

struct matcher {
    struct rule *rules;
    size_t group_count;
    struct group groups[];
};

/* Both cases of a letter share a class. So do other characters, which costs only a comparison. */
static size_t class_of(char c)
{
    return (unsigned char)c % CLASSES;
}

static size_t pair_at(const char *text)
{
    return class_of(text[0]) * CLASSES + class_of(text[1]);
}

/* ---- Building ---- */

static void include(rule_set *set, size_t member, bool allowed)
{
    (*set)[member / 64] |= (uint64_t)allowed << member % 64;
}

static void allow_character(rule_set sets[CLASSES], size_t member, char c)
{
    for (size_t i = 0; i < CLASSES; i++)
        include(&sets[i], member, c == '?' || class_of(c) == i);
}

static void add_dbid(struct group *group, size_t member, int32_t dbid)
{
    for (int32_t byte = 0; byte < 256; byte++) {
        include(&group->dbid[0][byte], member, dbid == ANY_DBID || dbid % 256 == byte);
        include(&group->dbid[1][byte], member, dbid == ANY_DBID || dbid / 256 == byte);
    }
}

static void add_length(struct group *group, size_t member, const char *pattern)
{
    size_t least = 0;
    for (const char *c = pattern; *c; c++)
        least += *c != '*';
    const bool has_star = least < strlen(pattern);
    least = min_size(least, DEPTH);
    for (size_t length = least; length <= DEPTH; length++)
        include(&group->length[length], member, has_star || length == least);
}

static void add_ends(struct group *group, size_t member, const char *pattern)
{
    const char *end = pattern + strlen(pattern), *last_star = strrchr(pattern, '*');
    const size_t head = min_size(strcspn(pattern, "*"), DEPTH);
    const size_t tail = last_star ? min_size(strlen(last_star + 1), DEPTH) : 0;
    for (size_t i = 0; i < DEPTH; i++) {
        allow_character(group->head[i], member, (char)(i < head ? pattern[i] : '?'));
        allow_character(group->tail[i], member, (char)(i < tail ? *(end - 1 - i) : '?'));
    }
    group->plain_length[member] = (uint8_t)strcspn(pattern, "*?");
    group->head_depth = max_size(group->head_depth, head);
    group->tail_depth = max_size(group->tail_depth, tail);
}

/* The next place after at, or the first for null, where two plain characters lie between stars. */
static const char *next_inner_pair(const char *pattern, const char *at)
{
    const char *last_star = strrchr(pattern, '*');
    for (at = at ? at + 1 : strchr(pattern, '*'); at && at < last_star; at++) {
        if (strcspn(at, "*?") >= 2)
            return at;
    }
    return NULL;
}

/* The rule takes the pair that the fewest rules share. */
static void add_pair(struct group *group, size_t member, const char *pattern,
                     const unsigned uses[PAIRS])
{
    const char *rarest = NULL;
    for (const char *at = NULL; (at = next_inner_pair(pattern, at));) {
        if (!rarest || uses[pair_at(at)] < uses[pair_at(rarest)])
            rarest = at;
    }
    include(rarest ? &group->pair[pair_at(rarest)] : &group->needs_no_pair, member, true);
    group->has_pairs = group->has_pairs || rarest;
}

struct matcher *xlat_matcher_create(const struct rules *rules)
{
    const size_t group_count = (rules->count + GROUP_SIZE - 1) / GROUP_SIZE;
    struct matcher *matcher =
        xlat_alloc_aligned(sizeof *matcher + group_count * sizeof(struct group));
    if (!matcher)
        return NULL;
    matcher->rules = rules->list;
    matcher->group_count = group_count;

    unsigned uses[PAIRS] = {0};
    for (size_t i = 0; i < rules->count; i++) {
        for (const char *at = NULL; (at = next_inner_pair(rules->list[i].pattern, at));)
            uses[pair_at(at)]++;
    }
    for (size_t i = 0; i < rules->count; i++) {
        const struct rule *rule = &rules->list[i];
        struct group *group = &matcher->groups[i / GROUP_SIZE];
        add_dbid(group, i % GROUP_SIZE, rule->dbid);
        add_length(group, i % GROUP_SIZE, rule->pattern);
        add_ends(group, i % GROUP_SIZE, rule->pattern);
        add_pair(group, i % GROUP_SIZE, rule->pattern, uses);
    }
    return matcher;
}

void xlat_matcher_free(struct matcher *matcher)
{
    xlat_free_aligned(matcher);
}

/* ---- Finding ---- */

/* After a mismatch, the latest star takes one more character. No earlier star need ever do so. */
static bool matches(const char *pattern, const char *node, size_t length)
{
    const char *after_star = NULL;
    for (size_t at = 0, star_end = 0; at < length;) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = at;
            if (!*pattern)
                return true;
        } else if (*pattern == '?' || (*pattern && *pattern == ascii_upper(node[at]))) {
            pattern++;
            at++;
        } else if (after_star) {
            pattern = after_star;
            at = ++star_end;
        } else {
            return false;
        }
    }
    while (*pattern == '*')
        pattern++;
    return !*pattern;
}

/* ascii_upper() on eight characters. The sums set a byte's top bit from 'a' on, and after 'z'. */
static uint64_t upper_8(uint64_t text)
{
    const uint64_t ones = UINT64_MAX / 0xFF, low = text & 0x7F * ones;
    const uint64_t is_lower = (low + (0x80 - 'a') * ones) & ~(low + (0x7F - 'z') * ones) & ~text;
    return text ^ (is_lower & 0x80 * ones) >> 2;
}

/* Host names are long, so the plain start of a pattern goes eight characters at a time. */
static bool matches_from_plain(const char *pattern, size_t plain, const char *node, size_t length)
{
    size_t at = 0;
    for (; at + 8 <= min_size(plain, length); at += 8) {
        if (upper_8(load_le64(node + at)) != load_le64(pattern + at))
            return false;
    }
    return matches(pattern + at, node + at, length - at);
}

static void find_candidates(rule_set *candidates, const struct group *group, uint64_t dbid,
                            const char *node, size_t length)
{
    rule_set set = group->dbid[0][dbid % 256] & group->dbid[1][dbid / 256 % 256] &
                   group->length[min_size(length, DEPTH)];
    for (size_t i = min_size(length, group->head_depth); i-- > 0;)
        set &= group->head[i][class_of(node[i])];
    for (size_t i = min_size(length, group->tail_depth); i-- > 0;)
        set &= group->tail[i][class_of(node[length - 1 - i])];
    rule_set paired = group->needs_no_pair;
    for (size_t i = 0; group->has_pairs && i + 1 < length; i++)
        paired |= group->pair[pair_at(node + i)];
    *candidates = set & paired;
}

struct rule *xlat_matcher_find(const struct matcher *matcher, uint64_t dbid, const char *node,
                               size_t length)
{
    for (size_t g = 0; g < matcher->group_count; g++) {
        const struct group *group = &matcher->groups[g];
        rule_set candidates;
        find_candidates(&candidates, group, dbid, node, length);
        for (size_t word = 0; word < GROUP_SIZE / 64; word++) {
            for (uint64_t bits = candidates[word]; bits; bits &= bits - 1) {
                const size_t member = word * 64 + (size_t)__builtin_ctzll(bits);
                struct rule *rule = &matcher->rules[g * GROUP_SIZE + member];
                if ((rule->dbid == ANY_DBID || (uint64_t)rule->dbid == dbid) &&
                    matches_from_plain(rule->pattern, group->plain_length[member], node, length))
                    return rule;
            }
        }
    }
    return NULL;
}
