/* The words of COBOL source, without its margins, comments and line breaks. */
#ifndef XLAT_RECORDS_COBOL_WORDS_H
#define XLAT_RECORDS_COBOL_WORDS_H

#include "base/text_file.h"

enum { LONGEST_WORD = 127 };

enum usage {
    USAGE_NONE,
    USAGE_DISPLAY,
    USAGE_GRAPHIC,
    USAGE_NATIONAL,
    USAGE_BINARY,
    USAGE_NATIVE_BINARY,
    USAGE_PACKED,
    USAGE_SIGNLESS_PACKED,
    /* These have no picture. */
    USAGE_SHORT_FLOAT,
    USAGE_LONG_FLOAT,
    USAGE_INDEX,
    USAGE_POINTER,
    USAGE_PROCEDURE_POINTER
};

/* The clause that a word starts. */
enum clause {
    CLAUSE_NONE,
    CLAUSE_PICTURE,
    CLAUSE_USAGE,      /* USAGE or GROUP-USAGE */
    CLAUSE_BARE_USAGE, /* COMP-3 and the like */
    CLAUSE_REDEFINES,
    CLAUSE_OCCURS,
    CLAUSE_DEPENDING,
    CLAUSE_KEY,
    CLAUSE_INDEXED,
    CLAUSE_SIGN,
    CLAUSE_SYNC,
    CLAUSE_JUSTIFIED,
    CLAUSE_BLANK,
    CLAUSE_VALUE,
    CLAUSE_ATTRIBUTE /* one word that changes no byte, such as GLOBAL */
};

enum token_kind {
    TOKEN_END,
    TOKEN_PERIOD,
    TOKEN_WORD,
    TOKEN_LITERAL,
    TOKEN_OPEN_LITERAL, /* has no closing quote */
    TOKEN_LONG_WORD     /* has over LONGEST_WORD bytes */
};

struct token {
    enum token_kind kind;
    enum clause clause;
    enum usage usage;
    uint32_t line;
    uint32_t end;                /* how far into the file it reaches */
    char text[LONGEST_WORD + 5]; /* of a word, in UTF-8; with room to find that it is too long */
};

/* Which columns of a line are not code. */
struct margins {
    bool sequence_area; /* 1 to 6 */
    bool tags;          /* from 73, unless what stands there is plainly code */
};

struct cobol_scanner {
    const struct text_file *file;
    struct margins margins;
    struct text_line line;
    const char *at, *end; /* the code that is left of the line */
    bool continues;       /* the line has a hyphen in column 7 */
    struct token token, next;
};

void xlat_cobol_scanner_start(struct cobol_scanner *scanner, const struct text_file *file,
                              struct margins margins);

/* Makes the next token the present one. */
void xlat_cobol_scanner_advance(struct cobol_scanner *scanner);

#endif
