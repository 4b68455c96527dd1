/* Threads share a layout and a plan. ThreadSanitizer watches for more than the results show. */
#include <pthread.h>

#include "records/plan/plans.h"

enum { THREADS = 4, ROUNDS = 50, COUNT = 100 };

static const xlat_plan_options to_pc = {.from = {.ebcdic = true}, .on_invalid = XLAT_INVALID_ZERO};

/* One record in ten is invalid, so that the slow path runs too. */
static bool converts(const xlat_plan *plan)
{
    uint8_t records[COUNT][4];
    uint8_t wanted[COUNT][4];
    for (size_t i = 0; i < COUNT; i++) {
        read_hex(records[i], i % 10 ? "0102 123F" : "0102 4040");
        read_hex(wanted[i], i % 10 ? "0201 123C" : "0201 000C");
    }
    xlat_record_context context = {0};
    return xlat_plan_convert(plan, records, records, COUNT, &context, NULL) == XLAT_OK &&
           context.invalid == COUNT / 10 && memcmp(records, wanted, sizeof wanted) == 0;
}

/* Returns the shared plan if all went well. */
static void *work(void *shared)
{
    bool right = true;
    for (int round = 0; round < ROUNDS && right; round++) {
        xlat_plan *own = NULL;
        right = xlat_plan_create(&own, xlat_plan_layout(shared), &to_pc, NULL) == XLAT_OK &&
                converts(own) && converts(shared);
        xlat_plan_free(own);
    }
    return right ? shared : NULL;
}

static void threads_share_a_plan_and_its_layout(void **state)
{
    (void)state;
    const xlat_field fields[] = {FIELD("AA", 2, 'B'), FIELD("AB", 2, 'P')};
    xlat_plan *plan = make_plan(fields, COUNT_OF(fields), to_pc);
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, plan), 0);
    for (size_t i = 0; i < THREADS; i++) {
        void *result = NULL;
        assert_int_equal(pthread_join(threads[i], &result), 0);
        assert_ptr_equal(result, plan);
    }
    xlat_plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_share_a_plan_and_its_layout)};
    return run_on_every_kernel(tests);
}
