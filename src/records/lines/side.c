#include "records/lines/side.h"

#include "base/error.h"
#include "dispatch/operations.h"

#define CYRILLIC_ZHE "\xD0\x96"
#define IDEOGRAPH_ONE "\xE4\xB8\x80"
#define IDEOGRAPHIC_SPACE "\xE3\x80\x80"
#define NEXT_LINE "\xC2\x85"
#define UTF8_MARK "\xEF\xBB\xBF"

enum { CONTROL_Z = 0x1A, ESCAPE = 0x1B, EBCDIC_BLANK = 0x40 };

static struct phrase spell(const struct conversion *speller, const char *utf8)
{
    return xlat_convert_phrase(speller, utf8, strlen(utf8));
}

static struct code code_of(const struct conversion *speller, const char *utf8, size_t most)
{
    const struct phrase phrase = spell(speller, utf8);
    struct code code = {.size = (uint8_t)(phrase.size <= most ? phrase.size : 0)};
    memcpy(code.bytes, phrase.bytes, code.size);
    return code;
}

/* Whether the second of two equal lines is spelt as the first is. */
static bool repeats(const struct conversion *speller, const char *two_lines)
{
    const struct phrase one = xlat_convert_phrase(speller, two_lines, strlen(two_lines) / 2);
    const struct phrase two = spell(speller, two_lines);
    return two.size == 2 * one.size && memcmp(two.bytes + one.size, one.bytes, one.size) == 0;
}

static void learn_modes(struct spelling *spelling, const struct conversion *speller)
{
    const struct phrase letter = spell(speller, IDEOGRAPH_ONE);
    if (spelling->blank.size > 1 || letter.size == 0)
        return;
    spelling->has_shifts = spelling->ebcdic && letter.bytes[0] == SHIFT_OUT;
    const uint8_t first = letter.bytes[0];
    spelling->has_modes =
        !spelling->ebcdic && (first == ESCAPE || first == '+' || first == '&' || first == '~');
}

static void learn_endings(struct spelling *spelling)
{
    const struct code *ends[] = {&spelling->line_feed, &spelling->carriage_return,
                                 &spelling->next_line};
    const size_t unit = spelling->blank.size;
    spelling->telling = spelling->blank.bytes[0] == 0 ? unit - 1 : 0;
    bool endings[256] = {0};
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        endings[ends[i]->bytes[spelling->telling]] |= ends[i]->size > 0;
    xlat_set_init(&spelling->endings, endings, NULL);
    spelling->list_places = xlat_operations_of(NULL)->places;
    if (!spelling->ebcdic) {
        spelling->end_of_file.size = (uint8_t)unit;
        spelling->end_of_file.bytes[spelling->telling] = CONTROL_Z;
    }
}

void xlat_forget_next_line(struct spelling *spelling)
{
    spelling->next_line.size = 0;
    learn_endings(spelling);
}

static bool learn(struct spelling *spelling, const struct conversion *speller)
{
    *spelling = (struct spelling){.blank = code_of(speller, " ", LONGEST_CODE)};
    if (spelling->blank.size == 0)
        spelling->blank = code_of(speller, IDEOGRAPHIC_SPACE, LONGEST_CODE);
    const size_t unit = spelling->blank.size;
    if (unit == 0 || unit == 3 || !repeats(speller, "a\na\n") ||
        !repeats(speller, CYRILLIC_ZHE "\n" CYRILLIC_ZHE "\n"))
        return false;
    /* The first mark is not text to the converter. */
    const struct code mark = code_of(speller, UTF8_MARK UTF8_MARK, LONGEST_CODE);
    const bool is_utf8 = mark.size == 3 && memcmp(mark.bytes, UTF8_MARK, 3) == 0;
    spelling->mark = is_utf8 || unit > 1 ? mark : (struct code){0};
    spelling->ebcdic = spelling->blank.bytes[0] == EBCDIC_BLANK;
    spelling->line_feed = code_of(speller, "\n", unit);
    spelling->carriage_return = code_of(speller, "\r", unit);
    /* In other encodings, a longer NEL could be the bytes of two characters. */
    spelling->next_line = code_of(speller, NEXT_LINE, is_utf8 ? 2 : unit);
    spelling->substitute = code_of(speller, "\x1A", unit);
    learn_modes(spelling, speller);
    learn_endings(spelling);
    return true;
}

static xlat_status refuse(const char *name, xlat_error *error)
{
    return xlat_fail(error, XLAT_ERR_UNSUPPORTED,
                     "text in %s cannot be taken apart into lines or records", name);
}

static xlat_status learn_order(struct side_order *order, const xlat_text_converter *converter,
                               const char *name, xlat_error *error)
{
    struct conversion speller = {0};
    xlat_status status =
        xlat_conversion_open(&speller, converter, "utf-8", name, XLAT_LOSS_FAIL, error);
    order->name = name;
    if (status == XLAT_OK && !learn(&order->spelling, &speller))
        status = refuse(name, error);
    conversion_close(&speller);
    return status;
}

/* From how an encoding that writes a mark spells one blank. */
static xlat_status learn_orders(struct text_side *side, const xlat_text_converter *converter,
                                const struct phrase *blank, xlat_error *error)
{
    static const char *const names[2][2] = {{"utf-16be", "utf-16le"}, {"utf-32be", "utf-32le"}};
    side->order_count = 2;
    side->written = blank->bytes[0] == 0xFF;
    xlat_status status = XLAT_OK;
    for (size_t i = 0; i < 2 && status == XLAT_OK; i++)
        status = learn_order(&side->orders[i], converter, names[blank->size == 8][i], error);
    return status;
}

static bool starts_with_mark(const struct phrase *blank)
{
    return (blank->size == 4 || blank->size == 8) && memchr(blank->bytes, 0xFE, blank->size / 2);
}

xlat_status xlat_text_side_learn(struct text_side *side, const xlat_text_converter *converter,
                                 const char *name, xlat_error *error)
{
    struct conversion speller = {0};
    xlat_status status =
        xlat_conversion_open(&speller, converter, "utf-8", name, XLAT_LOSS_FAIL, error);
    if (status != XLAT_OK)
        return status;
    *side = (struct text_side){.order_count = 1, .orders[0].name = name};
    struct spelling *spelling = &side->orders[0].spelling;
    const struct phrase blank = spell(&speller, " ");
    if (starts_with_mark(&blank))
        status = learn_orders(side, converter, &blank, error);
    else if (!learn(spelling, &speller))
        status = refuse(name, error);
    else if (spelling->blank.size > 1)
        spelling->mark.size = 0; /* the name gives the order, so U+FEFF is text */
    conversion_close(&speller);
    return status;
}
