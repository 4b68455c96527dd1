#include "records/lines/joint.h"

#include "base/endian.h"

enum { WORD = 8, LONGEST_CARD = 160 };

uint64_t xlat_blank_word(const struct spelling *spelling)
{
    uint8_t word[WORD];
    for (size_t i = 0; i < WORD; i++)
        word[i] = spelling->blank.bytes[i % spelling->blank.size];
    return load_le64(word);
}

/*
 * Copies a record, and returns its length up to the last byte that differs from blanks. Where the
 * text of a card ends cannot be predicted, so all its words are looked at, without a branch.
 */
static ALWAYS_INLINE size_t copy_trimmed(uint8_t *dst, const uint8_t *src, size_t length,
                                         uint64_t blanks)
{
    while (length > LONGEST_CARD && load_le64(src + length - WORD) == blanks)
        length -= WORD;
    size_t used = 0;
    if (length < WORD) {
        for (size_t i = 0; i < length; i++) {
            dst[i] = src[i];
            used = src[i] != (uint8_t)(blanks >> 8 * i) ? i + 1 : used;
        }
        return used;
    }
    if (length > LONGEST_CARD)
        memcpy(dst, src, length);
    for (size_t i = 0; length <= LONGEST_CARD && i + WORD < length; i += WORD) {
        const uint64_t word = load_le64(src + i);
        store_le64(dst + i, word);
        used = word != blanks ? i : used;
    }
    const uint64_t last = load_le64(src + length - WORD);
    store_le64(dst + length - WORD, last);
    used = last != blanks ? length - WORD : used;
    const uint64_t others = load_le64(src + used) ^ blanks;
    return used + WORD - (size_t)__builtin_clzll(others | 1) / 8 - (others == 0);
}

void xlat_join_records(struct joined *joined, const struct joining *joining,
                       const struct frames *frames, size_t first, size_t count)
{
    const struct joining how = *joining;
    const struct frame *list = frames->list + first;
    const uint8_t *base = frames->base;
    const size_t reach = (size_t)list[count - 1].start + list[count - 1].length;
    uint8_t *bytes = joined->bytes;
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *src = base + list[i].start;
        size_t length = list[i].length;
        if (how.trims)
            length = (copy_trimmed(bytes + at, src, length, how.blanks) + how.unit - 1) & -how.unit;
        else if (length <= ROUGH_COPY && list[i].start + ROUGH_COPY <= reach)
            memcpy(bytes + at, src, ROUGH_COPY);
        else
            memcpy(bytes + at, src, length);
        at += length;
        joined->ends[i] = (uint32_t)at;
        store_le64(bytes + at, how.blanks);
        at += how.gap;
    }
    joined->size = at;
}

bool xlat_find_joints(struct joined *text, const struct spelling *spelling, size_t count)
{
    uint16_t places[SCANNED_AT_ONCE + 1];
    struct line_scan scan = {spelling, text->bytes, text->size, .places = places};
    size_t at = 0;
    for (size_t i = 0; i < count; i++) {
        const struct line_end end = next_line_end(&scan, at);
        if (end.at == end.next)
            return false;
        text->ends[i] = (uint32_t)end.at;
        at = end.next;
    }
    return at == text->size;
}
