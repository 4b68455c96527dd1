/* Sort keys: a value is converted to UTF-16, and ICU makes the key. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unicode/ucol.h>
#include <unicode/uloc.h>

#include "base/ascii.h"
#include "base/error.h"
#include "base/utf8.h"
#include "ues/encoding.h"

enum { FIRST_CAPACITY = 256 };

struct xlat_collator {
    UCollator *icu; /* null for the order of the code points */
    xlat_converter *to_utf16;
    UChar blank;
    UChar *text;
    size_t capacity;
};

/* ICU takes any word for a locale, and gives the root order if it knows none of that name. */
static bool is_known_language(const char *locale)
{
    char language[ULOC_LANG_CAPACITY];
    snprintf(language, sizeof language, "%.*s", (int)strcspn(locale, "-_@"), locale);
    return ascii_equal_nocase(language, "root") || ascii_equal_nocase(language, "und") ||
           uloc_getISO3Language(language)[0] != '\0';
}

/* Likewise it gives the language's usual order for a variant, such as phonebook, that it lacks. */
static bool is_known_variant(const char *locale)
{
    char variant[ULOC_KEYWORDS_CAPACITY];
    UErrorCode code = U_ZERO_ERROR;
    if (uloc_getKeywordValue(locale, "collation", variant, sizeof variant - 1, &code) == 0)
        return U_SUCCESS(code);
    UEnumeration *variants = ucol_getKeywordValuesForLocale("collation", locale, false, &code);
    const char *known;
    do {
        known = uenum_next(variants, NULL, &code);
    } while (known && !ascii_equal_nocase(known, variant));
    uenum_close(variants);
    return known != NULL;
}

/*
 * Turns a POSIX name, language[_territory][.encoding][@modifier], into ICU's. The encoding would
 * hide the language from ICU, and the modifier says nothing of order but for the script.
 */
static bool translate_name(char locale[ULOC_FULLNAME_CAPACITY], const char *given)
{
    static const char *const modifiers[][2] = {
        {"@euro", ""}, {"@latin", "_Latn"}, {"@cyrillic", "_Cyrl"}};
    const char *keywords = given + strcspn(given, "@");
    const char *script = "";
    for (size_t i = 0; i < COUNT_OF(modifiers); i++) {
        if (ascii_equal_nocase(keywords, modifiers[i][0])) {
            script = modifiers[i][1];
            keywords = "";
        }
    }
    const size_t language = strcspn(given, "-_.@");
    const size_t rest = strcspn(given + language, ".@");
    return (size_t)snprintf(locale, ULOC_FULLNAME_CAPACITY, "%.*s%s%.*s%s", (int)language, given,
                            script, (int)rest, given + language, keywords) < ULOC_FULLNAME_CAPACITY;
}

static xlat_status open_order(UCollator **icu, const char *given, xlat_error *error)
{
    if (!given)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the locale is null");
    char locale[ULOC_FULLNAME_CAPACITY];
    const bool fits = translate_name(locale, given);
    if (ascii_equal_nocase(locale, "C") || ascii_equal_nocase(locale, "POSIX"))
        return XLAT_OK;
    UErrorCode code = U_ILLEGAL_ARGUMENT_ERROR;
    if (fits && is_known_language(locale) && is_known_variant(locale)) {
        code = U_ZERO_ERROR;
        *icu = ucol_open(locale, &code);
        /* Equivalent spellings of an accented letter get one key. */
        ucol_setAttribute(*icu, UCOL_NORMALIZATION_MODE, UCOL_ON, &code);
    }
    if (code == U_ILLEGAL_ARGUMENT_ERROR)
        return xlat_fail(error, XLAT_ERR_UNKNOWN,
                         "unknown locale '%.64s'; give one such as 'sv' or 'de-u-co-phonebk'",
                         given);
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}

xlat_status xlat_collator_create(xlat_collator **collator, const char *locale, const char *encoding,
                                 xlat_error *error)
{
    *collator = NULL;
    struct encoding found;
    xlat_status status = xlat_encoding_find(&found, encoding, error);
    if (status != XLAT_OK)
        return status;
    xlat_collator *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    made->blank = found.blank;
    const xlat_converter_options options = {.shape = true, .verify = true};
    status = xlat_converter_create(&made->to_utf16, encoding, HOST_UTF16, &options, error);
    if (status == XLAT_OK)
        status = open_order(&made->icu, locale, error);
    if (status == XLAT_OK)
        *collator = made;
    else
        xlat_collator_free(made);
    return status;
}

void xlat_collator_free(xlat_collator *collator)
{
    if (!collator)
        return;
    if (collator->icu)
        ucol_close(collator->icu);
    xlat_converter_free(collator->to_utf16);
    free(collator->text);
    free(collator);
}

static bool grow(xlat_collator *collator)
{
    const size_t capacity = max_size(2 * collator->capacity, FIRST_CAPACITY);
    UChar *text = realloc(collator->text, capacity * sizeof *text);
    if (text) {
        collator->text = text;
        collator->capacity = capacity;
    }
    return text != NULL;
}

static xlat_status read_value(xlat_collator *collator, size_t *units, const void *value,
                              size_t length, xlat_error *error)
{
    xlat_stream stream = {.src = value, .src_len = length};
    size_t written = 0;
    bool has_room = collator->text || grow(collator);
    for (; has_room; has_room = grow(collator)) {
        const size_t size = collator->capacity * sizeof(UChar);
        stream.dst = (uint8_t *)collator->text + written;
        stream.dst_len = size - written;
        const xlat_status status = xlat_converter_convert(collator->to_utf16, &stream, true, error);
        written = size - stream.dst_len;
        *units = written / sizeof(UChar);
        if (status != XLAT_ERR_SPACE)
            return status;
    }
    return xlat_fail_memory(error);
}

/* UTF-8 sorts as its code points do. Each byte is raised by one, so that only the last is zero. */
static size_t code_point_key(uint8_t *key, size_t capacity, const UChar *text, size_t units)
{
    size_t length = 0;
    for (size_t i = 0; i < units;) {
        uint32_t character = text[i++];
        if (U16_IS_LEAD(character) && i < units)
            character = (uint32_t)U16_GET_SUPPLEMENTARY(character, text[i++]);
        uint8_t bytes[4];
        const size_t count = write_utf8(bytes, character);
        for (size_t b = 0; b < count; b++, length++) {
            if (length < capacity)
                key[length] = (uint8_t)(bytes[b] + 1);
        }
    }
    if (length < capacity)
        key[length] = 0;
    return length + 1;
}

xlat_status xlat_collator_key(xlat_collator *collator, uint8_t *key, size_t capacity,
                              size_t *key_length, const void *value, size_t length,
                              xlat_error *error)
{
    *key_length = 0;
    if (length > XLAT_MAX_COLLATED_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT, "a value of %zu bytes is over the limit of %d",
                         length, XLAT_MAX_COLLATED_LENGTH);
    size_t units = 0;
    const xlat_status status = read_value(collator, &units, value, length, error);
    if (status != XLAT_OK)
        return status;
    while (units > 0 && collator->text[units - 1] == collator->blank)
        units--;

    if (!collator->icu)
        *key_length = code_point_key(key, capacity, collator->text, units);
    else
        *key_length = (size_t)ucol_getSortKey(collator->icu, collator->text, (int32_t)units, key,
                                              (int32_t)min_size(capacity, INT32_MAX));
    if (*key_length == 0)
        return xlat_fail_memory(error);
    if (*key_length > capacity)
        return xlat_fail(error, XLAT_ERR_SPACE, "the key needs %zu bytes", *key_length);
    return XLAT_OK;
}
