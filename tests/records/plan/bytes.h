/* Bytes written in hex, with any blanks between them. */
#ifndef XLAT_TESTS_RECODER_BYTES_H
#define XLAT_TESTS_RECODER_BYTES_H

#include <stdlib.h>
#include <string.h>

#include "support/test.h"

struct bytes {
    size_t length;
    uint8_t at[256];
};

static inline struct bytes from_hex(const char *hex)
{
    struct bytes bytes = {0};
    while (*(hex += strspn(hex, " "))) {
        const char digits[] = {hex[0], hex[1], '\0'};
        assert_int_equal(strspn(digits, "0123456789ABCDEF"), 2);
        assert_true(bytes.length < sizeof bytes.at);
        bytes.at[bytes.length++] = (uint8_t)strtoul(digits, NULL, 16);
        hex += 2;
    }
    return bytes;
}

static inline void assert_bytes(const uint8_t *bytes, size_t length, const char *hex)
{
    const struct bytes expected = from_hex(hex);
    if (length == expected.length && memcmp(bytes, expected.at, length) == 0)
        return;
    for (size_t i = 0; i < length; i++)
        print_error("%02X ", bytes[i]);
    fail_msg("should be %s", hex);
}

static inline void assert_says(const char *cause, const char *words)
{
    if (!strstr(cause, words))
        fail_msg("\"%s\" lacks \"%s\"", cause, words);
}

#endif
