/* With this folder on the include path, source that includes <iconv.h> gets xlat's functions. */
#ifndef XLAT_REPLACE_ICONV_H
#define XLAT_REPLACE_ICONV_H

#ifndef XLAT_REPLACE_ICONV
#define XLAT_REPLACE_ICONV
#endif
#include "../iconv.h"

#endif
