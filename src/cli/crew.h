/* The framers that convert one run's chunks side by side. Any thread may hire and release one. */
#ifndef XLAT_CLI_CREW_H
#define XLAT_CLI_CREW_H

#include <xlat/framing.h>

#include "cli/relay.h"
#include "cli/thread.h"

struct worker {
    xlat_framer *framer;
    xlat_record_context *context;
    struct field_conversion *text; /* that a further worker's context needs, or null */
    xlat_record_context own_context;
    bool is_busy;
};

/*
 * Makes a framer. For any worker but the first, it also sets the context's converters, which start
 * as null.
 */
typedef xlat_status open_worker_fn(void *maker, struct worker *worker, bool is_first,
                                   xlat_error *error);

struct crew {
    open_worker_fn *open;
    void *maker;
    mutex lock; /* of is_busy */
    size_t count;
    struct worker workers[MOST_THREADS];
};

/* Opens the first worker, with that context. Close the crew even after a failure. */
xlat_status crew_open(struct crew *crew, open_worker_fn *open, void *maker,
                      xlat_record_context *context, xlat_error *error);

/* Adds all counts to the first worker's context. */
void crew_close(struct crew *crew);

/* An idle worker, or else a new one; null after a failure. One thread hires at a time. */
struct worker *crew_hire(struct crew *crew, xlat_error *error);
void crew_release(struct crew *crew, struct worker *worker);

#endif
