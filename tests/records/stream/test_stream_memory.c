/* What a framer allocates. The linker sends the library's allocations through here. */
#include <string.h>
#include <xlat/framing.h>

#include "model.h"
#include "support/test.h"

static struct {
    size_t calls;
    size_t failing_call; /* from 1, or 0 */
    size_t blocks;       /* not yet freed */
    size_t bytes;        /* ever asked for */
} heap;

void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_realloc(void *block, size_t size)
{
    if (++heap.calls == heap.failing_call)
        return NULL;
    heap.blocks += block == NULL;
    heap.bytes += size;
    return __real_realloc(block, size);
}

void *__wrap_malloc(size_t size)
{
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *block = __wrap_realloc(NULL, count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block)
{
    heap.blocks -= block != NULL;
    __real_free(block);
}

static void converting_allocates_nothing(void **state)
{
    (void)state;
    static struct model model;
    static struct model_record record;
    static uint8_t out[XLAT_MAX_FRAME_LENGTH];
    struct random random = random_start();
    for (int trial = 0; trial < 50; trial++) {
        model_choose(&model, &random);
        model_write(&model, &random, &record);
        struct conversion conversion = conversion_open(model.definition, &model.options, "ibm037",
                                                       "latin1", (xlat_plan_options){0});
        const xlat_framer_options options = {XLAT_FRAMING_NONE, .to = XLAT_FRAMING_BDW};
        xlat_framer *framer;
        assert_int_equal(xlat_framer_create(&framer, conversion.plan, &options, NULL), XLAT_OK);
        const size_t calls = heap.calls;
        for (size_t cut = 0; cut < 2 && cut < record.from.size; cut++) {
            xlat_record_stream stream = {record.from.data, record.from.size - cut, out,
                                         .dst_len = sizeof out};
            xlat_error error;
            const xlat_status status =
                xlat_framer_convert(framer, &stream, true, &conversion.context, &error);
            assert_true(cut || status == XLAT_OK);
        }
        assert_int_equal(heap.calls, calls);
        xlat_framer_free(framer);
        conversion_close(&conversion);
    }
}

static xlat_status make_and_free(const char *copybook, const char *use)
{
    const xlat_layout_options options = {XLAT_LAYOUT_COPYBOOK, .uses = &use,
                                         .use_count = use != NULL};
    const xlat_framer_options framings = {XLAT_FRAMING_BDW, .to = XLAT_FRAMING_BDW};
    xlat_layout *layout;
    xlat_plan *plan = NULL;
    xlat_framer *framer = NULL;
    xlat_status status = xlat_layout_read(&layout, copybook, strlen(copybook), &options, NULL);
    if (status == XLAT_OK)
        status = xlat_plan_create(&plan, layout, &(xlat_plan_options){0}, NULL);
    if (status == XLAT_OK)
        status = xlat_framer_create(&framer, plan, &framings, NULL);
    xlat_framer_free(framer);
    xlat_plan_free(plan);
    xlat_layout_free(layout);
    assert_int_equal(heap.blocks, 0);
    return status;
}

static void any_allocation_may_fail_and_nothing_leaks(void **state)
{
    (void)state;
    static const char copybook[] =
        "01 R. 05 N PIC 9. 05 A PIC XX. 05 B REDEFINES A PIC S9 COMP-3.\n"
        "05 T OCCURS 0 TO 3 DEPENDING ON N. 10 C PIC X OCCURS 2.\n";
    for (heap.failing_call = 1;; heap.failing_call++) {
        heap.calls = 0;
        const xlat_status status = make_and_free(copybook, "B:N=1");
        if (heap.calls < heap.failing_call)
            break;
        assert_true(status == XLAT_ERR_MEMORY || status == XLAT_OK);
    }
    assert_true(heap.failing_call > 20);
    heap.failing_call = 0;
}

static void nested_tables_are_not_multiplied_out(void **state)
{
    (void)state;
    size_t bytes[2];
    for (size_t i = 0; i < 2; i++) {
        heap.bytes = 0;
        const char *copybook =
            i ? "01 R. 02 A OCCURS 100. 03 B OCCURS 100. 04 C PIC 9 OCCURS 100.\n"
              : "01 R. 02 A OCCURS 10. 03 B OCCURS 100. 04 C PIC 9 OCCURS 100.\n";
        assert_int_equal(make_and_free(copybook, NULL), XLAT_OK);
        bytes[i] = heap.bytes;
    }
    /* 900,000 more fields take a few bytes each, as their record does. */
    assert_true(bytes[1] - bytes[0] < 4 * 900000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(converting_allocates_nothing),
        cmocka_unit_test(any_allocation_may_fail_and_nothing_leaks),
        cmocka_unit_test(nested_tables_are_not_multiplied_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
