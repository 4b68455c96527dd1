/* The names of ICU's encodings. */
#ifndef XLAT_UES_NAMES_H
#define XLAT_UES_NAMES_H

#include <xlat/ues.h>

struct encoding_name {
    char usual[XLAT_ENCODING_NAME_SIZE];
    char icu[XLAT_ENCODING_NAME_SIZE]; /* empty for an encoding of libxlat */
    bool is_half;                      /* only the double bytes of that page are meant */
};

xlat_status xlat_encoding_resolve(struct encoding_name *encoding, const char *name,
                                  xlat_error *error);

#endif
