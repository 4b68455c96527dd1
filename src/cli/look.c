/*
 * The evidence is mostly in the bytes below 40, which differ little among the pages of a family. In
 * EBCDIC they are all controls; in ASCII half of them are the blank, the digits and punctuation.
 * Letters prove nothing, since Katakana, Hebrew and the halves of Asian characters lie anywhere.
 */
#include "cli/look.h"

#include <stdbool.h>
#include <string.h>

#include "base/utf8.h"

enum { MOST_BYTES = 16384, LEAST_BYTES = 8, EBCDIC_BLANK = 0x40 };

struct sample {
    const uint8_t *data;
    size_t size;
    size_t counts[256];
};

static size_t count_range(const struct sample *sample, unsigned first, unsigned last)
{
    size_t count = 0;
    for (unsigned byte = first; byte <= last; byte++)
        count += sample->counts[byte];
    return count;
}

/* ---- Fields that are not text ---- */

/* Not those that pad, lay out or shift text, drive a terminal, or separate its parts. */
static bool is_odd_control(uint8_t byte, bool ebcdic)
{
    static const char in_ascii[] = "\a\b\t\n\v\f\r\x0E\x0F\x1A\x1B\x1C\x1D\x1E\x1F";
    static const char in_ebcdic[] = "\x2F\x16\x05\x25\x15\v\f\r\x0E\x0F\x3F\x27\x1C\x1D\x1E\x1F";
    return byte != 0 && byte < (ebcdic ? EBCDIC_BLANK : ' ') &&
           !strchr(ebcdic ? in_ebcdic : in_ascii, byte);
}

/* Text may have a few odd controls of its own, as delimiters or for a printer, but not many kinds.
 */
static bool has_scattered_controls(const struct sample *sample, bool ebcdic)
{
    enum { LEAST_KINDS = 8, MOST_BYTES_FOR_ONE = 200 };
    size_t kinds = 0, count = 0;
    for (unsigned byte = 0; byte < EBCDIC_BLANK; byte++) {
        if (is_odd_control((uint8_t)byte, ebcdic)) {
            kinds += sample->counts[byte] > 0;
            count += sample->counts[byte];
        }
    }
    return kinds >= LEAST_KINDS && count * MOST_BYTES_FOR_ONE >= sample->size;
}

/* A number seldom fills its field, so a zero stands beside a low byte, or before a packed sign. */
static bool has_small_numbers(const struct sample *sample, bool ebcdic)
{
    enum { MOST_BYTES_FOR_ONE = 1000 };
    size_t count = 0;
    for (size_t i = 1; i < sample->size; i++) {
        const uint8_t before = sample->data[i - 1], byte = sample->data[i];
        const bool packed_end = byte == 0x0C || byte == 0x0F || byte == 0x1C;
        count += (before == 0 && (packed_end || is_odd_control(byte, ebcdic))) ||
                 (byte == 0 && is_odd_control(before, ebcdic)) ||
                 (is_odd_control(before, ebcdic) && ebcdic && (byte == 0x3C || byte == 0x2C));
    }
    return count * MOST_BYTES_FOR_ONE >= sample->size;
}

static bool is_binary(const struct sample *sample, bool ebcdic)
{
    return has_scattered_controls(sample, ebcdic) || has_small_numbers(sample, ebcdic);
}

/* ---- Descriptors ---- */

enum { DESCRIPTOR = 4, LAST_SEGMENT_FLAG = 3 };

/* The length in a record's or block's descriptor, or 0 if these bytes are none. */
static size_t described_length(const uint8_t *word)
{
    const size_t length = (size_t)word[0] << 8 | word[1];
    return length >= DESCRIPTOR && word[2] <= LAST_SEGMENT_FLAG && word[3] == 0 ? length : 0;
}

/* Whether records fill the bytes up to an end, which may lie beyond the sample. */
static bool has_records(const struct sample *sample, size_t at, size_t end)
{
    enum { LEAST_RECORDS = 3 };
    size_t records = 0;
    for (; at + DESCRIPTOR <= min_size(end, sample->size); records++) {
        const size_t length = described_length(sample->data + at);
        if (length == 0)
            return false;
        at += length;
    }
    return at <= end && (at == min_size(end, sample->size) ||
                         (at < end && end > sample->size && records >= LEAST_RECORDS));
}

static bool has_blocks(const struct sample *sample)
{
    for (size_t at = 0, length; at + DESCRIPTOR <= sample->size; at += length) {
        length = described_length(sample->data + at);
        /* A block that the sample cuts off may show too little of itself. */
        if (at > 0 && at + length > sample->size)
            break;
        if (length <= DESCRIPTOR || !has_records(sample, at + DESCRIPTOR, at + length))
            return false;
    }
    return true;
}

/* ---- Text of each family ---- */

/* The blank, digits and punctuation. 25 is also a line end in EBCDIC, and 3F its substitute. */
static size_t count_ascii_marks(const struct sample *sample)
{
    return count_range(sample, ' ', '>') - sample->counts[0x25];
}

