/* Text data sets and the cutter: no cut of the input or the output changes a result. */
#include <stdlib.h>
#include <string.h>

#include "support/random.h"
#include "support/test.h"
#include "ways.h"

enum { TRIALS = 600, LONGEST_TEXT = 1 << 17 };

static uint8_t text[LONGEST_TEXT];

/* UTF-8, with lines of up to so many pieces. */
static size_t compose(struct random *random, size_t size, size_t longest, bool is_odd)
{
    static const char *const pieces[] = {
        "a", " ", "Z", " ", "\xC3\x85", "\xEF\xBB\xBF", "\x1A", "\xE2\x82\xAC"};
    static const char *const ends[] = {"\n", "\r\n", "\r", "\xC2\x85"};
    size_t at = 0;
    for (size_t left = 0; at + 4 < size; left = left ? left - 1 : random_below(random, longest)) {
        const char *piece = left ? pieces[random_below(random, is_odd ? COUNT_OF(pieces) : 4)]
                                 : ends[random_below(random, COUNT_OF(ends))];
        while (*piece)
            text[at++] = (uint8_t)*piece++;
    }
    return at;
}

/* The task's input is made by a framer too, and is then perhaps damaged. */
static struct result make_input(struct random *random, const struct task *task, size_t size)
{
    const size_t lrecl = task->framings.lrecl;
    struct task making = {
        .text = {"utf-8", task->text.from, .on_loss = XLAT_LOSS_DROP, .keep_blanks = true},
        .framings = {XLAT_FRAMING_NEWLINE, task->framings.from, .to_lrecl = (uint32_t)lrecl}};
    if (task->framings.from == XLAT_FRAMING_NEWLINE || task->framings.from == XLAT_FRAMING_NONE)
        making.framings.from = making.framings.to = XLAT_FRAMING_NONE;
    size = compose(random, size, lrecl ? lrecl / 3 + 1 : 1 + random_below(random, 120),
                   random_below(random, 2));
    struct result input = run_task(&making, (struct way){0}, text, size);
    if (input.size > 0 && random_below(random, 3) == 0)
        input.bytes[random_below(random, input.size)] = (uint8_t)random_next(random);
    return input;
}

struct tally {
    size_t successes, failures, free_cuts;
};

static void compare_ways(const struct task *task, struct result input, struct way way,
                         struct tally *tally)
{
    const struct result whole = run_task(task, (struct way){0}, input.bytes, input.size);
    const struct result pieces = run_task(task, way, input.bytes, input.size);
    const bool is_alike = are_alike(&whole, &pieces);
    if (!is_alike)
        print_error("%s (%s) to %s (%s): '%s' and '%s'\n", task->text.from,
                    xlat_framing_name(task->framings.from), task->text.to,
                    xlat_framing_name(task->framings.to), whole.error.cause, pieces.error.cause);
    ++*(whole.error.status == XLAT_OK ? &tally->successes : &tally->failures);
    tally->free_cuts += pieces.free_cuts;
    free(input.bytes);
    free(whole.bytes);
    free(pieces.bytes);
    assert_true(is_alike);
}

static void cuts_change_no_data_set(void **state)
{
    (void)state;
    struct random random = random_start();
    struct tally tally = {0};
    for (size_t trial = 0; trial < TRIALS; trial++) {
        uint8_t choices[TASK_CHOICES];
        random_fill(&random, choices, sizeof choices);
        const struct task task = choose_task(choices);
        const bool is_long = trial % 8 == 0; /* enough for several blocks */
        const size_t size = 16 + random_below(&random, is_long ? LONGEST_TEXT - 16 : 500);
        const struct way way = {1 + random_below(&random, is_long ? 50000 : 9),
                                random_below(&random, is_long ? 50000 : 300), trial % 3 != 0};
        compare_ways(&task, make_input(&random, &task, size), way, &tally);
    }
    assert_true(tally.successes > TRIALS / 5 && tally.failures > TRIALS / 5);
    assert_true(tally.free_cuts > TRIALS);
}

