/* The bounds of the cache, and what happens when memory runs out. */
#include <stdio.h>

#include "resources.h"
#include "site.h"

/* ---- The cache ---- */

static bool is_cached(struct site *site, const char *format)
{
    const size_t before = resources.allocations;
    const xlat_call call = {site->dbid, site->file, .format = {format, NULL, strlen(format)}};
    assert_int_equal(xlat_link_request(site->link, &call, NULL), XLAT_OK);
    return resources.allocations == before;
}

static void a_repeated_call_neither_allocates_nor_locks(void **state)
{
    define(*state, "TRANS DEF ID=(12,3),FI=SF,EXIT=BLANKS,TOE=PLUS1,FO=(A,1,P,1)");
    const struct call_text calls[] = {
        {"AA,1,A,SF,2,A.", "41 411C", "SF,2,A,S,SF,2,A.", .value = "411C FF1C"},
        {"AA,1,A,SF,2,A.", "C1 C11C", .reply = true},
        {"AB,2,B", .record = "0102"},
    };
    struct resources warm = {0};
    for (int round = 0; round < 2; round++) {
        warm = resources;
        for (size_t i = 0; i < COUNT_OF(calls); i++)
            assert_int_equal(call(*state, calls[i]).status, XLAT_OK);
        if (round == 0)
            assert_true(resources.allocations > warm.allocations && resources.locks > warm.locks);
    }
    assert_int_equal(resources.allocations, warm.allocations);
    assert_int_equal(resources.locks, warm.locks);
}

static void stale_bytes_after_the_period_cause_no_miss(void **state)
{
    assert_false(is_cached(*state, "AA,1,A.old"));
    assert_true(is_cached(*state, "AA,1,A.older"));
    assert_false(is_cached(*state, "AB,1,A."));
    assert_true(is_cached(*state, "AA,1,A."));
}

static void the_least_recently_used_plan_goes_first(void **state)
{
    relink(*state, (xlat_link_options){.cache_size = 2});
    assert_false(is_cached(*state, "1X."));
    assert_false(is_cached(*state, "2X."));
    assert_true(is_cached(*state, "1X."));
    assert_false(is_cached(*state, "3X."));
    assert_true(is_cached(*state, "1X."));
    assert_false(is_cached(*state, "2X."));
}

static void the_default_cache_holds_256_plans(void **state)
{
    struct site *site = *state;
    for (int round = 0; round < 2; round++) {
        for (site->file = 1; site->file <= 256; site->file++)
            assert_int_equal(is_cached(site, "AA,1,A."), round == 1);
    }
    const size_t full = resources.blocks;
    for (; site->file < 600; site->file++)
        assert_false(is_cached(site, "AA,1,A."));
    assert_int_equal(resources.blocks, full);
}

static void large_plans_push_each_other_out(void **state)
{
    static const char *const formats[][2] = {{"AA1-40000,1,X.", "AB1-40000,1,X."},
                                             {"AA,1048576,X.", "AB,1048576,X."}};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        assert_false(is_cached(*state, formats[i][0]));
        assert_true(is_cached(*state, formats[i][0]));
        assert_false(is_cached(*state, formats[i][1]));
        assert_false(is_cached(*state, formats[i][0]));
    }
}

static void only_a_change_of_the_definitions_empties_the_cache(void **state)
{
    assert_false(is_cached(*state, "1X."));
    define(*state, "TRANS DISPLAY");
    assert_int_equal(execute(*state, "TRANS DELETE ID=(1,1)", NULL), XLAT_ERR_UNKNOWN);
    assert_true(is_cached(*state, "1X."));
    define(*state, "TRANS DEF ID=(1,1),FI=AA");
    assert_false(is_cached(*state, "1X."));
}

/* ---- Running out of memory ---- */

static size_t failures;

/* Whether a step must be tried again. Only memory may be lacking, which has no response code. */
static bool ran_out(xlat_status status, const xlat_error *error)
{
    if (status == XLAT_OK)
        return false;
    if (status != XLAT_ERR_MEMORY || error->status != status || error->response != 0)
        fail_msg("allocation %zu: status %d: %s", resources.failing, status, error->cause);
    assert_int_equal(++failures, 1);
    return true;
}

