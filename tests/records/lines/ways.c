#include "ways.h"

#include <stdlib.h>
#include <string.h>
#include <xlat/cutter.h>

#include "base/compiler.h"
#include "support/guard.h"

enum { CAPACITY = 2 << 20, FRAMERS = 3 };

static struct guarded in;
static struct guarded out;

static void append(struct result *result, const uint8_t *bytes, size_t size)
{
    uint8_t *grown = realloc(result->bytes, result->size + size + 1);
    if (!grown)
        abort();
    memcpy(grown + result->size, bytes, size);
    result->bytes = grown;
    result->size += size;
}

static xlat_status convert(xlat_framer *framer, xlat_record_stream *stream, bool last, size_t step,
                           struct result *result)
{
    xlat_record_context context = {0};
    xlat_status status = XLAT_ERR_SPACE;
    for (size_t space = step; status == XLAT_ERR_SPACE;) {
        stream->dst = out.end - space;
        stream->dst_len = space;
        status = xlat_framer_convert(framer, stream, last, &context, &result->error);
        append(result, out.end - space, space - stream->dst_len);
        space = stream->dst_len == space ? min_size(2 * space, CAPACITY) : step;
    }
    result->losses += context.losses;
    return status;
}

static xlat_status pump(xlat_framer *framers[FRAMERS], xlat_cutter *cutter,
                        xlat_record_stream stream, struct way way, const uint8_t *input,
                        size_t size, struct result *result)
{
    for (size_t given = 0, turn = 0;;) {
        given = way.step ? min_size(given + way.step, size) : size;
        stream.src_len = given - (size_t)stream.offset;
        stream.src = memcpy(in.end - stream.src_len, input + stream.offset, stream.src_len);
        const bool last = given == size;
        xlat_framer *framer = framers[turn % FRAMERS];
        xlat_record_stream piece;
        const xlat_cut cut =
            cutter ? xlat_cutter_cut(cutter, &stream, last, framer, &piece) : XLAT_CUT_TIED;
        const xlat_status status = convert(framer, cutter ? &piece : &stream, last,
                                           way.space ? way.space : CAPACITY, result);
        if (cut == XLAT_CUT_FAULT && status == XLAT_OK)
            abort();
        result->free_cuts = turn += cut == XLAT_CUT_FREE;
        if (status != XLAT_OK || last || (stream.counted && stream.count == 0))
            return status;
    }
}

struct result run_task(const struct task *task, struct way way, const uint8_t *input, size_t size)
{
    if (!in.begin) {
        in = guarded_alloc(CAPACITY);
        out = guarded_alloc(CAPACITY);
    }
    struct result result = {0};
    xlat_framer *framers[FRAMERS] = {0};
    xlat_status status = XLAT_OK;
    for (size_t i = 0; i < (way.cuts ? FRAMERS : 1) && status == XLAT_OK; i++)
        status = xlat_framer_create_text(&framers[i], &task->text, &task->framings, &result.error);
    xlat_cutter *cutter = NULL;
    if (status == XLAT_OK && way.cuts &&
        xlat_cutter_create(&cutter, framers[0], NULL) == XLAT_ERR_MEMORY)
        abort();
    if (status == XLAT_OK)
        status = pump(framers, cutter, task->slice, way, input, size, &result);
    result.error.status = status;
    xlat_cutter_free(cutter);
    for (size_t i = 0; i < FRAMERS; i++)
        xlat_framer_free(framers[i]);
    return result;
}

bool are_alike(const struct result *a, const struct result *b)
{
    const xlat_error *x = &a->error;
    const xlat_error *y = &b->error;
    return a->size == b->size && (a->size == 0 || memcmp(a->bytes, b->bytes, a->size) == 0) &&
           a->losses == b->losses && x->status == y->status &&
           (x->status == XLAT_OK ||
            (x->line == y->line && x->record == y->record && x->offset == y->offset));
}

struct task choose_task(const uint8_t choices[TASK_CHOICES])
{
    static const char *const encodings[] = {"ibm037", "utf-8", "latin1",   "us-ascii",
                                            "utf-16", "utf-8", "utf-16le", "windows-1252"};
    static const xlat_framing framings[] = {
        XLAT_FRAMING_NEWLINE, XLAT_FRAMING_FIXED,   XLAT_FRAMING_RDW,   XLAT_FRAMING_BDW,
        XLAT_FRAMING_NEWLINE, XLAT_FRAMING_ELENGTH, XLAT_FRAMING_FIXED, XLAT_FRAMING_BDW};
    static const uint32_t lengths[] = {2, 6, 8, 14, 80, 96, 98, 200};
    struct task task = {
        .text = {.from = encodings[choices[0] & 7],
                 .to = encodings[choices[0] >> 3 & 7],
                 .on_loss = (xlat_on_loss)(choices[0] >> 6),
                 .keep_blanks = choices[1] & 64},
        .framings = {.from = framings[choices[1] & 7], .to = framings[choices[1] >> 3 & 7]}};
    if (task.framings.from == XLAT_FRAMING_FIXED)
        task.framings.lrecl = lengths[choices[2] & 7];
    if (task.framings.to == XLAT_FRAMING_FIXED)
        task.framings.to_lrecl = lengths[choices[2] >> 3 & 7];
    if (choices[1] & 128) {
        task.framings.skip_head = choices[3] & 2;
        task.framings.skip_tail = choices[3] & 4;
        task.slice = (xlat_record_stream){
            .skip = choices[3] >> 4, .count = choices[4], .counted = choices[3] & 1};
    }
    return task;
}
