/* COBOL's PICTURE strings. */
#ifndef XLAT_RECORDS_PICTURE_H
#define XLAT_RECORDS_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

enum picture_class {
    PICTURE_NONE,
    PICTURE_NUMBER,
    PICTURE_TEXT, /* also any edited picture */
    PICTURE_GRAPHIC,
    PICTURE_NATIONAL
};

struct picture {
    enum picture_class class;
    uint32_t positions; /* the characters or digits that are stored */
    int scale;          /* of a number: digits after the point; negative for trailing Ps */
    bool is_signed;
};

/* Returns null, or what is wrong, to follow the words "the picture X". */
const char *xlat_picture_read(struct picture *picture, const char *text);

#endif
