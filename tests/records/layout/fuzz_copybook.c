/*
 * The first byte gives the options. The rest is tried as it is, and then as a recipe in which each
 * three bytes from 80 on stand for an entry or a use, so that many copybooks are valid.
 */
#include "base/message.h"
#include "sound_tree.h"

enum { MOST_USES = 4, NAMES = 8 };

struct recipe {
    char text[8192];
    char uses[MOST_USES][32];
    size_t use_count;
    int depth;
};

static void add_use(struct recipe *recipe, const uint8_t bytes[3])
{
    static const char *const values[] = {"1", "A,B", "-0.50", "X'F1'", "',',", "99999999999"};
    char *use = recipe->uses[recipe->use_count++];
    append_text(use, sizeof recipe->uses[0], "N%d", bytes[1] % NAMES);
    if (bytes[2] & 0x80)
        append_text(use, sizeof recipe->uses[0], ":N%d=%s", bytes[2] % NAMES,
                    values[bytes[1] / NAMES % COUNT_OF(values)]);
}

static void add_entry(struct recipe *recipe, const uint8_t bytes[3])
{
    static const char *const fields[] = {"PIC X",           "PIC 9",       "PIC S999 COMP-3",
                                         "PIC 9 COMP SYNC", "COMP-2 SYNC", "PIC S9V9 LEADING",
                                         "PIC N(2)",        "PIC X(70000)"};
    const size_t size = sizeof recipe->text;
    const bool is_group = bytes[0] & 1;
    if (bytes[0] & 2 && recipe->depth > 0)
        recipe->depth--;
    append_text(recipe->text, size, "%d N%d ", 1 + recipe->depth, bytes[1] % NAMES);
    if (bytes[0] & 4)
        append_text(recipe->text, size, "REDEFINES N%d ", bytes[2] % NAMES);
    if (bytes[0] & 8)
        append_text(recipe->text, size, "OCCURS %d ", 1 + bytes[2] / 32);
    if (bytes[0] & 8 && bytes[0] & 16)
        append_text(recipe->text, size, "DEPENDING N%d ", bytes[1] / 32);
    append_text(recipe->text, size, "%s.\n", is_group ? "" : fields[bytes[2] / NAMES % 8]);
    recipe->depth += is_group;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    xlat_layout_options options = {.kind = XLAT_LAYOUT_COPYBOOK,
                                   .purpose = (xlat_purpose)(data[0] % 3),
                                   .odo_padded = data[0] & 4};
    require_sound_tree(data + 1, size - 1, &options);

    struct recipe recipe = {.depth = 1};
    for (size_t i = 1; i + 2 < size && i < 300; i += data[i] < 0x80 ? 1 : 3) {
        if (data[i] < 0x80)
            append_text(recipe.text, sizeof recipe.text, "%c", data[i]);
        else if (data[i] >= 0xE0 && recipe.use_count < MOST_USES)
            add_use(&recipe, data + i);
        else
            add_entry(&recipe, data + i);
    }
    const char *const uses[] = {recipe.uses[0], recipe.uses[1], recipe.uses[2], recipe.uses[3]};
    options.uses = uses;
    options.use_count = recipe.use_count;
    require_sound_tree(recipe.text, strlen(recipe.text), &options);
    return 0;
}
