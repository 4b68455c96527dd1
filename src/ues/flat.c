/*
 * The table and the pipeline take turns. The table stops before a code that is rare, faulty or cut
 * off, and near the end of the output. The pipeline goes on from there, and gives the text back
 * when it holds nothing. So every loss and every error is the pipeline's own.
 */
#include "ues/flat.h"

#include <stdlib.h>

#include "ues/flat_loop.h"

enum {
    BLOCK = 4096,
    LEAST_TO_MAP = 96,
    /* Changing turns costs as much as so many bytes in the pipeline. */
    SHORT_RUN = 64,
    LONGEST_TURN = 16384
};

/* The word of the stream's state that says whether a text is under way. The first is taken. */
enum { BEGUN = 1 };

struct flat {
    struct flat_reader reader;
    flat_loop *loop;
    xlat_map *map; /* for flat_cursor.mapped, or null */
    bool reads_mark, has_mark;

    struct engine pipeline;
    bool is_pipelines_turn;
    struct shifts shifts;
    uint64_t skipped; /* the bytes since the pipeline's last turn */
    size_t turn;      /* the least that it takes, which grows while the table's runs are short */
    size_t owed;      /* of those */

    uint8_t mapped[BLOCK + 1 + FLAT_SLACK];
};

/* Returns the bytes read. */
static ALWAYS_INLINE size_t run_block(struct flat *flat, xlat_stream *stream, size_t count,
                                      bool last)
{
    struct flat_cursor at = {.src = stream->src,
                             .end = stream->src + count,
                             .dst = stream->dst,
                             .shifts = flat->shifts,
                             .ends_text = last && count == stream->src_len};
    if (count >= LEAST_TO_MAP && flat->map) {
        xlat_map_bytes(flat->mapped, at.src, count, flat->map);
        flat->mapped[count] = 0;
        at.mapped = flat->mapped;
    }
    flat->loop(&at, &flat->reader);
    const size_t read = (size_t)(at.src - stream->src);
    flat->shifts = at.shifts;
    flat->skipped += read;
    stream_read(stream, read);
    stream_wrote(stream, (size_t)(at.dst - stream->dst));
    return read;
}

/* Returns whether the call has nothing left to do. */
static ALWAYS_INLINE bool tables_turn(struct flat *flat, xlat_stream *stream, bool last)
{
    while (stream->src_len > 0) {
        if (stream->dst_len < FLAT_SLACK + FLAT_GROWTH)
            return false;
        /* Blocks start small, so that little is mapped in vain where rare codes are many. */
        const size_t block = flat->skipped < BLOCK / 8 ? BLOCK / 8 : BLOCK;
        const size_t count = min_size(min_size(stream->src_len, block),
                                      (stream->dst_len - FLAT_SLACK) / FLAT_GROWTH);
        const bool is_all = count == stream->src_len;
        const size_t read = run_block(flat, stream, count, last);
        /* The block's end may have cut a code, or parted it from the one that it looks at. */
        if (read < count && (is_all || read == 0 || count - read > 8))
            return false;
    }
    if (last && flat->shifts.to) {
        if (stream->dst_len == 0)
            return false;
        *stream->dst = SHIFT_IN;
        stream_wrote(stream, 1);
    }
    if (last) {
        stream->state[BEGUN] = false;
        if (stream->state[0] == PIPELINE_UNDER_WAY)
            stream->state[0] = PIPELINE_BETWEEN_INPUTS;
    }
    return true;
}

static void follow_shifts(bool *is_double, const uint8_t *bytes, size_t length)
{
    while (length > 0 && !is_shift(bytes[length - 1]))
        length--;
    if (length > 0)
        *is_double = bytes[length - 1] == SHIFT_OUT;
}

static xlat_status feed_pipeline(struct flat *flat, xlat_stream *stream, size_t count, bool last,
                                 xlat_error *error)
{
    const xlat_stream before = *stream;
    stream->src_len = count;
    const xlat_status status = flat->pipeline.convert(flat->pipeline.state, stream, last, error);
    const size_t read = count - stream->src_len;
    stream->src_len = before.src_len - read;
    flat->owed -= min_size(flat->owed, read);
    if (flat->reader.from_shifted)
        follow_shifts(&flat->shifts.from, before.src, read);
    if (flat->reader.to_shifted)
        follow_shifts(&flat->shifts.to, before.dst, before.dst_len - stream->dst_len);
    return status;
}

/* Only a single byte that gave a character shows that the pipeline holds nothing. */
static bool take_back(struct flat *flat)
{
    const struct pipeline_report report = xlat_pipeline_report(&flat->pipeline);
    if (report.units == 0 || report.is_held)
        return false;
    if (flat->reads_mark)
        flat->loop = xlat_flat_loop(report.little_endian ? FLAT_PAIRS_LOW_FIRST : FLAT_PAIRS,
                                    flat->reader.to_shifted);
    flat->is_pipelines_turn = false;
    flat->skipped = 0;
    return true;
}

