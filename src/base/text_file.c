#include "base/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/cards.h"
#include "base/error.h"
#include "base/path.h"
#include "base/text_encoding.h"
#include "base/typography.h"
#include "base/utf8.h"

enum { CTRL_Z = 0x1A, NEL = 0x85, NO_BREAK_SPACE = 0xA0 };
enum { LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };

static xlat_status fail_too_large(xlat_error *error, size_t limit)
{
    return xlat_fail(error, XLAT_ERR_LIMIT, "larger than the limit of %u MiB",
                     (unsigned)(limit >> 20));
}

static xlat_status read_stream(uint8_t **bytes, size_t *size, FILE *stream, size_t limit,
                               xlat_error *error)
{
    uint8_t *buffer = malloc(limit + 1);
    if (!buffer)
        return xlat_fail_memory(error);
    const size_t count = fread(buffer, 1, limit + 1, stream);
    xlat_status status = XLAT_OK;
    if (ferror(stream))
        status = xlat_fail(error, XLAT_ERR_IO, "cannot read: %s", strerror(errno));
    else if (count > limit)
        status = fail_too_large(error, limit);
    if (status != XLAT_OK) {
        free(buffer);
        return status;
    }
    *bytes = buffer;
    *size = count;
    return XLAT_OK;
}

xlat_status xlat_file_read(uint8_t **bytes, size_t *size, const char *path, size_t limit,
                           xlat_error *error)
{
    *bytes = NULL;
    *size = 0;
    FILE *stream = xlat_path_open(path);
    const xlat_status status =
        stream ? read_stream(bytes, size, stream, limit, error)
               : xlat_fail(error, XLAT_ERR_IO, "cannot open: %s", strerror(errno));
    if (stream)
        fclose(stream);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    return status;
}

/* ---- Line ends ---- */

/* A second conversion to CRLF leaves CR CR LF, and EBCDIC's CR NL becomes CR NEL. */
static size_t length_of_line_end(const char *cr)
{
    static const char *const ends[] = {"\r\n", "\r\r\n", "\r\x85", "\r\xC2\x85"};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        if (strncmp(cr, ends[i], strlen(ends[i])) == 0)
            return strlen(ends[i]);
    }
    return 1;
}

/* Makes '\n' of the line ends with a CR, and drops BOMs and a final Ctrl-Z. Returns the length. */
static size_t unify_line_ends(char *text, size_t length)
{
    while (length > 0 && text[length - 1] == CTRL_Z)
        length--;
    text[length] = '\0';
    size_t kept = 0;
    for (size_t at = 0; at < length;) {
        const char *here = text + at;
        if (*here == '\r') {
            at += length_of_line_end(here);
            text[kept++] = '\n';
        } else if ((kept == 0 || text[kept - 1] == '\n') && strncmp(here, "\xEF\xBB\xBF", 3) == 0) {
            at += 3; /* on any line, since files get joined */
        } else {
            text[kept++] = text[at++];
        }
    }
    return kept;
}

/* The length of the text's only line, or 0 if it has several. */
static size_t sole_line(const char *text, size_t length)
{
    while (length > 0 && text[length - 1] == '\n')
        length--;
    return memchr(text, '\n', length) ? 0 : length;
}

/* Then each 85 is one, also after an umlaut, with which it would pass for a character of UTF-8. */
static bool has_one_byte_nel(const char *at, const char *end)
{
    for (size_t length; at < end; at += length) {
        uint32_t c;
        length = read_utf8_or_byte(at, end, &c);
        if (length == 1 && c == NEL)
            return true;
    }
    return false;
}

static size_t read_character(const char *at, const char *end, bool by_bytes, bool *is_nel)
{
    uint32_t c;
    const size_t length = read_utf8_or_byte(at, by_bytes ? at + 1 : end, &c);
    *is_nel = c == NEL || c == LINE_SEPARATOR || c == PARAGRAPH_SEPARATOR;
    return length;
}

/* In ISO 8859-1, a line ends in no control of the upper half, and starts with no letter of it. */
static bool is_within_foreign_word(uint8_t before, uint8_t after)
{
    return (before >= 0x80 && before < NO_BREAK_SPACE && before != NEL) ||
           (after >= 0x80 && after != NO_BREAK_SPACE && after != NEL);
}

/*
 * Text that was converted from EBCDIC ends its lines with NEL. But 85 is also the ellipsis of
 * Windows, a letter of DOS and half a character in Asia, which a comment may hold.
 */
