/* Shaping into 420 and 1097, and back. Every text is also cut at every byte. */
#include <unicode/ushape.h>
#include <xlat/pages.h>

#include "support/random.h"
#include "ues/check.h"

static void letters_are_shaped_by_context(void **state)
{
    (void)state;
    assert_round_trip("1256", "420", PLAIN, "C8 DA CF 20 DA E1 ED", "59 9D 73 40 9C BA DD");
    assert_round_trip("1256", "420", PLAIN, "DA 20 C8 DA 31 CF DA", "9A 40 59 9B F1 73 9A");
    assert_round_trip("1256", "420", PLAIN, "DC DA DC", "44 9D 44");
    assert_round_trip("1256", "1097", PLAIN, "81 CF D1", "62 75 77");
    assert_round_trip("1256", "420,swaplfnl", PLAIN, "C8 C8 0A", "59 58 15");
}

static void every_name_and_edition_of_the_pages_is_shaped(void **state)
{
    (void)state;
    static const char *const windows[] = {"ibm-1256", "cp1256", "9448", "5352",
                                          "ibm-1256_P110-1997"};
    static const char *const hosts[] = {"420", "16804", "16804,swaplfnl"};
    for (size_t w = 0; w < COUNT_OF(windows); w++) {
        for (size_t h = 0; h < COUNT_OF(hosts); h++)
            assert_round_trip(windows[w], hosts[h], PLAIN, "D3 E1 C7 E3", "78 B9 BB");
    }
}

static void lam_and_alef_are_one_byte_where_the_page_has_one(void **state)
{
    (void)state;
    assert_round_trip("1256", "420", PLAIN, "D3 E1 C7 E3", "78 B9 BB");
    assert_round_trip("1256", "420", PLAIN, "E1 C7 E1 C2 E1 C3", "B8 B2 B4");
    assert_round_trip("1256", "420", PLAIN, "E1 E1 C3", "BA B5");
    assert_round_trip("1256", "1097", PLAIN, "D3 E1 C7 E3", "8D BD 48 BE");
    assert_result(convert_every_way("1097", "1256", PLAIN, "BD 49 BD 46 BD 54"),
                  "E1 C7 E1 C2 E1 C3", 0);
}

static void letters_join_across_a_mark(void **state)
{
    (void)state;
    assert_round_trip("1256", "420", PLAIN, "C8 F8 DA", "59 43 9B");
    assert_round_trip("1256", "420", PLAIN, "C8 F8", "58 42");
    assert_round_trip("1256", "420", PLAIN, "E1 F8 C7", "BA 43 57");
}

static void the_tail_of_a_seen_is_a_blank(void **state)
{
    (void)state;
    assert_result(convert_every_way("420", "1256", PLAIN, "77 45 80 45 8B 45 8D 45"),
                  "D3 20 D4 20 D5 20 D6 20", 0);
    assert_result(convert_every_way("420", "1256", PLAIN, "77 42 45"), "D3 F8 20", 0);
    assert_result(convert_every_way("1256", "420", PLAIN, "D3 20"), "77 40", 0);
    assert_refusal(convert_every_way("420", "1256", PLAIN, "58 45"), "C8", XLAT_ERR_UNMAPPABLE, 1,
                   "U+200B");
}

static void unicode_is_shaped_only_on_request(void **state)
{
    (void)state;
    assert_round_trip("utf-16be", "420", PLAIN, "0633 0644 0627 0645", "77 B1 56 BB");
    assert_round_trip("utf-16be", "420", PLAIN, "FEB3 FEFC 0645", "78 B9 BB");
    assert_round_trip("utf-16be", "420", SHAPING, "0633 0644 0627 0645", "78 B9 BB");
    assert_round_trip("utf-8", "1097", SHAPING, "D9BE D8AF D8B1", "62 75 77");
    assert_round_trip("iso-8859-6", "420", SHAPING, "D3 E4 C7 E5", "78 B9 BB");
    assert_round_trip("420", "1097", SHAPING, "78 B9 BB", "8D BD 48 BE");
}

static void the_two_yehs_stand_for_each_other_in_1256(void **state)
{
    (void)state;
    assert_round_trip("1256", "1097", PLAIN, "ED ED", "DF DE");
    assert_round_trip("utf-16be", "1097", SHAPING, "06CC 06CC", "DF DE");
    assert_refusal(convert_every_way("utf-16be", "1097", SHAPING, "064A"), "", XLAT_ERR_UNMAPPABLE,
                   0, "U+064A");
}

static void a_letter_that_the_page_lacks(void **state)
{
    (void)state;
    const char *text = "E1 C7 C8 81 CF";
    assert_refusal(convert_every_way("1256", "420", PLAIN, text), "B8 59", XLAT_ERR_UNMAPPABLE, 3,
                   "U+067E is not in ibm420");
    assert_result(convert_every_way("1256", "420", SUBSTITUTING, text), "B8 59 3F 73", 1);
    /* The non-joiner does its work before it is dropped. */
    assert_result(convert_every_way("1256", "1097", DROPPING, "E3 ED 9D CE"), "CB DE 73", 1);
}

