#include "records/shape/prepare.h"

#include <stdlib.h>

#include "base/error.h"
#include "records/shape/steering.h"

xlat_status xlat_shaper_init(struct shaper *shaper, const xlat_plan *plan, struct leeway leeway,
                             xlat_error *error)
{
    const xlat_layout *layout = plan->layout;
    *shaper = (struct shaper){plan, layout, .leeway = leeway};
    shaper->field_starts = calloc(layout->offsets[layout->count] / 8 + 1, 1);
    shaper->began = calloc(layout->route.leg_count, sizeof *shaper->began);
    shaper->left = calloc(layout->route.leg_count, sizeof *shaper->left);
    shaper->memos = calloc(1 << MEMO_BITS, sizeof *shaper->memos);
    if (!shaper->memos || !shaper->field_starts || !shaper->began || !shaper->left)
        return xlat_fail_memory(error);
    for (size_t i = 0; i <= layout->count; i++)
        shaper->field_starts[layout->offsets[i] / 8] |= (uint8_t)(1U << layout->offsets[i] % 8);
    return xlat_matches_prepare(shaper, error);
}

void xlat_shaper_release(struct shaper *shaper)
{
    free(shaper->matches);
    free(shaper->match_text);
    free(shaper->memos);
    free(shaper->field_starts);
    free(shaper->began);
    free(shaper->left);
}
