#include "trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/endian.h"
#include "base/message.h"
#include "dispatch/operations.h"
#include "exporting.h"
#include "records/export/cell.h"
#include "records/export/value.h"
#include "support/guard.h"

enum { LONGEST_FIELD = 400, TEXT_SIZE = 4096, INPUT_SIZE = 1 << 17 };

static size_t roll(struct dice *dice, size_t sides)
{
    if (dice->left == 0)
        return 0;
    dice->left--;
    return *dice->bytes++ % sides;
}

static void require(bool condition, const char *definition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "%s, for:\n%s\n", what, definition);
        abort();
    }
}

/* ---- Fields and their values ---- */

struct field {
    char clauses[64];
    char format;
    size_t length;
    bool is_signed, is_leading, is_separate;
};

static struct field roll_field(struct dice *dice)
{
    struct field field = {.format = "AAAPPUUUFG"[roll(dice, 10)], .is_signed = roll(dice, 3) > 0};
    if (field.format == 'A') {
        field.length = 1 + (roll(dice, 4) ? roll(dice, 70) : roll(dice, 200) + roll(dice, 200));
        append_text(field.clauses, sizeof field.clauses, "PIC X(%zu)", field.length);
        return field;
    }
    if (field.format == 'G') {
        field.length = 4 + 4 * roll(dice, 2);
        append_text(field.clauses, sizeof field.clauses, "COMP-%zu", field.length / 4);
        return field;
    }
    const size_t digits = 1 + roll(dice, field.format == 'F' || roll(dice, 2) ? 18 : 38);
    const size_t scale = roll(dice, 2) * roll(dice, digits + 1);
    field.is_leading = field.format == 'U' && field.is_signed && roll(dice, 3) == 0;
    field.is_separate = field.format == 'U' && field.is_signed && roll(dice, 3) == 0;
    field.length = field.format == 'P'   ? digits / 2 + 1
                   : field.format == 'U' ? digits + field.is_separate
                                         : (size_t)2 << ((digits > 4) + (digits > 9));
    append_text(field.clauses, sizeof field.clauses, "PIC %s", field.is_signed ? "S" : "");
    if (digits > scale)
        append_text(field.clauses, sizeof field.clauses, "9(%zu)", digits - scale);
    if (scale > 0)
        append_text(field.clauses, sizeof field.clauses, "V9(%zu)", scale);
    append_text(field.clauses, sizeof field.clauses, "%s%s",
                field.format == 'P'   ? " COMP-3"
                : field.format == 'F' ? " COMP-5"
                : field.is_leading    ? " LEADING"
                : field.is_separate   ? " TRAILING"
                                      : "",
                field.is_separate ? " SEPARATE" : "");
    return field;
}

static void fill_decimal(uint8_t *bytes, const struct field *field, size_t zeros, bool ebcdic,
                         struct dice *dice)
{
    const bool is_packed = field->format == 'P';
    for (size_t i = 0; i < field->length; i++) {
        const size_t pair = i < zeros ? 0 : roll(dice, 100);
        bytes[i] = (uint8_t)((is_packed ? pair / 10 : ebcdic ? 15 : 3) << 4 | pair % 10);
    }
    const bool minus = field->is_signed && roll(dice, 2);
    const unsigned sign = minus ? 0xB + 2 * (unsigned)roll(dice, 2) : roll(dice, 2) ? 0xC : 0xF;
    uint8_t *place = field->is_leading ? bytes : bytes + field->length - 1;
    if (is_packed)
        *place = (uint8_t)((*place & 0xF0U) | sign);
    else if (field->is_separate)
        *place = (uint8_t)(ebcdic ? "\x4E\x60" : "+-")[minus];
    else
        *place = (uint8_t)((ebcdic ? sign : minus ? 7 : 3) << 4 | (*place & 15U));
}

/* All of a field or some of it, with what makes a number empty. */
static void blot(uint8_t *bytes, size_t length, uint8_t blank, struct dice *dice)
{
    const size_t first = roll(dice, 4) ? 0 : roll(dice, length);
    const size_t count = roll(dice, 2) ? length - first : roll(dice, length - first);
    memset(bytes + first, roll(dice, 4) ? blank : 0xFF * (int)roll(dice, 2), count);
}

