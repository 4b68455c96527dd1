#include "records/export/cell.h"

#include "records/export/value.h"

static uint64_t lowest_bits(size_t count)
{
    return count < 64 ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

static void choose_text(struct cell *cell)
{
    cell->mask = lowest_bits(cell->length);
    if (cell->keeps_blanks || cell->length > 128)
        cell->kind = cell->length <= LONGEST_CELL_TEXT ? CELL_TEXT : CELL_OTHER;
    else
        cell->kind = cell->length <= 16   ? CELL_TEXT_16
                     : cell->length <= 32 ? CELL_TEXT_32
                     : cell->length <= 63 ? CELL_TEXT_63
                                          : CELL_TEXT_128;
}

static void choose_zoned(struct cell *cell, unsigned form)
{
    const bool separate = form & FORM_SEPARATE;
    const uint32_t digits = cell->length - separate;
    if (digits > 2 * CELL_DIGITS + 1)
        return;
    const bool is_usual = !(form & (FORM_LEADING | FORM_SEPARATE)) && digits <= CELL_DIGITS;
    cell->kind = is_usual ? CELL_ZONED : CELL_ANY_ZONED;
    cell->sign_at = (int8_t)(form & FORM_LEADING ? -separate : (int)cell->length - 1);
    cell->offset += cell->sign_at < 0;
    cell->length = digits;
    cell->digits = (uint8_t)min_size(digits, CELL_DIGITS);
    cell->signs = separate ? SIGNS_SEPARATE : cell->signs;
}

static void choose_number(struct cell *cell, const xlat_plan *plan, const xlat_field *field)
{
    const unsigned form = form_of(field);
    cell->signs = form & FORM_COBOL;
    cell->units_bit = (uint16_t)(1U << (CELL_DIGITS - 1 - cell->scale));
    cell->full_size = (uint8_t)(CELL_DIGITS + (cell->scale > 0));
    cell->mask = lowest_bits(8 * field->length);
    if (field->format == XLAT_FORMAT_UNPACKED) {
        choose_zoned(cell, form);
    } else if (field->format == XLAT_FORMAT_PACKED) {
        cell->digits = (uint8_t)min_size(2 * field->length - 1, CELL_DIGITS);
        if (!(form & FORM_NO_SIGN) && field->length <= 16)
            cell->kind = field->length <= 8 ? CELL_PACKED : CELL_LONG_PACKED;
    } else if ((field->format == XLAT_FORMAT_BINARY || field->format == XLAT_FORMAT_FIXED) &&
               field->length <= 8) {
        cell->kind = CELL_BINARY;
        cell->signs = field->format == XLAT_FORMAT_FIXED;
        cell->big_endian = is_big_endian(&plan->rules.from, field);
    }
}

struct cell xlat_cell_of_field(const xlat_plan *plan, size_t index, uint32_t offset, bool varies,
                               bool keeps_blanks)
{
    const xlat_field *field = &plan->layout->fields[index];
    const int scale = scale_of_field(plan->layout, index);
    struct cell cell = {.offset = offset,
                        .length = (uint32_t)field->length,
                        .field = (uint16_t)index,
                        .kind = CELL_OTHER,
                        .scale = (uint8_t)scale,
                        .keeps_blanks = keeps_blanks};
    const bool is_text = field->format == XLAT_FORMAT_ALPHA && has_alphabet(plan) && !field->table;
    if (field->flags & XLAT_FIELD_HOOKED)
        return cell;
    if (varies)
        cell.kind = is_text ? CELL_TEXT_VALUE : CELL_OTHER_VALUE;
    else if (is_text)
        choose_text(&cell);
    else if (scale >= 0 && scale < CELL_DIGITS)
        choose_number(&cell, plan, field);
    return cell;
}
