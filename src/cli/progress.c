#include "cli/progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/time.h>
#include <unistd.h>

static const double SILENT_SECONDS = 1.0;
static const double SECONDS_PER_UPDATE = 0.25;
static const double MIB = 1024.0 * 1024.0;

static struct {
    bool enabled;
    uint64_t total, done;
    double started, next_update;
    int width; /* of the line on the screen */
} progress;

static double now(void)
{
    struct timeval time;
    gettimeofday(&time, NULL);
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

void progress_start(uint64_t total)
{
    progress.enabled = isatty(STDERR_FILENO);
    progress.total = total;
    progress.started = now();
    progress.next_update = progress.started + SILENT_SECONDS;
}

/* Blanks rather than an escape sequence, which not every console understands. */
void progress_clear(void)
{
    if (progress.width > 0) {
        fprintf(stderr, "\r%*s\r", progress.width, "");
        fflush(stderr);
    }
    progress.width = 0;
}

static void draw(double seconds)
{
    const double done = (double)progress.done;
    const double total = (double)progress.total;
    progress_clear();
    progress.width =
        fprintf(stderr, "xlat: %.1f MiB at %.1f MiB/s", done / MIB, done / MIB / seconds);
    if (done > 0 && done <= total) {
        const unsigned long left = (unsigned long)((total - done) / done * seconds + 0.5);
        progress.width += fprintf(stderr, ", %d%%, %lu:%02lu left", (int)(100 * done / total),
                                  left / 60, left % 60);
    }
    fflush(stderr);
}

void progress_advance(uint64_t bytes)
{
    if (!progress.enabled)
        return;
    progress.done += bytes;
    const double time = now();
    if (time >= progress.next_update) {
        progress.next_update = time + SECONDS_PER_UPDATE;
        draw(time - progress.started);
    }
}

void progress_skip(uint64_t bytes)
{
    progress.total -= bytes < progress.total ? bytes : progress.total;
}
