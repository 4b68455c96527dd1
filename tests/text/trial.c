#include "text/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/compiler.h"
#include "support/guard.h"

void trial_open(struct trial *trial, const char *from, const char *to, xlat_on_loss on_loss,
                const xlat_kernel *kernel)
{
    trial->from = side_named(from);
    trial->to = side_named(to);
    trial->on_loss = on_loss;
    trial->length = 0;
    if (xlat_text_create(&trial->text, from, to, on_loss, kernel, NULL) != XLAT_OK)
        abort();
}

void trial_close(struct trial *trial)
{
    xlat_text_free(trial->text);
}

void trial_add(struct trial *trial, uint32_t code_point)
{
    uint8_t bytes[4];
    trial_add_bytes(trial, bytes, model_encode(bytes, trial->from, code_point));
}

void trial_add_bytes(struct trial *trial, const void *bytes, size_t length)
{
    if (length > MOST_INPUT - trial->length)
        abort();
    memcpy(trial->input + trial->length, bytes, length);
    trial->length += length;
}

void trial_expect(struct trial *trial)
{
    model_convert(&trial->expected, trial->from, trial->to, trial->on_loss, trial->input,
                  trial->length);
}

/* Converts what the stream holds, and adds to the outcome. Returns the broken promise, or null. */
static const char *drain(const struct trial *trial, struct feeding feeding, xlat_stream *stream,
                         bool last, struct outcome *got)
{
    static struct guarded output;
    if (!output.begin)
        output = guarded_alloc(MOST_OUTPUT);
    xlat_error error;
    do {
        const size_t space =
            feeding.space ? feeding.space : xlat_text_bound(trial->text, stream->src_len);
        uint8_t *const start = guarded_range(output, space, !feeding.at_start);
        stream->dst = start;
        stream->dst_len = space;
        got->status = xlat_text_convert(trial->text, stream, last, &error);
        const size_t written = (size_t)(stream->dst - start);
        if (written + stream->dst_len != space || got->length + written > trial->expected.length)
            return "the length of the output";
        if (got->status == XLAT_ERR_SPACE && (!feeding.space || stream->dst_len >= 4))
            return "the need for space";
        memcpy(got->bytes + got->length, start, written);
        got->length += written;
    } while (got->status == XLAT_ERR_SPACE);
    got->offset = got->status == XLAT_OK ? stream->offset : error.offset;
    got->losses = stream->losses;
    return got->status == XLAT_OK && stream->src_len > 0 ? "the input left" : NULL;
}

static const char *find_difference(const struct trial *trial, struct feeding feeding)
{
    static struct guarded input;
    static struct outcome got;
    if (!input.begin)
        input = guarded_alloc(MOST_INPUT);
    got.length = 0;
    xlat_stream stream = {0};
    size_t fed = 0;
    bool last = false;
    do {
        const size_t wanted = fed == 0 && feeding.first_cut ? feeding.first_cut : feeding.piece;
        const size_t left = trial->length - fed;
        /* A piece that just reaches the end is followed by an empty last one. */
        last = wanted == 0 || wanted > left;
        stream.src_len = last ? left : wanted;
        stream.src = memcpy(guarded_range(input, stream.src_len, !feeding.at_start),
                            trial->input + fed, stream.src_len);
        fed += stream.src_len;
        const char *broken = drain(trial, feeding, &stream, last, &got);
        if (broken)
            return broken;
    } while (!last && got.status == XLAT_OK);

    const struct outcome *expected = &trial->expected;
    if (got.status != expected->status)
        return "the status";
    if (got.offset != expected->offset)
        return "the offset";
    if (got.losses != expected->losses)
        return "the count of losses";
    if (got.length != expected->length || memcmp(got.bytes, expected->bytes, got.length) != 0)
        return "the output";
    return NULL;
}

bool trial_run(const struct trial *trial, struct feeding feeding)
{
    const char *difference = find_difference(trial, feeding);
    if (!difference)
        return true;
    printf("%s is wrong: %s to %s, on loss %d, first cut %zu, pieces %zu, space %zu, input",
           difference, trial->from.name, trial->to.name, (int)trial->on_loss, feeding.first_cut,
           feeding.piece, feeding.space);
    for (size_t i = 0; i < trial->length; i++)
        printf(" %02X", trial->input[i]);
    printf("\n");
    fflush(stdout);
    return false;
}
