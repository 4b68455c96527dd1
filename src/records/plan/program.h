/* Compiling pieces into the steps that a kernel runs. */
#ifndef XLAT_RECORDS_PROGRAM_H
#define XLAT_RECORDS_PROGRAM_H

#include "kernel/records.h"

/* Pieces that follow each other from offset 0, and how they are to be run. */
struct program_source {
    const struct record_rules *rules;
    const xlat_map *any_map; /* for steps with no text, so that a kernel may always load one */
    const struct piece *pieces;
    size_t piece_count;
    size_t length;
    size_t width;
};

struct compiled_program {
    struct record_program program;
    size_t cost; /* of one run, roughly in vector instructions */
    void *memory;
    size_t memory_size;
};

/* False if memory runs out. Only a result of width 0 refers to the source's pieces. */
bool xlat_program_compile(struct compiled_program *compiled, const struct program_source *source);

/* A zeroed one is allowed. */
void xlat_program_free(struct compiled_program *compiled);

#endif
