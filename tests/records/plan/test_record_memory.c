/* What layouts and plans allocate. The linker sends the library's allocations through here. */
#include "records/plan/plans.h"

static struct {
    size_t calls;
    size_t failing_call; /* from 1, or 0 */
    size_t blocks;       /* not yet freed */
    size_t bytes;        /* ever asked for */
} heap;

void *__real_malloc(size_t size);
void __real_free(void *block);

void *__wrap_malloc(size_t size)
{
    if (++heap.calls == heap.failing_call)
        return NULL;
    heap.blocks++;
    heap.bytes += size;
    return __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *block = __wrap_malloc(count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block)
{
    heap.blocks -= block != NULL;
    __real_free(block);
}

/* Fields of every format whose lengths follow no short period, so that few steps are alike. */
static const xlat_field *mixed_fields(size_t count)
{
    static xlat_field fields[XLAT_MAX_FIELDS];
    static const uint8_t table[256];
    for (size_t i = 0; i < count; i++) {
        const char format = "APUGBAX"[i % 7];
        fields[i] = (xlat_field)FIELD(NULL, format == 'G' ? 8 : 1 + i * i % 251 % 15, format);
        fields[i].table = i % 70 == 0 ? table : NULL;
    }
    return fields;
}

static xlat_status compile(xlat_plan **plan, size_t count, xlat_error *error)
{
    const xlat_plan_options options = {
        .from = {.ebcdic = true}, .on_invalid = XLAT_INVALID_ZERO, .kernel = kernel_under_test()};
    xlat_layout *layout = NULL;
    xlat_status status = xlat_layout_create(&layout, mixed_fields(count), count, error);
    if (status == XLAT_OK)
        status = xlat_plan_create(plan, layout, &options, error);
    xlat_layout_free(layout);
    return status;
}

static void any_allocation_may_fail_and_nothing_leaks(void **state)
{
    (void)state;
    static const size_t counts[] = {3, 1500}; /* several records to a vector, and several slices */
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        for (size_t failing = 1;; failing++) {
            xlat_plan *plan = NULL;
            xlat_error error;
            (void)kernel_under_test(); /* so that a skip leaves no call set to fail */
            heap.calls = heap.blocks = 0;
            heap.failing_call = failing;
            const xlat_status status = compile(&plan, counts[i], &error);
            heap.failing_call = 0;
            xlat_plan_free(plan);
            assert_int_equal(heap.blocks, 0);
            if (heap.calls < failing) {
                assert_int_equal(status, XLAT_OK);
                assert_true(failing > 10);
                break;
            }
            assert_int_equal(status, XLAT_ERR_MEMORY);
            assert_int_equal(error.status, XLAT_ERR_MEMORY);
            assert_null(plan);
        }
    }
}

static size_t bytes_a_field(size_t count)
{
    xlat_plan *plan = NULL;
    heap.bytes = 0;
    assert_int_equal(compile(&plan, count, NULL), XLAT_OK);
    xlat_plan_free(plan);
    return heap.bytes / count;
}

static void memory_grows_linearly(void **state)
{
    (void)state;
    assert_in_range(bytes_a_field(XLAT_MAX_FIELDS), 1, bytes_a_field(4096) * 11 / 10);
}

static void converting_allocates_nothing(void **state)
{
    (void)state;
    static uint8_t bytes[1 << 16];
    xlat_plan *plan = NULL;
    assert_int_equal(compile(&plan, 1500, NULL), XLAT_OK);
    heap.calls = 0;
    assert_int_equal(xlat_plan_convert(plan, bytes, bytes, 2, NULL, NULL), XLAT_OK);
    assert_int_equal(heap.calls, 0);
    xlat_plan_free(plan);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_allocation_may_fail_and_nothing_leaks),
        cmocka_unit_test(memory_grows_linearly),
        cmocka_unit_test(converting_allocates_nothing),
    };
    return run_on_every_kernel(tests);
}
