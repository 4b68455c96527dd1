#include "records/layout/picture.h"

#include <string.h>
#include <xlat/records.h>

#include "base/ascii.h"

enum { MOST_DIGITS = 38 };

/* How often each symbol stands in a picture. */
struct tally {
    uint32_t of[128];
    uint32_t total;
    uint32_t digits_after_point;
    uint32_t scaling_before_digits;
    bool out_of_order;
};

/* Returns the symbol, or 0 if there is none here. CR and DB come as two minus signs. */
static char read_symbol(const char **text, uint32_t *count)
{
    const char c = ascii_upper(*(*text)++);
    *count = 1;
    if (c & 0x80) { /* a currency sign */
        while ((**text & 0xC0) == 0x80)
            (*text)++;
        return '$';
    }
    if ((c == 'C' && ascii_upper(**text) == 'R') || (c == 'D' && ascii_upper(**text) == 'B')) {
        (*text)++;
        *count = 2;
        return '-';
    }
    return (char)(strchr("9AXGNSVPBZE0/,.+-*$", c) ? c : 0);
}

/* A count beyond any record stops growing, so that no sum overflows. */
static bool read_repeats(const char **text, uint32_t *count)
{
    uint32_t value = 0;
    for ((*text)++; ascii_is_digit(**text); (*text)++) {
        if (value <= XLAT_MAX_RECORD_LENGTH)
            value = value * 10 + (uint32_t)(**text - '0');
    }
    *count *= value;
    return value > 0 && *(*text)++ == ')';
}

static void count_symbol(struct tally *tally, char symbol, uint32_t count)
{
    const uint32_t *of = tally->of;
    const bool scaled_after_digits = of['P'] > tally->scaling_before_digits;
    if (symbol == 'S')
        tally->out_of_order |= tally->total > 0 || count > 1;
    if (symbol == 'V')
        tally->out_of_order |= of['V'] || count > 1 || tally->scaling_before_digits;
    if (symbol == 'P' && of['9'])
        tally->out_of_order |= of['V'] || tally->scaling_before_digits;
    if (symbol == 'P' && !of['9'])
        tally->scaling_before_digits += count;
    if (symbol == '9')
        tally->out_of_order |= scaled_after_digits;
    if (symbol == '9' && (of['V'] || tally->scaling_before_digits))
        tally->digits_after_point += count;
    tally->of[(int)symbol] += count;
    tally->total += count;
}

static bool has_only(const struct tally *tally, const char *symbols)
{
    uint32_t count = 0;
    for (; *symbols; symbols++)
        count += tally->of[(int)*symbols];
    return count == tally->total;
}

static const char *describe_number(struct picture *picture, const struct tally *tally)
{
    if (tally->out_of_order)
        return "has an S, V or P out of place";
    if (tally->of['9'] + tally->of['P'] > MOST_DIGITS)
        return "has more than 38 digits";
    picture->class = PICTURE_NUMBER;
    picture->is_signed = tally->of['S'];
    const uint32_t scaling_after_digits = tally->of['P'] - tally->scaling_before_digits;
    picture->scale =
        (int)(tally->digits_after_point + tally->scaling_before_digits) - (int)scaling_after_digits;
    return NULL;
}

const char *xlat_picture_read(struct picture *picture, const char *text)
{
    struct tally tally = {0};
    while (*text) {
        uint32_t count;
        const char symbol = read_symbol(&text, &count);
        if (!symbol)
            return "has an unknown symbol";
        if (*text == '(' && !read_repeats(&text, &count))
            return "needs a number from 1 between its parentheses";
        count_symbol(&tally, symbol, count);
    }
    const uint32_t *of = tally.of;
    *picture = (struct picture){.positions = tally.total - of['S'] - of['V'] - of['P']};
    if (picture->positions == 0)
        return "takes no bytes";
    if (has_only(&tally, "9SVP"))
        return describe_number(picture, &tally);
    if (of['G'] && has_only(&tally, "GB"))
        picture->class = PICTURE_GRAPHIC;
    else if (of['N'] && has_only(&tally, "NB0/"))
        picture->class = PICTURE_NATIONAL;
    else if (has_only(&tally, "AX9B0/") || has_only(&tally, "9VPBZE0/,.+-*$"))
        picture->class = PICTURE_TEXT;
    return picture->class == PICTURE_NONE ? "has symbols that do not go together" : NULL;
}
