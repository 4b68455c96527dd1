/* Which bytes a shortcut serves, and that it is exact for them. */
#include <string.h>
#include <xlat/pages.h>
#include <xlat/tables.h>

#include "kernel/shortcut.h"
#include "support/test.h"
#include "support/text_like.h"

static bool serves(const struct shortcut *shortcut, size_t byte)
{
    return shortcut->kind != SHORTCUT_NONE &&
           !(shortcut->row_misses[byte / 16] & shortcut->column_misses[byte % 16]);
}

static void assert_exact(const struct shortcut *shortcut, const uint8_t table[256])
{
    for (size_t byte = 0; byte < 256; byte++) {
        if (!serves(shortcut, byte)) {
            assert_true(shortcut->kind == SHORTCUT_NONE || has_misses(shortcut->kind));
            continue;
        }
        const int index = shortcut->start[byte / 16] + shortcut->place[byte % 16];
        assert_true(index - 32 >= INT8_MIN);
        assert_true(index < (int)slots_of(shortcut->kind));
        const uint8_t correction = index < 0 ? 0 : shortcut->slots[index];
        assert_int_equal((uint8_t)(byte + shortcut->difference[byte / 16] + correction),
                         table[byte]);
    }
}

typedef void fit_fn(struct shortcut *shortcut, const uint8_t table[256]);
static fit_fn *const both_fits[] = {xlat_shortcut_fit, xlat_shortcut_fit_plain};

static struct shortcut fit_exactly(fit_fn *fit, const uint8_t table[256])
{
    struct shortcut shortcut;
    fit(&shortcut, table);
    assert_exact(&shortcut, table);
    return shortcut;
}

static const xlat_page *page_named(const char *name)
{
    const xlat_page *page = NULL;
    assert_int_equal(xlat_page_find(&page, name, NULL), XLAT_OK);
    return page;
}

static void assert_serves(fit_fn *fit, const xlat_page *from, const xlat_page *to,
                          const char *latin1)
{
    uint8_t table[256];
    xlat_page_map(from, to, table, NULL);
    const struct shortcut shortcut = fit_exactly(fit, table);
    for (size_t i = 0; i <= strlen(latin1); i++) {
        const int byte = xlat_page_encode(from, (uint8_t)latin1[i]);
        if (byte >= 0 && !serves(&shortcut, (size_t)byte))
            fail_msg("%s to %s misses %02X", xlat_page_name(from), xlat_page_name(to), byte);
    }
}

static void generated_tables_meet_every_kind(void **state)
{
    (void)state;
    struct random random = random_start();
    size_t met[SHORTCUT_TWO_ROWS + 1] = {0};
    for (size_t i = 0; i < 5000; i++) {
        uint8_t table[256];
        random_text_table(&random, table);
        for (size_t f = 0; f < COUNT_OF(both_fits); f++)
            met[fit_exactly(both_fits[f], table).kind]++;
    }
    for (size_t kind = 0; kind < COUNT_OF(met); kind++)
        assert_in_range(met[kind], 100, SIZE_MAX);
}

static void every_ebcdic_page_has_plain_text_served(void **state)
{
    (void)state;
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789.<(+&*);-/,%_>?:'= \t\r\n";
    for (size_t i = 0; xlat_page_list(i); i++) {
        const xlat_page *page = xlat_page_list(i);
        for (size_t f = 0; f < COUNT_OF(both_fits) && xlat_page_is_ebcdic(page); f++) {
            assert_serves(both_fits[f], page, page_named("latin1"), plain);
            assert_serves(both_fits[f], page, page_named("ibm1047,swaplfnl"), plain);
        }
    }
    const uint8_t *const adabas = xlat_table_builtin("adabas")->to_server;
    assert_int_equal(fit_exactly(xlat_shortcut_fit, adabas).kind, SHORTCUT_TEXT);
    assert_int_equal(fit_exactly(xlat_shortcut_fit_plain, adabas).kind, SHORTCUT_PLAIN_TEXT);
}

static void the_commonest_pages_have_all_of_ascii_and_german_served(void **state)
{
    (void)state;
    static const char *const names[] = {"037", "273", "500", "1047", "1140", "1141", "1148"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_serves(xlat_shortcut_fit, page_named(names[i]), page_named("latin1"),
                      "\x85\"@$!#\\[]{}|~^`\xE4\xF6\xFC\xC4\xD6\xDC\xDF");
}

static void case_folding_needs_no_check(void **state)
{
    (void)state;
    uint8_t table[256];
    for (size_t b = 0; b < 256; b++)
        table[b] = (uint8_t)(b >= 'a' && b <= 'z' ? b - 32 : b);
    assert_int_equal(fit_exactly(xlat_shortcut_fit, table).kind, SHORTCUT_TWO_ROWS);
    for (size_t b = 0xE0; b < 0xFF; b++)
        table[b] = (uint8_t)(b == 0xF7 ? b : b - 32);
    assert_int_equal(fit_exactly(xlat_shortcut_fit, table).kind, SHORTCUT_THREE_ROWS);
}

static void one_call_makes_only_what_it_repays(void **state)
{
    (void)state;
    uint8_t table[256];
    xlat_page_map(page_named("037"), page_named("latin1"), table, NULL);
    static const struct {
        size_t brackets, len;
        enum shortcut_kind widest, plain;
    } cases[] = {{0, 1 << 13, SHORTCUT_NONE, SHORTCUT_PLAIN_TEXT},
                 {0, 1 << 20, SHORTCUT_TEXT, SHORTCUT_PLAIN_TEXT},
                 {2, 1 << 13, SHORTCUT_NONE, SHORTCUT_NONE},
                 {2, 1 << 16, SHORTCUT_TEXT, SHORTCUT_NONE},
                 {40, 1 << 20, SHORTCUT_NONE, SHORTCUT_NONE}};
    static uint8_t text[1 << 20];
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        memset(text, 0x40, sizeof text);
        memset(text, 0xBA, cases[i].brackets);
        struct shortcut widest = {.kind = SHORTCUT_NONE};
        struct shortcut plain = widest;
        xlat_shortcuts_fit_once(&widest, &plain, table, text, cases[i].len);
        assert_int_equal(widest.kind, cases[i].widest);
        assert_int_equal(plain.kind, cases[i].plain);
        assert_exact(&widest, table);
        assert_exact(&plain, table);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(generated_tables_meet_every_kind),
        cmocka_unit_test(every_ebcdic_page_has_plain_text_served),
        cmocka_unit_test(the_commonest_pages_have_all_of_ascii_and_german_served),
        cmocka_unit_test(case_folding_needs_no_check),
        cmocka_unit_test(one_call_makes_only_what_it_repays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
