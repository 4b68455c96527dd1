#include "records/framing/form.h"

#include "base/compiler.h"

static const struct form forms[] = {
    [XLAT_FRAMING_FIXED] = {.name = "fixed"},
    [XLAT_FRAMING_RDW] =
        {.name = "rdw", .header = 4, .width = 2, .counted = 4, .spans = true, .big_endian = true},
    [XLAT_FRAMING_RDW_EXCLUSIVE] = {.name = "rdw-exclusive",
                                    .header = 4,
                                    .width = 2,
                                    .big_endian = true},
    [XLAT_FRAMING_BDW] = {.name = "bdw",
                          .header = 4,
                          .width = 2,
                          .counted = 4,
                          .spans = true,
                          .blocked = true,
                          .big_endian = true},
    [XLAT_FRAMING_ELENGTH] = {.name = "elength", .header = 2, .width = 2},
    [XLAT_FRAMING_E4LENGTH] = {.name = "e4length", .header = 4, .width = 4},
    [XLAT_FRAMING_ILENGTH] = {.name = "ilength", .header = 2, .width = 2, .counted = 2},
    [XLAT_FRAMING_I4LENGTH] = {.name = "i4length", .header = 4, .width = 4, .counted = 4},
    [XLAT_FRAMING_NEWLINE] = {.name = "newline", .lines = true},
    [XLAT_FRAMING_RDW_LE] = {.name = "rdw-le", .header = 4, .width = 2, .counted = 4},
    [XLAT_FRAMING_RDW_LE_EXCLUSIVE] = {.name = "rdw-le-exclusive", .header = 4, .width = 2},
    [XLAT_FRAMING_NONE] = {.name = "none"},
};

const char *xlat_framing_name(xlat_framing framing)
{
    return (size_t)framing < COUNT_OF(forms) ? forms[framing].name : NULL;
}

struct form xlat_form_of(xlat_framing framing, bool big_endian, bool ebcdic)
{
    struct form form = forms[framing];
    form.framing = framing;
    if (!has_descriptor(&form))
        form.big_endian = big_endian;
    form.shift = form.width == 2 && (form.big_endian || has_descriptor(&form)) ? 16 : 0;
    form.ebcdic = ebcdic;
    return form;
}

xlat_set *xlat_line_ends_create(const struct form *form)
{
    bool ends[256];
    for (unsigned byte = 0; byte < 256; byte++)
        ends[byte] = is_line_end(form, (uint8_t)byte);
    return xlat_set_create(ends, NULL);
}
