/* Making a conversion: the kernels' tables, from the facts about a page. */
#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "text/conversion.h"

enum {
    HOME_SIZE = 128,
    LATIN1_HOME = 0x80,
    FIRST_LATIN1_LETTER = 0xC0,
    FIRST_OF_THREE_BYTES = 0x800
};

static void fill_shuffles(struct gap_shuffles *shuffles)
{
    for (unsigned mask = 0; mask < 256; mask++) {
        uint8_t count = 0;
        for (uint8_t i = 0; i < 8; i++) {
            shuffles->kept[0][mask][i - count] = i;
            shuffles->kept[1][mask][i - count] = 8 + i;
            shuffles->pairs[mask][i + count] = 2 * i;
            count += mask >> i & 1;
            shuffles->pairs[mask][i + count] = (uint8_t)(2 * i + 1);
        }
        shuffles->count[mask] = count;
    }
}

/*
 * The run with most of the page's characters, among those of two bytes in UTF-8. Latin-1's
 * controls and signs fill many pages but little text, so they do not count.
 */
static uint16_t choose_home(const xlat_page *page)
{
    unsigned count[FIRST_OF_THREE_BYTES / HOME_SIZE] = {0};
    size_t best = LATIN1_HOME / HOME_SIZE;
    for (unsigned byte = 0; byte < 256; byte++) {
        const int32_t character = xlat_page_decode(page, (uint8_t)byte);
        if (character < FIRST_LATIN1_LETTER || character >= FIRST_OF_THREE_BYTES)
            continue;
        const size_t run = (size_t)character / HOME_SIZE;
        if (++count[run] > count[best])
            best = run;
    }
    return (uint16_t)(best * HOME_SIZE);
}

/* Fills the holes, which are -1, with one of the values that they leave unused. */
static void set_home_map(xlat_text *text, const int answers[256])
{
    bool taken[256] = {false};
    for (size_t i = 0; i < 256; i++) {
        if (answers[i] >= 0)
            taken[answers[i]] = true;
        else
            text->tables.has_holes = true;
    }
    uint8_t away = 0;
    while (away < 255 && taken[away])
        away++;

    uint8_t table[256];
    for (size_t i = 0; i < 256; i++)
        table[i] = answers[i] < 0 ? away : (uint8_t)answers[i];
    xlat_map_init(&text->tables.home_map, table, text->kernel);
    text->tables.away = away;
}

static int code_of_character(uint32_t character, uint32_t home)
{
    if (character < HOME_SIZE)
        return (int)character;
    return character - home < HOME_SIZE ? (int)(character - home + HOME_SIZE) : -1;
}

/* Sets the home, and what the kernels know of the characters away from it. */
static void survey(struct text_tables *tables, const xlat_page *page)
{
    tables->home = choose_home(page);
    tables->second_home = -1;
    unsigned away_in_row[256] = {0};
    unsigned most_in_row = 0;
    unsigned away = 0;
    tables->extends_ascii = true;
    for (unsigned byte = 0; byte < 256; byte++) {
        const int32_t character = xlat_page_decode(page, (uint8_t)byte);
        tables->extends_ascii &=
            byte < 0x80 ? character == (int32_t)byte : (uint32_t)character >= 0x80;
        if (character >= 0 && code_of_character((uint32_t)character, tables->home) >= 0)
            continue;
        tables->guest = ++away == 1 && character > 0 ? (uint16_t)character : 0;
        tables->guest_byte = (uint8_t)byte;
        if (character >= FIRST_LATIN1_LETTER && ++away_in_row[character >> 8] > most_in_row) {
            most_in_row++;
            tables->second_home = character >> 8;
        }
    }
    /* The home loops soon overtake that method, but not if letters keep leading away from home. */
    const bool letters_away =
        tables->second_home >= 0 && tables->second_home < FIRST_OF_THREE_BYTES >> 8;
    tables->sparse_share = letters_away ? 64 : 16;
}

static void prepare_page_to_page(xlat_text *text)
{
    struct text_tables *tables = &text->tables;
    uint8_t table[256];
    int bytes[256];
    tables->can_lose = xlat_page_map(text->from.page, text->to.page, table, tables->lost) > 0;
    for (size_t byte = 0; byte < 256; byte++) {
        tables->encoded[byte] = table[byte];
        bytes[byte] = tables->lost[byte] ? -1 : table[byte];
    }
    set_home_map(text, bytes);
}