static void fill_field(uint8_t *bytes, const struct field *field, bool ebcdic, size_t rarity,
                       struct dice *dice)
{
    static const char *const letters[] = {"Aa0 z,.-  9\"=\xC3\xA4\\",
                                          "\xC1\x81\xF0\x40\xA9\x6B\x4B\x60\x40\x40\xF9\x7F\x7E"
                                          "\x43\x25\xE0"};
    const uint8_t blank = ebcdic ? 0x40 : 0x20;
    const size_t used = field->length - roll(dice, min_size(field->length + 1, 256));
    if (field->format == 'P' || field->format == 'U') {
        fill_decimal(bytes, field, used, ebcdic, dice);
    } else {
        const bool is_text = field->format == 'A';
        const size_t variety = 1 + roll(dice, 16);
        memset(bytes, roll(dice, 4) ? (is_text ? blank : 0) : (is_text ? 0 : 0xFF), field->length);
        for (size_t i = 0; i < used; i++)
            bytes[is_text || !ebcdic ? i : field->length - 1 - i] =
                is_text ? (uint8_t)letters[ebcdic][roll(dice, variety)] : (uint8_t)roll(dice, 256);
    }
    if (roll(dice, rarity) == 1)
        bytes[(roll(dice, 256) + roll(dice, 256)) % field->length] = (uint8_t)roll(dice, 256);
    if (roll(dice, rarity) == 1)
        blot(bytes, field->length, blank, dice);
}

static struct exporting roll_settings(struct dice *dice, const xlat_kernel *kernel)
{
    static const char *const pages[] = {"ibm037", "ibm1141", "ibm875", "latin1", "utf-8"};
    struct exporting exporting = {.page = pages[roll(dice, COUNT_OF(pages))]};
    exporting.plan.kernel = kernel;
    exporting.plan.on_invalid = (xlat_on_invalid)roll(dice, 3);
    exporting.plan.on_empty = (xlat_on_empty)roll(dice, 4);
    exporting.options.form = (xlat_export_form)roll(dice, 3);
    exporting.options.keep_blanks = roll(dice, 8) == 1;
    return exporting;
}

static bool is_ebcdic(const struct exporting *exporting)
{
    return strncmp(exporting->page, "ibm", 3) == 0;
}

static bool are_same_counts(const xlat_record_context *a, const xlat_record_context *b)
{
    return a->invalid == b->invalid && a->empty == b->empty && a->losses == b->losses &&
           a->formulas == b->formulas;
}

/* ---- One cell ---- */

struct bench {
    struct alphabet alphabet;
    struct value_writer writer;
    struct cell_job job;
    bool has_handed_over;
};

static uint8_t *note_other(void *state, const struct cell *cell, const uint8_t *src, size_t length,
                           uint8_t *out)
{
    struct bench *bench = state;
    bench->has_handed_over = true;
    return xlat_write_value(&bench->writer, cell, src, length, out);
}

