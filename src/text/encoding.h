/* The encodings that libxlat knows: the pages, and the forms of Unicode. */
#ifndef XLAT_TEXT_ENCODING_H
#define XLAT_TEXT_ENCODING_H

#include <xlat/pages.h>

#include "kernel/text_tables.h"

struct encoding {
    const char *name;
    const xlat_page *page; /* for FORM_PAGE */
    enum text_form form;
    bool little_endian;
    bool reads_mark; /* of byte order */
    bool writes_mark;
};

xlat_status xlat_text_find_encoding(struct encoding *encoding, const char *name, xlat_error *error);

#endif
