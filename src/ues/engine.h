/* The ways in which a converter does its work. Each has the form of a conversion exit. */
#ifndef XLAT_UES_ENGINE_H
#define XLAT_UES_ENGINE_H

#include "base/error.h"
#include "ues/encoding.h"

struct engine {
    /* error is never null. */
    xlat_status (*convert)(void *state, xlat_stream *stream, bool last, xlat_error *error);
    void (*close)(void *state); /* or null */
    void *state;
};

/* Calls an engine, and makes a whole error of what it says. error may be null. */
xlat_status xlat_engine_run(void *engine, xlat_stream *stream, bool last, xlat_error *error);

static inline void engine_close(const struct engine *engine)
{
    if (engine->close)
        engine->close(engine->state);
}

/* These leave a null pointer alone, which an empty buffer may have. */
static inline void stream_read(xlat_stream *stream, size_t count)
{
    if (count > 0) {
        stream->src += count;
        stream->src_len -= count;
        stream->offset += count;
    }
}

static inline void stream_wrote(xlat_stream *stream, size_t count)
{
    if (count > 0) {
        stream->dst += count;
        stream->dst_len -= count;
    }
}

static inline xlat_status fail_space(xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_SPACE, "the output is full");
}

#endif