static void call_until_it_succeeds(struct site *site, struct call_text text, const char *record)
{
    struct outcome outcome;
    do
        outcome = call_once(site, text, true);
    while (ran_out(outcome.status, &outcome.error));
    assert_bytes(outcome.record, hex(record));
}

/* Uses all that allocates. A step that fails must have changed nothing, so it is just repeated. */
static void run_a_gateway(void)
{
    struct site site = {.dbid = 12, .file = 3};
    xlat_error error;
    while (ran_out(xlat_definitions_create(&site.definitions, &error), &error))
        assert_null(site.definitions);
    while (ran_out(
        xlat_definitions_register_table(site.definitions, "SAME", hex("5A*256").data, &error),
        &error)) {
    }
    while (ran_out(xlat_definitions_load(site.definitions, MODULES "/memory.def", NULL, &error),
                   &error)) {
    }
    /* One plan for a vector kernel will do: the scalar kernel's are much quicker to compile. */
    const xlat_buffer_source source = {"AA,90,A,AB,2,P", 14, .definitions = site.definitions};
    xlat_buffer_plan *plan;
    while (
        ran_out(xlat_buffer_plan_create(&plan, &source, &(xlat_plan_options){0}, &error), &error))
        assert_null(plan);
    xlat_buffer_plan_free(plan);
    const xlat_kernel *scalar = xlat_kernel_find("scalar");
    const xlat_link_options options = {.request = {.to = MAINFRAME, .kernel = scalar},
                                       .reply = {.kernel = scalar},
                                       .definitions = site.definitions,
                                       .cache_size = 1};
    while (ran_out(xlat_link_create(&site.link, &options, &error), &error))
        assert_null(site.link);

    struct call_text text = {"AA1-40,1,A,SF,2,A.", "41*40 41 20", "SF,2,A,S,SF,2,A.",
                             .value = "411C FF1C"};
    call_until_it_succeeds(&site, text, "5A*40 5A 0F");
    call_until_it_succeeds(&site, (struct call_text){text.format, "C1*41 1F", .reply = true},
                           "5B*41 1C");
    call_until_it_succeeds(&site, (struct call_text){"AB,2,B.", .record = "0102"}, "0201");
    while (ran_out(execute(&site, "TRANS DELETE ID=(12,0)", &error), &error)) {
    }
    call_until_it_succeeds(&site, text, "C1*40 C1 0F");
    site_close(&(void *){&site});
}

static void write_definitions(void)
{
    FILE *table = fopen(MODULES "/MEMORY.asm", "w");
    FILE *statements = fopen(MODULES "/memory.def", "w");
    assert_true(table && statements);
    for (int byte = 0; byte < 256; byte++)
        fputs(" DC X'5B'\n", table);
    fputs("TRANS DEF ID=(12,0),TOE=SAME,TOA=MEMORY\n"
          "TRANS DEF ID=(12,3),FI=SF,EXIT=BLANKS,FO=(A,1,P,1)\n",
          statements);
    for (int file = 1; file <= 10; file++)
        fprintf(statements, "TRANS DEF ID=(1,%d),FI=AA\n", file);
    assert_int_equal(fclose(table) | fclose(statements), 0);
}

static void each_allocation_may_fail_and_nothing_leaks(void **state)
{
    (void)state;
    write_definitions();
    const size_t blocks = resources.blocks;
    size_t failing = 0;
    do {
        resources.allocations = 0;
        resources.failing = ++failing;
        failures = 0;
        run_a_gateway();
        assert_int_equal(resources.blocks, blocks);
        assert_int_equal(failures, resources.allocations >= failing);
    } while (failures > 0);
    resources.failing = 0;
    print_message("%zu allocations failed in turn\n", failing - 1);
    assert_true(failing > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        site_test(a_repeated_call_neither_allocates_nor_locks),
        site_test(stale_bytes_after_the_period_cause_no_miss),
        site_test(the_least_recently_used_plan_goes_first),
        site_test(the_default_cache_holds_256_plans),
        site_test(large_plans_push_each_other_out),
        site_test(only_a_change_of_the_definitions_empties_the_cache),
        cmocka_unit_test(each_allocation_may_fail_and_nothing_leaks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
