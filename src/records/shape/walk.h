/*
 * Going through one record, which gives its runs: "this part lies here, n times".
 *
 *     struct walk walk = walk_start(shaper, record, false, error);
 *     for (struct run run; walk_next(&walk, &run);)
 *         ...
 *     if (walk.status != XLAT_OK) ...
 *
 * Runs are handed over rather than stored. So memory does not grow with their number, and a count
 * that the CPU mispredicts is paid for once. No run reaches beyond the record.
 */
#ifndef XLAT_SHAPE_WALK_H
#define XLAT_SHAPE_WALK_H

#include "base/endian.h"
#include "records/shape/misfit.h"
#include "records/shape/steering.h"

struct run {
    const struct leg *leg;
    size_t index; /* of the leg */
    size_t offset;
    size_t size; /* less than count parts only in a short record, but whole fields even there */
    /*
     * The occurrences of a part or loop, or the bytes of a value. For LEG_AGAIN the occurrences
     * that are left, and for LEG_CHOICE the turn that is taken, or NO_TURN.
     */
    uint32_t count;
};

struct walk {
    const struct shaper *shaper;
    const struct leg *legs;
    struct record record;
    bool tells_all; /* also of legs with no bytes, and of those after a short record's end */
    size_t next;
    size_t at;     /* in the end the shape's length; it may pass the record's */
    bool is_short; /* some fields are missing */
    xlat_status status;
    xlat_error *error; /* its offset counts from the record, or is XLAT_NO_OFFSET */
};

static ALWAYS_INLINE struct walk walk_start(const struct shaper *shaper, struct record record,
                                            bool tells_all, xlat_error *error)
{
    return (struct walk){shaper, shaper->layout->route.legs, record, tells_all, .error = error};
}

static ALWAYS_INLINE size_t bytes_left(const struct walk *walk)
{
    return walk->at < walk->record.length ? walk->record.length - walk->at : 0;
}

/*
 * A file has few different counts and kinds of record, so each is worked out once, and after that
 * found by its bytes: in any format, with no branch on its value.
 */
static ALWAYS_INLINE bool steer(struct walk *walk, const struct leg *leg, uint32_t *value)
{
    const struct shaper *shaper = walk->shaper;
    const struct record record = walk->record;
    struct memo unkept, *memo = &unkept;
    uint64_t key = 0;
    const size_t offset = leg->key_length ? offset_of_place(shaper, leg->counter) : record.length;
    if (LIKELY(record.length >= sizeof key && offset < record.length &&
               leg->key_length <= record.length - offset)) {
        const size_t from = min_size(offset, record.length - sizeof key);
        key = load_le64(record.bytes + from) >> 8 * (offset - from) &
              UINT64_MAX >> 8 * (sizeof key - leg->key_length);
        const uint64_t mixed = key + walk->next * 0x10001U;
        memo = &shaper->memos[mixed * UINT64_C(0x9E3779B97F4A7C15) >> (64 - MEMO_BITS)];
        *value = memo->value;
        if (LIKELY(memo->key == key && memo->leg == walk->next))
            return true;
    }
    const struct steer found = leg->kind == LEG_CHOICE
                                   ? xlat_steer_choice(shaper, leg, record, walk->error)
                                   : xlat_steer_count(shaper, leg, record, walk->error);
    walk->status = found.status;
    *value = found.value;
    if (found.status == XLAT_OK)
        *memo = (struct memo){key, (uint32_t)walk->next, found.value};
    return found.status == XLAT_OK;
}

static ALWAYS_INLINE bool read_count(struct walk *walk, const struct leg *leg, uint32_t *count)
{
    if (LIKELY(leg->counts_a_byte && walk->at <= walk->record.length)) {
        *count = (uint32_t)walk->record.bytes[walk->at - 1] - leg->counted;
        if (LIKELY(*count <= UINT8_MAX))
            return true;
    }
    *count = leg->count;
    return leg->counter.leg == NO_LEG || steer(walk, leg, count);
}

static ALWAYS_INLINE bool ends_between_fields(const struct shaper *shaper, const struct leg *leg,
                                              size_t left)
{
    if (leg->kind == LEG_VALUE)
        return false;
    const size_t at =
        shaper->layout->offsets[leg->first] + (left < leg->length ? left : left % leg->length);
    return is_between_fields(shaper, at);
}

