/* xlat_iconv() call by call against glibc's, with short buffers and damaged input. */
#include <locale.h>
#include <string.h>

#include "support/random.h"
#include "support/test.h"
#include "text/duel.h"

static struct duel duel;
static struct random rng;

static void add_text(size_t count, size_t odd_per_cent, bool damaged)
{
    static const uint32_t odd[] = {0xE4,  0xDF, 0xA4,   0x20AC, 0x161,  0x3B1,   0x2019,
                                   0x153, 0,    0xFEFF, 0xFFFE, 0x4E00, 0x1F600, 0xFB01};
    for (size_t i = 0; i < count; i++) {
        if (random_below(&rng, 100) >= odd_per_cent)
            duel_add(&duel, (uint32_t)(' ' + random_below(&rng, 95)));
        else if (!damaged || random_below(&rng, 3))
            duel_add(&duel, odd[random_below(&rng, COUNT_OF(odd))]);
        else if (random_below(&rng, 2))
            duel_add_byte(&duel, (uint8_t)(0x80 + random_below(&rng, 0x73)));
        else if (strncmp(duel.from, "UTF-16", 6) == 0)
            duel_add(&duel, (uint32_t)(0xD800 + 0x400 * random_below(&rng, 2)));
        else if (duel.length > 0)
            duel.length--;
    }
}

static void for_each_pair(void (*test)(void))
{
    for (size_t i = 0; i < (size_t)DUEL_ENCODINGS * DUEL_ENCODINGS * DUEL_SUFFIXES; i++) {
        if (!duel_open(&duel, DUEL_NAMES[i % DUEL_ENCODINGS],
                       DUEL_NAMES[i / DUEL_ENCODINGS % DUEL_ENCODINGS],
                       DUEL_SUFFIX[i / DUEL_ENCODINGS / DUEL_ENCODINGS])) {
            print_message("the C library is not glibc, or lacks its conversion modules\n");
            skip();
        }
        test();
        duel_close(&duel);
    }
}

static void short_buffers(void)
{
    for (size_t turn = 0; turn < 40; turn++) {
        duel.length = 0;
        if (turn % 4 == 0)
            duel_add(&duel, turn % 8 ? 0xFEFF : 0xFFFE);
        add_text(random_below(&rng, 16), 40, turn % 2);
        assert_true(
            duel_run(&duel, 1 + random_below(&rng, turn % 3 ? 6 : 60), random_below(&rng, 10)));
    }
}

static void short_buffers_stop_at_the_same_places(void **state)
{
    (void)state;
    for_each_pair(short_buffers);
}

static void in_a_locale_with_transliterations(void **state)
{
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    short_buffers_stop_at_the_same_places(state);
    setlocale(LC_CTYPE, "C");
}

static void vectors(void)
{
    for (size_t turn = 0; turn < 4; turn++) {
        duel.length = 0;
        add_text(700, 1 + turn, turn % 2);
        assert_true(duel_run(&duel, 200 + random_below(&rng, 1500), random_below(&rng, 2500)));
    }
}

static void so_do_buffers_of_many_vectors(void **state)
{
    (void)state;
    for_each_pair(vectors);
}

/* Longer than what is converted at once, with each kind of character across that boundary. */
static void long_input_has_no_seams(void **state)
{
    (void)state;
    static const uint32_t odd[] = {0xE4, 0x20AC, 0x1F600, 0xD800};
    for (size_t i = 0; i < (size_t)4 * DUEL_SUFFIXES * 2; i++) {
        const char *const from = i % 2 ? "UTF-8" : "UTF-16LE";
        if (!duel_open(&duel, from,
                       i / 2 % 2   ? "IBM1140"
                       : i / 4 % 2 ? "UTF-8"
                                   : "UTF-16BE",
                       DUEL_SUFFIX[i / 8]))
            skip();
        for (size_t turn = 0; turn < 6 * COUNT_OF(odd); turn++) {
            for (duel.length = 0; duel.length < 8192 - turn % 6;)
                duel_add(&duel, 'a');
            duel_add(&duel, odd[turn / 6]);
            add_text(20, 0, false);
            assert_true(duel_run(&duel, MOST_DUEL_INPUT, turn % 2 ? 30000 : 8190 + turn));
        }
        duel_close(&duel);
    }
}

int main(void)
{
    rng = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_buffers_stop_at_the_same_places),
        cmocka_unit_test(in_a_locale_with_transliterations),
        cmocka_unit_test(so_do_buffers_of_many_vectors),
        cmocka_unit_test(long_input_has_no_seams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