static void no_character_becomes_another(void **state)
{
    (void)state;
    static const char *const pages[] = {"420", "1097", "864"};
    static struct result shaped;
    static struct result back;
    for (size_t p = 0; p < COUNT_OF(pages); p++) {
        xlat_converter *in = open_converter("utf-16be", pages[p], SHAPING);
        xlat_converter *out = open_converter(pages[p], "utf-16be", SHAPING);
        for (unsigned low = 0; low < 256; low++) {
            const uint8_t c = (uint8_t)low; /* alone, then in the middle and at the end of a word */
            const uint8_t text[] = {6, c, 0, ' ', 6, 0x28, 6, c, 6, 0x44, 6, c};
            convert_in_pieces(&shaped, in, text, sizeof text, UNCUT);
            if (shaped.status != XLAT_OK) {
                assert_int_equal(shaped.error.offset, 0);
                continue;
            }
            convert_in_pieces(&back, out, shaped.bytes, shaped.length, UNCUT);
            assert_int_equal(back.length, sizeof text);
            assert_memory_equal(back.bytes, text, sizeof text);
        }
        xlat_converter_free(in);
        xlat_converter_free(out);
    }
}

enum { TEXT_LENGTH = 3000 };

static void convert_text(struct result *result, const char *from, const char *to,
                         const uint8_t *text, size_t length, size_t step)
{
    xlat_converter *converter = open_converter(from, to, PLAIN);
    convert_in_pieces(result, converter, text, length, (struct cuts){step, step, 64});
    assert_int_equal(result->status, XLAT_OK);
    xlat_converter_free(converter);
}

static void write_at_random(uint8_t text[TEXT_LENGTH], const char *letters, struct random *random)
{
    const struct bytes choice = from_hex(letters);
    for (size_t i = 0; i < TEXT_LENGTH; i++)
        text[i] = choice.at[random_below(random, choice.length)];
}

#define LETTERS_OF_BOTH                                                                            \
    "20 31 C1 C2 C3 C4 C6 C7 C7 C8 CA CB CC CD CE CF D0 D1 D2 D3 D4 D5 D6 D8 D9 DA DB DC DD DE "   \
    "DF E1 E1 E1 E3 E4 E5 E6 ED "

static void any_text_comes_back(void **state)
{
    (void)state;
    static const char *const pages[][2] = {{"420", LETTERS_OF_BOTH "C9 EC F8"},
                                           {"1097", LETTERS_OF_BOTH "81 8D 8E 90 98 F0"}};
    static struct result shaped;
    static struct result back;
    struct random random = random_start();
    for (size_t i = 0; i < 20; i++) {
        uint8_t text[TEXT_LENGTH];
        write_at_random(text, pages[i % 2][1], &random);
        if (i < 2)
            memset(text + 400, i ? 0xF0 : 0xF8, 100); /* more marks than are held */
        const size_t step = 1 + random_below(&random, TEXT_LENGTH);
        convert_text(&shaped, "1256", pages[i % 2][0], text, sizeof text, step);
        convert_text(&back, pages[i % 2][0], "1256", shaped.bytes, shaped.length, step);
        assert_int_equal(back.length, sizeof text);
        assert_memory_equal(back.bytes, text, sizeof text);
    }
}

static void forms_are_those_of_icu_where_the_page_has_them(void **state)
{
    (void)state;
    static struct result result;
    const xlat_page *plain;
    const xlat_page *host;
    assert_int_equal(xlat_page_find(&plain, "1256", NULL), XLAT_OK);
    assert_int_equal(xlat_page_find(&host, "420", NULL), XLAT_OK);
    struct random random = random_start();
    uint8_t text[TEXT_LENGTH];
    write_at_random(text, LETTERS_OF_BOTH "C9 EC", &random);
    convert_text(&result, "1256", "420", text, sizeof text, 7);

    UChar letters[TEXT_LENGTH];
    UChar forms[TEXT_LENGTH];
    for (size_t i = 0; i < TEXT_LENGTH; i++)
        letters[i] = (UChar)xlat_page_decode(plain, text[i]);
    UErrorCode code = U_ZERO_ERROR;
    assert_int_equal(
        u_shapeArabic(letters, TEXT_LENGTH, forms, TEXT_LENGTH, U_SHAPE_LETTERS_SHAPE, &code),
        result.length);
    size_t compared = 0;
    for (size_t i = 0; i < result.length; i++) {
        const int byte = xlat_page_encode(host, forms[i]);
        if (byte >= 0) {
            assert_int_equal(result.bytes[i], byte);
            compared++;
        }
    }
    assert_true(compared > TEXT_LENGTH / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(letters_are_shaped_by_context),
        cmocka_unit_test(every_name_and_edition_of_the_pages_is_shaped),
        cmocka_unit_test(lam_and_alef_are_one_byte_where_the_page_has_one),
        cmocka_unit_test(letters_join_across_a_mark),
        cmocka_unit_test(the_tail_of_a_seen_is_a_blank),
        cmocka_unit_test(unicode_is_shaped_only_on_request),
        cmocka_unit_test(the_two_yehs_stand_for_each_other_in_1256),
        cmocka_unit_test(a_letter_that_the_page_lacks),
        cmocka_unit_test(no_character_becomes_another),
        cmocka_unit_test(any_text_comes_back),
        cmocka_unit_test(forms_are_those_of_icu_where_the_page_has_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
