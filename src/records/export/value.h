/* One value at a time, with everything that the kernels leave out: faults, policies, converters. */
#ifndef XLAT_EXPORT_VALUE_H
#define XLAT_EXPORT_VALUE_H

#include "base/compiler.h"
#include "records/export/alphabet.h"

struct value_writer {
    const xlat_plan *plan;
    const struct alphabet *alphabet;
    xlat_export_form form;
    uint8_t *hooked; /* room for the longest field that has a hook */
    struct cell_job *job;
    xlat_error *error; /* its offset counts from the job's bytes */
};

/* A cell job's write_other, whose state is a value writer. */
uint8_t *xlat_write_value(void *state, const struct cell *cell, const uint8_t *src, size_t length,
                          uint8_t *out);

COLD xlat_status xlat_fail_long_line(xlat_error *error);

/* The most that is written for a value, whatever becomes of it. */
static inline size_t most_value_size(size_t length, int scale)
{
    return LONGEST_SPELLING * length + 8 + (size_t)(scale < 0 ? -scale : scale);
}

#endif
