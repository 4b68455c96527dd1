/* Every kernel's search for a member of a byte set, against the place where the test put one. */
#include <string.h>

#include "support/guard.h"
#include "support/random.h"
#include "support/test.h"

enum { EVERY_LENGTH = 600, LONGEST = 70001 };

static struct guarded area;

struct trial {
    bool member[256];
    xlat_set *set;
    struct random random;
};

/* A random set, from nearly empty to nearly full, but never either. */
static void choose_set(struct trial *trial, const xlat_kernel *kernel)
{
    const size_t density = random_below(&trial->random, 250);
    for (size_t b = 0; b < 256; b++)
        trial->member[b] = random_below(&trial->random, 256) < density;
    const size_t inside = random_below(&trial->random, 256);
    trial->member[inside] = true;
    trial->member[(inside + 1 + random_below(&trial->random, 255)) % 256] = false;
    xlat_set_free(trial->set);
    trial->set = xlat_set_create(trial->member, kernel);
    assert_non_null(trial->set);
}

static uint8_t random_byte(struct trial *trial, bool member)
{
    uint8_t byte = (uint8_t)random_next(&trial->random);
    while (trial->member[byte] != member)
        byte++;
    return byte;
}

/* Plants members from the end towards the start, so that each in turn is the first of several. */
static void check_length(struct trial *trial, size_t len, bool at_end)
{
    uint8_t *src = guarded_range(area, len, at_end);
    for (size_t i = 0; i < len; i++)
        src[i] = random_byte(trial, false);
    assert_int_equal(xlat_set_find(src, len, trial->set), len);
    for (size_t place = len; place > 0;) {
        place -= 1 + (place < len ? random_below(&trial->random, 1 + place / 8) : 0);
        src[place] = random_byte(trial, true);
        assert_int_equal(xlat_set_find(src, len, trial->set), place);
    }
}

static void finds_the_first_member_between_the_guards(void **state)
{
    (void)state;
    const xlat_kernel *kernel = kernel_under_test();
    struct trial trial = {.random = random_start()};
    for (size_t len = 0; len <= EVERY_LENGTH; len++) {
        choose_set(&trial, kernel);
        check_length(&trial, len, false);
        check_length(&trial, len, true);
    }
    check_length(&trial, LONGEST, true);
    xlat_set_free(trial.set);
}

static void tells_every_value_from_every_other(void **state)
{
    (void)state;
    const xlat_kernel *kernel = kernel_under_test();
    uint8_t values[256];
    for (size_t b = 0; b < 256; b++)
        values[b] = (uint8_t)b;
    for (size_t b = 0; b < 256; b++) {
        bool member[256] = {false};
        member[b] = true;
        xlat_set *set = xlat_set_create(member, kernel);
        assert_int_equal(xlat_set_find(values, 256, set), b);
        assert_int_equal(xlat_set_find(values + b + 1, 255 - b, set), 255 - b);
        xlat_set_free(set);
    }
}

/* A kernel that fills the rest of a short vector with zeros must not find them. */
static void zeros_beyond_the_end_are_not_members(void **state)
{
    (void)state;
    const bool member[256] = {[0] = true};
    xlat_set *set = xlat_set_create(member, kernel_under_test());
    for (size_t len = 0; len <= 130; len++) {
        memset(area.begin, 0, 256);
        memset(area.begin, 1, len + 1);
        assert_int_equal(xlat_set_find(area.begin, len, set), len);
    }
    assert_int_equal(xlat_set_find(NULL, 0, set), 0);
    xlat_set_free(set);
}

int main(void)
{
    area = guarded_alloc(LONGEST);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_first_member_between_the_guards),
        cmocka_unit_test(tells_every_value_from_every_other),
        cmocka_unit_test(zeros_beyond_the_end_are_not_members),
    };
    return run_on_every_kernel(tests);
}
