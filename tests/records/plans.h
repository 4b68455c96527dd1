/* Short ways to make a plan in a test. */
#ifndef XLAT_TESTS_RECORDS_PLANS_H
#define XLAT_TESTS_RECORDS_PLANS_H

#include <stdlib.h>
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

#endif
