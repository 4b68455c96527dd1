/* What a piece of input plainly is, judged by its bytes alone. In doubt, it is what it should be.
 */
#ifndef XLAT_CLI_LOOK_H
#define XLAT_CLI_LOOK_H

#include <stddef.h>
#include <stdint.h>

/* What the input should be. */
enum family {
    FAMILY_EBCDIC,
    FAMILY_ASCII_PAGE, /* one byte to a character */
    FAMILY_ASCII,      /* UTF-8, and the Asian encodings of PCs */
    FAMILY_NARROW,     /* any of those */
    FAMILY_WIDE        /* UTF-16 or UTF-32 */
};

enum look {
    LOOKS_RIGHT,
    LOOKS_EBCDIC,
    LOOKS_ASCII,
    LOOKS_UTF8,
    LOOKS_WIDE,
    LOOKS_FRAMED,  /* by RDWs */
    LOOKS_BLOCKED, /* and by BDWs */
    LOOKS_BINARY
};

/* data is the start of the input. */
enum look look_at(const uint8_t *data, size_t size, enum family family);

#endif
