#include "text/system_iconv.h"

#include <errno.h>
#include <stdint.h>

/* Elsewhere, as on macOS and Windows, iconv is another library or none. */
#if (defined(__linux__) && !defined(__ANDROID__) && !defined(__UCLIBC__)) ||                       \
    defined(__FreeBSD__) || defined(__sun)
#include <iconv.h>

#ifdef XLAT_ICONV_REPLACED
#error "xlat itself needs the system's <iconv.h>: keep xlat/replace off its include path"
#endif

void *xlat_system_iconv_open(const char *to, const char *from)
{
    iconv_t descriptor = iconv_open(to, from);
    return (intptr_t)descriptor == -1 ? NULL : descriptor;
}

size_t xlat_system_iconv(void *descriptor, char **in, size_t *in_left, char **out, size_t *out_left)
{
    return iconv(descriptor, in, in_left, out, out_left);
}

void xlat_system_iconv_close(void *descriptor)
{
    if (descriptor)
        iconv_close(descriptor);
}
#else
void *xlat_system_iconv_open(const char *to, const char *from)
{
    (void)to;
    (void)from;
    errno = EINVAL;
    return NULL;
}

size_t xlat_system_iconv(void *descriptor, char **in, size_t *in_left, char **out, size_t *out_left)
{
    (void)descriptor;
    (void)in;
    (void)in_left;
    (void)out;
    (void)out_left;
    errno = EBADF;
    return (size_t)-1;
}

void xlat_system_iconv_close(void *descriptor)
{
    (void)descriptor;
}
#endif