static void compare_cell(struct bench *bench, const struct cell *cell, const struct field *field,
                         xlat_field_converter converter, struct dice *dice)
{
    static struct guarded in, out;
    if (!in.begin) {
        in = guarded_alloc((size_t)2 * (LONGEST_FIELD + 2 * CELL_MARGIN));
        out = guarded_alloc(most_value_size(LONGEST_FIELD, 0) + CELL_SLACK);
    }
    const size_t size = field->length + (size_t)2 * CELL_MARGIN;
    const bool is_last = roll(dice, 2);
    uint8_t *bytes = memset(guarded_range(in, size, is_last), (int)roll(dice, 256), size);
    uint8_t *text = guarded_range(in, size, !is_last);
    const xlat_plan *plan = bench->writer.plan;
    fill_field(bytes + CELL_MARGIN, field, plan->rules.from.ebcdic, 6, dice);
    xlat_map_bytes(text, bytes, size, &bench->alphabet.map);

    static uint8_t wanted[LONGEST_SPELLING * LONGEST_FIELD + CELL_SLACK];
    xlat_record_context contexts[2] = {{.text = converter}, {.text = converter}};
    xlat_error error;
    struct cell_job *job = &bench->job;
    *job = (struct cell_job){
        &bench->alphabet.rules, bytes + CELL_MARGIN, text + CELL_MARGIN, note_other, bench,
        .line = wanted};
    bench->writer.error = &error;
    job->context = &contexts[0];
    const uint8_t *end =
        xlat_write_value(&bench->writer, cell, job->bytes + cell->offset, cell->length, wanted);

    const size_t most = most_value_size(field->length, scale_of_field(plan->layout, 0));
    uint8_t *result = job->out = job->line = guarded_range(out, most + CELL_SLACK, true);
    job->context = &contexts[1];
    const struct span span = {cell, cell + 1, .count = 1};
    const bool is_written = xlat_operations_of(plan->kernel)->cells(job, &span, 1);
    require(is_written == (end != NULL), field->clauses, "only one of them fails");
    require(are_same_counts(&contexts[0], &contexts[1]), field->clauses, "the counts differ");
    require(!end || (job->out - result == end - wanted && (size_t)(end - wanted) <= most &&
                     memcmp(result, wanted, (size_t)(end - wanted)) == 0),
            field->clauses, "the values differ");
}

bool try_one_cell(struct dice *dice, const xlat_kernel *kernel)
{
    static struct bench bench;
    static const uint8_t tails[CELL_MARGIN];
    struct exporting settings = roll_settings(dice, kernel);
    const struct field field = roll_field(dice);
    char text[TEXT_SIZE] = "";
    append_text(text, sizeof text, "05 F %s.\n", field.clauses);
    xlat_layout *layout = layout_of_text(text, (xlat_layout_options){.kind = XLAT_LAYOUT_COPYBOOK});
    const xlat_recoder_options pages = {settings.page, "utf-8", .kernel = kernel};
    xlat_recoder *recoder = NULL;
    xlat_plan *plan = NULL;
    require(layout && !xlat_recoder_create(&recoder, &pages, NULL), text, "it is refused");
    xlat_recoder_describe(recoder, &settings.plan);
    require(!xlat_plan_create(&plan, layout, &settings.plan, NULL), text, "it has no plan");
    xlat_alphabet_init(&bench.alphabet, plan, settings.options.form);
    bench.alphabet.rules.tails = tails;
    bench.writer =
        (struct value_writer){plan, &bench.alphabet, settings.options.form, .job = &bench.job};
    const struct cell cell = xlat_cell_of_field(plan, 0, 0, false, settings.options.keep_blanks);
    bool has_written = false;
    do {
        bench.has_handed_over = false;
        compare_cell(&bench, &cell, &field, xlat_recoder_field_converter(recoder), dice);
        has_written |= !bench.has_handed_over;
    } while (dice->left > 0);
    xlat_plan_free(plan);
    xlat_recoder_free(recoder);
    xlat_layout_free(layout);
    return has_written;
}

/* ---- Records ---- */

/* A kind, a count, three fields, a table of a field and a choice of two, and one more field. */
enum { BEFORE = 3, REPEATED = 3, LEFT = 4, RIGHT = 5, AFTER = 6, FIELD_COUNT = 7, MOST_COUNT = 3 };

struct shape {
    struct field fields[FIELD_COUNT];
    bool varies, has_choice;
};

static void describe(char *text, const struct shape *shape)
{
    const struct field *fields = shape->fields;
    append_text(text, TEXT_SIZE, "01 R.\n05 KIND PIC X.\n05 N PIC 9.\n");
    for (size_t i = 0; i < BEFORE; i++)
        append_text(text, TEXT_SIZE, "05 %s %s.\n",
                    i == 1 ? "FILLER" : "A-NAME-OF-THIRTY-CHARACTERS-XY", fields[i].clauses);
    append_text(text, TEXT_SIZE, "05 T OCCURS %s.\n10 V %s.\n10 L %s.\n",
                shape->varies ? "0 TO 3 DEPENDING ON N" : "3", fields[REPEATED].clauses,
                fields[LEFT].clauses);
    if (shape->has_choice)
        append_text(text, TEXT_SIZE, "10 M REDEFINES L %s.\n", fields[RIGHT].clauses);
    append_text(text, TEXT_SIZE, "05 Z %s.\n", fields[AFTER].clauses);
}

