/* Every kernel's byte map against the scalar reference, and that against the plain loop. */
#include <string.h>
#include <xlat/pages.h>

#include "support/guard.h"
#include "support/random.h"
#include "support/test.h"
#include "support/text_like.h"

enum { EVERY_LENGTH = 600, LONGEST = 300007, MARGIN = 64, UNTOUCHED = 0xA5 };

static const size_t long_lengths[] = {1023, 1024, 1025,  2049,       4095,
                                      4096, 4097, 16385, 65536 + 63, LONGEST};

static struct guarded source_area, target_area, table_area;
static uint8_t expected[LONGEST];

struct trial {
    const xlat_kernel *kernel;
    const uint8_t *table;
    xlat_map *map;
    struct random random;
};

static struct trial start_trial(void)
{
    const xlat_kernel *kernel = kernel_under_test();
    return (struct trial){.kernel = kernel, .random = random_start()};
}

static void use_table(struct trial *trial, const uint8_t *table)
{
    trial->table = table;
    xlat_map_free(trial->map);
    trial->map = xlat_map_create(table, trial->kernel);
    assert_non_null(trial->map);
}

static void use_random_table(struct trial *trial, uint8_t *place)
{
    random_fill(&trial->random, place, 256);
    use_table(trial, place);
}

static void assert_untouched(const uint8_t *begin, const uint8_t *end)
{
    while (begin < end && *begin == UNTOUCHED)
        begin++;
    assert_ptr_equal(begin, end);
}

/* Converts src to dst, which lies in the target area: copying and in place, plain and prepared. */
static void check(const struct trial *trial, uint8_t *dst, const uint8_t *src, size_t len)
{
    uint8_t *before = dst - min_size(MARGIN, (size_t)(dst - target_area.begin));
    uint8_t *after = dst + len + min_size(MARGIN, (size_t)(target_area.end - dst) - len);
    xlat_kernel_bytes(expected, src, len, trial->table, xlat_kernel_find("scalar"));

    for (int way = 0; way < 4; way++) {
        const bool in_place = way & 1;
        const bool prepared = way & 2;
        memset(before, UNTOUCHED, (size_t)(after - before));
        const uint8_t *from = in_place ? memcpy(dst, src, len) : src;
        if (prepared)
            xlat_map_bytes(dst, from, len, trial->map);
        else
            xlat_kernel_bytes(dst, from, len, trial->table, trial->kernel);
        if (memcmp(dst, expected, len) != 0)
            fail_msg("length %zu, source at %zu, target at %zu, in place %d, prepared %d", len,
                     (size_t)((uintptr_t)from % 64), (size_t)((uintptr_t)dst % 64), in_place,
                     prepared);
        assert_untouched(before, dst);
        assert_untouched(dst + len, after);
    }
}

static void scalar_equals_the_plain_loop(void **state)
{
    (void)state;
    struct random random = random_start();
    uint8_t table[256];
    uint8_t src[EVERY_LENGTH];
    uint8_t dst[EVERY_LENGTH];
    for (size_t len = 0; len <= EVERY_LENGTH; len++) {
        random_fill(&random, table, sizeof table);
        random_fill(&random, src, len);
        xlat_kernel_bytes(dst, src, len, table, xlat_kernel_find("scalar"));
        for (size_t i = 0; i < len; i++)
            assert_int_equal(dst[i], table[src[i]]);
    }
}

static void check_against_guards(struct trial *trial, size_t len)
{
    for (int at_end = 0; at_end < 2; at_end++) {
        use_random_table(trial, guarded_range(table_area, 256, at_end));
        uint8_t *src = guarded_range(source_area, len, at_end);
        random_fill(&trial->random, src, len);
        check(trial, guarded_range(target_area, len, at_end), src, len);
        check(trial, guarded_range(target_area, len, !at_end), src, len);
    }
}

static void every_length_stays_between_the_guards(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    for (size_t len = 0; len <= EVERY_LENGTH; len++)
        check_against_guards(&trial, len);
    for (size_t i = 0; i < COUNT_OF(long_lengths); i++)
        check_against_guards(&trial, long_lengths[i]);
    xlat_map_free(trial.map);
}

/* Each length meets every alignment of each argument; over the lengths, so does each pair. */
static void every_alignment(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    random_fill(&trial.random, source_area.begin, 8192);
    for (size_t shift = 0; shift < 64; shift++) {
        use_random_table(&trial, table_area.begin + shift);
        uint8_t *dst = target_area.begin + MARGIN + shift;
        for (size_t len = 0; len <= EVERY_LENGTH; len++)
            check(&trial, dst, source_area.begin + (shift + len) % 64, len);
        for (size_t len = 4200; len < 4208; len++)
            check(&trial, dst, source_area.begin + random_below(&trial.random, 64), len);
    }
    xlat_map_free(trial.map);
}

/* Kernels may take short cuts through data that keeps to a part of the table. */
static void one_stray_byte_among_a_narrow_range(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    use_random_table(&trial, table_area.begin);
    uint8_t *src = source_area.begin;
    for (size_t stray = 0; stray < 1400; stray += 1 + stray / 400) {
        const size_t len = stray + 1 + random_below(&trial.random, 700);
        const uint8_t base = stray % 5 ? 0 : 0x80;
        random_fill(&trial.random, src, len);
        for (size_t i = 0; i < len; i++)
            src[i] = base | (src[i] & 0x7F);
        check(&trial, target_area.begin, src, len);
        src[stray] ^= 0x80;
        check(&trial, target_area.begin, src, len);
    }
    xlat_map_free(trial.map);
}

