/* An encoding of libxlat or of ICU, found by name. */
#ifndef XLAT_UES_ENCODING_H
#define XLAT_UES_ENCODING_H

#include <xlat/ues.h>

#include "base/endian.h"
#include "records/plan/fitting.h"
#include "ues/icu.h"

/* ICU's UChar, as libxlat names it. */
#define HOST_UTF16 (HOST_IS_BIG_ENDIAN ? "utf-16be" : "utf-16le")

enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F };

struct encoding {
    char name[XLAT_ENCODING_NAME_SIZE];     /* the usual one */
    char icu_name[XLAT_ENCODING_NAME_SIZE]; /* empty for an encoding of libxlat */
    struct field_encoding field;            /* its unit is 0 if blanks cannot pad a field */
    bool is_for_fields; /* each call is a whole value, in which U+FEFF is text */
    UChar blank;        /* what values are padded with */
};

xlat_status xlat_encoding_find(struct encoding *encoding, const char *name, xlat_error *error);

static inline bool encoding_is_built_in(const struct encoding *encoding)
{
    return encoding->icu_name[0] == '\0';
}

/* False unless the encoding is a single-byte page with that character. */
bool xlat_page_holds(const struct encoding *encoding, UChar character);

#endif
