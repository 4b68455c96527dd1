/*
 * The first bytes choose the conversion and its buffers. The rest is Latin-1, put into the source
 * encoding; FF takes the byte after it as it is, and FE stands for a run of ASCII.
 */
#include <stdlib.h>

#include "text/duel.h"

enum { FROM, TO, SUFFIX, PIECE, ROOM, HEADER, RUN = 0xFE, RAW = 0xFF };

/* Mostly short, but up to several thousand. */
static size_t size_from(uint8_t choice)
{
    return choice < 192 ? choice % 16 : (size_t)(choice - 188) * (choice - 188);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct duel duel;
    if (size < HEADER)
        return 0;
    if (!duel_open(&duel, DUEL_NAMES[data[FROM] % DUEL_ENCODINGS],
                   DUEL_NAMES[data[TO] % DUEL_ENCODINGS],
                   DUEL_SUFFIX[data[SUFFIX] % DUEL_SUFFIXES]))
        abort();
    for (size_t i = HEADER; i < size; i++) {
        if (data[i] == RAW && i + 1 < size) {
            duel_add_byte(&duel, data[++i]);
        } else if (data[i] == RUN && i + 1 < size) {
            for (uint32_t left = data[++i]; left > 0; left--)
                duel_add(&duel, 'a' + left % 26);
        } else {
            duel_add(&duel, data[i]);
        }
    }
    if (!duel_run(&duel, 1 + size_from(data[PIECE]), size_from(data[ROOM])))
        abort();
    duel_close(&duel);
    return 0;
}