static NOINLINE xlat_status take_turns(struct flat *flat, xlat_stream *stream, bool last,
                                       xlat_error *error)
{
    for (;;) {
        if (!flat->is_pipelines_turn) {
            xlat_pipeline_rejoin(&flat->pipeline, stream, flat->skipped, flat->shifts);
            flat->is_pipelines_turn = true;
            flat->owed = flat->skipped < SHORT_RUN ? flat->turn : 0;
            flat->turn = min_size(2 * flat->owed + SHORT_RUN, LONGEST_TURN);
        }
        const size_t count = min_size(max_size(flat->owed, 1), stream->src_len);
        const bool is_all = count == stream->src_len;
        const xlat_status status = feed_pipeline(flat, stream, count, last && is_all, error);
        if (status != XLAT_OK || (last && is_all)) {
            stream->state[BEGUN] = status == XLAT_ERR_SPACE;
            return status;
        }
        if (count == 1 && take_back(flat) ? tables_turn(flat, stream, last) : is_all)
            return XLAT_OK;
    }
}

static NOINLINE xlat_status convert_any(void *state, xlat_stream *stream, bool last,
                                        xlat_error *error)
{
    struct flat *flat = state;
    if (!stream->state[BEGUN]) {
        stream->state[BEGUN] = true;
        flat->is_pipelines_turn = flat->has_mark;
        flat->shifts = (struct shifts){0};
        flat->skipped = flat->turn = flat->owed = 0;
    }
    if (!flat->is_pipelines_turn && tables_turn(flat, stream, last))
        return XLAT_OK;
    return take_turns(flat, stream, last, error);
}

/* A short text that the table takes whole, as most fields are, leaves no state to keep. */
static xlat_status convert(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    const struct flat *flat = state;
    const size_t length = stream->src_len;
    if (stream->state[BEGUN] || !last || flat->has_mark || length == 0 || length >= LEAST_TO_MAP ||
        stream->dst_len < FLAT_GROWTH * length + FLAT_SLACK)
        return convert_any(state, stream, last, error);
    struct flat_cursor at = {
        .src = stream->src, .end = stream->src + length, .dst = stream->dst, .ends_text = true};
    flat->loop(&at, &flat->reader);
    if (at.src != at.end)
        return convert_any(state, stream, last, error);
    *at.dst = SHIFT_IN;
    stream_read(stream, length);
    stream_wrote(stream, (size_t)(at.dst - stream->dst) + at.shifts.to);
    return XLAT_OK;
}

static void close_flat(void *state)
{
    struct flat *flat = state;
    flat_reader_close(&flat->reader);
    engine_close(&flat->pipeline);
    xlat_map_free(flat->map);
    free(flat);
}

bool xlat_suits_flat_table(const struct encoding *encoding)
{
    const UConverterType type = encoding->icu_type;
    return encoding_is_built_in(encoding) || type == UCNV_SBCS || type == UCNV_DBCS ||
           type == UCNV_MBCS || type == UCNV_EBCDIC_STATEFUL;
}

static enum flat_form form_of(const struct encoding *encoding)
{
    if (encoding_is_utf16(encoding))
        return encoding->field.blanks[0] ? FLAT_PAIRS_LOW_FIRST : FLAT_PAIRS;
    if (encoding_is_built_in(encoding) && encoding->is_unicode)
        return FLAT_UTF8;
    if (encoding_has_only_pairs(encoding))
        return FLAT_PAIRS;
    return encoding_is_shifted(encoding) ? FLAT_SHIFTED : FLAT_LEAD_BYTES;
}

static xlat_status make_map(struct flat *flat, const xlat_kernel *kernel, xlat_error *error)
{
    uint8_t table[256];
    bool is_useful = false;
    for (size_t b = 0; b < 256; b++) {
        const uint32_t entry = flat->reader.table->of_bytes[b];
        table[b] = entry >> 24 == 1 ? (uint8_t)entry : 0;
        is_useful |= table[b] != 0;
    }
    if (is_useful && !(flat->map = xlat_map_create(table, kernel)))
        return xlat_fail_memory(error);
    return XLAT_OK;
}

xlat_status xlat_flat_open(struct engine *engine, const struct encoding *from,
                           const struct encoding *to, const xlat_converter_options *options,
                           xlat_error *error)
{
    struct flat *flat = calloc(1, sizeof *flat);
    if (!flat)
        return xlat_fail_memory(error);
    flat->loop = xlat_flat_loop(form_of(from), encoding_is_shifted(to));
    flat->reads_mark = encoding_has_mark(from);
    flat->has_mark = flat->reads_mark || encoding_has_mark(to);
    xlat_status status = xlat_pipeline_open(&flat->pipeline, from, to, options, error);
    if (status == XLAT_OK)
        status = xlat_flat_reader_open(&flat->reader, from, to, error);
    if (status == XLAT_OK)
        status = make_map(flat, options->kernel, error);
    if (status == XLAT_OK)
        *engine = (struct engine){convert, close_flat, flat};
    else
        close_flat(flat);
    return status;
}
