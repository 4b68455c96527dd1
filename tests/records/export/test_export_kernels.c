/* Every kernel writes what the general writer does, however its input and space are cut. */
#include "support/random.h"
#include "support/test.h"
#include "trial.h"

static void each_cell_is_as_the_general_writer_has_it(void **state)
{
    (void)state;
    enum { TRIALS = 1000 };
    const xlat_kernel *kernel = kernel_under_test();
    struct random random = random_start();
    size_t by_kernel = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        uint8_t bytes[2000];
        random_fill(&random, bytes, sizeof bytes);
        by_kernel += try_one_cell(&(struct dice){bytes, sizeof bytes}, kernel);
    }
    assert_in_range(by_kernel, TRIALS * 3 / 4, TRIALS);
}

static void lines_do_not_depend_on_the_kernel_or_the_pieces(void **state)
{
    (void)state;
    enum { TRIALS = 100 };
    const xlat_kernel *kernel = kernel_under_test();
    struct random random = random_start();
    size_t written = 0;
    for (size_t i = 0; i < TRIALS; i++) {
        static uint8_t bytes[16000];
        random_fill(&random, bytes, sizeof bytes);
        written += try_records(&(struct dice){bytes, sizeof bytes}, kernel);
    }
    assert_true(written > (size_t)TRIALS * 5000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_cell_is_as_the_general_writer_has_it),
        cmocka_unit_test(lines_do_not_depend_on_the_kernel_or_the_pieces),
    };
    return run_on_every_kernel(tests);
}
