/* Short ways to make a plan and its data in a test. */
#ifndef XLAT_TESTS_RECORDS_PLANS_H
#define XLAT_TESTS_RECORDS_PLANS_H

#include <stdlib.h>
#include <string.h>
#include <xlat/records.h>

#include "support/test.h"

#define FIELD(name_, length_, format_)                                                             \
    {                                                                                              \
        .name = (name_), .length = (length_), .format = (xlat_format)(format_)                     \
    }

/* On the kernel under test. */
static inline xlat_plan *make_plan(const xlat_field *fields, size_t count,
                                   xlat_plan_options options)
{
    xlat_layout *layout = NULL;
    xlat_plan *plan = NULL;
    options.kernel = kernel_under_test();
    assert_int_equal(xlat_layout_create(&layout, fields, count, NULL), XLAT_OK);
    assert_int_equal(xlat_plan_create(&plan, layout, &options, NULL), XLAT_OK);
    xlat_layout_free(layout);
    return plan;
}

/* Reads pairs of hex digits, which blanks may separate, and returns how many there are. */
static inline size_t read_hex(uint8_t *bytes, const char *hex)
{
    size_t count = 0;
    for (; *hex; hex += 2) {
        hex += strspn(hex, " ");
        const char pair[] = {hex[0], hex[1], '\0'};
        bytes[count++] = (uint8_t)strtoul(pair, NULL, 16);
    }
    return count;
}

static inline void assert_hex(const uint8_t *bytes, const char *hex)
{
    uint8_t wanted[256];
    assert_memory_equal(bytes, wanted, read_hex(wanted, hex));
}

static inline void assert_error(const xlat_error *error, const char *wanted)
{
    char text[XLAT_ERROR_TEXT_SIZE];
    assert_string_equal(xlat_error_format(error, text, sizeof text), wanted);
}

#endif
