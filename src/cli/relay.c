#include "cli/relay.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "cli/thread.h"

enum {
    /* With some results queued, the writer need not wait for a sleeping reader to wake. */
    SPARE_CHUNKS = 2,
    MOST_CHUNKS = MOST_THREADS + SPARE_CHUNKS,

    USUAL_RESULT = 512 << 10, /* reads are made smaller if they give more */
    USUAL_CAPACITY = 640 << 10,
    LEAST_READ = 4 << 10
};

struct runner {
    struct thread thread;
    struct relay *relay;
    size_t index;
};

struct relay {
    relay_job_fn *run;
    void *job;
    const struct input *input;
    struct output *output;

    mutex lock; /* of all that follows */
    condition changed;
    bool is_reading, is_writing;
    bool has_ended;   /* no further chunk is read */
    bool has_stopped; /* nor written */
    bool has_grown;
    xlat_error error;
    size_t read_size;

    size_t threads, most_threads, idle;
    struct runner runners[MOST_THREADS];

    size_t taken, written;
    struct chunk *queue[MOST_CHUNKS]; /* by their numbers */
    size_t spare_count;
    struct chunk *spares[MOST_CHUNKS]; /* the latest is still in the cache */
};

/* ---- Chunks ---- */

static void free_chunk(struct chunk *chunk)
{
    if (chunk && chunk->data)
        xlat_free_aligned(chunk->data - OUTPUT_HEADROOM);
    free(chunk);
}

static bool give_space(struct chunk *chunk, size_t capacity)
{
    if (chunk->data)
        xlat_free_aligned(chunk->data - OUTPUT_HEADROOM);
    uint8_t *space = xlat_alloc_aligned(OUTPUT_HEADROOM + capacity);
    chunk->data = space ? space + OUTPUT_HEADROOM : NULL;
    chunk->capacity = capacity;
    return space != NULL;
}

static size_t most_chunks(const struct relay *relay)
{
    return relay->most_threads > 1 ? relay->most_threads + SPARE_CHUNKS : 1;
}

static struct chunk *take_spare(struct relay *relay)
{
    if (relay->spare_count > 0)
        return relay->spares[--relay->spare_count];
    struct chunk *chunk = calloc(1, sizeof *chunk);
    if (chunk && give_space(chunk, USUAL_CAPACITY))
        return chunk;
    free(chunk);
    return NULL;
}

static void keep_spare(struct relay *relay, struct chunk *chunk)
{
    if (relay->spare_count + relay->taken - relay->written < most_chunks(relay))
        relay->spares[relay->spare_count++] = chunk;
    else
        free_chunk(chunk);
}

static struct chunk *first_in_line(const struct relay *relay)
{
    return relay->written < relay->taken ? relay->queue[relay->written % MOST_CHUNKS] : NULL;
}

/* ---- Turns. These are called with the lock held. ---- */

static void announce(struct relay *relay)
{
    if (relay->idle > 0)
        condition_wake_all(&relay->changed);
}

static void await(struct relay *relay)
{
    relay->idle++;
    condition_wait(&relay->changed, &relay->lock);
    relay->idle--;
}

static bool write_chunk(struct relay *relay, struct chunk *chunk, bool is_followed)
{
    mutex_unlock(&relay->lock);
    const bool is_written = output_put(relay->output, chunk->data, chunk->used, is_followed);
    chunk->size_out += chunk->used;
    chunk->used = 0;
    mutex_lock(&relay->lock);
    relay->has_stopped |= !is_written;
    return is_written;
}

static void fit_reads(struct relay *relay, const struct chunk *chunk)
{
    const size_t size_out = chunk->size_out + chunk->used;
    if (chunk->size_in < LEAST_READ || size_out == 0)
        return;
    const uint64_t fitting = (uint64_t)chunk->size_in * USUAL_RESULT / size_out;
    relay->read_size = fitting >= INPUT_CHUNK
                           ? INPUT_CHUNK
                           : max_size((size_t)fitting / LEAST_READ, 1) * LEAST_READ;
}

static void take_writing_turn(struct relay *relay, struct chunk *chunk)
{
    relay->is_writing = true;
    if (write_chunk(relay, chunk, chunk->is_followed && !chunk->failed) && chunk->failed) {
        relay->error = chunk->error;
        relay->has_stopped = true;
    }
    relay->is_writing = false;
    relay->written++;
    keep_spare(relay, chunk);
    announce(relay);
}

