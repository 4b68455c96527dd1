/* The data description entries of a copybook, clause by clause. */
#ifndef XLAT_RECORDS_COBOL_ENTRY_H
#define XLAT_RECORDS_COBOL_ENTRY_H

#include "records/layout/cobol_words.h"
#include "records/layout/picture.h"

enum { LONGEST_NAME = 63, LONGEST_QUALIFIED_NAME = 511, LEVEL_INDEPENDENT = 77 };

/* The clauses that decide an elementary item's bytes. A group hands all but the picture down. */
struct storage {
    struct picture picture;
    enum usage usage;
    bool has_sign_clause, sign_leading, sign_separate;
    bool synchronized;
};

struct entry {
    uint32_t level; /* 0 after the last entry */
    uint32_t line;
    char name[LONGEST_NAME + 1];                /* empty if it has none */
    char redefines[LONGEST_NAME + 1];           /* or empty */
    char depending[LONGEST_QUALIFIED_NAME + 1]; /* as GROUP.FIELD, or empty */
    uint32_t least_count, most_count;           /* both 0 without OCCURS */
    struct storage storage;
};

/* Reads up to and including the next entry that takes bytes. */
xlat_status xlat_cobol_entry_read(struct entry *entry, struct cobol_scanner *scanner,
                                  xlat_error *error);

#endif
