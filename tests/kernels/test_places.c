/* Every kernel's list of the members of a byte set, with both buffers against guard pages. */
#include "dispatch/operations.h"
#include "support/guard.h"
#include "support/random.h"
#include "support/test.h"

enum { EVERY_LENGTH = 400, LONGEST = 65535 };

static struct guarded text_area;
static struct guarded list_area;

static void check_length(const xlat_kernel *kernel, struct random *random, size_t len, bool at_end)
{
    const size_t density = 256 >> random_below(random, 9);
    bool member[256];
    for (size_t b = 0; b < 256; b++)
        member[b] = random_below(random, 256) < density;
    xlat_set set;
    xlat_set_init(&set, member, kernel);
    uint8_t *src = guarded_range(text_area, len, at_end);
    random_fill(random, src, len);
    uint16_t *places = (uint16_t *)guarded_range(list_area, (len + 1) * sizeof *places, true);

    const size_t count = xlat_operations_of(kernel)->places(places, src, len, &set);
    size_t expected = 0;
    for (size_t at = 0; at < len; at++) {
        if (member[src[at]])
            assert_int_equal(places[expected++], at);
    }
    assert_int_equal(count, expected);
}

static void lists_every_member_between_the_guards(void **state)
{
    (void)state;
    const xlat_kernel *kernel = kernel_under_test();
    struct random random = random_start();
    for (size_t len = 0; len <= EVERY_LENGTH; len++) {
        check_length(kernel, &random, len, false);
        check_length(kernel, &random, len, true);
    }
    check_length(kernel, &random, LONGEST, true);
}

int main(void)
{
    text_area = guarded_alloc(LONGEST);
    list_area = guarded_alloc((LONGEST + 1) * sizeof(uint16_t));
    const struct CMUnitTest tests[] = {cmocka_unit_test(lists_every_member_between_the_guards)};
    return run_on_every_kernel(tests);
}
