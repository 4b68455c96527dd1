/*
 * The loop over spans and cells that all kernels share. Every copy has a fixed size, and what is
 * too much is overwritten by the next. The inner loop calls nothing, so its state stays in
 * registers: it returns at a cell that needs more, and is resumed after it.
 *
 * The including file defines scan_short_text(), scan_text(), first_marks(), copy_text(),
 * put_packed(), put_zoned(), put_any_zoned() and put_integer(). Each put returns the end of what it
 * wrote, or null for a decimal that is invalid. It may also do so for one of over CELL_DIGITS.
 */
#ifndef XLAT_KERNEL_CELL_LOOP_H
#define XLAT_KERNEL_CELL_LOOP_H

#include <string.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "kernel/cells.h"

struct cursor {
    const struct span *span, *end;
    uint32_t left; /* of the span's count, with the current time */
    size_t offset; /* of that time */
    const struct cell *cell;
    uint8_t *out;
    struct text_scan scan; /* of the text at which the loop has stopped */
};

enum stop { STOP_AT_END, STOP_AT_ABSENT, STOP_AT_SPELLING, STOP_AT_OTHER };

/* ---- Pieces of a line ---- */

/* size is that of the copy: a constant, or else at least the trimmed length. */
static ALWAYS_INLINE uint8_t *put_text(const uint8_t *text, struct text_scan scan, size_t size,
                                       bool json, uint8_t *out)
{
    const size_t quoted = json || scan.has_comma;
    *out = '"';
    out += quoted;
    copy_text(out, text, size);
    out += scan.length;
    *out = '"';
    return out + quoted;
}

static ALWAYS_INLINE bool is_plain(const struct cell_rules *rules, const uint8_t *text,
                                   struct text_scan scan, bool json)
{
    return LIKELY(!scan.has_marks) && (json || LIKELY(!rules->starts_formula[text[0]]));
}

static ALWAYS_INLINE uint8_t *put_binary(const struct cell_rules *rules, const struct cell *cell,
                                         const uint8_t *src, uint8_t *out)
{
    const uint64_t word = cell->big_endian ? load_be64(src + cell->length - 8) : load_le64(src);
    const uint64_t bits = word & cell->mask;
    const bool negative = cell->signs & (bits > cell->mask >> 1);
    const uint64_t flip = -(uint64_t)negative;
    const uint64_t magnitude = ((bits ^ flip) - flip) & cell->mask;
    *out = '-';
    return put_integer(rules, cell, magnitude, out + negative);
}

static ALWAYS_INLINE bool has_zeros_before_last_word(const uint8_t *src, size_t length)
{
    return load_le64(src) << 8 * (16 - length) == 0;
}

static ALWAYS_INLINE uint8_t *put_null(uint8_t *out, bool json)
{
    static const uint8_t null[] = {'n', 'u', 'l', 'l'};
    memcpy(out, null, sizeof null);
    return json ? out + sizeof null : out;
}

static ALWAYS_INLINE uint8_t *put_tail(const uint8_t *tails, const struct cell *cell, bool json,
                                       uint8_t *out)
{
    const size_t length = cell->tail_length;
    if (json)
        copy_text(out, tails + cell->tail, LONGEST_JSON_TAIL);
    else
        memcpy(out, tails + cell->tail, LONGEST_CSV_TAIL);
    return out + length;
}

static ALWAYS_INLINE uint8_t *put_commas(const struct cell_rules *rules, size_t count, uint8_t *out)
{
    size_t i = 0;
    do
        copy_text(out + i, rules->repeated[REPEATED_COMMA], 32);
    while ((i += 32) < count);
    return out + count;
}

static ALWAYS_INLINE uint8_t *end_lone_cell(const uint8_t *line, uint8_t *out)
{
    out[0] = out[1] = '"';
    return out == line ? out + 2 : out;
}

/* ---- The usual cells ---- */

