/* From any name to the usual one. libxlat's encodings come first, also under ICU's aliases. */
#include "ues/names.h"

#include <stdio.h>
#include <string.h>
#include <xlat/pages.h>

#include "base/ascii.h"
#include "base/error.h"
#include "text/names.h"
#include "ues/icu.h"

enum { NAME_SIZE = XLAT_ENCODING_NAME_SIZE, MOST_SUGGESTIONS = 4 };

static const char SWAP_SUFFIX[] = ",swaplfnl";
static const char HALF_SUFFIX[] = ",dbcs";

/* IBM's numbers for the double-byte halves of shifted pages. ICU has data only for the last. */
static const struct half {
    const char *name, *pages[2];
    bool is_in_icu;
} HALVES[] = {
    {"ibm300", {"ibm930", "ibm939"}, false}, {"ibm834", {"ibm933"}, false},
    {"ibm835", {"ibm937"}, false},           {"ibm837", {"ibm935"}, false},
    {"ibm4933", {"ibm1388"}, false},         {"ibm16684", {"ibm1390", "ibm1399"}, true},
};

/* ICU's converter for it gives wrong characters where the input is cut, so it is left out. */
static bool is_faulty(const char *icu_name)
{
    return strcmp(icu_name, "x11-compound-text") == 0;
}

static const char *const OWN_ALIASES[][2] = {
    /* ICU takes these for IBM's pages. 1258 goes as 1250 to 1257 do, the others as with iconv. */
    {"ibm1258", "windows-1258"},
    {"cp874", "windows-874"},
    {"cp949", "windows-949"},
    {"cp950", "windows-950"},
    /* An Adabas key is at most 4095. */
    {"ibm3026", "ibm-5026"},
    {"ibm3035", "ibm-5035"},
    /* iconv's names. */
    {"ucs-4be", "utf-32be"},
    {"ucs-4le", "utf-32le"},
};

/* ICU's own name for an alias, or null. Only aliases are opened: any other name may be a path. */
static const char *icu_name_of(const char *alias)
{
    for (size_t i = 0; i < COUNT_OF(OWN_ALIASES); i++) {
        if (xlat_names_match(alias, OWN_ALIASES[i][0]))
            alias = OWN_ALIASES[i][1];
    }
    UErrorCode code = U_ZERO_ERROR;
    const char *icu_name = ucnv_getAlias(alias, 0, &code);
    return U_SUCCESS(code) && icu_name && !is_faulty(icu_name) ? icu_name : NULL;
}

/* A number is IBM's. "cp" and "ibm" may stand for each other where ICU knows only one. */
static const char *find_in_icu(const char *name)
{
    name = xlat_name_without_ccsid(name);
    const bool is_number = name[strspn(name, "0123456789")] == '\0';
    const char *icu_name = is_number ? NULL : icu_name_of(name);
    const bool is_cp = ascii_lower(name[0]) == 'c' && ascii_lower(name[1]) == 'p';
    if (icu_name || !(is_number || is_cp))
        return icu_name;
    char numbered[NAME_SIZE + sizeof "ibm-"];
    snprintf(numbered, sizeof numbered, "ibm-%s", is_cp ? name + 2 : name);
    return icu_name_of(numbered);
}

static bool stands_for(const char *name, const char *icu_name)
{
    const char *found = icu_name_of(name);
    return found && strcmp(found, icu_name) == 0;
}

/* libxlat's name for one of ICU's encodings, or null. */
static const char *built_in_name(const char *icu_name)
{
    const char *usual;
    if (xlat_text_encoding(&usual, icu_name, NULL) == XLAT_OK)
        return usual;
    const xlat_page *page;
    for (size_t p = 0; (page = xlat_page_list(p)); p++) {
        if (stands_for(xlat_page_name(page), icu_name))
            return xlat_page_name(page);
    }
    return NULL;
}

/* Writes the name in lower case if it leads back to that encoding of ICU. */
static bool try_usual_name(char usual[NAME_SIZE], const char *name, const char *icu_name)
{
    const char *built_in;
    if (!name || !stands_for(name, icu_name) ||
        xlat_text_encoding(&built_in, name, NULL) == XLAT_OK)
        return false;
    snprintf(usual, NAME_SIZE, "%s", name);
    for (char *c = usual; *c; c++)
        *c = ascii_lower(*c);
    return true;
}

