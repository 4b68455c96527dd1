/*
 * An accent in text on its way to UTF-8. The kernel has converted the rest of its field, and has
 * doubted just that byte. So the rest moves up into the padding, and no converter is called.
 */
#ifndef XLAT_RECORDS_WIDENING_H
#define XLAT_RECORDS_WIDENING_H

#include <string.h>

#include "base/utf8.h"
#include "records/plan/plan.h"

/* Each accent moves the rest of its field, so many in a long one would take quadratic time. */
enum { MOST_GROWTH = 8 };

/* The field that has been widened last. Start with zeros. */
struct widening {
    const uint8_t *end;
    size_t growth;
};

/*
 * Of a doubted byte at this offset in its record. run has the doubts from it on: where several
 * follow each other the text is in another script, and the converter is quicker.
 */
static ALWAYS_INLINE bool can_widen(const xlat_plan *plan, size_t offset, uint64_t run)
{
    return plan->widens && (run & 7) != 7 && offset < LONGEST_CLASSED &&
           plan->classes[offset] == CLASS_TEXT;
}

/*
 * at is where the kernel put the byte's result, and end is the end of that field. Bytes come in
 * their order. False if the whole field has to go to the converter after all.
 */
static ALWAYS_INLINE bool widen(struct widening *last, const xlat_plan *plan, uint8_t *at,
                                uint8_t byte, const uint8_t *end)
{
    const uint16_t character = plan->characters[byte];
    const size_t growth = last->end == end ? last->growth : 0;
    const size_t more = character < 0x800 ? 1 : 2;
    if (growth >= MOST_GROWTH || character < 0x80 || character == 0xFFFF ||
        (size_t)(end - at) <= growth + more ||
        (end[-1] | *(end - more)) & ~0x20) /* only 20 and 00 give way */
        return false;
    at += growth;
    memmove(at + 1 + more, at + 1, (size_t)(end - at) - 1 - more);
    write_utf8(at, character);
    *last = (struct widening){end, growth + more};
    return true;
}

#endif
