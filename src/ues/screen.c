#include "ues/screen.h"

#include <stdlib.h>

#include "base/error.h"

enum {
    YEN_SIGN = 0x00A5,
    OVERLINE = 0x203E,
    ZERO_WIDTH_NON_JOINER = 0x200C,
    FIRST_VIRAMA = 0x094D,
    LAST_VIRAMA = 0x0D4D,
    INDIC_BLOCK_SIZE = 0x80,
    GURMUKHI_ADDAK = 0x0A71
};

const UChar xlat_jis_twins[JIS_TWINS][2] = {{0x2212, 0xFF0D}, {0x301C, 0xFF5E}, {0x2016, 0x2225},
                                            {0x2014, 0x2015}, {0x00A2, 0xFFE0}, {0x00A3, 0xFFE1},
                                            {0x00AC, 0xFFE2}, {0x00A6, 0xFFE4}};

struct screen {
    const struct encoding *to;
    xlat_on_loss on_loss;
    uint8_t stopped[0x10000 / 8]; /* a bit for each character that is replaced or lost */
    struct {
        UChar character, by;
    } replacements[JIS_TWINS + 2];
    size_t replacement_count;

    UChar previous;
    uint64_t previous_offset;
};

static void stop(struct screen *screen, UChar character)
{
    screen->stopped[character / 8] |= (uint8_t)(1 << character % 8);
}

static bool is_stopped(const struct screen *screen, UChar character)
{
    return screen->stopped[character / 8] >> character % 8 & 1;
}

static bool holds(const struct screen *screen, UConverter *icu, UChar character)
{
    return !is_stopped(screen, character) && xlat_icu_length(icu, character) > 0;
}

static void replace_if_lacking(struct screen *screen, UConverter *icu, UChar character, UChar by)
{
    if (holds(screen, icu, character) || !holds(screen, icu, by))
        return;
    stop(screen, character);
    screen->replacements[screen->replacement_count].character = character;
    screen->replacements[screen->replacement_count++].by = by;
}

static void learn(struct screen *screen, UConverter *icu)
{
    const struct encoding *to = screen->to;
    if (to->is_half) {
        uint16_t single_bytes[256];
        xlat_icu_read_bytes(single_bytes, icu);
        for (size_t b = 0; b < 256; b++)
            stop(screen, single_bytes[b]);
    }
    for (size_t i = 0; to->is_japanese && i < JIS_TWINS; i++) {
        replace_if_lacking(screen, icu, xlat_jis_twins[i][0], xlat_jis_twins[i][1]);
        replace_if_lacking(screen, icu, xlat_jis_twins[i][1], xlat_jis_twins[i][0]);
    }
    if (to->is_japanese && to->field.characters['\\'] == '\\')
        replace_if_lacking(screen, icu, YEN_SIGN, '\\');
    if (to->is_japanese && to->field.characters['~'] == '~')
        replace_if_lacking(screen, icu, OVERLINE, '~');
}

xlat_status xlat_screen_create(struct screen **screen, const struct encoding *to,
                               xlat_on_loss on_loss, xlat_error *error)
{
    *screen = NULL;
    if (!to->is_half && !to->is_japanese && to->icu_type != UCNV_ISCII)
        return XLAT_OK;
    UConverter *icu;
    const xlat_status status = xlat_icu_open(&icu, to->icu_name, error);
    if (status != XLAT_OK)
        return status;
    *screen = malloc(sizeof **screen);
    if (*screen) {
        **screen = (struct screen){.to = to, .on_loss = on_loss};
        learn(*screen, icu);
    }
    ucnv_close(icu);
    return *screen ? XLAT_OK : xlat_fail_memory(error);
}

void xlat_screen_free(struct screen *screen)
{
    free(screen);
}

void xlat_screen_reset(struct screen *screen)
{
    screen->previous = 0;
}

static xlat_status lose(const struct screen *screen, UChar character, uint64_t offset,
                        struct pivot *out, xlat_error *error)
{
    if (screen->on_loss != XLAT_LOSS_FAIL) {
        pivot_add(out, PIVOT_LOST, offset);
        return XLAT_OK;
    }
    xlat_fail(error, XLAT_ERR_UNMAPPABLE, "U+%04X is not in %s%s", (unsigned)character,
              screen->to->name, screen->to->is_half ? "" : " at this place");
    xlat_error_set_offset(error, offset);
    return XLAT_ERR_UNMAPPABLE;
}

static xlat_status pass(const struct screen *screen, UChar character, uint64_t offset,
                        struct pivot *out, xlat_error *error)
{
    if (is_stopped(screen, character)) {
        size_t i = 0;
        while (i < screen->replacement_count && screen->replacements[i].character != character)
            i++;
        if (i == screen->replacement_count)
            return lose(screen, character, offset, out, error);
        character = screen->replacements[i].by;
    }
    pivot_add(out, character, offset);
    return XLAT_OK;
}

/* ---- ISCII has a non-joiner only as a second virama, an addak only as a doubled letter ---- */

static bool is_virama(UChar character)
{
    return character >= FIRST_VIRAMA && character <= LAST_VIRAMA &&
           (character - FIRST_VIRAMA) % INDIC_BLOCK_SIZE == 0;
}

static bool may_be_doubled(UChar character)
{
    return (character >= 0x0A15 && character <= 0x0A30 && character != 0x0A29) ||
           character == 0x0A35 || character == 0x0A36 || character == 0x0A38 || character == 0x0A39;
}

/* An addak waits for the next character. */
static xlat_status settle_addak(const struct screen *screen, UChar next, struct pivot *out,
                                xlat_error *error)
{
    if (screen->previous != GURMUKHI_ADDAK)
        return XLAT_OK;
    if (!may_be_doubled(next))
        return lose(screen, GURMUKHI_ADDAK, screen->previous_offset, out, error);
    pivot_add(out, GURMUKHI_ADDAK, screen->previous_offset);
    return XLAT_OK;
}

static xlat_status pass_to_iscii(struct screen *screen, UChar character, uint64_t offset,
                                 struct pivot *out, xlat_error *error)
{
    xlat_status status = settle_addak(screen, character, out, error);
    if (status != XLAT_OK)
        return status;
    if (character == ZERO_WIDTH_NON_JOINER && !is_virama(screen->previous))
        status = lose(screen, character, offset, out, error);
    else if (character != GURMUKHI_ADDAK)
        pivot_add(out, character, offset);
    screen->previous = character;
    screen->previous_offset = offset;
    return status;
}

xlat_status xlat_screen(struct screen *screen, const struct pivot *in, bool last, struct pivot *out,
                        xlat_error *error)
{
    const bool to_iscii = screen->to->icu_type == UCNV_ISCII;
    for (size_t i = 0; i < in->length; i++) {
        const uint64_t offset = pivot_offset(in, in->first + i);
        const xlat_status status = to_iscii
                                       ? pass_to_iscii(screen, in->units[i], offset, out, error)
                                       : pass(screen, in->units[i], offset, out, error);
        if (status != XLAT_OK)
            return status;
    }
    return last ? settle_addak(screen, 0, out, error) : XLAT_OK;
}
