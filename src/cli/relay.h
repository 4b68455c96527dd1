/*
 * Takes an input to the output in chunks, on several threads. One thread at a time reads, any
 * number convert, and one at a time writes, in the order of the input. No thread has a fixed role,
 * so a light conversion ends up with a reader and a writer, and a heavy one with converters.
 */
#ifndef XLAT_CLI_RELAY_H
#define XLAT_CLI_RELAY_H

#include <xlat/error.h>

#include "cli/input.h"
#include "cli/output.h"

enum { MOST_THREADS = 64 };

struct relay;

/* One read's worth of work. The job adds to used, and sets failed and error. */
struct chunk {
    size_t thread;    /* that works on it, from 0 */
    size_t read_size; /* what to read, so that the result is likely to fit */
    uint8_t *data;    /* the result */
    size_t used, capacity;
    bool failed; /* its result is the last that is written */
    xlat_error error;

    struct relay *relay;
    size_t size_in, size_out; /* all that it has read and made */
    bool is_followed;         /* by another chunk, at once */
    bool is_ready;
};

/*
 * Is called when it is this thread's turn to read, and calls relay_pass_input() once. The first
 * chunks, and all before it asks for more threads, are on the caller's thread.
 */
typedef void relay_job_fn(void *job, struct chunk *chunk);

/* False after a failure: the first chunk's that failed, which is copied, or else the output's. */
bool relay_run(relay_job_fn *run, void *job, const struct input *input, struct output *output,
               xlat_error *error);

/*
 * Lets the next thread read, unless the input ends with this chunk, of which size bytes were read.
 * From then on, the relay has up to so many threads.
 */
void relay_pass_input(struct chunk *chunk, size_t size, bool ends, size_t threads);

/*
 * Waits until all earlier chunks are written, and then writes what this one has, or enlarges it if
 * it has nothing. False if the run is over.
 */
bool relay_make_room(struct chunk *chunk);

/* Whether a chunk had to be enlarged. */
bool relay_has_grown(struct relay *relay);

#endif