/* Writes a cell's value; an indicator may move on to the next cell. Null stops the loop. */
static ALWAYS_INLINE uint8_t *put_value(const struct cell_job *job, const struct cell_rules *rules,
                                        struct cursor *cursor, const struct cell **current,
                                        const uint8_t *src, const uint8_t *text, bool json,
                                        uint8_t *out)
{
    const struct cell *cell = *current;
    struct text_scan scan;
    size_t length;
    switch ((enum cell_kind)cell->kind) {
    case CELL_NOTHING:
        return out;
    case CELL_CLOSE:
        return out - (out[-1] == ',');
    case CELL_COMMAS:
        return put_commas(rules, cursor->span->size, out);
    case CELL_LONE:
        return end_lone_cell(job->line, out);
    case CELL_INDICATOR:
        if (load_le16(src - cell->length) != UINT16_MAX)
            return out;
        ++*current;
        return put_null(out, json);
    case CELL_OTHER:
    case CELL_OTHER_VALUE:
        return NULL;
    case CELL_TEXT_VALUE:
    case CELL_TEXT:
        length = cell->kind == CELL_TEXT ? cell->length : cursor->span->size;
        if (UNLIKELY(length > LONGEST_CELL_TEXT))
            return NULL;
        scan = scan_text(rules, text, length, cell->keeps_blanks);
        /* Copying blanks costs less than a loop whose end the CPU cannot foresee. */
        if (is_plain(rules, text, scan, json))
            return put_text(text, scan, length <= 256 ? length : scan.length, json, out);
        break;
    case CELL_TEXT_16:
        scan = scan_short_text(rules, text, cell, 16);
        if (is_plain(rules, text, scan, json))
            return put_text(text, scan, 16, json, out);
        break;
    case CELL_TEXT_32:
        scan = scan_short_text(rules, text, cell, 32);
        if (is_plain(rules, text, scan, json))
            return put_text(text, scan, 32, json, out);
        break;
    case CELL_TEXT_63:
        scan = scan_short_text(rules, text, cell, 64);
        if (is_plain(rules, text, scan, json))
            return put_text(text, scan, 64, json, out);
        break;
    case CELL_TEXT_128:
        if (cell->length < 64 || cell->length > 128)
            __builtin_unreachable();
        scan = scan_text(rules, text, cell->length, false);
        if (is_plain(rules, text, scan, json))
            return put_text(text, scan, 128, json, out);
        break;
    case CELL_LONG_PACKED:
        if (!has_zeros_before_last_word(src, cell->length))
            return NULL;
        __attribute__((fallthrough));
    case CELL_PACKED:
        return put_packed(rules, cell, src + cell->length, out);
    case CELL_ZONED:
        return put_zoned(rules, cell, src + cell->length, out);
    case CELL_ANY_ZONED:
        return put_any_zoned(rules, cell, src, out);
    case CELL_BINARY:
        return put_binary(rules, cell, src, out);
    default:
        __builtin_unreachable();
    }
    cursor->scan = (struct text_scan){scan.length, true, !json && scan.has_comma};
    return NULL;
}

static ALWAYS_INLINE enum stop put_usual(struct cell_job *job, struct cursor *cursor, bool json)
{
    const struct cell_rules *rules = job->rules;
    const uint8_t *tails = rules->tails;
    const struct cell *cell = cursor->cell;
    uint8_t *out = cursor->out;
    for (;;) {
        const uint8_t *bytes = job->bytes + cursor->offset;
        const uint8_t *text = job->text + cursor->offset;
        for (const struct cell *last = cursor->span->end; cell < last; cell++) {
            uint8_t *end = put_value(job, rules, cursor, &cell, bytes + cell->offset,
                                     text + cell->offset, json, out);
            if (UNLIKELY(!end)) {
                cursor->cell = cell;
                cursor->out = out;
                return cursor->scan.has_marks ? STOP_AT_SPELLING : STOP_AT_OTHER;
            }
            out = put_tail(tails, cell, json, end);
        }
        const struct span *span = cursor->span;
        if (span->ends_line) {
            job->line = out;
            job->lines++;
        }
        cursor->offset += span->size;
        if (--cursor->left == 0) {
            cursor->span = ++span;
            if (span == cursor->end)
                break;
            cursor->left = span->count;
            cursor->offset = span->offset;
        }
        cell = span->first;
        if (UNLIKELY(span->is_absent))
            break;
    }
    cursor->out = out;
    return cursor->span == cursor->end ? STOP_AT_END : STOP_AT_ABSENT;
}

static NOINLINE enum stop put_usual_csv(struct cell_job *job, struct cursor *cursor)
{
    return put_usual(job, cursor, false);
}

static NOINLINE enum stop put_usual_json(struct cell_job *job, struct cursor *cursor)
{
    return put_usual(job, cursor, true);
}

/* ---- The others ---- */

/* Takes no branch on the characters. */
static ALWAYS_INLINE uint8_t *spell_each(const uint64_t *spellings, const uint8_t *src,
                                         size_t length, uint64_t *flags, uint8_t *out)
{
    for (size_t i = 0; i < length; i++) {
        const uint64_t spelling = spellings[src[i]];
        store_le64(out, spelling);
        out += spelling >> SPELLING_LENGTH_SHIFT;
        *flags |= spelling;
    }
    return out;
}