static bool has_nel_lines(const char *line, const char *end, bool by_bytes, bool sole)
{
    size_t count = 0, in_prose = 0, longest = 0;
    bool ends_word = false;
    const char *piece = line;
    for (const char *at = line; at < end;) {
        bool is_nel;
        const size_t length = read_character(at, end, by_bytes, &is_nel);
        const uint8_t before = at > line ? (uint8_t)at[-1] : '\n';
        at += length;
        longest = max_size(longest, (size_t)(at - piece));
        if (!is_nel || (length == 1 && is_within_foreign_word(before, (uint8_t)*at)))
            continue;
        ends_word = length == 1 && end - at > 1 && at[0] == ' ' && at[1] != ' ';
        in_prose += ends_word || (length == 1 && (before == NEL || *at == ',' || *at == '.'));
        count++;
        piece = at;
    }
    if (sole) {
        const bool like_cards = count > 0 && (end - line) % CARD_COLUMNS == 0 && end[-1] == ' ';
        return !like_cards && (count > 1 || (count == 1 && !ends_word));
    }
    /* Among other lines, it takes a file of NEL lines that was joined to them. */
    return count > 2 && 2 * in_prose < count && longest <= CARD_COLUMNS + 2 &&
           (end - line > 2 * CARD_COLUMNS || *end == '\0');
}

static size_t break_at_nel(char *text, size_t length)
{
    const bool sole = sole_line(text, length) > 0;
    char *out = text;
    text[length] = '\0';
    for (const char *at = text, *end = text + length; at < end;) {
        const char *stop = memchr(at, '\n', (size_t)(end - at));
        const bool by_bytes = has_one_byte_nel(at, stop ? stop : end);
        const bool breaks = has_nel_lines(at, stop ? stop : end, by_bytes, sole);
        for (stop = stop ? stop + 1 : end; at < stop;) {
            bool is_nel;
            const size_t size = read_character(at, stop, by_bytes, &is_nel);
            if (breaks && is_nel)
                *out++ = '\n';
            else
                out = (char *)memmove(out, at, size) + size;
            at += size;
        }
    }
    return (size_t)(out - text);
}

static size_t split_cards(char *text, size_t length)
{
    const size_t deck = xlat_cards_split(text, sole_line(text, length));
    return memchr(text, '\n', deck) ? deck : length;
}

/* ---- Whole files ---- */

xlat_status xlat_text_file_decode_verbatim(struct text_file *file, const void *bytes, size_t size,
                                           size_t limit, xlat_error *error)
{
    *file = (struct text_file){0};
    if (size > limit)
        return fail_too_large(error, limit);
    char *text = malloc(DECODED_SIZE(size) + DECODED_SIZE(size) / CARD_COLUMNS + 1);
    if (!text)
        return xlat_fail_memory(error);
    size_t length = unify_line_ends(text, xlat_text_decode(text, bytes, size));
    length = split_cards(text, break_at_nel(text, length));
    text[length] = '\0';
    *file = (struct text_file){text, length};
    return XLAT_OK;
}

xlat_status xlat_text_file_check_lines(const struct text_file *file, xlat_error *error)
{
    if (!xlat_cards_may_hide_in_comment(file->text, sole_line(file->text, file->length)))
        return XLAT_OK;
    return xlat_fail(error, XLAT_ERR_SYNTAX,
                     "there are no line ends, so this is either one long comment or padded records "
                     "of another length than 80 bytes; transfer it as text, or add line ends");
}

void xlat_text_file_undo_typography(struct text_file *file)
{
    file->length = xlat_typography_undo(file->text, file->length);
    file->text[file->length] = '\0';
}

void xlat_text_file_drop_tags(struct text_file *file)
{
    xlat_cards_blank_tags(file->text, file->length);
}

xlat_status xlat_text_file_decode(struct text_file *file, const void *bytes, size_t size,
                                  size_t limit, xlat_error *error)
{
    xlat_status status = xlat_text_file_decode_verbatim(file, bytes, size, limit, error);
    if (status != XLAT_OK)
        return status;
    xlat_text_file_undo_typography(file);
    status = xlat_text_file_check_lines(file, error);
    if (status != XLAT_OK) {
        free(file->text);
        *file = (struct text_file){0};
    }
    return status;
}

xlat_status xlat_text_file_read(struct text_file *file, const char *path, size_t limit,
                                xlat_error *error)
{
    *file = (struct text_file){0};
    uint8_t *bytes;
    size_t size;
    xlat_status status = xlat_file_read(&bytes, &size, path, limit, error);
    if (status == XLAT_OK)
        status = xlat_text_file_decode(file, bytes, size, limit, error);
    free(bytes);
    if (status != XLAT_OK)
        xlat_error_set_file(error, path);
    return status;
}

bool xlat_text_file_next_line(const struct text_file *file, struct text_line *line)
{
    const size_t start = line->number == 0 ? 0 : (size_t)(line->end - file->text) + 1;
    if (start >= file->length)
        return false;
    line->begin = file->text + start;
    line->end = memchr(line->begin, '\n', file->length - start);
    if (!line->end)
        line->end = file->text + file->length;
    line->number++;
    return true;
}
