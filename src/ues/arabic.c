/*
 * u_shapeArabic() wants a whole text, allocates, loses the places of characters, and emits forms
 * that a page lacks. So it is asked once how each letter looks beside others, its answers are cut
 * down to the page, and the stream only looks them up.
 */
#include "ues/arabic.h"

#include <stdlib.h>
#include <string.h>
#include <unicode/ushape.h>

#include "base/error.h"

enum {
    ARABIC_BLOCK = 0x0600,
    ALEF_MADDA = 0x0622,
    ALEF_HAMZA = 0x0623,
    ALEF = 0x0627,
    BEH = 0x0628,
    SEEN = 0x0633,
    DAD = 0x0636,
    LAM = 0x0644,
    YEH = 0x064A,
    FIRST_VOWEL_MARK = 0x064B,
    LAST_VOWEL_MARK = 0x0652,
    FARSI_YEH = 0x06CC,
    ZERO_WIDTH_SPACE = 0x200B,
    ZERO_WIDTH_JOINER = 0x200D,
    FIRST_FORM = 0xFB50,
    TAIL_FRAGMENT = 0xFE73,
    FIRST_LETTER_FORM = 0xFE80,
    BEH_ISOLATED = 0xFE8F,
    LAST_FORM = 0xFEFC
};

bool xlat_holds_letter_forms(const struct encoding *encoding)
{
    for (size_t b = 0; encoding->field.single_byte && b < 256; b++) {
        if (encoding->field.characters[b] >= FIRST_LETTER_FORM &&
            encoding->field.characters[b] <= LAST_FORM)
            return true;
    }
    return false;
}

static bool is_page(const struct encoding *encoding, unsigned number)
{
    const xlat_page *page;
    if (xlat_page_find(&page, encoding->name, NULL) == XLAT_OK)
        return xlat_page_number(page) == number;
    return strncmp(encoding->icu_name, "ibm-", 4) == 0 &&
           strtoul(encoding->icu_name + 4, NULL, 10) == number;
}

/* ICU has two older editions of it, as 1256 and 5352. */
static bool is_windows_arabic(const struct encoding *encoding)
{
    return is_page(encoding, 1256) || is_page(encoding, 5352);
}

/* 16804 is 420 with the euro. */
static bool is_arabic_host_page(const struct encoding *encoding)
{
    return is_page(encoding, 420) || is_page(encoding, 16804) || is_page(encoding, 1097);
}

bool xlat_is_arabic_pair(const struct encoding *from, const struct encoding *to)
{
    return (is_windows_arabic(from) && is_arabic_host_page(to)) ||
           (is_windows_arabic(to) && is_arabic_host_page(from));
}

/* ---- Out of a page of forms ---- */

/* 1097 keeps three forms for an alef that follows lam, which ICU puts in the private use area. */
static UChar alef_after_lam(UChar character)
{
    switch (character) {
    case 0xF8F9:
        return ALEF_HAMZA;
    case 0xF8FA:
        return ALEF_MADDA;
    case 0xF8FB:
        return ALEF;
    default:
        return character;
    }
}

static void read_plain_letters(UChar letters[256][2], const struct encoding *page, UErrorCode *code)
{
    const bool farsi = is_page(page, 1097);
    for (size_t b = 0; b < 256; b++) {
        const UChar character = page->field.characters[b];
        letters[b][0] = farsi ? alef_after_lam(character) : character;
        letters[b][1] = 0;
        if (character >= FIRST_FORM && character <= LAST_FORM && character != TAIL_FRAGMENT)
            u_shapeArabic(&character, 1, letters[b], 2, U_SHAPE_LETTERS_UNSHAPE, code);
    }
}

/* 1256 has only the Arabic yeh and 1097 only the Farsi one, so the two stand for each other. */
static bool has_only_arabic_yeh(const struct encoding *encoding)
{
    return xlat_page_holds(encoding, YEH) && !xlat_page_holds(encoding, FARSI_YEH);
}

xlat_status xlat_unshaper_init(struct unshaper *unshaper, const struct encoding *from,
                               const struct encoding *to, xlat_error *error)
{
    UErrorCode code = U_ZERO_ERROR;
    read_plain_letters(unshaper->letters, from, &code);
    for (size_t b = 0; b < 256; b++) {
        if (unshaper->letters[b][0] == FARSI_YEH && has_only_arabic_yeh(to))
            unshaper->letters[b][0] = YEH;
    }
    return U_SUCCESS(code) ? XLAT_OK : xlat_fail_icu(code, error);
}

