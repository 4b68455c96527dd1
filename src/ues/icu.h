/* Opening ICU's converters, and reporting its failures. */
#ifndef XLAT_UES_ICU_H
#define XLAT_UES_ICU_H

#include <unicode/ucnv.h>
#include <xlat/error.h>

/* The converter stops at bytes that are no character. */
xlat_status xlat_icu_open(UConverter **converter, const char *icu_name, xlat_error *error);

/* Describes a failure of ICU that the data did not cause. */
xlat_status xlat_fail_icu(UErrorCode code, xlat_error *error);

#endif
