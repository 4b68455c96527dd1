/* One TRANSLAT statement, read and written. */
#ifndef XLAT_CALLS_STATEMENT_H
#define XLAT_CALLS_STATEMENT_H

#include "adabas/calls/definition_set.h"
#include "records/layout/element.h"

enum verb { VERB_DEFINE, VERB_DELETE, VERB_DISPLAY, VERB_FOREIGN };

struct statement {
    enum verb verb;
    struct definition definition; /* without its modules */
    char module_names[MODULE_ROLES][MAX_MODULE_NAME + 1];
};

/* Reads all of the scanner's text. A failure leaves the scanner at the fault. */
xlat_status xlat_statement_parse(struct statement *statement, struct scanner *scanner);

/* Room for the longest definition. */
#define STATEMENT_TEXT_SIZE 256

/* Writes the statement that makes a definition. */
void xlat_statement_write(char text[STATEMENT_TEXT_SIZE], const struct definition *definition);

#endif
