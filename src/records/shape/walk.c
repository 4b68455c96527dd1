#include "records/shape/walk.h"

struct walk xlat_walk_through(const struct shaper *shaper, struct record record, xlat_error *error)
{
    struct walk walk = walk_start(shaper, record, false, error);
    for (struct run run; walk_next(&walk, &run);)
        continue;
    return walk;
}