/* How many characters of several bytes there are, or 0 if it is not UTF-8. */
static size_t count_utf8(const struct sample *sample)
{
    enum { LONGEST = 4 };
    const char *at = (const char *)sample->data, *end = at + sample->size;
    size_t count = 0;
    for (size_t length; at < end; at += length) {
        uint32_t c;
        length = read_utf8_or_byte(at, end, &c);
        if (length == 1 && c >= 0x80) /* the last character may be cut off */
            return c >= 0xC2 && end - at < LONGEST ? count : 0;
        count += length > 1;
    }
    return count;
}

static bool is_utf8_text(const struct sample *sample)
{
    enum { LEAST_CHARACTERS = 3 };
    return count_utf8(sample) >= LEAST_CHARACTERS;
}

static bool is_ascii_text(const struct sample *sample)
{
    const size_t marks = count_ascii_marks(sample) + sample->counts['\n'];
    return marks * 20 >= sample->size && sample->counts[EBCDIC_BLANK] * 4 < marks &&
           !is_binary(sample, false);
}

static bool is_ebcdic_text(const struct sample *sample)
{
    enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F, NEW_LINE = 0x15, LEAST_BREAKS = 3 };
    if ((count_ascii_marks(sample) + sample->counts['\n']) * 100 > sample->size ||
        count_range(sample, 0x80, 0xFF) == 0 || is_utf8_text(sample))
        return false;
    /* In Shift JIS and Big5, 40 also ends the wide blank. */
    size_t blanks = 0;
    for (size_t i = 1; i < sample->size; i++) {
        const uint8_t before = sample->data[i - 1];
        blanks += sample->data[i] == EBCDIC_BLANK && before != 0x81 && before != 0xA1;
    }
    const size_t breaks =
        blanks + sample->counts[SHIFT_OUT] + sample->counts[SHIFT_IN] + sample->counts[NEW_LINE];
    return (breaks >= LEAST_BREAKS && breaks * 14 >= sample->size) ||
           (blanks + count_range(sample, 0xF0, 0xF9)) * 10 >= sample->size * 9;
}

/*
 * With no mark, ASCII characters must have their zeros in one place. If they are few, the others
 * must be of an alphabet such as Greek or Thai, whose letters share a low byte.
 */
static bool is_wide_text(const struct sample *sample)
{
    const uint8_t *data = sample->data;
    const bool little = data[0] == 0xFF && data[1] == 0xFE,
               big = data[0] == 0xFE && data[1] == 0xFF;
    size_t plain[2] = {0};
    for (size_t i = 0; i + 1 < sample->size; i += 2) {
        plain[0] += data[i + 1] == 0 && data[i] >= ' ' && data[i] <= '~';
        plain[1] += data[i] == 0 && data[i + 1] >= ' ' && data[i + 1] <= '~';
    }
    const size_t most = max_size(plain[0], plain[1]);
    const bool few_but_alike = most >= 4 && most * 40 >= sample->size &&
                               most * 4 >= sample->counts[0] * 3 &&
                               count_range(sample, 1, 0x1F) * 4 >= sample->size;
    return ((little || big) && plain[big] > 0) || most * 3 > sample->size || few_but_alike;
}

static enum look look_at_wide(const struct sample *sample)
{
    enum { LEAST_FOR_WIDE = 32 };
    /* Any blank or line end has a zero, and Asian text with neither has bytes of every kind. */
    if (sample->counts[0] > 0 || sample->size < LEAST_FOR_WIDE)
        return LOOKS_RIGHT;
    if (is_utf8_text(sample))
        return LOOKS_UTF8;
    const size_t plain = count_range(sample, ' ', '~') + count_range(sample, '\t', '\r');
    if (plain == sample->size && sample->counts['0'] * 4 < plain &&
        sample->counts[' '] * 20 >= plain)
        return LOOKS_ASCII;
    return is_ebcdic_text(sample) ? LOOKS_EBCDIC : LOOKS_RIGHT;
}

enum look look_at(const uint8_t *data, size_t size, enum family family)
{
    if (size < LEAST_BYTES)
        return LOOKS_RIGHT;
    struct sample sample = {.data = data, .size = min_size(size, MOST_BYTES)};
    for (size_t i = 0; i < sample.size; i++)
        sample.counts[data[i]]++;

    if (family == FAMILY_WIDE)
        return look_at_wide(&sample);
    if (has_blocks(&sample))
        return LOOKS_BLOCKED;
    if (is_wide_text(&sample))
        return LOOKS_WIDE;
    if (has_records(&sample, 0, SIZE_MAX))
        return LOOKS_FRAMED;
    if (family == FAMILY_NARROW)
        return is_binary(&sample, false) && is_binary(&sample, true) ? LOOKS_BINARY : LOOKS_RIGHT;

    const bool ebcdic = family == FAMILY_EBCDIC;
    if (family != FAMILY_ASCII && is_utf8_text(&sample) && !is_binary(&sample, false))
        return LOOKS_UTF8;
    if (ebcdic ? is_ascii_text(&sample) : is_ebcdic_text(&sample))
        return ebcdic ? LOOKS_ASCII : LOOKS_EBCDIC;
    return is_binary(&sample, ebcdic) ? LOOKS_BINARY : LOOKS_RIGHT;
}