static void cuts_change_no_plain_text(void **state)
{
    (void)state;
    struct random random = random_start();
    struct tally tally = {0};
    for (size_t trial = 0; trial < TRIALS / 6; trial++) {
        uint8_t choices[TASK_CHOICES] = {(uint8_t)random_next(&random)};
        struct task task = choose_task(choices);
        task.framings.from = task.framings.to = XLAT_FRAMING_NONE;
        const struct way way = {12000 + random_below(&random, 20000), 5000, true};
        compare_ways(&task, make_input(&random, &task, LONGEST_TEXT), way, &tally);
    }
    assert_true(tally.successes > 0 && tally.failures > 0 && tally.free_cuts > TRIALS / 6);
}

static void a_count_of_zero_asks_nothing_of_the_input(void **state)
{
    (void)state;
    const struct task task = {.text = {.from = "ibm037", .to = "utf-8"},
                              .framings = {.to = XLAT_FRAMING_NEWLINE, .skip_head = 9, .lrecl = 4},
                              .slice.counted = true};
    const struct result result = run_task(&task, (struct way){0}, text, 2);
    assert_int_equal(result.error.status, XLAT_OK);
    free(result.bytes);
}

/* ---- A converter of the user's own ---- */

static size_t calls;

static xlat_status open_counted(void *user, void **state, const char *from, const char *to,
                                xlat_on_loss on_loss, xlat_error *error)
{
    ++*(size_t *)user;
    xlat_text *conversion;
    const xlat_status status = xlat_text_create(&conversion, from, to, on_loss, NULL, error);
    *state = conversion;
    return status;
}

static xlat_status convert_counted(void *state, xlat_stream *stream, bool last, xlat_error *error)
{
    calls++;
    return xlat_text_convert(state, stream, last, error);
}

static void close_counted(void *state)
{
    xlat_text_free(state);
}

static void a_converter_gets_many_records_at_once(void **state)
{
    (void)state;
    enum { CARDS = 20000 };
    size_t opened = 0;
    const struct task task = {
        .text = {"ibm037", "utf-8",
                 .converter = {open_counted, convert_counted, close_counted, &opened}},
        .framings = {.lrecl = 4, .to = XLAT_FRAMING_NEWLINE}};
    for (size_t i = 0; i < CARDS; i++)
        memcpy(text + 4 * i, (const uint8_t[]){0xC1, 0xDC, 0x40, 0x40}, 4);
    const struct result result = run_task(&task, (struct way){0}, text, 4 * (size_t)CARDS);
    assert_int_equal(result.size, 4 * CARDS);
    assert_memory_equal(result.bytes + result.size - 4, "A\xC3\xBC\n", 4);
    assert_true(opened > 0 && calls < CARDS / 100);
    free(result.bytes);
}

static void wrong_options_are_refused(void **state)
{
    (void)state;
    static const uint8_t table[256];
    const xlat_framer_options lines = {.from = XLAT_FRAMING_NEWLINE, .to = XLAT_FRAMING_NEWLINE};
    const struct task tasks[] = {
        {{"utf-8", "utf-8", .on_loss = (xlat_on_loss)4}, .framings = lines},
        {{"utf-16", "utf-8", .table = table}, .framings = lines},
        {{.from = "utf-8", .to = "utf-8"}, .framings = {.from = XLAT_FRAMING_NONE, .to_lrecl = 1}},
        {{.from = "utf-8", .to = "utf-8"},
         .framings = {XLAT_FRAMING_NONE, XLAT_FRAMING_NONE, .skip_head = 1}}};
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        xlat_framer *framer;
        assert_int_equal(xlat_framer_create_text(&framer, &tasks[i].text, &tasks[i].framings, NULL),
                         XLAT_ERR_ARGUMENT);
        assert_null(framer);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_change_no_data_set),
        cmocka_unit_test(cuts_change_no_plain_text),
        cmocka_unit_test(a_count_of_zero_asks_nothing_of_the_input),
        cmocka_unit_test(a_converter_gets_many_records_at_once),
        cmocka_unit_test(wrong_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
