/* Sort keys: a value is converted to UTF-16, and ICU makes the key. */
#include <stdlib.h>
#include <unicode/ucol.h>
#include <unicode/uloc.h>

#include "base/ascii.h"
#include "base/error.h"
#include "ues/encoding.h"

enum { FIRST_CAPACITY = 256 };

struct xlat_collator {
    UCollator *icu;
    xlat_converter *to_utf16;
    UChar *text;
    size_t capacity;
};

/* ICU takes any word for a locale, and gives the root order if it knows none of that name. */
static bool is_known_locale(const char *locale)
{
    if (ascii_equal_nocase(locale, "root"))
        return true;
    char language[ULOC_LANG_CAPACITY];
    UErrorCode code = U_ZERO_ERROR;
    uloc_getLanguage(locale, language, sizeof language, &code);
    if (code != U_ZERO_ERROR)
        return false;
    const bool is_undetermined = ascii_lower(locale[0]) == 'u' && !language[0];
    return is_undetermined || uloc_getISO3Language(language)[0] != '\0';
}

static xlat_status open_order(UCollator **icu, const char *locale, xlat_error *error)
{
    if (!locale)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "the locale is null");
    UErrorCode code = U_ILLEGAL_ARGUMENT_ERROR;
    if (is_known_locale(locale)) {
        code = U_ZERO_ERROR;
        *icu = ucol_open(locale, &code);
        /* Equivalent spellings of an accented letter get one key. */
        ucol_setAttribute(*icu, UCOL_NORMALIZATION_MODE, UCOL_ON, &code);
    }
    if (code == U_ILLEGAL_ARGUMENT_ERROR)
        return xlat_fail(error, XLAT_ERR_UNKNOWN,
                         "unknown locale '%.64s'; give one such as 'sv' or 'de-u-co-phonebk'",
                         locale);
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}

xlat_status xlat_collator_create(xlat_collator **collator, const char *locale, const char *encoding,
                                 xlat_error *error)
{
    *collator = NULL;
    xlat_collator *made = calloc(1, sizeof *made);
    if (!made)
        return xlat_fail_memory(error);
    const xlat_converter_options options = {.shape = true, .verify = true};
    xlat_status status =
        xlat_converter_create(&made->to_utf16, encoding, HOST_UTF16, &options, error);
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
    while (units > 0 && collator->text[units - 1] == ' ')
        units--;

    *key_length = (size_t)ucol_getSortKey(collator->icu, collator->text, (int32_t)units, key,
                                          (int32_t)min_size(capacity, INT32_MAX));
    if (*key_length == 0)
        return xlat_fail_memory(error);
    if (*key_length > capacity)
        return xlat_fail(error, XLAT_ERR_SPACE, "the key needs %zu bytes", *key_length);
    return XLAT_OK;
}