/* The MIME name, else "ibm" and the number, else ICU's own. */
static void choose_usual_name(char usual[NAME_SIZE], const char *icu_name)
{
    UErrorCode code = U_ZERO_ERROR;
    if (try_usual_name(usual, ucnv_getStandardName(icu_name, "MIME", &code), icu_name))
        return;
    if (strncmp(icu_name, "ibm-", 4) == 0 && !strchr(icu_name, ',')) {
        char numbered[NAME_SIZE];
        snprintf(numbered, sizeof numbered, "ibm%.*s", (int)strcspn(icu_name + 4, "_"),
                 icu_name + 4);
        if (try_usual_name(usual, numbered, icu_name))
            return;
    }
    if (!try_usual_name(usual, icu_name, icu_name))
        snprintf(usual, NAME_SIZE, "%s", icu_name);
}

/* An alias of the encoding that is one slip away from name, or null. */
static const char *near_alias(const char *icu_name, const char *name)
{
    UErrorCode code = U_ZERO_ERROR;
    const uint16_t count = ucnv_countAliases(icu_name, &code);
    for (uint16_t i = 0; i < count; i++) {
        const char *alias = ucnv_getAlias(icu_name, i, &code);
        if (alias && xlat_names_distance(name, alias) == 1 && stands_for(alias, icu_name))
            return alias;
    }
    return NULL;
}

/* Adds to libxlat's message the near names that only ICU has, the host pages first. */
static void suggest_icu_names(const char *name, xlat_error *error)
{
    size_t count = 0;
    for (int32_t i = ucnv_countAvailable(); i > 0 && count < MOST_SUGGESTIONS; i--) {
        const char *icu_name = ucnv_getAvailableName(i - 1);
        const char *alias = near_alias(icu_name, name);
        if (alias && !built_in_name(icu_name))
            xlat_fail(error, XLAT_ERR_UNKNOWN, "%s%s%s", error->cause,
                      count++ ? ", " : "; nearest in ICU: ", alias);
    }
}

static xlat_status use_built_in(struct encoding_name *encoding, const char *name,
                                const char *suffix, xlat_error *error)
{
    char whole[2 * NAME_SIZE];
    snprintf(whole, sizeof whole, "%s%s", name, suffix);
    const char *usual;
    const xlat_status status = xlat_text_encoding(&usual, whole, error);
    if (status == XLAT_OK)
        snprintf(encoding->usual, sizeof encoding->usual, "%s", usual);
    return status;
}

/* ICU ignores the suffix where it does not apply, and then leaves it out of the name. */
static xlat_status swap_line_ends(struct encoding_name *encoding, xlat_error *error)
{
    char swapped[2 * NAME_SIZE];
    snprintf(swapped, sizeof swapped, "%s%s", encoding->icu, SWAP_SUFFIX);
    UConverter *converter;
    const xlat_status status = xlat_icu_open(&converter, swapped, error);
    if (status != XLAT_OK)
        return status;
    UErrorCode code = U_ZERO_ERROR;
    const bool applies = strstr(ucnv_getName(converter, &code), SWAP_SUFFIX) != NULL;
    ucnv_close(converter);
    if (!applies || strlen(swapped) >= NAME_SIZE)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "'%s' is for EBCDIC pages, and %s is not one",
                         SWAP_SUFFIX, encoding->usual);
    memcpy(strchr(encoding->icu, '\0'), SWAP_SUFFIX, sizeof SWAP_SUFFIX);
    memcpy(strchr(encoding->usual, '\0'), SWAP_SUFFIX, sizeof SWAP_SUFFIX);
    return XLAT_OK;
}

/* Takes the suffix out of a name, wherever it stands among others. Returns whether it was there. */
static bool take_suffix(char name[NAME_SIZE], const char *suffix)
{
    for (char *comma = strchr(name, ','); comma; comma = strchr(comma + 1, ',')) {
        char found[NAME_SIZE];
        const size_t length = 1 + strcspn(comma + 1, ",");
        snprintf(found, sizeof found, "%.*s", (int)length, comma);
        if (xlat_names_match(found, suffix)) {
            memmove(comma, comma + length, strlen(comma + length) + 1);
            return true;
        }
    }
    return false;
}

/* Copies the name without ",swaplfnl", and returns that suffix or "". */
static const char *split_suffix(char base[NAME_SIZE], const char *name)
{
    snprintf(base, NAME_SIZE, "%s", name);
    return take_suffix(base, SWAP_SUFFIX) ? SWAP_SUFFIX : "";
}

