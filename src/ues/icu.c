#include "ues/icu.h"

#include "base/error.h"

xlat_status xlat_fail_icu(UErrorCode code, xlat_error *error)
{
    if (code == U_MEMORY_ALLOCATION_ERROR)
        return xlat_fail_memory(error);
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED, "ICU failed with %s", u_errorName(code));
}

xlat_status xlat_icu_open(UConverter **converter, const char *icu_name, xlat_error *error)
{
    UErrorCode code = U_ZERO_ERROR;
    *converter = ucnv_open(icu_name, &code);
    if (code == U_FILE_ACCESS_ERROR)
        return xlat_fail(error, XLAT_ERR_UNKNOWN, "this ICU has no data for %s", icu_name);
    ucnv_setToUCallBack(*converter, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}
