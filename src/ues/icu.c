#include "ues/icu.h"

#include "base/error.h"

xlat_status xlat_fail_icu(UErrorCode code, xlat_error *error)
{
    if (code == U_MEMORY_ALLOCATION_ERROR)
        return xlat_fail_memory(error);
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "ICU failed with %s", u_errorName(code));
}

/* ICU's own callback for this goes on past "ignorable" characters, such as a soft hyphen. */
static void stop(const void *context, UConverterFromUnicodeArgs *arguments, const UChar *units,
                 int32_t length, UChar32 character, UConverterCallbackReason reason,
                 UErrorCode *code) /* NOLINT(readability-non-const-parameter) */
{
    (void)context, (void)arguments, (void)units, (void)length, (void)character, (void)reason;
    (void)code;
}

xlat_status xlat_icu_open(UConverter **converter, const char *icu_name, xlat_error *error)
{
    UErrorCode code = U_ZERO_ERROR;
    *converter = ucnv_open(icu_name, &code);
    if (code == U_FILE_ACCESS_ERROR)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "this ICU has no data for %s", icu_name);
    ucnv_setToUCallBack(*converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
    ucnv_setFromUCallBack(*converter, stop, NULL, NULL, NULL, &code);
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}

size_t xlat_icu_encode(char bytes[ICU_LONGEST_CHARACTER], UConverter *converter, UChar character)
{
    UErrorCode code = U_ZERO_ERROR;
    const int32_t length =
        ucnv_fromUChars(converter, bytes, ICU_LONGEST_CHARACTER, &character, 1, &code);
    return U_SUCCESS(code) ? (size_t)length : 0;
}

bool xlat_icu_read_bytes(uint16_t characters[256], UConverter *converter)
{
    bool single_byte = ucnv_getMaxCharSize(converter) == 1;
    for (size_t b = 0; b < 256; b++) {
        const uint8_t byte = (uint8_t)b;
        UChar text[8];
        UErrorCode code = U_ZERO_ERROR;
        const int32_t length =
            ucnv_toUChars(converter, text, COUNT_OF(text), (const char *)&byte, 1, &code);
        single_byte &= U_FAILURE(code) || length == 1;
        characters[b] = U_SUCCESS(code) && length == 1 ? text[0] : UINT16_MAX;
    }
    return single_byte;
}
