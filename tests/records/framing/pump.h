/* Driving a framer as a program would, with its buffers against guard pages. */
#ifndef XLAT_TESTS_FRAMING_PUMP_H
#define XLAT_TESTS_FRAMING_PUMP_H

#include <xlat/framing.h>

enum { FRAMING_COUNT = XLAT_FRAMING_NONE + 1, PUMP_CAPACITY = 3 << 20 };

struct pump {
    const xlat_plan *plan;
    xlat_framer_options options;
    xlat_record_stream slice; /* skip, count and counted */
    xlat_record_context *context;
    size_t step; /* by which the input and the output space grow; 0 gives all at once */
};

struct outcome {
    uint8_t *bytes; /* for free() */
    size_t size;
    uint64_t records;
    xlat_error error; /* its status is XLAT_OK after success */
};

struct outcome pump_run(const struct pump *pump, const uint8_t *input, size_t size);

/* A plan that leaves text as it is, between sides in their usual byte orders. */
xlat_plan *plan_of(const char *format, bool from_ebcdic, bool to_ebcdic);

#endif