/* The record ends before the leg does. */
static ALWAYS_INLINE bool cut_short(struct walk *walk, const struct leg *leg, uint32_t count)
{
    const struct leeway *leeway = &walk->shaper->leeway;
    const size_t left = bytes_left(walk);
    const bool is_clean = ends_between_fields(walk->shaper, leg, left);
    walk->is_short = true;
    if (!leeway->measures && !(leeway->allow_short && is_clean))
        walk->status = xlat_fail_short(walk->shaper, leg, walk->record.length, left, count,
                                       is_clean, walk->error);
    return walk->status == XLAT_OK;
}

static ALWAYS_INLINE bool pass_parts(struct walk *walk, struct run *run)
{
    const uint64_t size = (uint64_t)run->count * run->leg->length;
    run->size = (size_t)size;
    if (LIKELY(walk->at + size <= walk->record.length) || size == 0) {
        walk->at += (size_t)size;
        return true;
    }
    if (!cut_short(walk, run->leg, run->count))
        return false;
    run->size = bytes_left(walk);
    walk->at += size > XLAT_MAX_RECORD_LENGTH ? XLAT_MAX_RECORD_LENGTH + 1 : (size_t)size;
    walk->at = min_size(walk->at, XLAT_MAX_RECORD_LENGTH + 2);
    return true;
}

static ALWAYS_INLINE void enter_loop(struct walk *walk, const struct leg *leg, uint32_t count)
{
    walk->shaper->left[walk->next - 1] = count;
    walk->shaper->began[leg->after - 1] = (uint32_t)walk->at;
    if (count == 0)
        walk->next = leg->after;
}

/* After an occurrence with none of the record's bytes, the others are alike and need no visit. */
static ALWAYS_INLINE uint32_t end_occurrence(struct walk *walk, const struct leg *leg,
                                             size_t occurrence)
{
    if (walk->is_short)
        return 0;
    const uint32_t left = --walk->shaper->left[leg->start];
    if (UNLIKELY(!walk->tells_all && min_size(walk->at, walk->record.length) <= occurrence)) {
        walk->at += left * (walk->at - occurrence);
        return 0;
    }
    if (left > 0)
        walk->next = leg->start + 1;
    return left;
}

static ALWAYS_INLINE bool choose(struct walk *walk, const struct leg *leg, uint32_t *turn)
{
    if (!steer(walk, leg, turn))
        return false;
    if (LIKELY(*turn != NO_TURN)) {
        walk->next = walk->shaper->layout->route.turns[*turn].leg;
        return true;
    }
    const struct leeway *leeway = &walk->shaper->leeway;
    walk->next = leg->after;
    walk->is_short = true;
    if (!leeway->measures && !(leeway->allow_short && bytes_left(walk) == 0))
        walk->status = xlat_fail_undecided(walk->shaper, leg, walk->record.length, walk->error);
    return walk->status == XLAT_OK;
}

/* A record may end without its unused bytes. */
static ALWAYS_INLINE size_t pass_unused(struct walk *walk, const struct leg *leg)
{
    const size_t end = max_size((size_t)walk->shaper->began[leg->start] + leg->length, walk->at);
    const size_t size = min_size(end - walk->at, bytes_left(walk));
    walk->at = end;
    walk->next = leg->after;
    return size;
}

/* False at the end, and after a fault. The bytes from walk->at on are then unused. */
static ALWAYS_INLINE bool walk_next(struct walk *walk, struct run *run)
{
    while (walk->tells_all || !walk->is_short) {
        const struct leg *leg = &walk->legs[walk->next];
        *run = (struct run){leg, walk->next++, walk->at, 0, 1};
        uint32_t *began = &walk->shaper->began[run->index];
        if (LIKELY(leg->kind <= LEG_VALUE)) {
            *began = (uint32_t)walk->at;
            return (leg->kind == LEG_PART || read_count(walk, leg, &run->count)) &&
                   pass_parts(walk, run);
        }
        const size_t before = *began;
        *began = (uint32_t)walk->at;
        if (leg->kind == LEG_END) {
            if (UNLIKELY(walk->at < walk->record.length))
                walk->status = check_tail(walk->shaper, walk->record, walk->at, walk->error);
            return false;
        }
        if (leg->kind == LEG_AGAIN) {
            run->count = end_occurrence(walk, leg, before);
        } else if (leg->kind == LEG_LOOP) {
            if (!read_count(walk, leg, &run->count))
                return false;
            enter_loop(walk, leg, run->count);
        } else if (leg->kind == LEG_CHOICE) {
            if (!choose(walk, leg, &run->count))
                return false;
        } else {
            run->size = pass_unused(walk, leg);
        }
        if (walk->tells_all || run->size > 0)
            return true;
    }
    return false;
}

/* For what the walk itself finds out. */
struct walk xlat_walk_through(const struct shaper *shaper, struct record record, xlat_error *error);

#endif
