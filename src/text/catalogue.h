/* The facts about each page. catalogue.c is written by generate_catalogue.c. */
#ifndef XLAT_PAGES_CATALOGUE_H
#define XLAT_PAGES_CATALOGUE_H

#include <xlat/pages.h>

/* A byte that the page leaves undefined. U+FFFF is not a character, and sorts last. */
#define NO_CHARACTER 0xFFFF

struct page_facts {
    const char *description;
    const char *const *aliases; /* ends in null */
    uint16_t number;
    bool ebcdic;
    uint16_t characters[256];  /* no character occurs twice */
    uint8_t by_character[256]; /* the bytes, in the order of their characters */
};

struct xlat_page {
    const char *name;
    const struct page_facts *facts;
    bool swaps_line_ends;
};

/* The plain pages, then the ",swaplfnl" forms. */
extern const xlat_page xlat_pages[];
extern const size_t xlat_page_count;

#endif
