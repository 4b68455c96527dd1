/*
 * The records of a chunk are trimmed and joined by line feeds, and go through the converter in one
 * call. The result is the lines that are wanted, or is cut at those joints into records.
 *
 * If anything about a chunk is unusual, its records take the same way one at a time. Only then is
 * anything refused or repaired, so the result does not depend on how records fall into chunks.
 */
#include "records/lines/line_writer.h"

#include <stdlib.h>

#include "base/error.h"
#include "records/lines/joint.h"

enum {
    LONGEST_CHUNK = 2 * FRAMES_CHUNK, /* a longer list has its last record converted alone */
    MARGIN = 256,                     /* around a buffer: for a mark, a joint and rough copies */
    CAPACITY = XLAT_MAX_RECORD_LENGTH + MARGIN / 2
};

/* From one byte order of the source. */
struct way {
    struct conversion conversion;
    const struct spelling *from;
    struct joining joining;
    struct code joint; /* none if records must be converted alone */
    struct code guard; /* a mark for the converter to take, so that it takes none from the text */
    xlat_set suspects; /* bytes that may become a line end */
};

struct line_writer {
    struct line_settings settings;
    const struct reader *reader;
    const struct spelling *to;
    struct code mark; /* before the output */
    uint64_t blanks;  /* of the target */
    xlat_on_loss on_loss;
    bool is_by_table;
    struct way ways[2];
    struct joined source, result;
    uint8_t *memory; /* pages that no record reaches are never touched */
};

/* ---- Converting ---- */

static void put_joints(struct joined *text, struct code joint, size_t count)
{
    uint8_t *bytes = text->bytes;
    for (size_t i = 0; i < count && joint.size == 1; i++)
        bytes[text->ends[i]] = joint.bytes[0];
    for (size_t i = 0; i < count && joint.size > 1; i++) {
        memcpy(bytes + text->ends[i], joint.bytes, 2);
        memcpy(bytes + text->ends[i] + joint.size - 2, joint.bytes + joint.size - 2, 2);
    }
}

/* From the source to the result's bytes, which have so much room. */
static xlat_status convert_joined(struct line_writer *writer, const struct way *way, size_t room,
                                  uint64_t *losses, xlat_error *error)
{
    const size_t guard = way->guard.size;
    memcpy(writer->source.bytes - guard, way->guard.bytes, guard);
    xlat_stream stream = {.src = writer->source.bytes - guard,
                          .src_len = writer->source.size + guard,
                          .dst = writer->result.bytes,
                          .dst_len = room};
    const xlat_status status = way->conversion.convert(way->conversion.state, &stream, true, error);
    writer->result.size = room - stream.dst_len;
    *losses = stream.losses;
    if (status != XLAT_OK && error->offset != XLAT_NO_OFFSET)
        error->offset -= min_size(guard, (size_t)error->offset);
    return status;
}

/* Where the source has something that becomes a line end; its size if nowhere. */
static size_t find_suspect(const struct line_writer *writer, const struct way *way)
{
    const struct joined *source = &writer->source;
    return writer->is_by_table ? xlat_set_find(source->bytes, source->size, &way->suspects)
                               : find_line_end(way->from, source->bytes, source->size).at;
}

/* ---- Records out ---- */

static size_t longest_text(const struct line_writer *writer, const struct sink *sink)
{
    return writer->settings.lrecl ? writer->settings.lrecl : longest_record(&sink->form);
}

static void pad(uint8_t *at, size_t size, uint64_t blanks)
{
    uint8_t word[sizeof blanks];
    store_le64(word, blanks);
    for (; size >= sizeof word; size -= sizeof word, at += sizeof word)
        memcpy(at, word, sizeof word);
    memcpy(at, word, size);
}

/* The text is no longer than longest_text(). False if there is no room. */
static bool put_record(const struct line_writer *writer, struct sink *sink, const uint8_t *text,
                       size_t size)
{
    const size_t length = writer->settings.lrecl ? writer->settings.lrecl : size;
    if (UNLIKELY(length > longest_frame(&sink->form))) {
        const bool has_room = xlat_sink_promises(sink, length, NULL);
        if (has_room)
            xlat_sink_write_spanned(sink, text, length, NULL);
        return has_room;
    }
    uint8_t *place = sink_reserve(sink, length);
    if (!place)
        return false;
    memcpy(place, text, size);
    pad(place + size, length - size, writer->blanks);
    sink_commit(sink, length);
    return true;
}

/* ---- One record ---- */

static const char *noun(const struct line_writer *writer)
{
    return writer->reader->form.lines ? "line" : "record";
}

