#include "text/encoding.h"

#include <stdio.h>
#include <string.h>
#include <xlat/text.h>

#include "base/error.h"
#include "text/names.h"

static const struct {
    const char *names[6];
    struct encoding encoding;
} UNICODE_FORMS[] = {
    {{"utf-8", "4091", "1208", "ibm1208"}, {.form = FORM_UTF8, .reads_mark = true}},
    {{"utf-16", "4095"}, {.form = FORM_UTF16, .reads_mark = true, .writes_mark = true}},
    {{"utf-16be", "1200", "ibm1200", "ucs-2be"}, {.form = FORM_UTF16}},
    {{"utf-16le", "1202", "ibm1202", "ucs-2le"}, {.form = FORM_UTF16, .little_endian = true}},
};

static bool find_unicode(struct encoding *encoding, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(UNICODE_FORMS); i++) {
        for (const char *const *known = UNICODE_FORMS[i].names; *known; known++) {
            if (xlat_names_match(xlat_name_without_ccsid(name), *known)) {
                *encoding = UNICODE_FORMS[i].encoding;
                encoding->name = UNICODE_FORMS[i].names[0];
                return true;
            }
        }
    }
    return false;
}

/* No page has a name anywhere near these. */
static bool resembles_unicode(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(UNICODE_FORMS); i++) {
        if (xlat_names_distance(name, UNICODE_FORMS[i].names[0]) <= 2)
            return true;
    }
    return false;
}

/* Whether the part of the name before a comma is a form of Unicode. */
static bool is_unicode_with_suffix(const char *name)
{
    char base[64];
    struct encoding unused;
    snprintf(base, sizeof base, "%s", name);
    base[strcspn(base, ",")] = '\0';
    return strchr(name, ',') && find_unicode(&unused, base);
}

xlat_status xlat_text_find_encoding(struct encoding *encoding, const char *name, xlat_error *error)
{
    *encoding = (struct encoding){.form = FORM_PAGE};
    if (find_unicode(encoding, name))
        return XLAT_OK;
    const xlat_status status = xlat_page_find(&encoding->page, name, error);
    if (status == XLAT_OK)
        encoding->name = xlat_page_name(encoding->page);
    else if (is_unicode_with_suffix(name))
        xlat_fail(error, status, "'%s': only EBCDIC pages take a suffix", name);
    else if (resembles_unicode(name))
        xlat_fail(error, status,
                  "unknown encoding '%s'; nearest names: utf-8, utf-16, utf-16be, utf-16le", name);
    return status;
}

xlat_status xlat_text_encoding(const char **usual_name, const char *name, xlat_error *error)
{
    struct encoding encoding;
    const xlat_status status = xlat_text_find_encoding(&encoding, name, error);
    *usual_name = encoding.name;
    return status;
}
