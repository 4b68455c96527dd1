/*
 * POSIX's iconv_open(), iconv() and iconv_close() on xlat's kernels.
 *
 * libxlat converts between its own encodings, which <xlat/text.h> lists. Any other pair goes to the
 * C library's iconv where there is one, and then behaves as that does.
 *
 * If XLAT_REPLACE_ICONV is defined, the names iconv_t, iconv_open, iconv and iconv_close mean
 * these. With the folder xlat/replace on the include path, <iconv.h> itself has that effect.
 */
#ifndef XLAT_ICONV_H
#define XLAT_ICONV_H

#include <xlat/xlat.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One thread uses a descriptor at a time. */
typedef void *xlat_iconv_t;

/*
 * Returns (xlat_iconv_t)-1 with errno EINVAL if the pair is unknown, or ENOMEM. The name of the
 * target may end in either or both of these, in any case and order:
 *
 *     //TRANSLIT   A character that the target lacks is replaced as by the C library's iconv,
 *                  such as the euro sign by EUR, or else by a question mark.
 *     //IGNORE     What would be EILSEQ is left out, and counted in xlat_iconv()'s result.
 *
 * "UTF-16" is written with a byte order mark and in the host's order. It is read in the order of
 * its mark, or without one in the host's. In every other encoding U+FEFF is a character like any
 * other.
 */
XLAT_API xlat_iconv_t xlat_iconv_open(const char *to, const char *from);

/*
 * Converts whole characters, and moves the pointers and counts past them. Nothing is written beyond
 * the new *out. Once all input is converted, returns the number of characters that were replaced or
 * left out. Else returns (size_t)-1, with *in at the character that errno is about:
 *
 *     E2BIG    It does not fit.
 *     EILSEQ   It is malformed or undefined, or the target lacks it.
 *     EINVAL   The input ends inside it. Pass those bytes again, with more after them.
 *
 * If in or *in is null, the descriptor returns to its initial state; if out and *out are not, any
 * bytes that this takes are written there. errno is EBADF for a descriptor that failed to open.
 */
XLAT_API size_t xlat_iconv(xlat_iconv_t descriptor, char **in, size_t *in_left, char **out,
                           size_t *out_left);

/* Returns 0, or -1 with errno EBADF for a descriptor that failed to open. */
XLAT_API int xlat_iconv_close(xlat_iconv_t descriptor);

#ifdef __cplusplus
}
#endif

#endif

#if defined(XLAT_REPLACE_ICONV) && !defined(XLAT_ICONV_REPLACED)
#define XLAT_ICONV_REPLACED
/* The system's header comes first, so that including it later changes nothing. */
#ifdef __has_include
#if __has_include(<iconv.h>)
#include <iconv.h>
#endif
#endif
#undef iconv_t
#undef iconv_open
#undef iconv
#undef iconv_close
#define iconv_t xlat_iconv_t
#define iconv_open xlat_iconv_open
#define iconv xlat_iconv
#define iconv_close xlat_iconv_close
#endif