static COLD xlat_status refuse_length(const struct line_writer *writer, const struct sink *sink,
                                      size_t size, xlat_error *error)
{
    if (size > XLAT_MAX_RECORD_LENGTH)
        return xlat_fail(error, XLAT_ERR_LIMIT,
                         "once converted, the %s has more than the limit of %d bytes", noun(writer),
                         XLAT_MAX_RECORD_LENGTH);
    return xlat_fail(error, XLAT_ERR_LIMIT,
                     "once converted, the %s has %zu bytes, but a record of the output holds %zu",
                     noun(writer), size, longest_text(writer, sink));
}

static COLD xlat_status refuse_cut(const struct line_writer *writer, size_t offset,
                                   xlat_error *error)
{
    xlat_fail(error, XLAT_ERR_MALFORMED, "the %s ends inside a character", noun(writer));
    error->offset = offset;
    return XLAT_ERR_MALFORMED;
}

/* Written as it is, it would make two lines of one record. */
static xlat_status lose_line_ends(struct line_writer *writer, size_t suspect, uint64_t *losses,
                                  xlat_error *error)
{
    struct joined *text = &writer->result;
    const struct code *substitute = &writer->to->substitute;
    const size_t filled = writer->on_loss & XLAT_LOSS_SUBSTITUTE ? substitute->size : 0;
    size_t kept = 0;
    for (size_t at = 0;; ++*losses) {
        const struct line_end end = find_line_end(writer->to, text->bytes + at, text->size - at);
        memmove(text->bytes + kept, text->bytes + at, end.at);
        kept += end.at;
        at += end.next;
        if (end.at == end.next)
            break;
        if (writer->on_loss == XLAT_LOSS_FAIL) {
            xlat_fail(error, XLAT_ERR_UNMAPPABLE,
                      "the %s's text holds a line end, which would make two lines of it",
                      noun(writer));
            error->offset = suspect;
            error->hint = XLAT_HINT_ON_LOSS;
            return XLAT_ERR_UNMAPPABLE;
        }
        memcpy(text->bytes + kept, substitute->bytes, filled);
        kept += filled;
    }
    text->size = kept;
    return XLAT_OK;
}

/* Leaves the record's text in the result, without a joint. */
static xlat_status convert_one(struct line_writer *writer, const struct way *way,
                               const struct frames *frames, size_t index, uint64_t *losses,
                               xlat_error *error)
{
    const size_t length = frames->list[index].length;
    if (length % way->joining.unit != 0)
        return refuse_cut(writer, length - length % way->joining.unit, error);
    xlat_join_records(&writer->source, &way->joining, frames, index, 1);
    const size_t suspect = find_suspect(writer, way);
    const bool holds_line_end = suspect < writer->source.size;
    put_joints(&writer->source, way->joint, 1);
    struct joined *text = &writer->result;
    text->bytes = writer->source.bytes + CAPACITY + MARGIN;
    const xlat_status status = convert_joined(writer, way, CAPACITY, losses, error);
    if (status == XLAT_ERR_SPACE)
        text->size = CAPACITY;
    if (status != XLAT_OK)
        return status == XLAT_ERR_SPACE ? XLAT_OK : status;

    const struct code *end = &writer->to->line_feed;
    if (way->joint.size > 0) {
        if (text->size < end->size ||
            !starts_with(text->bytes + text->size - end->size, end->size, end))
            return refuse_cut(writer, XLAT_NO_OFFSET, error);
        text->size -= end->size;
    }
    const bool splits = writer->settings.writes_lines && holds_line_end;
    return splits ? lose_line_ends(writer, suspect, losses, error) : XLAT_OK;
}

static bool put_line(const struct line_writer *writer, struct sink *sink, const uint8_t *text,
                     size_t size)
{
    const struct code *end = &writer->to->line_feed;
    const size_t mark = sink->has_begun ? 0 : writer->mark.size;
    if (sink_room(sink) < mark + size + end->size)
        return false;
    memcpy(sink->at, writer->mark.bytes, mark);
    memcpy(sink->at + mark, text, size);
    memcpy(sink->at + mark + size, end->bytes, end->size);
    sink->at += mark + size + end->size;
    sink->has_begun = true;
    return true;
}

static xlat_status write_one(struct line_writer *writer, const struct way *way,
                             const struct frames *frames, size_t index, struct sink *sink,
                             xlat_record_context *context, xlat_error *error)
{
    uint64_t losses = 0;
    const xlat_status status = convert_one(writer, way, frames, index, &losses, error);
    if (status != XLAT_OK)
        return status;
    const struct joined *text = &writer->result;
    if (text->size > longest_text(writer, sink))
        return refuse_length(writer, sink, text->size, error);
    if (writer->settings.writes_lines ? !put_line(writer, sink, text->bytes, text->size)
                                      : !put_record(writer, sink, text->bytes, text->size))
        return xlat_fail_space(error);
    context->losses += losses;
    return XLAT_OK;
}

/* ---- A chunk ---- */

