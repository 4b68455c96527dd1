#include "base/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/path.h"
#include "base/utf8.h"

enum { CTRL_Z = 0x1A, BOM = 0xFEFF, REPLACEMENT = 0xFFFD };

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

/* ---- Encodings ---- */

struct encoding {
    size_t width; /* of a code unit */
    bool big_endian;
};

static uint32_t unit_at(const uint8_t *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/*
 * With no BOM, the text must start with an ASCII character and then have a line end or be mostly
 * ASCII. Eight-bit text cannot pass for that, even with NULs in its comments.
 */
static bool is_encoded_as(struct encoding encoding, const uint8_t *bytes, size_t size)
{
    const size_t count = size / encoding.width;
    const uint32_t first = count > 0 ? unit_at(bytes, encoding) : 0;
    if (first == 0 || first > 0x7F)
        return first == BOM;
    size_t ascii = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unit = unit_at(bytes + i * encoding.width, encoding);
        if (unit == '\n' || unit == '\r')
            return true;
        ascii += unit > 0 && unit <= 0x7F;
    }
    return ascii > count / 2;
}

static struct encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    /* UTF-32 comes first, since its BOM starts as that of UTF-16 does. */
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        if (is_encoded_as(wide[i], bytes, size))
            return wide[i];
    }
    return (struct encoding){1, false};
}

/* What is malformed becomes U+FFFD, which a comment may hold and any parser refuses elsewhere. */
static size_t wide_to_utf8(char *text, const uint8_t *bytes, size_t size, struct encoding encoding)
{
    const size_t width = encoding.width;
    size_t length = 0;
    size_t at = 0;
    for (; at + width <= size; at += width) {
        uint32_t c = unit_at(bytes + at, encoding);
        const uint32_t next = at + 2 * width <= size ? unit_at(bytes + at + width, encoding) : 0;
        if (c >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            c = 0x10000 + ((c & 0x3FF) << 10 | (next & 0x3FF));
            at += width;
        } else if (c >> 11 == 0xD800 >> 11 || c > 0x10FFFF) {
            c = REPLACEMENT;
        }
        length += write_utf8(text + length, c);
    }
    /* DOS tools append Ctrl-Z as one byte, whatever the encoding. */
    if (at < size && !(at + 1 == size && bytes[at] == CTRL_Z))
        length += write_utf8(text + length, REPLACEMENT);
    return length;
}

/* text ends in NUL. Returns its new length. */
static size_t normalise(char *text, size_t length)
{
    while (length > 0 && text[length - 1] == CTRL_Z)
        length--;
    /* Text converted from EBCDIC ends its lines with U+0085. */
    const bool nel_ends_lines = !memchr(text, '\n', length) && !memchr(text, '\r', length);
    size_t kept = 0;
    for (size_t at = 0; at < length;) {
        const char *here = text + at;
        size_t line_end = 0;
        if (*here == '\r') /* a second conversion to CRLF leaves CR CR LF */
            line_end = here[1] == '\n' ? 2 : strncmp(here, "\r\r\n", 3) == 0 ? 3 : 1;
        else if (nel_ends_lines && strncmp(here, "\xC2\x85", 2) == 0)
            line_end = 2;

        if (line_end > 0) {
            text[kept++] = '\n';
            at += line_end;
        } else if ((kept == 0 || text[kept - 1] == '\n') && strncmp(here, "\xEF\xBB\xBF", 3) == 0) {
            at += 3; /* on any line, since files get joined */
        } else {
            text[kept++] = text[at++];
        }
    }
    text[kept] = '\0';
    return kept;
}

xlat_status xlat_text_file_decode(struct text_file *file, const void *bytes, size_t size,
                                  size_t limit, xlat_error *error)
{
    *file = (struct text_file){0};
    if (size > limit)
        return fail_too_large(error, limit);
    const struct encoding encoding = detect_encoding(bytes, size);
    char *text = malloc(encoding.width == 1 ? size + 1 : size / 2 * 3 + 4);
    if (!text)
        return xlat_fail_memory(error);
    size_t length = size;
    if (encoding.width > 1)
        length = wide_to_utf8(text, bytes, size, encoding);
    else if (size > 0)
        memcpy(text, bytes, size);
    text[length] = '\0';
    *file = (struct text_file){text, normalise(text, length)};
    return XLAT_OK;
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
