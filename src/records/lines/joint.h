/* Joining records into one text for a converter, and finding them again in its result. */
#ifndef XLAT_LINES_JOINT_H
#define XLAT_LINES_JOINT_H

#include "records/framing/frames.h"
#include "records/framing/spelling.h"

/* Short copies have one size, so that no branch depends on a line's length. Buffers allow for it.
 */
enum { ROUGH_COPY = 96 };

/* Eight bytes of blanks, as load_le64() gives them. */
uint64_t xlat_blank_word(const struct spelling *spelling);

/* The text of several records, each followed by a gap of blanks for its joint. */
struct joined {
    uint8_t *bytes;
    size_t size;
    uint32_t ends[MOST_FRAMES]; /* of each record's text */
};

struct joining {
    uint64_t blanks;
    size_t unit;
    size_t gap;
    bool trims;
};

/* Joins count records from first on. */
void xlat_join_records(struct joined *joined, const struct joining *joining,
                       const struct frames *frames, size_t first, size_t count);

/* Sets ends to the places of the first count joints in the text. False unless they end it. */
bool xlat_find_joints(struct joined *text, const struct spelling *spelling, size_t count);

#endif
