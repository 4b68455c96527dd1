/* From the two names that iconv_open() is given to a prepared conversion. */
#ifndef XLAT_TEXT_ICONV_PAIR_H
#define XLAT_TEXT_ICONV_PAIR_H

#include <xlat/text.h>

enum { ICONV_NAME_SIZE = 64 };

struct iconv_pair {
    char to[ICONV_NAME_SIZE], from[ICONV_NAME_SIZE];
    xlat_text *text; /* null if libxlat lacks the pair */
    bool ignore, translit;
    bool shared; /* it lasts as long as the process */
};

/* Null if there is no memory. Any thread may call these. */
const struct iconv_pair *xlat_iconv_pair_get(const char *to, const char *from);
void xlat_iconv_pair_release(const struct iconv_pair *pair);

#endif