/* Of up to 64 bytes. After each spelling, all the rest is copied again to its new place. */
static ALWAYS_INLINE uint8_t *spell_marks(const uint64_t *spellings, const uint8_t *src,
                                          const uint8_t *text, size_t length, uint64_t marks,
                                          uint64_t *flags, uint8_t *out)
{
    for (copy_text(out, text, 64); marks; marks &= marks - 1) {
        const size_t at = (size_t)__builtin_ctzll(marks);
        const uint64_t spelling = spellings[src[at]];
        store_le64(out + at, spelling);
        *flags |= spelling;
        if (spelling & SPELLING_UNKNOWN)
            break;
        out += (spelling >> SPELLING_LENGTH_SHIFT) - 1;
        copy_text(out + at + 1, text + at + 1, 64);
    }
    return out + length;
}

static ALWAYS_INLINE bool are_few(uint64_t marks)
{
    UNROLL
    for (int i = 0; i < 6; i++)
        marks &= marks - 1;
    return marks == 0;
}

/* Null for a text that has a byte with no spelling. */
static NOINLINE uint8_t *spell_text(struct cell_job *job, size_t offset, struct text_scan scan,
                                    uint8_t *start)
{
    const struct cell_rules *rules = job->rules;
    const uint8_t *src = job->bytes + offset;
    const uint8_t *text = job->text + offset;
    const size_t first = first_in_spreadsheet(text, scan.length);
    const bool is_formula = first < scan.length && rules->spellings[src[first]] & SPELLING_FORMULA;
    bool quoted = rules->is_json || scan.has_comma;
    uint8_t *out = start + quoted;
    *start = '"';
    *out = '\'';
    out += is_formula && rules->guards_formulas;
    uint64_t flags = 0;
    for (size_t at = 0; at < scan.length; at += 64) {
        const size_t length = min_size(scan.length - at, 64);
        const uint64_t marks = first_marks(rules, text + at, length);
        const bool is_sparse =
            are_few(marks) ||
            rules->spellings[src[at + (size_t)__builtin_ctzll(marks)]] & SPELLING_UNKNOWN;
        out = is_sparse
                  ? spell_marks(rules->spellings, src + at, text + at, length, marks, &flags, out)
                  : spell_each(rules->spellings, src + at, length, &flags, out);
        if (flags & SPELLING_UNKNOWN)
            return NULL;
    }
    job->context->formulas += is_formula;
    if (!quoted && flags & SPELLING_QUOTED) {
        memmove(start + 1, start, (size_t)(out++ - start));
        *start = '"';
        quoted = true;
    }
    *out = '"';
    return out + quoted;
}

static NOINLINE void put_absent(const struct cell_job *job, struct cursor *cursor)
{
    const bool json = job->rules->is_json;
    uint8_t *out = cursor->out;
    for (const struct cell *cell = cursor->span->first; cell < cursor->span->end; cell++) {
        if (cell->kind >= CELL_OTHER)
            out = put_null(out, json);
        else if (cell->kind == CELL_CLOSE)
            out -= out[-1] == ',';
        else if (cell->kind == CELL_LONE)
            out = end_lone_cell(job->line, out);
        out = put_tail(job->rules->tails, cell, json, out);
    }
    cursor->out = out;
    cursor->cell = cursor->span->end;
}

static ALWAYS_INLINE bool put_unusual(struct cell_job *job, struct cursor *cursor, enum stop stop)
{
    const struct cell *cell = cursor->cell++;
    const size_t offset = cursor->offset + cell->offset;
    const bool varies = cell->kind == CELL_OTHER_VALUE || cell->kind == CELL_TEXT_VALUE;
    uint8_t *end =
        stop == STOP_AT_SPELLING ? spell_text(job, offset, cursor->scan, cursor->out) : NULL;
    cursor->scan.has_marks = false;
    if (!end)
        end = job->write_other(job->state, cell, job->bytes + offset,
                               varies ? cursor->span->size : cell->length, cursor->out);
    if (!end)
        return false;
    memcpy(end, job->rules->tails + cell->tail, LONGEST_JSON_TAIL);
    cursor->out = end + cell->tail_length;
    return true;
}

static ALWAYS_INLINE bool cell_loop(struct cell_job *job, const struct span *spans, size_t count)
{
    struct cursor cursor = {spans,         spans + count, spans->count,
                            spans->offset, spans->first,  .out = job->out};
    const bool json = job->rules->is_json;
    if (spans->is_absent)
        put_absent(job, &cursor);
    for (enum stop stop;
         (stop = json ? put_usual_json(job, &cursor) : put_usual_csv(job, &cursor));) {
        if (stop == STOP_AT_ABSENT)
            put_absent(job, &cursor);
        else if (!put_unusual(job, &cursor, stop))
            return false;
    }
    job->out = cursor.out;
    return true;
}

#endif
