/* A library that loads, but has no xlat_field_exit(). */
#include <xlat/xlat.h>

XLAT_EXPORT const int something_else = 1;