void xlat_unshape(struct unshaper *unshaper, uint8_t byte, uint64_t offset, struct pivot *out)
{
    const UChar *letters = unshaper->letters[byte];
    const UChar first = letters[0];
    const bool is_tail = first == ZERO_WIDTH_SPACE || first == TAIL_FRAGMENT;
    pivot_add(out, is_tail && unshaper->after_seen ? ' ' : first, offset);
    if (letters[1])
        pivot_add(out, letters[1], offset);
    if (first < FIRST_VOWEL_MARK || first > LAST_VOWEL_MARK)
        unshaper->after_seen = first >= SEEN && first <= DAD;
}

/* ---- Into one ---- */

/* A letter's place in its word is the sum of these. */
enum { ISOLATED = 0, JOINS_PREVIOUS = 1, JOINS_NEXT = 2, MEDIAL = JOINS_PREVIOUS | JOINS_NEXT };

/* As in Unicode's stream-safe text. A letter joins nothing across more marks than this. */
enum { MOST_MARKS = 30 };

_Static_assert(PIVOT_MOST_DECODED + 1 + MOST_MARKS < PIVOT_SIZE, "held letters must fit a piece");

struct letter {
    UChar forms[4];      /* by place; the letter itself if the page has no form of it */
    UChar with_lam[2];   /* the ligature by the lam's JOINS_PREVIOUS, or 0 */
    uint8_t joins;       /* the sides on which it can */
    bool is_transparent; /* a mark, across which its neighbours join */
};

struct shaper {
    struct letter block[256];
    struct letter joiner;

    /* A letter that may join the next, and its marks. */
    UChar held[1 + MOST_MARKS];
    uint64_t held_offsets[1 + MOST_MARKS];
    size_t held_count;
    bool held_joins_previous;
};

struct page_of_forms {
    const struct encoding *encoding;
    UChar letters[256][2];
};

/* u_shapeArabic() takes some marks, such as U+065C, for its own codes of lam-alef. */
static bool holds_form_of(const struct page_of_forms *page, UChar form, UChar character)
{
    for (size_t b = 0; b < 256; b++) {
        if (page->encoding->field.characters[b] == form)
            return page->letters[b][0] == character && !page->letters[b][1];
    }
    return false;
}

/* Which side joins the next letter shows most, so a form that keeps that side is tried first. */
static UChar nearest_form(const struct page_of_forms *page, UChar character, const UChar forms[4],
                          unsigned place)
{
    for (unsigned change = 0; change < 4; change++) {
        if (holds_form_of(page, forms[place ^ change], character))
            return forms[place ^ change];
        if ((place ^ change) == ISOLATED && xlat_page_holds(page->encoding, character))
            return character;
    }
    /* The shaper never emits some forms, such as that of the hamza. */
    for (size_t b = 0; b < 256; b++) {
        if (page->letters[b][0] == character && !page->letters[b][1])
            return page->encoding->field.characters[b];
    }
    return character;
}

static void learn_forms(struct letter *letter, UChar c, const struct page_of_forms *page,
                        UErrorCode *code)
{
    const UChar words[] = {c, ' ', BEH, c, ' ', c, BEH, ' ', BEH, c, BEH};
    UChar shaped[COUNT_OF(words)] = {0};
    u_shapeArabic(words, COUNT_OF(words), shaped, COUNT_OF(shaped), U_SHAPE_LETTERS_SHAPE, code);
    const UChar forms[4] = {shaped[0], shaped[3], shaped[5], shaped[9]};
    letter->joins = (uint8_t)((shaped[2] != BEH_ISOLATED ? JOINS_PREVIOUS : 0) |
                              (shaped[6] != BEH_ISOLATED ? JOINS_NEXT : 0));
    letter->is_transparent = !letter->joins && shaped[8] != BEH_ISOLATED;
    for (unsigned place = 0; place < 4; place++)
        letter->forms[place] = nearest_form(page, c, forms, place);
}

static void learn_ligatures(struct letter *letter, UChar c, const struct encoding *page,
                            UErrorCode *code)
{
    const UChar words[] = {LAM, c, ' ', BEH, LAM, c};
    UChar shaped[COUNT_OF(words)];
    if (u_shapeArabic(words, COUNT_OF(words), shaped, COUNT_OF(shaped), U_SHAPE_LETTERS_SHAPE,
                      code) != COUNT_OF(words) - 2)
        return;
    const UChar isolated = xlat_page_holds(page, shaped[0]) ? shaped[0] : 0;
    letter->with_lam[ISOLATED] = isolated;
    letter->with_lam[JOINS_PREVIOUS] = xlat_page_holds(page, shaped[3]) ? shaped[3] : isolated;
}