static uint32_t encode(uint32_t character, enum text_form form)
{
    if (form == FORM_UTF16)
        return character;
    uint8_t utf8[LONGEST_CHARACTER] = {0};
    const size_t length = write_utf8(utf8, character);
    return load_le32(utf8) | (uint32_t)length << 24;
}

static void prepare_sparse_to_utf8(xlat_text *text)
{
    struct text_tables *tables = &text->tables;
    uint8_t ascii[256];
    for (size_t byte = 0; byte < 256; byte++) {
        const uint32_t utf8 = tables->encoded[byte];
        const int more = tables->lost[byte] ? -1 : (int)(utf8 >> 24) - 1;
        const uint8_t latin = (uint8_t)utf8 == LATIN_LEAD ? (uint8_t)(utf8 >> 8) : NOT_LATIN;
        tables->more_bytes[byte] = (int8_t)more;
        tables->latin[byte] = more == 0 ? (uint8_t)utf8 : latin;
        ascii[byte] = (uint8_t)(more == 0 ? utf8 : byte | 0x80);
    }
    xlat_shortcut_fit(&tables->to_ascii, ascii);
    if (tables->to_ascii.kind == SHORTCUT_NONE)
        tables->sparse_share = 0;
}

static void prepare_page_to_unicode(xlat_text *text)
{
    struct text_tables *tables = &text->tables;
    survey(tables, text->from.page);
    uint8_t high[256];
    uint8_t low[256];
    int codes[256];
    for (size_t byte = 0; byte < 256; byte++) {
        const int32_t decoded = xlat_page_decode(text->from.page, (uint8_t)byte);
        const bool lost = decoded < 0;
        const uint32_t character = lost ? UNICODE_SUBSTITUTE : (uint32_t)decoded;
        tables->lost[byte] = lost;
        tables->can_lose |= lost;
        tables->encoded[byte] = encode(character, tables->to);
        high[byte] = (uint8_t)((lost ? FIRST_HIGH_SURROGATE : character) >> 8);
        low[byte] = (uint8_t)character;
        codes[byte] = lost ? -1 : code_of_character(character, tables->home);
    }
    if (tables->to == FORM_UTF8)
        prepare_sparse_to_utf8(text);
    xlat_map_init(&tables->high, high, text->kernel);
    xlat_map_init(&tables->low, low, text->kernel);
    set_home_map(text, codes);
}

/* Numbers the high bytes of the page's characters from 1; row 0 is for the others. */
static size_t number_rows(const xlat_page *page, uint8_t row_of[256])
{
    uint8_t count = 1;
    for (unsigned byte = 0; byte < 256; byte++) {
        const int32_t character = xlat_page_decode(page, (uint8_t)byte);
        if (character >= 0 && row_of[character >> 8] == 0)
            row_of[character >> 8] = count++;
    }
    return count;
}

/* The rows of verdicts that every page has. One follows for each lead of its characters. */
enum { AFTER_OTHER_LEAD, AFTER_CHARACTER, COMMON_VERDICT_ROWS };

typedef int16_t verdict_row[256];

/* Returns the number of rows. */
static size_t number_verdict_rows(const xlat_page *page, uint8_t row_after[256])
{
    uint8_t count = COMMON_VERDICT_ROWS;
    memset(row_after, AFTER_CHARACTER, FIRST_LEAD);
    for (unsigned byte = 0; byte < 256; byte++) {
        const int32_t character = xlat_page_decode(page, (uint8_t)byte);
        if (character >= 0x80 && character < FIRST_OF_THREE_BYTES &&
            row_after[FIRST_LEAD | character >> 6] == AFTER_OTHER_LEAD)
            row_after[FIRST_LEAD | character >> 6] = count++;
    }
    return count;
}

static void fill_verdicts(struct text_tables *tables, verdict_row *rows, size_t count,
                          const uint8_t row_after[256])
{
    memset(rows, 0xFF, count * sizeof *rows);
    for (uint32_t byte = 0; byte < 256; byte++) {
        int16_t *row = rows[row_after[byte]];
        tables->verdicts_after[byte] = row;
        if (byte < 0x80)
            rows[AFTER_CHARACTER][byte] = (int16_t)byte_of_character(tables, byte);
        else if (byte >= FIRST_LEAD)
            rows[AFTER_CHARACTER][byte] = 0;
        for (uint32_t low = 0; row_after[byte] >= COMMON_VERDICT_ROWS && low < 64; low++)
            row[0x80 | low] =
                (int16_t)(0x100 | byte_of_character(tables, (byte & 0x1F) << 6 | low));
    }
}

