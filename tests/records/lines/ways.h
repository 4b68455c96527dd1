/* The ways to take a text through framers, all of which must give one result. */
#ifndef XLAT_TESTS_LINES_WAYS_H
#define XLAT_TESTS_LINES_WAYS_H

#include <xlat/lines.h>

struct task {
    xlat_line_options text;
    xlat_framer_options framings;
    xlat_record_stream slice; /* skip, count and counted */
};

struct way {
    size_t step;  /* by which the input grows; 0 gives all at once */
    size_t space; /* at first, and by which it grows; 0 gives plenty */
    bool cuts;    /* for three framers in turn */
};

struct result {
    uint8_t *bytes; /* for free() */
    size_t size;
    uint64_t losses;
    size_t free_cuts;
    xlat_error error; /* its status is XLAT_OK after success */
};

/* Each call's input and output lie against guard pages. */
struct result run_task(const struct task *task, struct way way, const uint8_t *input, size_t size);

/* In the output, the losses, and the kind and place of any error. */
bool are_alike(const struct result *a, const struct result *b);

/* One of many, by five bytes. Not every one is valid. */
enum { TASK_CHOICES = 5 };
struct task choose_task(const uint8_t choices[TASK_CHOICES]);

#endif