static void learn_letters(struct shaper *shaper, const struct encoding *from,
                          const struct encoding *to, UErrorCode *code)
{
    struct page_of_forms page = {.encoding = to};
    read_plain_letters(page.letters, to, code);
    for (size_t i = 0; i < COUNT_OF(shaper->block); i++) {
        const UChar character = (UChar)(ARABIC_BLOCK + i);
        learn_forms(&shaper->block[i], character, &page, code);
        learn_ligatures(&shaper->block[i], character, to, code);
    }
    learn_forms(&shaper->joiner, ZERO_WIDTH_JOINER, &page, code);

    struct letter *yeh = &shaper->block[YEH - ARABIC_BLOCK];
    const struct letter *farsi_yeh = &shaper->block[FARSI_YEH - ARABIC_BLOCK];
    if (has_only_arabic_yeh(from) && !xlat_page_holds(to, yeh->forms[ISOLATED]) &&
        xlat_page_holds(to, farsi_yeh->forms[ISOLATED]))
        *yeh = *farsi_yeh;
}

xlat_status xlat_shaper_create(struct shaper **shaper, const struct encoding *from,
                               const struct encoding *to, xlat_error *error)
{
    *shaper = calloc(1, sizeof **shaper);
    if (!*shaper)
        return xlat_fail_memory(error);
    UErrorCode code = U_ZERO_ERROR;
    learn_letters(*shaper, from, to, &code);
    if (U_SUCCESS(code))
        return XLAT_OK;
    free(*shaper);
    *shaper = NULL;
    return xlat_fail_icu(code, error);
}

void xlat_shaper_free(struct shaper *shaper)
{
    free(shaper);
}

void xlat_shaper_reset(struct shaper *shaper)
{
    shaper->held_count = 0;
}

/* Null for a character that joins nothing and has one form. */
static const struct letter *letter_of(const struct shaper *shaper, UChar character)
{
    if ((character & ~0xFF) == ARABIC_BLOCK)
        return &shaper->block[character & 0xFF];
    return character == ZERO_WIDTH_JOINER ? &shaper->joiner : NULL;
}

static void hold(struct shaper *shaper, UChar character, uint64_t offset)
{
    shaper->held[shaper->held_count] = character;
    shaper->held_offsets[shaper->held_count++] = offset;
}

static void release(struct shaper *shaper, bool joins_next, struct pivot *out)
{
    unsigned place = (shaper->held_joins_previous ? JOINS_PREVIOUS : ISOLATED) |
                     (joins_next ? JOINS_NEXT : ISOLATED);
    for (size_t i = 0; i < shaper->held_count; i++) {
        pivot_add(out, letter_of(shaper, shaper->held[i])->forms[place], shaper->held_offsets[i]);
        place = joins_next ? MEDIAL : ISOLATED;
    }
    shaper->held_count = 0;
}

static void shape_character(struct shaper *shaper, UChar character, uint64_t offset,
                            struct pivot *out)
{
    const struct letter *letter = letter_of(shaper, character);
    const size_t held = shaper->held_count;
    if (!letter) {
        release(shaper, false, out);
        pivot_add(out, character, offset);
    } else if (letter->is_transparent && held > 0 && held <= MOST_MARKS) {
        hold(shaper, character, offset);
    } else if (held == 1 && shaper->held[0] == LAM &&
               letter->with_lam[shaper->held_joins_previous]) {
        /* With a mark between them the two stay apart, since a ligature would move the mark. */
        pivot_add(out, letter->with_lam[shaper->held_joins_previous], shaper->held_offsets[0]);
        shaper->held_count = 0;
    } else {
        const bool joined = held > 0 && (letter->joins & JOINS_PREVIOUS);
        release(shaper, joined, out);
        shaper->held_joins_previous = joined;
        if (letter->joins & JOINS_NEXT)
            hold(shaper, character, offset);
        else
            pivot_add(out, letter->forms[joined ? JOINS_PREVIOUS : ISOLATED], offset);
    }
}

void xlat_shape(struct shaper *shaper, const struct pivot *in, struct pivot *out)
{
    for (size_t i = 0; i < in->length; i++)
        shape_character(shaper, in->units[i], pivot_offset(in, in->first + i), out);
}

void xlat_shaper_finish(struct shaper *shaper, bool joins_next, struct pivot *out)
{
    release(shaper, joins_next, out);
}
