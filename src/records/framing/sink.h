/* Putting records into a stream's output, in a framing. */
#ifndef XLAT_FRAMING_SINK_H
#define XLAT_FRAMING_SINK_H

#include "base/compiler.h"
#include "records/framing/form.h"
#include "records/framing/frames.h"

/* A longer block of the input becomes several. */
enum { LONGEST_BLOCK = XLAT_MAX_RECORD_LENGTH };

struct sink {
    struct form form;
    uint8_t *at, *end; /* the space that is left: in the stream's dst, or in the block */
    xlat_record_stream *stream;
    bool has_begun; /* what comes once before all records has been written: a mark or a header */

    /* The block that is being filled. Within a call, dst always has room for it. */
    uint8_t *block;
    size_t block_limit; /* a record that would make it longer starts the next */
};

/* Around each call of the framer. False if dst has no room for the block that is held. */
bool xlat_sink_begin(struct sink *sink, xlat_record_stream *stream);
void xlat_sink_end(struct sink *sink);

/* Writes the block that is held, if any. */
void xlat_sink_end_block(struct sink *sink);

/* Lets blocks grow to the size of the input's, if that is more than usual. */
void xlat_sink_limit_blocks(struct sink *sink, size_t limit);

/* Starts another block if that gives room for a frame of this size. Returns whether there is. */
bool xlat_sink_make_room(struct sink *sink, size_t size);

static inline size_t sink_room(const struct sink *sink)
{
    return (size_t)(sink->end - sink->at);
}

/*
 * Where the bytes of the next record go, whose length is at most longest_frame(); null if there is
 * no room. All up to the sink's end may be overwritten.
 */
static ALWAYS_INLINE uint8_t *sink_reserve(struct sink *sink, size_t length)
{
    const size_t size = frame_size(&sink->form, length);
    if (UNLIKELY(size > sink_room(sink) || !sink->at) && !xlat_sink_make_room(sink, size))
        return NULL;
    return sink->at + sink->form.header;
}

/* Frames the record that lies there. */
static ALWAYS_INLINE void sink_commit(struct sink *sink, size_t length)
{
    const struct form *form = &sink->form;
    uint8_t *at = sink->at;
    uint8_t header[4];
    store_header(form, header, length);
    sink->at += frame_size(form, length);
    if (form->header == 4)
        memcpy(at, header, 4);
    else if (form->header == 2)
        memcpy(at, header, 2);
    else if (form->lines)
        at[length] = form->ebcdic ? EBCDIC_NL : ASCII_LF;
}

/* The same for records of one length that lie a frame_size() apart. */
void xlat_sink_commit_alike(struct sink *sink, size_t length, size_t count);

/* Whether any record of up to that length can be written, in the given segments or none. */
bool xlat_sink_promises(struct sink *sink, size_t length, const struct segments *like);

/*
 * Writes a record in segments, after such a promise. They are cut as those of like were, if that is
 * not null, and else so that each fits a usual block.
 */
void xlat_sink_write_spanned(struct sink *sink, const uint8_t *bytes, size_t length,
                             const struct segments *like);

COLD xlat_status xlat_fail_space(xlat_error *error);
COLD xlat_status xlat_fail_too_long(const struct form *form, size_t length, xlat_error *error);

#endif
