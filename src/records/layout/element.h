/* The elements of format and search buffers, and the grammar that the two share. */
#ifndef XLAT_RECORDS_ELEMENT_H
#define XLAT_RECORDS_ELEMENT_H

#include <xlat/records.h>

#include "base/compiler.h"
#include "records/responses.h"

/* Room for the most fields, each written in full on a line of its own. */
#define MAX_BUFFER_TEXT (4 * (size_t)1048576)

enum element_kind {
    ELEMENT_VALUE,      /* AA, AI1-3, AT1(2) */
    ELEMENT_ATTRIBUTE,  /* a count, a length or an indicator: AIC, AAL, AAS, AAD */
    ELEMENT_GAP,        /* 5X */
    ELEMENT_LITERAL,    /* 'text' */
    ELEMENT_COMMAND_ID, /* (ABCD) in a search buffer, which has no value */
};

#define NO_INDEX 0
#define LAST_INDEX UINT32_MAX /* N, the last occurrence */

struct index_range {
    uint32_t first;
    uint32_t last;
};

struct element {
    enum element_kind kind;
    size_t start; /* these three are offsets in the buffer */
    size_t name_end;
    size_t format_at;
    char name[3];
    char prefix;              /* L, S or D before the indexes, or NUL */
    char suffix;              /* C after them, or NUL */
    struct index_range outer; /* AT1-2 */
    struct index_range inner; /* (1-3) */
    size_t length;            /* of one occurrence */
    xlat_format format;
    bool high_value;
};

/* A buffer in ASCII, on its way through a parser. */
struct scanner {
    const char *text;
    size_t length;
    size_t at;
    const char *title;   /* "format buffer" or "search buffer" */
    int syntax_response; /* for a fault that is not RESPONSE_NOT_CONVERTIBLE */
    xlat_error *error;
};

/* Gets each element in turn. If it fails, the walk adds the element's place to the error. */
struct element_visitor {
    xlat_status (*visit)(void *state, const struct element *element, xlat_error *error);
    void *state;
};

#define END_OF_BUFFER (-1)

/* Skips blanks, then gives the next character without taking it. */
int xlat_scanner_peek(struct scanner *scanner);
/* Takes the next character if it is c, in any case. */
bool xlat_scanner_accept(struct scanner *scanner, char c);
/* Takes a run of letters and digits, which may be empty, and gives its length. */
size_t xlat_scanner_word(struct scanner *scanner, const char **word);
/* Takes a run of digits. A number that is beyond every limit stays so, without overflow. */
uint32_t xlat_scanner_number(struct scanner *scanner);

/* Starts an element at the next character. */
struct element xlat_scanner_begin(struct scanner *scanner);
/* Takes "name[index],length,format[,E(mask)]". */
xlat_status xlat_scanner_field(struct scanner *scanner, struct element *element);
/* Refuses a buffer that is too long. */
xlat_status xlat_scanner_start(const struct scanner *scanner);
/* Takes the optional period after the last element, and checks that nothing follows. */
xlat_status xlat_scanner_finish(struct scanner *scanner, const struct element *last);
/* Hands an element over. */
xlat_status xlat_scanner_visit(const struct scanner *scanner, const struct element *element,
                               const struct element_visitor *visitor);

/* Fails with "the ... buffer needs WHAT here, not ...", at the next character. */
COLD xlat_status xlat_scanner_expected(struct scanner *scanner, const struct element *element,
                                       const char *what);
/* Fails with "the ... buffer CAUSE", at the element. */
COLD xlat_status xlat_scanner_refuse(const struct scanner *scanner, const struct element *element,
                                     int response, const char *cause);

/* Visits the elements of a format buffer. */
xlat_status xlat_format_buffer_walk(const char *text, size_t length,
                                    const struct element_visitor *visitor, xlat_error *error);

#endif