static void use_text_table(struct trial *trial, bool at_end)
{
    uint8_t *place = guarded_range(table_area, 256, at_end);
    random_text_table(&trial->random, place);
    use_table(trial, place);
}

static void text_of_every_length_stays_between_the_guards(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    for (size_t i = 0; i < 4 * (EVERY_LENGTH + COUNT_OF(long_lengths)); i++) {
        const size_t len = i / 4 < EVERY_LENGTH ? i / 4 : long_lengths[i / 4 - EVERY_LENGTH];
        use_text_table(&trial, i & 1);
        uint8_t *src = guarded_range(source_area, len, i & 1);
        random_text(&trial.random, src, len, i % 7 > 0, 0);
        check(&trial, guarded_range(target_area, len, i & 2), src, len);
    }
    xlat_map_free(trial.map);
}

/* Every byte value, whether a shortcut serves it or not, at every place of the first blocks. */
static void one_stray_byte_in_text(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    uint8_t *src = source_area.begin;
    for (size_t round = 0; round < 24; round++) {
        use_text_table(&trial, false);
        random_text(&trial.random, src, EVERY_LENGTH, round % 6 > 0, 0);
        for (size_t value = 0; value < 256; value++) {
            const size_t len = EVERY_LENGTH - random_below(&trial.random, 200);
            const size_t place = (value + 25 * round) % EVERY_LENGTH;
            const uint8_t kept = src[place];
            src[place] = (uint8_t)value;
            check(&trial, target_area.begin, src, len);
            src[place] = kept;
        }
    }
    xlat_map_free(trial.map);
}

/* Brackets and accents miss the plainest shortcut, and hand over to the widest at each place. */
static void one_shortcut_hands_over_to_the_next(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    const xlat_page *from = NULL;
    const xlat_page *to = NULL;
    assert_int_equal(xlat_page_find(&from, "037", NULL), XLAT_OK);
    assert_int_equal(xlat_page_find(&to, "latin1", NULL), XLAT_OK);
    xlat_page_map(from, to, table_area.begin, NULL);
    use_table(&trial, table_area.begin);
    static const uint8_t roaming[] = {0xBA, 0xBB, 0xB0, 0xA1, 0x43, 0xCC, 0xDC, 0x59, 0x51};
    for (size_t place = 0; place < EVERY_LENGTH; place++) {
        const size_t len = place + 1 + random_below(&trial.random, 700);
        uint8_t *src = guarded_range(source_area, len, true);
        random_text(&trial.random, src, len, true, 0);
        for (size_t at = place; at < len; at += 1 + random_below(&trial.random, 20))
            src[at] = roaming[random_below(&trial.random, sizeof roaming)];
        check(&trial, guarded_range(target_area, len, true), src, len);
        src[place + random_below(&trial.random, len - place)] = 0xFF;
        check(&trial, guarded_range(target_area, len, true), src, len);
    }
    xlat_map_free(trial.map);
}

/* Long enough for an unprepared call to make a shortcut, and for every length of pause. */
static void text_that_comes_and_goes(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    for (size_t round = 0; round < 12; round++) {
        use_text_table(&trial, false);
        const size_t len = LONGEST / 2 - random_below(&trial.random, 100);
        uint8_t *src = guarded_range(source_area, len, true);
        for (size_t at = 0; at < len;) {
            const size_t piece = min_size(len - at, 1 + random_below(&trial.random, 12000));
            const size_t stray_every = at == 0 ? 0 : (size_t)1 << random_below(&trial.random, 13);
            random_text(&trial.random, src + at, piece, round % 6 > 0, stray_every);
            at += piece;
        }
        check(&trial, guarded_range(target_area, len, round & 1), src, len);
    }
    xlat_map_free(trial.map);
}

static void no_bytes_need_no_pointers(void **state)
{
    (void)state;
    struct trial trial = start_trial();
    use_random_table(&trial, table_area.begin);
    xlat_kernel_bytes(NULL, NULL, 0, NULL, trial.kernel);
    xlat_map_bytes(NULL, NULL, 0, trial.map);
    xlat_map_bytes(NULL, NULL, 0, NULL);
    check(&trial, target_area.end, source_area.end, 0);
    xlat_map_free(trial.map);
}

static void a_map_keeps_its_own_table(void **state)
{
    (void)state;
    uint8_t table[256] = {[0xC1] = 'A'};
    xlat_map *map = xlat_map_create(table, kernel_under_test());
    table[0xC1] = 'B';
    uint8_t byte = 0xC1;
    xlat_map_bytes(&byte, &byte, 1, map);
    assert_int_equal(byte, 'A');
    xlat_map_free(map);
}

int main(void)
{
    source_area = guarded_alloc(LONGEST);
    target_area = guarded_alloc(LONGEST);
    table_area = guarded_alloc(512);
    const struct CMUnitTest reference[] = {cmocka_unit_test(scalar_equals_the_plain_loop)};
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_length_stays_between_the_guards),
        cmocka_unit_test(every_alignment),
        cmocka_unit_test(one_stray_byte_among_a_narrow_range),
        cmocka_unit_test(text_of_every_length_stays_between_the_guards),
        cmocka_unit_test(one_stray_byte_in_text),
        cmocka_unit_test(one_shortcut_hands_over_to_the_next),
        cmocka_unit_test(text_that_comes_and_goes),
        cmocka_unit_test(no_bytes_need_no_pointers),
        cmocka_unit_test(a_map_keeps_its_own_table),
    };
    const int failed = cmocka_run_group_tests(reference, NULL, NULL);
    return run_on_every_kernel(tests) || failed;
}
