#ifndef XLAT_CALLS_BUFFER_PLAN_H
#define XLAT_CALLS_BUFFER_PLAN_H

#include <xlat/calls.h>

#include "adabas/calls/field_exit.h"

struct xlat_buffer_plan {
    xlat_plan *records;
    size_t record_length;
    bool defined;               /* a definition applies */
    struct definition_set *set; /* a reference, which keeps the exits loaded */
    struct exit_scope exits;
};

/* xlat_buffer_plan_create() under a given set, which may be null. */
xlat_status xlat_buffer_plan_compile(xlat_buffer_plan **plan, const xlat_buffer_source *source,
                                     struct definition_set *set, bool net_work_rules,
                                     const xlat_plan_options *options, xlat_error *error);

#endif
