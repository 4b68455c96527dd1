/* The names of ICU's encodings. */
#ifndef XLAT_UES_NAMES_H
#define XLAT_UES_NAMES_H

#include "ues/encoding.h"

/* Sets the encoding's name and icu_name, and nothing else. */
xlat_status xlat_encoding_resolve(struct encoding *encoding, const char *name, xlat_error *error);

#endif
