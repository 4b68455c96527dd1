/*
 * Random layouts as plain trees, with their definitions, and records for them that are written for
 * both sides at once: from code page 037 on a mainframe to Latin-1 or UTF-8 on a PC. Nothing here
 * reads a record, so it shares no logic with the library.
 */
#ifndef XLAT_TESTS_STREAM_MODEL_H
#define XLAT_TESTS_STREAM_MODEL_H

#include <xlat/layouts.h>
#include <xlat/recoder.h>

#include "support/random.h"

enum { MOST_NODES = 96, MOST_USES = 64, MODEL_CAPACITY = 1 << 20 };

enum node_kind {
    NODE_TEXT,
    NODE_RAW,
    NODE_ZONED,
    NODE_PACKED,
    NODE_COMP,   /* big-endian on both sides */
    NODE_NATIVE, /* a binary in its side's order */
    NODE_FLOAT,
    NODE_GROUP,
    NODE_CHOICE
};

struct node {
    enum node_kind kind;
    size_t length; /* of a field; 0 for one with a length prefix */
    size_t prefix;
    bool is_signed, is_nullable;
    size_t most;         /* occurrences; 0 unless it is a table */
    struct node *steer;  /* the field that holds its count, or decides the choice */
    size_t values;       /* of such a field: it holds one from 0 to before this */
    size_t value;        /* in the record that is being written */
    struct node *member; /* the first */
    struct node *next;
};

struct model {
    xlat_layout_options options;
    bool to_utf8;
    bool has_several_records;      /* the root is a choice of level 01s */
    struct node nodes[MOST_NODES]; /* the first is the root */
    size_t node_count;
    char definition[MOST_NODES * 96];
    char use_texts[MOST_USES][32];
    const char *uses[MOST_USES];
};

void model_choose(struct model *model, struct random *random);

/* The most bytes of all occurrences of a copybook's item. */
size_t model_span(const struct node *node);

struct buffer {
    uint8_t data[MODEL_CAPACITY];
    size_t size;
};

struct model_record {
    struct buffer from, to;
    size_t decimal; /* where one of its decimals starts in from, or SIZE_MAX */
};

void model_write(struct model *model, struct random *random, struct model_record *record);

/* A plan with what it needs to run. */
struct conversion {
    xlat_recoder *recoder;
    xlat_plan *plan;
    xlat_record_context context;
};

/* options may set the kernel and the policies. It aborts on failure. */
struct conversion conversion_open(const char *definition, const xlat_layout_options *layout,
                                  const char *from, const char *to, xlat_plan_options options);
void conversion_close(struct conversion *conversion);

#endif
