/* The first byte gives the options. Bytes from 80 stand for whole lines, so that many are valid. */
#include "base/message.h"
#include "sound_tree.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const ends[] = {"",        ",PE",        ",2,A",       ",0,W,LA",
                                       ",3,P,MU", ",0,A,MU,LB", ",4,F,NC,HF", ",8,U,TZ,MU"};
    if (size == 0)
        return 0;
    const xlat_layout_options options = {.kind = XLAT_LAYOUT_FDT,
                                         .count_size = 1U << data[0] % 3,
                                         .isn = data[0] & 4,
                                         .null_indicators = data[0] & 8,
                                         .dst = data[0] & 16};
    require_sound_tree(data + 1, size - 1, &options);

    char text[4096] = "";
    const bool is_deck = data[0] & 32;
    for (size_t i = 1; i < size && i < 100; i++) {
        if (data[i] < 0x80)
            append_text(text, sizeof text, "%c", data[i]);
        else
            append_text(text, sizeof text, "%s%d,%c%zu%s%s\n", is_deck ? "ADACMP FNDEF='" : "",
                        1 + (data[i] >> 3 & 3), (char)('A' + i / 10), i % 10, ends[data[i] & 7],
                        is_deck ? "'" : "");
    }
    require_sound_tree(text, strlen(text), &options);
    return 0;
}
