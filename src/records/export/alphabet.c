#include "records/export/alphabet.h"

#include "base/endian.h"
#include "records/export/quoting.h"
#include "scalar/decimals.h"

static uint16_t character_of(const xlat_plan *plan, uint8_t byte)
{
    if (!has_alphabet(plan))
        return NO_CHARACTER;
    if (plan->has_characters)
        return plan->characters[byte];
    const uint8_t result = plan->map.table[byte];
    const bool is_utf8 = plan->recode_alpha || plan->map_is_identity;
    const bool is_lost = plan->rules.lossy_map && plan->unmappable.member[byte];
    return is_lost || (is_utf8 && result >= 0x80) ? NO_CHARACTER : result;
}

static uint64_t spelling_of(uint16_t character, xlat_export_form form)
{
    if (character == NO_CHARACTER)
        return SPELLING_UNKNOWN;
    uint8_t bytes[8] = {0};
    const uint64_t length = xlat_spell_character(bytes, character, form);
    const bool is_csv = form != XLAT_EXPORT_JSONL;
    return load_le64(bytes) | (is_csv && starts_formula(character) ? SPELLING_FORMULA : 0) |
           (is_csv && needs_csv_quotes(character) ? SPELLING_QUOTED : 0) |
           length << SPELLING_LENGTH_SHIFT;
}

static uint8_t mark_of(uint16_t character, uint64_t spelling)
{
    if (character == 0)
        return MARK_NUL;
    const bool is_plain = character >= ' ' && spelling >> SPELLING_LENGTH_SHIFT == 1;
    return is_plain ? (uint8_t)character : MARK_SPELLED;
}

static uint8_t sign_entry(unsigned form, unsigned sign, unsigned digit)
{
    if (sign <= 9 || (is_minus(sign) && form == FORM_UNSIGNED))
        return SIGN_INVALID;
    return (uint8_t)(is_minus(sign) ? SIGN_MINUS | digit : digit);
}

static void list_signs(struct cell_rules *rules, const struct number_style *from)
{
    static_assert((int)SIGNS_SIGNED == FORM_SIGNED && (int)SIGNS_UNSIGNED == FORM_UNSIGNED,
                  "a form is the index of its table");
    for (unsigned form = 0; form <= FORM_UNSIGNED; form++) {
        for (unsigned sign = 0; sign < 16; sign++)
            rules->packed_signs[form][sign] = sign_entry(form, sign, 0);
        for (unsigned byte = 0; byte < 256; byte++) {
            const unsigned read = read_zoned_sign(from, form, byte);
            rules->zoned_signs[form][byte] = sign_entry(form, read >> 4, read & 15);
        }
    }
    uint8_t *separate = memset(rules->zoned_signs[SIGNS_SEPARATE], SIGN_INVALID, 256);
    separate[from->plus] = 0;
    separate[from->minus] = SIGN_MINUS;
}

void xlat_alphabet_init(struct alphabet *alphabet, const xlat_plan *plan, xlat_export_form form)
{
    struct cell_rules *rules = &alphabet->rules;
    *rules = (struct cell_rules){.is_json = form == XLAT_EXPORT_JSONL,
                                 .guards_formulas = form == XLAT_EXPORT_EXCEL};
    const uint8_t repeated[REPEATED_COUNT] =
        REPEATED_BYTES(plan->rules.from.zero, plan->rules.from.blank);
    for (size_t i = 0; i < REPEATED_COUNT; i++)
        memset(rules->repeated[i], repeated[i], sizeof rules->repeated[i]);
    list_signs(rules, &plan->rules.from);
    uint8_t marks[256];
    for (size_t byte = 0; byte < 256; byte++) {
        const uint16_t character = alphabet->characters[byte] = character_of(plan, (uint8_t)byte);
        rules->spellings[byte] = spelling_of(character, form);
        marks[byte] = mark_of(character, rules->spellings[byte]);
        rules->starts_formula[byte] = starts_formula((uint32_t)byte);
    }
    xlat_map_init(&alphabet->map, marks, plan->kernel);
}