static void take_reading_turn(struct relay *relay, size_t thread)
{
    struct chunk *chunk = take_spare(relay);
    if (!chunk) {
        xlat_fail_memory(&relay->error);
        relay->has_stopped = true;
        announce(relay);
        return;
    }
    chunk->relay = relay;
    chunk->thread = thread;
    chunk->read_size = relay->read_size;
    chunk->size_out = 0;
    chunk->is_ready = false;
    relay->queue[relay->taken++ % MOST_CHUNKS] = chunk;
    relay->is_reading = true;
    mutex_unlock(&relay->lock);
    relay->run(relay->job, chunk);
    mutex_lock(&relay->lock);
    chunk->is_ready = true;
    relay->has_ended |= chunk->failed;
    fit_reads(relay, chunk);
}

/* A read that waits could not be called back if an earlier chunk failed, so it goes last. */
static bool may_read(const struct relay *relay)
{
    const size_t under_way = relay->taken - relay->written;
    return !relay->is_reading && under_way < most_chunks(relay) &&
           (under_way == 0 || input_is_ready(relay->input));
}

static void take_turns(void *argument)
{
    const struct runner *runner = argument;
    struct relay *relay = runner->relay;
    mutex_lock(&relay->lock);
    while (!relay->has_stopped) {
        struct chunk *first = first_in_line(relay);
        if (first && first->is_ready && !relay->is_writing)
            take_writing_turn(relay, first);
        else if (relay->has_ended || runner->index >= relay->most_threads)
            break;
        else if (may_read(relay))
            take_reading_turn(relay, runner->index);
        else
            await(relay);
    }
    announce(relay);
    mutex_unlock(&relay->lock);
}

static void add_thread(struct relay *relay)
{
    struct runner *runner = &relay->runners[relay->threads];
    *runner = (struct runner){{.run = take_turns, .argument = runner}, relay, relay->threads};
    relay->threads += thread_start(&runner->thread);
}

/* ---- For the job ---- */

void relay_pass_input(struct chunk *chunk, size_t size, bool ends, size_t threads)
{
    struct relay *relay = chunk->relay;
    chunk->size_in = size;
    chunk->is_followed = !ends && size == chunk->read_size && input_is_ready(relay->input);
    mutex_lock(&relay->lock);
    relay->is_reading = false;
    relay->has_ended |= ends;
    relay->most_threads = threads;
    /* A thread is added only while all are busy and there is work for it. */
    if (!relay->has_ended && !relay->has_stopped && relay->idle == 0 && relay->threads < threads &&
        may_read(relay))
        add_thread(relay);
    announce(relay);
    mutex_unlock(&relay->lock);
}

bool relay_make_room(struct chunk *chunk)
{
    struct relay *relay = chunk->relay;
    mutex_lock(&relay->lock);
    while (!relay->has_stopped && first_in_line(relay) != chunk)
        await(relay);
    if (!relay->has_stopped && chunk->used > 0) {
        write_chunk(relay, chunk, true);
    } else if (!relay->has_stopped) {
        relay->has_grown = true;
        relay->has_stopped = !give_space(chunk, chunk->capacity + chunk->capacity / 2);
        if (relay->has_stopped)
            xlat_fail_memory(&relay->error);
    }
    const bool goes_on = !relay->has_stopped;
    mutex_unlock(&relay->lock);
    return goes_on;
}

bool relay_has_grown(struct relay *relay)
{
    mutex_lock(&relay->lock);
    const bool has_grown = relay->has_grown;
    mutex_unlock(&relay->lock);
    return has_grown;
}

bool relay_run(relay_job_fn *run, void *job, const struct input *input, struct output *output,
               xlat_error *error)
{
    struct relay relay = {.run = run,
                          .job = job,
                          .input = input,
                          .output = output,
                          .read_size = INPUT_CHUNK,
                          .threads = 1,
                          .most_threads = 1};
    relay.runners[0].relay = &relay;
    if (mutex_init(&relay.lock) != 0) {
        xlat_fail_memory(error);
        return false;
    }
    condition_init(&relay.changed);
    take_turns(&relay.runners[0]);
    /* No thread is added once the first has left. */
    for (size_t i = 1; i < relay.threads; i++)
        thread_join(&relay.runners[i].thread);
    for (size_t i = relay.written; i < relay.taken; i++)
        free_chunk(relay.queue[i % MOST_CHUNKS]);
    for (size_t i = 0; i < relay.spare_count; i++)
        free_chunk(relay.spares[i]);
    condition_destroy(&relay.changed);
    mutex_destroy(&relay.lock);
    *error = relay.error;
    return !relay.has_stopped;
}
