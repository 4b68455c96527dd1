/* Whether a choice needs no use, because its first member converts every record rightly. */
#ifndef XLAT_RECORDS_LIKENESS_H
#define XLAT_RECORDS_LIKENESS_H

#include "records/layout/tree.h"

struct likeness {
    const struct tree *tree;
    const uint32_t *taken; /* for each choice, the member that all records hold, or NO_ITEM */
    bool *is_text;         /* for each item */
    uint8_t *maps;
    size_t effort; /* the bytes of map that have been drawn */
};

/* Fails only for lack of memory. Free the likeness even then. */
bool xlat_likeness_start(struct likeness *likeness, const struct tree *tree, const uint32_t *taken);
void xlat_likeness_free(struct likeness *likeness);

/* The choices within this one must have their entries in taken. */
bool xlat_first_member_serves(struct likeness *likeness, uint32_t choice);

#endif
