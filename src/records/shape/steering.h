/* Reading the fields that steer the way through a record. Offsets count from the record's start. */
#ifndef XLAT_SHAPE_STEERING_H
#define XLAT_SHAPE_STEERING_H

#include "records/shape/shaper.h"

#define NO_TURN UINT32_MAX

/* Gives the shaper its matches. */
xlat_status xlat_matches_prepare(struct shaper *shaper, xlat_error *error);

/* Small enough for a register, which keeps the walk that calls for it out of memory. */
struct steer {
    xlat_status status;
    uint32_t value;
};

/* The occurrences of a table or the bytes of a value; 0 if a short record lacks the counter. */
struct steer xlat_steer_count(const struct shaper *shaper, const struct leg *leg,
                              struct record record, xlat_error *error);

/* The turn that the record takes; NO_TURN if it is short and lacks what would tell. */
struct steer xlat_steer_choice(const struct shaper *shaper, const struct leg *leg,
                               struct record record, xlat_error *error);

static inline uint32_t offset_of_place(const struct shaper *shaper, struct place place)
{
    return shaper->began[place.leg] + place.offset;
}

#endif