/* Most text keeps its length, and a look at each joint is cheaper than a search. */
static bool find_joints(struct line_writer *writer, const struct way *way, size_t count,
                        bool is_whole)
{
    const struct joined *source = &writer->source;
    struct joined *result = &writer->result;
    const struct code end = writer->to->line_feed;
    if (is_whole && result->size == source->size && end.size == 1 && way->joint.size == 1) {
        unsigned moved = 0;
        for (size_t i = 0; i < count; i++)
            moved |= result->bytes[result->ends[i] = source->ends[i]] ^ end.bytes[0];
        if (!moved)
            return true;
    }
    return xlat_find_joints(result, writer->to, count);
}

/* Losses are known only for the whole chunk, so one that has any is written whole or not at all. */
static bool takes_all(const struct line_writer *writer, struct sink *sink, size_t count)
{
    const struct joined *text = &writer->result;
    for (size_t i = 0, at = 0; i < count; at = text->ends[i++] + writer->to->line_feed.size) {
        if (text->ends[i] - at > longest_text(writer, sink))
            return false;
    }
    return xlat_sink_promises(
        sink, text->size + count * (writer->settings.lrecl + 2 * (size_t)DESCRIPTOR_SIZE), NULL);
}

/* From first on, while they are short and there is plenty of room. Returns the next. */
static size_t put_short_records(const struct line_writer *writer, struct sink *sink, size_t first,
                                size_t count)
{
    /* Copies, which no store to the output can change, stay in registers. */
    struct sink copy = *sink;
    const uint8_t *text = writer->result.bytes;
    const uint32_t *ends = writer->result.ends;
    const size_t lrecl = writer->settings.lrecl;
    const size_t joint = writer->to->line_feed.size;
    uint8_t blanks[ROUGH_COPY];
    pad(blanks, sizeof blanks, writer->blanks);
    size_t i = first;
    for (size_t at = i ? ends[i - 1] + joint : 0; i < count; at = ends[i++] + joint) {
        const size_t size = ends[i] - at;
        const size_t length = lrecl ? lrecl : size;
        if (size > length || length > 2 * (size_t)ROUGH_COPY ||
            sink_room(&copy) < 2 * (size_t)MARGIN)
            break;
        uint8_t *place = copy.at + copy.form.header;
        memcpy(place, text + at, ROUGH_COPY);
        if (length > ROUGH_COPY)
            memcpy(place + ROUGH_COPY, text + at + ROUGH_COPY, ROUGH_COPY);
        if (lrecl > 0)
            memcpy(place + size, blanks, ROUGH_COPY);
        if (lrecl > ROUGH_COPY)
            memcpy(place + size + ROUGH_COPY, blanks, ROUGH_COPY);
        sink_commit(&copy, length);
    }
    sink->at = copy.at;
    return i;
}

static size_t put_records(const struct line_writer *writer, struct sink *sink, size_t count)
{
    const struct joined *text = &writer->result;
    size_t i = 0;
    for (; (i = put_short_records(writer, sink, i, count)) < count; i++) {
        const size_t at = i ? text->ends[i - 1] + writer->to->line_feed.size : 0;
        const size_t size = text->ends[i] - at;
        if (size > longest_text(writer, sink) || !put_record(writer, sink, text->bytes + at, size))
            break;
    }
    return i;
}

static size_t count_joinable(const struct way *way, const struct frames *frames)
{
    const struct frame *list = frames->list;
    size_t count = way->joint.size > 0 ? frames->count : 0;
    if (count > 0 && list[count - 1].start + list[count - 1].length > LONGEST_CHUNK)
        count--;
    for (size_t i = 0; i < count && way->joining.unit > 1; i++) {
        if (list[i].length & (way->joining.unit - 1))
            return i;
    }
    return count;
}

/* Returns the number of records that it wrote, which is 0 if anything is unusual. */
static size_t write_chunk(struct line_writer *writer, const struct way *way,
                          const struct frames *frames, struct sink *sink,
                          xlat_record_context *context, xlat_error *error)
{
    size_t count = count_joinable(way, frames);
    const bool writes_lines = writer->settings.writes_lines;
    if (count == 0 || !sink->at)
        return 0;
    xlat_join_records(&writer->source, &way->joining, frames, 0, count);
    if ((writer->is_by_table || !writer->reader->form.lines) &&
        find_suspect(writer, way) < writer->source.size)
        return 0;
    put_joints(&writer->source, way->joint, count);

    uint64_t losses;
    writer->result.bytes = writes_lines ? sink->at : writer->source.bytes + CAPACITY + MARGIN;
    if (convert_joined(writer, way, writes_lines ? sink_room(sink) : CAPACITY, &losses, error) !=
        XLAT_OK)
        return 0;
    /* A broken character that is dropped may take a joint with it. */
    const bool is_whole = losses == 0 || writer->on_loss == XLAT_LOSS_SUBSTITUTE;
    if ((!writes_lines || !is_whole) && !find_joints(writer, way, count, is_whole))
        return 0;
    if (writes_lines)
        sink->at += writer->result.size;
    else if (losses == 0 || takes_all(writer, sink, count))
        count = put_records(writer, sink, count);
    else
        return 0;
    context->losses += losses;
    return count;
}

