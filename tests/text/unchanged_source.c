/* A program for POSIX's iconv. It succeeds only on xlat's, since no other knows this page's name.
 */
#include <iconv.h>
#include <string.h>

int main(void)
{
    char input[] = "\xC1\x15";
    char output[8] = "";
    char *in = input;
    char *out = output;
    size_t in_left = 2;
    size_t out_left = sizeof output;
    size_t (*const convert)(iconv_t, char **, size_t *, char **, size_t *) = iconv;

    iconv_t descriptor = iconv_open("UTF-8", "IBM1047,swaplfnl");
    if (descriptor == (iconv_t)-1) /* NOLINT(*-no-int-to-ptr) */
        return 1;
    if (convert(descriptor, &in, &in_left, &out, &out_left) != 0 ||
        iconv(descriptor, NULL, NULL, &out, &out_left) != 0)
        return 2;
    return iconv_close(descriptor) != 0 || strcmp(output, "A\n") != 0;
}