/* With an RDW; it may end after any field. Returns its size. */
static size_t fill_record(uint8_t *record, const struct shape *shape, bool ebcdic,
                          struct dice *dice)
{
    const struct field *fields = shape->fields;
    const size_t count = shape->varies ? roll(dice, MOST_COUNT + 1) : MOST_COUNT;
    const bool is_right = shape->has_choice && roll(dice, 2);
    const size_t last = roll(dice, 8) == 1 ? roll(dice, 10) : BEFORE + 2 * count;
    size_t size = 6;
    record[4] = (uint8_t)((ebcdic ? 0xF0 : 0x30) | is_right);
    record[5] = (uint8_t)((ebcdic ? 0xF0 : 0x30) | count);
    for (size_t i = 0; i <= min_size(last, BEFORE + 2 * count); i++) {
        const size_t index = i < BEFORE                ? i
                             : i == BEFORE + 2 * count ? AFTER
                                                       : REPEATED + (i - BEFORE) % 2;
        const size_t length = index == LEFT && shape->has_choice
                                  ? max_size(fields[LEFT].length, fields[RIGHT].length)
                                  : fields[index].length;
        memset(record + size, 0, length);
        fill_field(record + size, &fields[index == LEFT && is_right ? RIGHT : index], ebcdic, 200,
                   dice);
        size += length;
    }
    store_be32(record, (uint32_t)size << 16);
    return size;
}

size_t try_records(struct dice *dice, const xlat_kernel *kernel)
{
    static const char *const uses[] = {"M:KIND=1", "L"};
    static uint8_t input[INPUT_SIZE];
    struct exporting exporting = roll_settings(dice, kernel);
    struct shape shape = {.varies = roll(dice, 2)};
    shape.has_choice = roll(dice, 2);
    for (size_t i = 0; i < FIELD_COUNT; i++)
        shape.fields[i] = roll_field(dice);
    char text[TEXT_SIZE] = "";
    describe(text, &shape);
    xlat_layout *layout =
        layout_of_text(text, (xlat_layout_options){XLAT_LAYOUT_COPYBOOK, .uses = uses,
                                                   .use_count = (size_t)2 * shape.has_choice});
    require(layout, text, "it is refused");
    exporting.layout = layout;
    exporting.framings = (xlat_framer_options){XLAT_FRAMING_RDW, .allow_short = true};
    exporting.options.only = shape.has_choice && roll(dice, 4) == 1 ? "M" : NULL;
    exporting.step = 1 + roll(dice, 256) * (1 + roll(dice, 50));
    size_t size = 0;
    while (dice->left > 0 && size < INPUT_SIZE - 16 * LONGEST_FIELD)
        size += fill_record(input + size, &shape, is_ebcdic(&exporting), dice);

    const struct exported pieces = run_export(&exporting, input, size);
    exporting.step = 0;
    exporting.plan.kernel = xlat_kernel_find("scalar");
    const struct exported whole = run_export(&exporting, input, size);
    const xlat_error *error = &whole.error;
    require(whole.size == pieces.size && memcmp(whole.text, pieces.text, whole.size) == 0, text,
            "the lines differ");
    require(whole.size == 0 || whole.text[whole.size - 1] == '\n', text, "a line is cut");
    require(error->status == pieces.error.status && error->status != XLAT_ERR_SPACE &&
                (error->status == XLAT_OK ||
                 (error->record == pieces.error.record && error->offset == pieces.error.offset)),
            text, "the errors differ");
    require(are_same_counts(&whole.context, &pieces.context), text, "the counts differ");
    free(whole.text);
    free(pieces.text);
    xlat_layout_free(layout);
    return whole.size;
}