static void prepare_unicode_to_page(xlat_text *text, size_t row_count)
{
    struct text_tables *tables = &text->tables;
    tables->rows = text->rows;
    for (size_t row = 0; row < row_count; row++) {
        uint8_t table[256] = {0};
        for (unsigned byte = 0; byte < 256; byte++) {
            const int32_t character = xlat_page_decode(text->to.page, (uint8_t)byte);
            if (character >= 0 && tables->row_of[character >> 8] == row)
                table[character & 0xFF] = (uint8_t)byte;
        }
        xlat_map_init(&text->rows[row], table, text->kernel);
    }

    survey(tables, text->to.page);
    int bytes[256];
    for (uint32_t code = 0; code < HOME_SIZE; code++) {
        bytes[code] = byte_of_character(tables, code);
        bytes[code + HOME_SIZE] = byte_of_character(tables, tables->home + code);
    }
    set_home_map(text, bytes);
    for (int code = 0; code < HOME_SIZE; code++) {
        if (bytes[code] < 0)
            tables->sparse_share = 0;
    }
}

static unsigned growth_between(enum text_form from, enum text_form to)
{
    if (to == FORM_PAGE || to == from)
        return 1;
    return from == FORM_PAGE && to == FORM_UTF8 ? 3 : 2;
}

static xlat_text *prepare(struct encoding from, struct encoding to, const xlat_kernel *kernel)
{
    uint8_t row_of[256] = {0};
    const size_t row_count = to.page && !from.page ? number_rows(to.page, row_of) : 0;
    uint8_t row_after[256] = {0};
    const size_t verdict_rows =
        to.page && from.form == FORM_UTF8 ? number_verdict_rows(to.page, row_after) : 0;
    xlat_text *text = xlat_alloc_aligned(sizeof *text + row_count * sizeof text->rows[0] +
                                         verdict_rows * sizeof(verdict_row));
    if (!text)
        return NULL;
    text->from = from;
    text->to = to;
    text->kernel = kernel;
    text->run = xlat_operations_of(kernel)->text;
    text->growth = growth_between(from.form, to.form);
    text->tables.from = from.form;
    text->tables.to = to.form;
    text->tables.substitute = to.page ? xlat_page_substitute(to.page) : 0;
    memcpy(text->tables.row_of, row_of, sizeof row_of);
    fill_shuffles(&text->tables.shuffles);
    if (from.page && to.page)
        prepare_page_to_page(text);
    else if (from.page)
        prepare_page_to_unicode(text);
    else if (to.page)
        prepare_unicode_to_page(text, row_count);
    if (verdict_rows > 0)
        fill_verdicts(&text->tables, (verdict_row *)&text->rows[row_count], verdict_rows,
                      row_after);
    return text;
}

xlat_status xlat_text_prepare(xlat_text **text, struct encoding from, struct encoding to,
                              xlat_on_loss on_loss, const xlat_kernel *kernel, xlat_error *error)
{
    if ((unsigned)on_loss > XLAT_LOSS_SUBSTITUTE_OR_DROP)
        return xlat_fail(error, XLAT_ERR_ARGUMENT, "%d is not an xlat_on_loss", (int)on_loss);
    *text = prepare(from, to, kernel);
    if (!*text)
        return xlat_fail_memory(error);
    (*text)->tables.on_loss = on_loss;
    return XLAT_OK;
}

void xlat_text_free(xlat_text *text)
{
    if (text)
        free(text->own_pages);
    xlat_free_aligned(text);
}

size_t xlat_text_bound(const xlat_text *text, size_t src_len)
{
    /* A byte order mark, and a character that began in an earlier call. */
    const size_t extra =
        (text->to.writes_mark ? 2U : 0U) + (text->from.page ? 0U : LONGEST_CHARACTER);
    return src_len > (SIZE_MAX - extra) / text->growth ? SIZE_MAX : src_len * text->growth + extra;
}
