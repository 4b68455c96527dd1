/*
 * The loop over spans and cells that all kernels share. Every copy has a fixed size, and what is
 * too much is overwritten by the next.
 *
 * The including file defines scan_short_text(), scan_text(), copy_text(),
 * put_packed(), put_zoned(), put_any_zoned() and put_integer(). Each put returns the end of what it
 * wrote, or null for a value that is invalid or has more than CELL_DIGITS.
 */
#ifndef XLAT_KERNEL_CELL_LOOP_H
#define XLAT_KERNEL_CELL_LOOP_H

#include <string.h>

#include "base/compiler.h"
#include "base/endian.h"
#include "kernel/cells.h"

/* Takes no branch on the characters. */
static NOINLINE uint8_t *spell_text(struct cell_job *job, const uint8_t *src, size_t length,
                                    bool quoted, uint8_t *out)
{
    const uint64_t *spellings = job->rules->spellings;
    const bool is_formula = length > 0 && spellings[src[0]] & SPELLING_FORMULA;
    *out = '"';
    out += quoted;
    *out = '\'';
    out += is_formula && job->rules->guards_formulas;
    uint64_t all = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t spelling = spellings[src[i]];
        store_le64(out, spelling);
        out += spelling >> SPELLING_LENGTH_SHIFT;
        all |= spelling;
    }
    if (all & SPELLING_UNKNOWN)
        return NULL;
    job->context->formulas += is_formula;
    *out = '"';
    return out + quoted;
}

/* size is that of the copy: a constant, or else at least the trimmed length. */
static ALWAYS_INLINE uint8_t *put_text(struct cell_job *job, const struct cell_rules *rules,
                                       const uint8_t *src, const uint8_t *text,
                                       struct text_scan scan, size_t size, bool json, uint8_t *out)
{
    const bool quoted = json || scan.needs_quotes;
    if (UNLIKELY(scan.has_marks || (!json && rules->spellings[src[0]] & SPELLING_FORMULA)))
        return spell_text(job, src, scan.length, quoted, out);
    *out = '"';
    out += quoted;
    copy_text(out, text, size);
    out += scan.length;
    *out = '"';
    return out + quoted;
}

