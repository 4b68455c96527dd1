#include "records/shape/fdt_options.h"

#include "base/message.h"

/* A set's number has these bits, and above them the logarithm of the size of counts. */
enum { WITH_ISN = 1, WITH_NULLS = 2, WITH_DAYLIGHT = 4, COUNT_SHIFT = 3, SET_COUNT = 3 << 3 };

static size_t length_under(const struct item *item, unsigned set)
{
    switch (item->role) {
    case ROLE_ISN:
        return set & WITH_ISN ? 4 : 0;
    case ROLE_NULL_INDICATOR:
        return set & WITH_NULLS ? 2 : 0;
    case ROLE_DAYLIGHT:
        return set & WITH_DAYLIGHT ? 2 : 0;
    case ROLE_COUNT:
        return (size_t)1 << (set >> COUNT_SHIFT);
    default:
        return item->most_length;
    }
}

struct trial {
    const struct item *items;
    unsigned set;
    bool big_endian;
    struct record rest;
    uint32_t number; /* of the last count or length; an FDT has each just before its use */
};

static bool take_field(struct trial *trial, const struct item *item)
{
    size_t length = length_under(item, trial->set);
    if (item->most_length == UNBOUNDED)
        length = trial->number - trial->items[item->counter].most_length;
    if (length > trial->rest.length)
        return false;
    const uint8_t *bytes = trial->rest.bytes;
    trial->rest = (struct record){bytes + length, trial->rest.length - length};
    if (item->role == ROLE_COUNT || item->role == ROLE_LENGTH) {
        trial->number = 0;
        for (size_t i = 0; i < length; i++)
            trial->number = trial->number << 8 | bytes[trial->big_endian ? i : length - 1 - i];
    }
    const bool is_indicator = item->role == ROLE_NULL_INDICATOR && length > 0;
    return !is_indicator || (bytes[0] == bytes[1] && (bytes[0] == 0 || bytes[0] == 0xFF));
}

/* NOLINTNEXTLINE(misc-no-recursion): an FDT has seven levels */
static bool take_item(struct trial *trial, uint32_t index)
{
    const struct item *item = &trial->items[index];
    uint32_t count = item->most_count ? trial->number : 1;
    bool fits = count <= trial->rest.length + 1;
    for (; fits && count > 0; count--) {
        fits = item->kind != ITEM_FIELD || take_field(trial, item);
        for (uint32_t i = index + 1; fits && i < item->end; i = trial->items[i].end)
            fits = take_item(trial, i);
    }
    return fits;
}

option_sets xlat_fitting_options(const struct shaper *shaper, struct record record,
                                 option_sets sets)
{
    option_sets fitting = 0;
    for (unsigned set = 0; set < SET_COUNT; set++) {
        struct trial trial = {shaper->layout->tree.items, set, shaper->plan->rules.from.big_endian,
                              record, 0};
        if (sets >> set & 1 && take_item(&trial, 0) && trial.rest.length == 0)
            fitting |= 1U << set;
    }
    return fitting;
}

/* An option that changes no byte of this FDT reads as off. */
static unsigned given_set(const struct tree *tree)
{
    unsigned set = 0;
    for (size_t i = 0; i < tree->count; i++) {
        const struct item *item = &tree->items[i];
        if (item->role == ROLE_COUNT)
            set |= item->most_length / 2 << COUNT_SHIFT;
        else if (item->most_length > 0)
            set |= item->role == ROLE_ISN              ? WITH_ISN
                   : item->role == ROLE_NULL_INDICATOR ? WITH_NULLS
                   : item->role == ROLE_DAYLIGHT       ? WITH_DAYLIGHT
                                                       : 0;
    }
    return set;
}

static int changes(unsigned a, unsigned b)
{
    return __builtin_popcount((a ^ b) & ((1U << COUNT_SHIFT) - 1)) +
           (a >> COUNT_SHIFT != b >> COUNT_SHIFT);
}

bool xlat_suggest_options(const struct shaper *shaper, option_sets sets, xlat_error *error)
{
    static const struct {
        unsigned bit;
        const char *what;
        xlat_hint hint;
    } switches[] = {{WITH_ISN, "an ISN", XLAT_HINT_ISN},
                    {WITH_NULLS, "null indicators", XLAT_HINT_NULL_INDICATORS},
                    {WITH_DAYLIGHT, "daylight-saving offsets", XLAT_HINT_DST}};
    const unsigned given = given_set(&shaper->layout->tree);
    if (sets == 0 || sets >> given & 1)
        return false;
    unsigned best = (unsigned)__builtin_ctz(sets);
    for (unsigned set = best; set < SET_COUNT; set++)
        best = sets >> set & 1 && changes(set, given) < changes(best, given) ? set : best;

    const char *joint = "; the records fit";
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (!((best ^ given) & switches[i].bit))
            continue;
        append_text(error->cause, sizeof error->cause, "%s %s %s", joint,
                    best & switches[i].bit ? "with" : "without", switches[i].what);
        error->hint = switches[i].hint;
        joint = " and";
    }
    if (best >> COUNT_SHIFT != given >> COUNT_SHIFT) {
        const unsigned size = 1U << (best >> COUNT_SHIFT);
        append_text(error->cause, sizeof error->cause, "%s with counts of %u byte%s", joint, size,
                    plural(size));
        error->hint = XLAT_HINT_COUNT_SIZE;
    }
    if (changes(best, given) > 1)
        error->hint = XLAT_HINT_FDT_OPTIONS;
    return true;
}
