/* Records of one text field, through a plan and a text converter. */
#ifndef XLAT_TESTS_RECODER_FIELDS_H
#define XLAT_TESTS_RECODER_FIELDS_H

#include <xlat/records.h>

#include "records/plan/bytes.h"

/* What a recoder or a session gives. */
struct route {
    xlat_plan_options options;
    xlat_record_context context;
};

#define ALPHA ((xlat_field){.name = "AA", .format = XLAT_FORMAT_ALPHA})
#define WIDE ((xlat_field){.name = "AA", .format = XLAT_FORMAT_WIDE})

static inline xlat_field high_value(xlat_field field)
{
    field.flags = XLAT_FIELD_HIGH_VALUE;
    return field;
}

/* Converts in place. */
xlat_status convert_field(struct route *route, xlat_field field, uint8_t *bytes, size_t length,
                          xlat_error *error);

void assert_field(struct route *route, xlat_field field, const char *input, const char *output);

/* The field must be left as it was. */
void assert_field_fails(struct route *route, xlat_field field, const char *input,
                        xlat_status status, uint64_t offset, const char *cause);

#endif