static xlat_status resolve_whole(struct encoding_name *encoding, const char *name,
                                 xlat_error *error)
{
    *encoding = (struct encoding_name){0};
    const char *usual;
    if (xlat_text_encoding(&usual, name, NULL) == XLAT_OK)
        return use_built_in(encoding, usual, "", error);

    char base[NAME_SIZE];
    const char *suffix = split_suffix(base, name);
    const char *icu_name = find_in_icu(base);
    if (!icu_name && strchr(base, ',')) {
        base[strcspn(base, ",")] = '\0';
        if (find_in_icu(base))
            return xlat_fail(error, XLAT_ERR_UNKNOWN,
                             "unknown suffix '%s' on %s; there are '%s' and '%s'",
                             name + strlen(base), base, SWAP_SUFFIX, HALF_SUFFIX);
    }
    if (!icu_name) {
        xlat_text_encoding(&usual, name, error);
        if (error)
            suggest_icu_names(base, error);
        return XLAT_ERR_UNKNOWN;
    }
    if ((usual = built_in_name(icu_name)))
        return use_built_in(encoding, usual, suffix, error);

    /* Some aliases, such as "ibm1047_lf", have the suffix in ICU's name. */
    if (*split_suffix(base, icu_name)) {
        if ((usual = built_in_name(base)))
            return use_built_in(encoding, usual, SWAP_SUFFIX, error);
        suffix = SWAP_SUFFIX;
    }
    snprintf(encoding->icu, sizeof encoding->icu, "%s", base);
    choose_usual_name(encoding->usual, base);
    return *suffix ? swap_line_ends(encoding, error) : XLAT_OK;
}

static xlat_status use_half(struct encoding_name *encoding, const struct half *half,
                            xlat_error *error)
{
    const xlat_status status =
        resolve_whole(encoding, half->is_in_icu ? half->name : half->pages[0], error);
    snprintf(encoding->usual, sizeof encoding->usual, "%s", half->name);
    encoding->is_half = !half->is_in_icu;
    return status;
}

static const struct half *half_named(const char *usual, bool or_its_page)
{
    for (const struct half *half = HALVES; half < HALVES + COUNT_OF(HALVES); half++) {
        if (strcmp(usual, half->name) == 0)
            return half;
        for (size_t i = 0; or_its_page && i < COUNT_OF(half->pages) && half->pages[i]; i++) {
            if (strcmp(usual, half->pages[i]) == 0)
                return half;
        }
    }
    return NULL;
}

/* A page of double bytes alone is its own half. */
static xlat_status take_half(struct encoding_name *encoding, xlat_error *error)
{
    UConverterType type = UCNV_UNSUPPORTED_CONVERTER;
    if (encoding->icu[0]) {
        UConverter *converter;
        const xlat_status status = xlat_icu_open(&converter, encoding->icu, error);
        if (status != XLAT_OK)
            return status;
        type = ucnv_getType(converter);
        ucnv_close(converter);
    }
    if (type == UCNV_DBCS)
        return XLAT_OK;
    const size_t length = strlen(encoding->usual);
    if (type != UCNV_EBCDIC_STATEFUL || length + sizeof HALF_SUFFIX > NAME_SIZE)
        return xlat_fail(error, XLAT_ERR_UNKNOWN,
                         "'%s' is for pages with shift codes, such as ibm939, and %s is not one",
                         HALF_SUFFIX, encoding->usual);
    memcpy(encoding->usual + length, HALF_SUFFIX, sizeof HALF_SUFFIX);
    encoding->is_half = true;
    return XLAT_OK;
}

xlat_status xlat_encoding_resolve(struct encoding_name *encoding, const char *name,
                                  xlat_error *error)
{
    *encoding = (struct encoding_name){0};
    if (!name)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the name of an encoding is null");
    const char *unused;
    if (strlen(name) >= NAME_SIZE)
        return xlat_text_encoding(&unused, name, error);
    char whole[NAME_SIZE];
    snprintf(whole, sizeof whole, "%s", name);
    const bool wants_half = take_suffix(whole, HALF_SUFFIX);
    if (wants_half)
        take_suffix(whole, SWAP_SUFFIX); /* a half has no line ends */

    const xlat_status status = resolve_whole(encoding, whole, error);
    if (status != XLAT_OK)
        return status;
    const struct half *half = half_named(encoding->usual, wants_half);
    if (half)
        return use_half(encoding, half, error);
    return wants_half ? take_half(encoding, error) : XLAT_OK;
}

xlat_status xlat_encoding_name(char usual[XLAT_ENCODING_NAME_SIZE], const char *name,
                               xlat_error *error)
{
    struct encoding_name encoding;
    const xlat_status status = xlat_encoding_resolve(&encoding, name, error);
    snprintf(usual, NAME_SIZE, "%s", status == XLAT_OK ? encoding.usual : "");
    return status;
}

bool xlat_encoding_list(char usual[XLAT_ENCODING_NAME_SIZE], size_t index)
{
    const char *icu_name;
    for (int32_t i = 0; (icu_name = ucnv_getAvailableName(i)); i++) {
        if (!is_faulty(icu_name) && index-- == 0)
            return xlat_encoding_name(usual, icu_name, NULL) == XLAT_OK;
    }
    return false;
}