static xlat_status write_text(void *state, const struct frames *frames, struct sink *sink,
                              xlat_record_context *context, size_t *done, xlat_error *error)
{
    struct line_writer *writer = state;
    const struct way *way = &writer->ways[writer->reader->is_swapped];
    const bool owes_mark = writer->mark.size > 0 && !sink->has_begun;
    *done = owes_mark ? 0 : write_chunk(writer, way, frames, sink, context, error);
    for (; *done < frames->count; ++*done) {
        const xlat_status status = write_one(writer, way, frames, *done, sink, context, error);
        if (status != XLAT_OK)
            return status;
    }
    return XLAT_OK;
}

/* ---- Making one ---- */

static void free_writer(void *state)
{
    struct line_writer *writer = state;
    for (size_t i = 0; i < COUNT_OF(writer->ways); i++)
        conversion_close(&writer->ways[i].conversion);
    free(writer->memory);
    free(writer);
}

/* A table need not keep line ends, so its joint is any byte that becomes one. */
static void prepare_table(struct way *way, const uint8_t table[256], const struct spelling *to)
{
    bool suspects[256];
    for (unsigned byte = 0; byte < 256; byte++) {
        suspects[byte] = line_end_size(to, &table[byte], 1) > 0;
        if (starts_with(&table[byte], 1, &to->line_feed))
            way->joint = (struct code){{(uint8_t)byte}, 1};
    }
    xlat_set_init(&way->suspects, suspects, NULL);
}

static void prepare_conversion(struct way *way, const struct spelling *to)
{
    const struct spelling *from = way->from;
    const struct phrase mark =
        xlat_convert_phrase(&way->conversion, from->mark.bytes, from->mark.size);
    if (!mark.failed && mark.size == 0)
        way->guard = from->mark;
    if (from->has_modes || to->has_modes || from->line_feed.size == 0)
        return;
    const struct code joint =
        from->has_shifts ? (struct code){{SHIFT_IN, from->line_feed.bytes[0]}, 2} : from->line_feed;
    const struct phrase result = xlat_convert_phrase(&way->conversion, joint.bytes, joint.size);
    if (result.size == to->line_feed.size && starts_with(result.bytes, result.size, &to->line_feed))
        way->joint = joint;
}

static xlat_status open_way(struct way *way, const struct side_order *from,
                            const struct side_order *to, const xlat_line_options *options,
                            xlat_error *error)
{
    const xlat_status status =
        xlat_conversion_open_for(&way->conversion, options, from->name, to->name, error);
    if (status != XLAT_OK)
        return status;
    way->from = &from->spelling;
    if (options->table)
        prepare_table(way, options->table, &to->spelling);
    else
        prepare_conversion(way, &to->spelling);
    way->joining = (struct joining){xlat_blank_word(way->from), way->from->blank.size,
                                    way->joint.size, !options->keep_blanks};
    return XLAT_OK;
}

xlat_status xlat_line_writer_open(struct write_stage *stage, struct reader *reader,
                                  const struct line_settings *settings,
                                  const xlat_line_options *options, xlat_error *error)
{
    struct line_writer *writer = calloc(1, sizeof *writer);
    if (!writer)
        return xlat_fail_memory(error);
    *stage = (struct write_stage){.write = write_text, .free = free_writer, .state = writer};
    writer->memory = malloc(2 * (size_t)(CAPACITY + MARGIN) + MARGIN);
    if (!writer->memory)
        return xlat_fail_memory(error);
    writer->source.bytes = writer->memory + MARGIN;
    writer->settings = *settings;
    writer->reader = reader;
    writer->on_loss = options->on_loss;
    writer->is_by_table = options->table != NULL;

    const struct text_side *from = &writer->settings.from;
    const bool writes_mark = settings->writes_lines && settings->to.order_count > 1;
    const struct side_order *to =
        &writer->settings.to.orders[writes_mark ? settings->to.written : 0];
    writer->to = &to->spelling;
    writer->blanks = xlat_blank_word(writer->to);
    if (writes_mark)
        writer->mark = to->spelling.mark;
    xlat_status status = XLAT_OK;
    for (size_t i = 0; i < from->order_count && status == XLAT_OK; i++) {
        reader->spellings[i] = &from->orders[i].spelling;
        status = open_way(&writer->ways[i], &from->orders[i], to, options, error);
    }
    return status;
}
