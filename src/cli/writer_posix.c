#include "cli/writer.h"

#ifndef _WIN32
#include <errno.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "base/memory.h"
#include "cli/descriptor.h"

/* With several buffers in the queue, the thread need not wait for a sleeping sender to wake. */
enum { QUEUE_LENGTH = 3 };

/* Larger ones, which the longest records need, are queued singly to save memory. */
enum { LARGEST_QUEUED = 1152 << 10 };

/* A smaller write takes less time than waking a thread. */
enum { LEAST_FOR_THREAD = 128 << 10 };

struct writer {
    int fd;
    int failure;
    bool may_start, started, finishing;
    pthread_t thread;
    pthread_mutex_t lock; /* of failure, finishing and the two counts */
    pthread_cond_t changed;
    size_t sent, written;
    size_t places; /* of the queue that are in use */
    struct buffer queue[QUEUE_LENGTH];
};

static int write_buffer(int fd, struct buffer *buffer, int failure)
{
    if (!failure && !write_all(fd, buffer->data, buffer->used))
        failure = errno;
    buffer->used = 0;
    return failure;
}

/* On one CPU the thread gains nothing, and its queue pushes the data out of the cache. */
static bool has_second_cpu(void)
{
#ifdef __linux__
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) > 1;
#else
    return true;
#endif
}

struct writer *writer_create(int fd)
{
    struct writer *writer = calloc(1, sizeof *writer);
    if (writer) {
        writer->fd = fd;
        writer->may_start = has_second_cpu();
        pthread_mutex_init(&writer->lock, NULL);
        pthread_cond_init(&writer->changed, NULL);
    }
    return writer;
}

static void *write_queue(void *argument)
{
    struct writer *writer = argument;
    int failure = 0;
    pthread_mutex_lock(&writer->lock);
    while (writer->written < writer->sent || !writer->finishing) {
        if (writer->written == writer->sent) {
            pthread_cond_wait(&writer->changed, &writer->lock);
            continue;
        }
        pthread_mutex_unlock(&writer->lock);
        failure =
            write_buffer(writer->fd, &writer->queue[writer->written % writer->places], failure);
        pthread_mutex_lock(&writer->lock);
        writer->failure = failure;
        writer->written++;
        pthread_cond_signal(&writer->changed);
    }
    pthread_mutex_unlock(&writer->lock);
    return NULL;
}

int writer_send(struct writer *writer, struct buffer *buffer)
{
    if (writer->may_start && !writer->started && !writer->failure &&
        buffer->used >= LEAST_FOR_THREAD) {
        writer->places = buffer->capacity > LARGEST_QUEUED ? 1 : QUEUE_LENGTH;
        writer->started = pthread_create(&writer->thread, NULL, write_queue, writer) == 0;
    }
    if (!writer->started)
        return writer->failure = write_buffer(writer->fd, buffer, writer->failure);

    pthread_mutex_lock(&writer->lock);
    while (writer->sent - writer->written == writer->places)
        pthread_cond_wait(&writer->changed, &writer->lock);
    if (buffer->used > 0) {
        struct buffer *place = &writer->queue[writer->sent++ % writer->places];
        const struct buffer empty = *place;
        *place = *buffer;
        *buffer = empty;
        pthread_cond_signal(&writer->changed);
    }
    const int failure = writer->failure;
    pthread_mutex_unlock(&writer->lock);
    return failure;
}

int writer_finish(struct writer *writer)
{
    if (writer->started) {
        pthread_mutex_lock(&writer->lock);
        writer->finishing = true;
        pthread_cond_signal(&writer->changed);
        pthread_mutex_unlock(&writer->lock);
        pthread_join(writer->thread, NULL);
    }
    const int failure = writer->failure;
    for (size_t i = 0; i < QUEUE_LENGTH; i++)
        xlat_free_aligned(writer->queue[i].data);
    pthread_cond_destroy(&writer->changed);
    pthread_mutex_destroy(&writer->lock);
    free(writer);
    return failure;
}
#endif
