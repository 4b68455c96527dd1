#include "base/typography.h"

#include <stdbool.h>
#include <string.h>

#include "base/utf8.h"

enum { STAYS = -1, VANISHES = 0 };

static int plain_of_code_point(uint32_t c)
{
    static const struct {
        uint16_t first, last;
        char plain;
    } ranges[] = {
        {0x00A0, 0x00A0, ' '},      {0x00AD, 0x00AD, VANISHES}, {0x2000, 0x200A, ' '},
        {0x200B, 0x200B, VANISHES}, {0x200E, 0x200F, VANISHES}, {0x2010, 0x2015, '-'},
        {0x2018, 0x201B, '\''},     {0x201C, 0x201F, '"'},      {0x202F, 0x202F, ' '},
        {0x2032, 0x2032, '\''},     {0x2033, 0x2033, '"'},      {0x2060, 0x2060, VANISHES},
        {0x2212, 0x2212, '-'},      {0x3000, 0x3000, ' '},      {0xFEFF, 0xFEFF, VANISHES},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        if (c >= ranges[i].first && c <= ranges[i].last)
            return ranges[i].plain;
    }
    return STAYS;
}

static int plain_of_windows_byte(uint8_t byte)
{
    return byte == 0xA0                   ? ' '
           : byte == 0x91 || byte == 0x92 ? '\''
           : byte == 0x93 || byte == 0x94 ? '"'
           : byte == 0x96 || byte == 0x97 ? '-'
                                          : STAYS;
}

static bool is_foreign(char c)
{
    return (c & 0x80) && plain_of_windows_byte((uint8_t)c) == STAYS;
}

struct character {
    size_t length;
    int plain; /* an ASCII character is its own */
};

/* before is the byte before at. */
static struct character character_at(const char *at, const char *end, char before)
{
    uint32_t c;
    const size_t length = read_utf8_or_byte(at, end, &c);
    if (length > 1)
        return (struct character){length, plain_of_code_point(c)};
    if (c < 0x80)
        return (struct character){1, c ? (int)c : STAYS};
    /* Beside other high bytes, it is more likely a letter of another page, or half of one. */
    const bool alone = !is_foreign(before) && (at + 1 == end || !is_foreign(at[1]));
    return (struct character){1, alone ? plain_of_windows_byte((uint8_t)c) : STAYS};
}

/* The quote on this line that closes the one which ends at inside, or null. */
static const char *closing_quote(const char *inside, const char *end, char quote)
{
    /* Between straight quotes, a curly one is an apostrophe. */
    const bool straight = inside[-1] == quote;
    const char *curly = NULL;
    for (const char *at = inside; at < end && *at != '\n';) {
        const struct character c = character_at(at, end, ' ');
        if (c.plain == quote && (!straight || *at == quote))
            return at;
        if (c.plain == quote && !curly)
            curly = at;
        at += c.length;
    }
    return curly;
}

size_t xlat_typography_undo(char *text, size_t length)
{
    const char *end = text + length;
    char *out = text;
    for (const char *at = text; at < end;) {
        const struct character c = character_at(at, end, (char)(out > text ? out[-1] : ' '));
        const char *next = at + c.length;
        const char *close =
            c.plain == '\'' || c.plain == '"' ? closing_quote(next, end, (char)c.plain) : NULL;
        if (c.plain == STAYS)
            out = (char *)memmove(out, at, c.length) + c.length;
        else if (c.plain != VANISHES)
            *out++ = (char)c.plain;
        at = next;
        if (close) {
            at = close + character_at(close, end, ' ').length;
            out = (char *)memmove(out, next, (size_t)(close - next)) + (close - next);
            *out++ = (char)c.plain;
        }
    }
    return (size_t)(out - text);
}