static ALWAYS_INLINE uint8_t *put_binary(const struct cell *cell, const uint8_t *src, uint8_t *out)
{
    const uint64_t word = cell->big_endian ? load_be64(src + cell->length - 8) : load_le64(src);
    const uint64_t bits = word & cell->mask;
    const bool negative = cell->signs & (bits > cell->mask >> 1);
    const uint64_t flip = -(uint64_t)negative;
    const uint64_t magnitude = ((bits ^ flip) - flip) & cell->mask;
    if (UNLIKELY(magnitude >= UINT64_C(1000000000000000)))
        return NULL;
    *out = '-';
    return put_integer(cell, magnitude, out + negative);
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

static ALWAYS_INLINE uint8_t *put_commas(uint8_t *out, size_t count)
{
    enum { AT_ONCE = 32 };
    size_t i = 0;
    do
        memset(out + i, ',', AT_ONCE);
    while ((i += AT_ONCE) < count);
    return out + count;
}

static ALWAYS_INLINE uint8_t *end_lone_cell(const uint8_t *line, uint8_t *out)
{
    out[0] = out[1] = '"';
    return out == line ? out + 2 : out;
}

static NOINLINE uint8_t *put_absent(const struct cell_job *job, const struct span *span,
                                    uint8_t *out)
{
    const bool json = job->rules->is_json;
    for (const struct cell *cell = span->first; cell < span->end; cell++) {
        if (cell->kind >= CELL_OTHER)
            out = put_null(out, json);
        else if (cell->kind == CELL_CLOSE)
            out -= out[-1] == ',';
        else if (cell->kind == CELL_LONE)
            out = end_lone_cell(job->line, out);
        out = put_tail(job->rules->tails, cell, json, out);
    }
    return out;
}

/* The span's cells once, for the bytes at part. */
static ALWAYS_INLINE uint8_t *put_cells(struct cell_job *job, const struct cell_rules *rules,
                                        const struct span *span, const uint8_t *part,
                                        ptrdiff_t to_text, bool json, uint8_t *out)
{
    const uint8_t *tails = rules->tails;
    for (const struct cell *cell = span->first, *last = span->end; cell < last; cell++) {
        const uint8_t *src = part + cell->offset;
        const uint8_t *text = src + to_text;
        size_t length = cell->length;
        uint8_t *end = NULL;
        switch ((enum cell_kind)cell->kind) {
        case CELL_NOTHING:
            out = put_tail(tails, cell, json, out);
            continue;
        case CELL_CLOSE:
            out = put_tail(tails, cell, json, out - (out[-1] == ','));
            continue;
        case CELL_COMMAS:
            out = put_commas(out, span->size);
            continue;
        case CELL_LONE:
            out = put_tail(tails, cell, json, end_lone_cell(job->line, out));
            continue;
        case CELL_INDICATOR:
            if (load_le16(src - length) == UINT16_MAX)
                out = put_tail(tails, ++cell, json, put_null(out, json));
            continue;
        case CELL_OTHER:
            break;
        case CELL_OTHER_VALUE:
            length = span->size;
            break;
        case CELL_TEXT_VALUE:
            length = span->size;
            if (length > LONGEST_CELL_TEXT)
                break;
            __attribute__((fallthrough));
        case CELL_TEXT: {
            const struct text_scan scan = scan_text(text, length, cell->keeps_blanks, json);
            /* Copying blanks costs less than a loop whose end the CPU cannot foresee. */
            end = put_text(job, rules, src, text, scan, length <= 256 ? length : scan.length, json,
                           out);
            break;
        }
        case CELL_TEXT_16:
            end = put_text(job, rules, src, text, scan_short_text(text, cell, 16), 16, json, out);
            break;
        case CELL_TEXT_32:
            end = put_text(job, rules, src, text, scan_short_text(text, cell, 32), 32, json, out);
            break;
        case CELL_TEXT_63:
            end = put_text(job, rules, src, text, scan_short_text(text, cell, 64), 64, json, out);
            break;
        case CELL_LONG_PACKED:
            if (!has_zeros_before_last_word(src, length))
                break;
            __attribute__((fallthrough));
        case CELL_PACKED:
            end = put_packed(rules, cell, src + length, out);
            break;
        case CELL_ZONED:
            end = put_zoned(rules, cell, src + length, out);
            break;
        case CELL_ANY_ZONED:
            end = put_any_zoned(rules, cell, src, out);
            break;
        case CELL_BINARY:
            end = put_binary(cell, src, out);
            break;
        default:
            __builtin_unreachable();
        }
        if (UNLIKELY(!end) && !(end = job->write_other(job->state, cell, src, length, out)))
            return NULL;
        out = put_tail(tails, cell, json, end);
    }
    return out;
}

static ALWAYS_INLINE bool put_spans(struct cell_job *job, const struct span *span, size_t count,
                                    bool json)
{
    const struct cell_rules *rules = job->rules;
    const ptrdiff_t to_text = job->text - job->bytes;
    uint8_t *out = job->out;
    for (const struct span *end = span + count; span < end; span++) {
        size_t offset = span->offset;
        for (uint32_t left = span->count; left > 0; left--, offset += span->size) {
            out = UNLIKELY(span->is_absent)
                      ? put_absent(job, span, out)
                      : put_cells(job, rules, span, job->bytes + offset, to_text, json, out);
            if (UNLIKELY(!out))
                return false;
            if (span->ends_line) {
                job->line = out;
                job->lines++;
            }
        }
    }
    job->out = out;
    return true;
}

static ALWAYS_INLINE bool cell_loop(struct cell_job *job, const struct span *spans, size_t count)
{
    return job->rules->is_json ? put_spans(job, spans, count, true)
                               : put_spans(job, spans, count, false);
}

#endif
