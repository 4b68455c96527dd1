/* From the names of two encodings, or the characters of pages that the caller has, to a text. */
#include <stdio.h>
#include <stdlib.h>

#include "base/error.h"
#include "text/catalogue.h"
#include "text/conversion.h"

struct own_page {
    xlat_page page;
    struct page_facts facts;
    char name[64];
};

/* Returns whether two bytes have one character. */
static bool sort_by_character(struct page_facts *facts)
{
    const uint16_t *characters = facts->characters;
    uint8_t *order = facts->by_character;
    bool has_twins = false;
    for (size_t byte = 0; byte < 256; byte++) {
        size_t rank = byte;
        for (; rank > 0 && characters[order[rank - 1]] > characters[byte]; rank--)
            order[rank] = order[rank - 1];
        order[rank] = (uint8_t)byte;
        has_twins |= rank > 0 && characters[byte] != NO_CHARACTER &&
                     characters[order[rank - 1]] == characters[byte];
    }
    return has_twins;
}

static xlat_status describe(struct encoding *encoding, struct own_page *own, const char *name,
                            const uint16_t *characters, bool is_target, xlat_error *error)
{
    for (size_t byte = 0; byte < 256; byte++) {
        if (is_surrogate(characters[byte]) || (characters[byte] == 0) != (byte == 0))
            return xlat_fail(error, XLAT_ERR_ARGUMENT, "byte %02zX of %s cannot be U+%04X", byte,
                             name, (unsigned)characters[byte]);
        own->facts.characters[byte] = characters[byte];
    }
    if (sort_by_character(&own->facts) && is_target)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the target %s has a character twice", name);
    own->facts.ebcdic = characters[0x40] == ' ';
    snprintf(own->name, sizeof own->name, "%s", name);
    own->page = (xlat_page){.name = own->name, .facts = &own->facts};
    *encoding = (struct encoding){.name = own->name, .page = &own->page, .form = FORM_PAGE};
    return XLAT_OK;
}

xlat_status xlat_text_create_with_pages(xlat_text **text, const char *from,
                                        const uint16_t *from_characters, const char *to,
                                        const uint16_t *to_characters, xlat_on_loss on_loss,
                                        const xlat_kernel *kernel, xlat_error *error)
{
    *text = NULL;
    struct own_page *pages = NULL;
    if ((from_characters || to_characters) && !(pages = calloc(2, sizeof *pages)))
        return xlat_fail_memory(error);
    struct encoding source = {0};
    struct encoding target = {0};
    xlat_status status = from_characters
                             ? describe(&source, &pages[0], from, from_characters, false, error)
                             : xlat_text_find_encoding(&source, from, error);
    if (status == XLAT_OK)
        status = to_characters ? describe(&target, &pages[1], to, to_characters, true, error)
                               : xlat_text_find_encoding(&target, to, error);
    if (status == XLAT_OK)
        status = xlat_text_prepare(text, source, target, on_loss, kernel, error);
    if (status == XLAT_OK)
        (*text)->own_pages = pages;
    else
        free(pages);
    return status;
}

xlat_status xlat_text_create(xlat_text **text, const char *from, const char *to,
                             xlat_on_loss on_loss, const xlat_kernel *kernel, xlat_error *error)
{
    return xlat_text_create_with_pages(text, from, NULL, to, NULL, on_loss, kernel, error);
}
