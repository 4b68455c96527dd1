/*
 * The first bytes choose the conversion and how it is fed. The rest is text of a page, put into the
 * source encoding so that it reaches the vector loops; FF takes the byte after it as it is, and
 * FE stands for a run of ASCII, which makes the text sparse.
 */
#include <stdlib.h>

#include "text/trial.h"

enum { FROM, TO, TEXT_PAGE, ON_LOSS, FIRST_CUT, PIECE, SPACE, HEADER, RUN = 0xFE, RAW = 0xFF };

static const xlat_page *choose_page(size_t choice)
{
    size_t count = 1;
    while (xlat_page_list(count))
        count++;
    return xlat_page_list(choice % count);
}

static const char *choose_encoding(uint8_t choice)
{
    return choice < 128 ? UNICODE_NAMES[choice % PAGE] : xlat_page_name(choose_page(choice));
}

static void add_run(struct trial *trial, uint32_t length)
{
    for (uint32_t i = 0; i < length; i++)
        trial_add(trial, 'A' + i % 26);
}

static void add_text(struct trial *trial, const xlat_page *page, const uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size && trial->length < MOST_INPUT - 2 * 256; i++) {
        const int32_t character = xlat_page_decode(page, text[i]);
        if (text[i] == RUN && i + 1 < size)
            add_run(trial, text[++i]);
        else if (text[i] == RAW && i + 1 < size)
            trial_add_bytes(trial, &text[++i], 1);
        else if (character < 0 || trial->from.page)
            trial_add_bytes(trial, &text[i], 1);
        else
            trial_add(trial, (uint32_t)character);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct trial trial;
    if (size < HEADER)
        return 0;
    const struct feeding feeding = {.first_cut = data[FIRST_CUT],
                                    .piece = data[PIECE],
                                    .space = 4 * data[SPACE] + data[SPACE] % 4,
                                    .at_start = data[ON_LOSS] >= 128};
    const xlat_page *page = choose_page(data[TEXT_PAGE] < 128 ? data[TO] : data[TEXT_PAGE]);
    for (size_t i = 0; xlat_kernel_list(i); i++) {
        trial_open(&trial, choose_encoding(data[FROM]), choose_encoding(data[TO]),
                   (xlat_on_loss)(data[ON_LOSS] % 4), xlat_kernel_find(xlat_kernel_list(i)));
        add_text(&trial, page, data + HEADER, size - HEADER);
        if (i == 0)
            trial_expect(&trial);
        if (!trial_run(&trial, (struct feeding){0}) || !trial_run(&trial, feeding))
            abort();
        trial_close(&trial);
    }
    return 0;
}
