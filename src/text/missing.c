#include "text/missing.h"

#include <stdio.h>
#include <string.h>

#include "base/compiler.h"
#include "text/names.h"

static bool is_among(const char *name, const char *const *names)
{
    while (*names && !xlat_names_match(name, *names))
        names++;
    return *names != NULL;
}

bool xlat_name_is_double_byte(const char *name)
{
    static const char *const prefixes[] = {"", "ibm", "cp", "ccsid", "windows"};
    static const unsigned numbers[] = {300,  834,  835,  837,  930,  932,  933,  935,  936,
                                       937,  939,  943,  949,  950,  1364, 1371, 1388, 1390,
                                       1399, 3026, 3035, 4933, 5026, 5035, 16684};
    static const char *const words[] = {"shift_jis",   "sjis",   "windows-31j", "euc-jp",
                                        "iso-2022-jp", "euc-kr", "gb2312",      "gbk",
                                        "gb18030",     "big5",   NULL};
    char base[32];
    snprintf(base, sizeof base, "%.*s", (int)min_size(strcspn(name, ","), sizeof base - 1), name);
    for (size_t i = 0; i < COUNT_OF(prefixes) * COUNT_OF(numbers); i++) {
        char known[32];
        snprintf(known, sizeof known, "%s%u", prefixes[i % COUNT_OF(prefixes)],
                 numbers[i / COUNT_OF(prefixes)]);
        if (xlat_names_match(base, known))
            return true;
    }
    return is_among(base, words);
}

const char *xlat_name_why_missing(const char *name)
{
    static const char *const ebcdic[] = {"ebcdic", "ebcidic", "mainframe", "ibm", NULL};
    static const char *const windows[] = {"ansi", "windows", NULL};
    static const char *const bs2000[] = {"edf03irv", "osd_ebcdic_df03_irv", NULL};
    if (is_among(name, ebcdic))
        return "is a family of pages; name the one that the site uses, such as ibm037 (USA), "
               "ibm1047 (z/OS UNIX), ibm500 (international) or ibm273 (Germany)";
    if (is_among(name, windows))
        return "is a family of pages; name one, such as windows-1252 (Western Europe, America)";
    if (xlat_names_match(name, "bs2000"))
        return "is a family of pages; name edf041, or edf04f for the one with the euro sign";
    if (is_among(name, bs2000))
        return "is a BS2000 page that is not included; edf041 and edf04f are";
    if (xlat_name_is_double_byte(name))
        return "has double-byte characters, so no byte table holds it, and converting it takes "
               "libxlat-ues";
    return NULL;
}
