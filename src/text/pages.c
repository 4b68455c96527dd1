/* Bytes to characters and back, and the byte map between two pages. */
#include "text/catalogue.h"

enum { EBCDIC_NL = 0x15, EBCDIC_LF = 0x25, EBCDIC_SUB = 0x3F, ASCII_SUB = 0x1A };

const xlat_page *xlat_page_list(size_t index)
{
    const bool listed = index < xlat_page_count && !xlat_pages[index].swaps_line_ends;
    return listed ? &xlat_pages[index] : NULL;
}

const char *xlat_page_name(const xlat_page *page)
{
    return page->name;
}

const char *xlat_page_alias(const xlat_page *page, size_t index)
{
    const char *const *alias = page->facts->aliases;
    for (; *alias && index > 0; index--)
        alias++;
    return page->swaps_line_ends ? NULL : *alias;
}

const char *xlat_page_description(const xlat_page *page)
{
    return page->facts->description;
}

unsigned xlat_page_number(const xlat_page *page)
{
    return page->facts->number;
}

bool xlat_page_is_ebcdic(const xlat_page *page)
{
    return page->facts->ebcdic;
}

uint8_t xlat_page_substitute(const xlat_page *page)
{
    return page->facts->ebcdic ? EBCDIC_SUB : ASCII_SUB;
}

static uint8_t swap_line_ends(const xlat_page *page, uint8_t byte)
{
    const bool swap = page->swaps_line_ends && (byte == EBCDIC_NL || byte == EBCDIC_LF);
    return (uint8_t)(swap ? byte ^ EBCDIC_NL ^ EBCDIC_LF : byte);
}

int32_t xlat_page_decode(const xlat_page *page, uint8_t byte)
{
    const uint16_t character = page->facts->characters[swap_line_ends(page, byte)];
    return character == NO_CHARACTER ? -1 : character;
}

int xlat_page_encode(const xlat_page *page, uint32_t code_point)
{
    if (code_point >= NO_CHARACTER)
        return -1;
    const struct page_facts *facts = page->facts;
    size_t rank = 0;
    for (size_t step = 128; step > 0; step /= 2) {
        if (facts->characters[facts->by_character[rank + step]] <= code_point)
            rank += step;
    }
    const uint8_t byte = facts->by_character[rank];
    return facts->characters[byte] == code_point ? swap_line_ends(page, byte) : -1;
}

size_t xlat_page_map(const xlat_page *from, const xlat_page *to, uint8_t table[256],
                     bool unmappable[256])
{
    size_t count = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        const int32_t character = xlat_page_decode(from, (uint8_t)byte);
        const int partner = character < 0 ? -1 : xlat_page_encode(to, (uint32_t)character);
        table[byte] = partner < 0 ? xlat_page_substitute(to) : (uint8_t)partner;
        count += partner < 0;
        if (unmappable)
            unmappable[byte] = partner < 0;
    }
    return count;
}
