#include <xlat/xlat.h>

#define QUOTE(number) #number
#define VERSION(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *xlat_version(void)
{
    return VERSION(XLAT_VERSION_MAJOR, XLAT_VERSION_MINOR, XLAT_VERSION_PATCH);
}
