#include "support/text_like.h"

#include <string.h>
#include <xlat/pages.h>

static const xlat_page *random_page(struct random *random, bool ebcdic)
{
    size_t count = 1;
    while (xlat_page_list(count))
        count++;
    for (;;) {
        const xlat_page *page = xlat_page_list(random_below(random, count));
        if (xlat_page_is_ebcdic(page) == ebcdic)
            return page;
    }
}

static void few_irregular_rows(struct random *random, uint8_t table[256])
{
    const bool rows_stay = random_below(random, 2);
    for (size_t row = 0; row < 256; row += 16) {
        const size_t first = rows_stay ? row : random_below(random, 256);
        for (size_t column = 0; column < 16; column++)
            table[row + column] = (uint8_t)(first + column);
    }
    for (size_t count = random_below(random, 5); count > 0; count--) {
        uint8_t *const row = table + 16 * random_below(random, 16);
        random_fill(random, row, 16);
        if (random_below(random, 2))
            memmove(table + 16 * random_below(random, 16), row, 16);
    }
}

void random_text_table(struct random *random, uint8_t table[256])
{
    if (random_below(random, 4) == 0) {
        few_irregular_rows(random, table);
        return;
    }
    const xlat_page *from = random_page(random, random_below(random, 4) > 0);
    const xlat_page *to = random_page(random, random_below(random, 4) == 0);
    xlat_page_map(from, to, table, NULL);
    for (size_t swaps = random_below(random, 2) ? 0 : random_below(random, 8); swaps > 0; swaps--) {
        uint8_t *const one = table + random_below(random, 256);
        uint8_t *const other = table + random_below(random, 256);
        const uint8_t kept = *one;
        *one = *other;
        *other = kept;
    }
}

void random_text(struct random *random, uint8_t *bytes, size_t size, bool ebcdic,
                 size_t stray_every)
{
    static const char characters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                     "0123456789.<(+|&!$*);-/,%_>?`:#@'=\"{}\\\t\r\n        ";
    const xlat_page *page = NULL;
    (void)xlat_page_find(&page, ebcdic ? "ibm037" : "latin1", NULL);
    uint8_t encoded[sizeof characters];
    for (size_t i = 0; i < sizeof characters; i++)
        encoded[i] = (uint8_t)xlat_page_encode(page, (uint8_t)characters[i]);
    for (size_t i = 0; i < size; i++) {
        const bool stray = stray_every > 0 && random_below(random, stray_every) == 0;
        bytes[i] =
            stray ? (uint8_t)random_next(random) : encoded[random_below(random, sizeof encoded)];
    }
}
