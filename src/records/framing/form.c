#include "records/framing/form.h"

#include "base/compiler.h"

static const struct form forms[] = {
    [XLAT_FRAMING_FIXED] = {.name = "fixed"},
    [XLAT_FRAMING_RDW] = {"rdw", .header = 4, .width = 2, .counted = 4},
    [XLAT_FRAMING_RDW_EXCLUSIVE] = {"rdw-exclusive", .header = 4, .width = 2},
    [XLAT_FRAMING_BDW] = {"bdw", .header = 4, .width = 2, .counted = 4, .blocked = true},
    [XLAT_FRAMING_ELENGTH] = {"elength", .header = 2, .width = 2},
    [XLAT_FRAMING_E4LENGTH] = {"e4length", .header = 4, .width = 4},
    [XLAT_FRAMING_ILENGTH] = {"ilength", .header = 2, .width = 2, .counted = 2},
    [XLAT_FRAMING_I4LENGTH] = {"i4length", .header = 4, .width = 4, .counted = 4},
    [XLAT_FRAMING_NEWLINE] = {"newline", .lines = true},
};

const char *xlat_framing_name(xlat_framing framing)
{
    return (size_t)framing < COUNT_OF(forms) ? forms[framing].name : NULL;
}

struct form xlat_form_of(xlat_framing framing, bool big_endian, bool ebcdic)
{
    struct form form = forms[framing];
    form.big_endian = big_endian || has_descriptor(&form);
    form.ebcdic = ebcdic;
    return form;
}
