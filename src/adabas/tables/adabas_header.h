/*
 * Includes Adabas's header, which the build names in XLAT_ADABAS_HEADER, as an old program would:
 * after the usual system headers, and with no bool yet. If it took our bool for one that it would
 * have defined itself, its struct could silently get another layout than the nucleus has.
 */
#ifndef XLAT_TABLES_ADABAS_HEADER_H
#define XLAT_TABLES_ADABAS_HEADER_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

#pragma push_macro("bool")
#pragma push_macro("true")
#pragma push_macro("false")
#undef bool
#undef true
#undef false
#undef __bool_true_false_are_defined
/* The guards of gcc and clang, in case the header does include <stdbool.h>. */
#undef _STDBOOL_H
#undef __STDBOOL_H

#include XLAT_ADABAS_HEADER

#pragma pop_macro("bool")
#pragma pop_macro("true")
#pragma pop_macro("false")

#endif
