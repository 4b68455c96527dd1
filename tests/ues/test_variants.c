/* Where xlat does more than ICU: JIS twins, the halves of pages, substitutes and ISCII. */
#include <stdio.h>
#include <unicode/ucnv.h>

#include "ues/check.h"

static void a_jis_character_goes_by_either_code_point(void **state)
{
    (void)state;
    static const char twins[] = "2212 FF0D 301C FF5E 2016 2225 2014 2015 00A2 FFE0 00A3 FFE1 00AC";
    static const char *const targets[][2] = {
        {"cp932", "817C 817C 8160 8160 8161 8161 815C 815C 8191 8191 8192 8192 81CA"},
        {"euc-jp", "A1DD A1DD A1C1 A1C1 A1C2 A1C2 A1BD A1BD A1F1 A1F1 A1F2 A1F2 A2CC"},
        {"300", "4260 4260 43A1 43A1 447C 447C 444A 444A 434A 434A 424A 424A 425F"},
        {"iso-2022-jp",
         "1B2442 215D 215D 2141 2141 2142 2142 213D 213D 2171 2171 2172 2172 224C 1B2842"},
    };
    for (size_t i = 0; i < COUNT_OF(targets); i++)
        assert_result(convert_every_way("utf-16be", targets[i][0], PLAIN, twins), targets[i][1], 0);
    assert_round_trip("939", "cp932", PLAIN, "0E 42F1 4260 42F2 43A1 426A 0F",
                      "8250 817C 8251 8160 FA55");
    assert_result(convert_every_way("939", "cp932", PLAIN, "B2 A0"), "5C 7E", 0);
    assert_result(convert_every_way("939", "euc-jp", PLAIN, "B2 A0"), "5C 7E", 0);
}

static void a_page_with_both_twins_or_of_another_language_is_exact(void **state)
{
    (void)state;
    assert_round_trip("1399", "utf-16be", PLAIN, "0E 4260 E9F3 0F", "2212 FF0D");
    assert_refusal(convert_every_way("utf-16be", "euc-kr", PLAIN, "2212"), "", XLAT_ERR_UNMAPPABLE,
                   0, "U+2212");
}

static void a_half_has_no_shift_codes_and_no_single_bytes(void **state)
{
    (void)state;
    assert_round_trip("939,dbcs", "utf-8", PLAIN, "4565 4563 4040", "E5B1B1 E794B0 E38080");
    assert_round_trip("834", "utf-8", PLAIN, "D065 8A82", "ED959C EAB5AD");
    assert_round_trip("300", "939", PLAIN, "4565 4563", "0E 4565 4563 0F");
    const char *text = "5C71 0041 0E01 7530";
    assert_refusal(convert_every_way("utf-16be", "300", PLAIN, text), "4565", XLAT_ERR_UNMAPPABLE,
                   2, "U+0041 is not in ibm300");
    assert_result(convert_every_way("utf-16be", "300", DROPPING, text), "4565 4563", 2);
    assert_result(convert_every_way("utf-16be", "300", SUBSTITUTING, text), "4565 FEFE FEFE 4563",
                  2);
}

static void a_half_keeps_step_after_bad_bytes(void **state)
{
    (void)state;
    assert_refusal(convert_every_way("300", "utf-16be", PLAIN, "4565 0FC1"), "5C71",
                   XLAT_ERR_MALFORMED, 2, "0F C1");
    assert_refusal(convert_every_way("300", "utf-16be", DROPPING, "4565 45"), "5C71",
                   XLAT_ERR_MALFORMED, 2, "ends inside");
    assert_refusal(convert_every_way("300", "utf-16be", PLAIN, "FD41"), "", XLAT_ERR_UNMAPPABLE, 0,
                   "FD 41");
    assert_result(convert_every_way("300", "utf-16be", DROPPING, "0E45 450F 4500 4563"), "7530", 3);
    assert_result(convert_every_way("16684", "utf-16be", DROPPING, "FF41 4500 4563"), "7530", 2);
}

static void a_stray_byte_among_ascii_pairs_is_lost_alone(void **state)
{
    (void)state;
    assert_result(convert_every_way("971", "utf-16be", DROPPING, "B0A1 0A B0A1 B0A2"),
                  "AC00 AC00 AC01", 1);
    assert_result(convert_every_way("5478", "utf-16be", DROPPING, "3021 0A 3021 3022"),
                  "554A 554A 963F", 1);
}

static size_t convert_once(xlat_converter *converter, uint8_t output[32], const void *input,
                           size_t length, uint64_t *losses)
{
    xlat_stream stream = {.src = input, .src_len = length, .dst = output, .dst_len = 32};
    assert_int_equal(xlat_converter_convert(converter, &stream, true, NULL), XLAT_OK);
    *losses = stream.losses;
    return 32 - stream.dst_len;
}

static void every_double_byte_of_a_page_is_in_its_half(void **state)
{
    (void)state;
    static const char *const pages[] = {"ibm-930",  "ibm-933",  "ibm-935",  "ibm-937",  "ibm-939",
                                        "ibm-1364", "ibm-1371", "ibm-1388", "ibm-1390", "ibm-1399"};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        char half[32];
        snprintf(half, sizeof half, "%s,dbcs", pages[i]);
        const char *utf16 = U_IS_BIG_ENDIAN ? "utf-16be" : "utf-16le";
        xlat_converter *reader = open_converter(half, utf16, DROPPING);
        xlat_converter *writer = open_converter(utf16, half, DROPPING);
        UErrorCode code = U_ZERO_ERROR;
        UConverter *icu = ucnv_open(pages[i], &code);
        ucnv_setToUCallBack(icu, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
        for (unsigned pair = 0x4040; pair <= 0xFFFF; pair++) {
            const char shifted[] = {0x0E, (char)(pair >> 8), (char)pair};
            UChar units[4];
            code = U_ZERO_ERROR;
            const int32_t count = ucnv_toUChars(icu, units, 4, shifted, 3, &code);
            const size_t length = U_SUCCESS(code) ? (size_t)count * sizeof *units : 0;
            uint8_t output[32];
            uint64_t losses;
            if (length == 0 && pair % 16 != 1)
                continue;
            assert_int_equal(convert_once(reader, output, shifted + 1, 2, &losses), length);
            assert_memory_equal(output, units, length);
            char back[16];
            if (length == 0 || ucnv_fromUChars(icu, back, sizeof back, units, count, &code) != 4)
                continue;
            assert_int_equal(convert_once(writer, output, units, length, &losses), 2);
            assert_memory_equal(output, back + 1, 2);
        }
        ucnv_close(icu);
        xlat_converter_free(reader);
        xlat_converter_free(writer);
    }
}

/* An undefined byte and a character that the target lacks fare alike. */
static void every_target_has_one_substitute_and_counts_it_once(void **state)
{
    (void)state;
    assert_result(convert_every_way("ascii", "cp866", SUBSTITUTING, "41 FF"), "41 1A", 1);
    assert_result(convert_every_way("utf-8", "cp866", SUBSTITUTING, "F09F9880 E38182"), "1A 1A", 2);
    assert_result(convert_every_way("939", "shift_jis", SUBSTITUTING, "0E FD41"), "1A", 1);
    assert_result(convert_every_way("cp1253", "16684", SUBSTITUTING, "D2"), "FEFE", 1);
    assert_result(convert_every_way("ascii", "gsm0338", SUBSTITUTING, "FF"), "3F", 1);

    char name[XLAT_ENCODING_NAME_SIZE];
    for (size_t i = 0; xlat_encoding_list(name, i); i++) {
        const xlat_converter_options options = {.on_loss = XLAT_LOSS_SUBSTITUTE, .verify = true};
        xlat_converter *of_byte = open_converter("ascii", name, options);
        xlat_converter *of_character = open_converter("utf-16be", name, options);
        uint8_t first[32];
        uint8_t second[32];
        uint64_t losses;
        const size_t length = convert_once(of_byte, first, "\xFF", 1, &losses);
        assert_int_equal(losses, 1);
        const size_t expected = convert_once(of_character, second, "\xD8\x3D\xDE\x00", 4, &losses);
        if (length == 0 || (losses && (length != expected || memcmp(first, second, length) != 0)))
            fail_msg("%s has two substitutes", name);
        xlat_converter_free(of_byte);
        xlat_converter_free(of_character);
    }
}

static void iscii_drops_nothing_in_silence(void **state)
{
    (void)state;
    assert_round_trip("x-iscii-de", "utf-16be", PLAIN, "EF42 B3 E8 E8 B3", "0915 094D 200C 0915");
    const char *stray = "0915 200C 094D 200C 200C";
    assert_refusal(convert_every_way("utf-16be", "x-iscii-de", PLAIN, stray), "EF42 B3",
                   XLAT_ERR_UNMAPPABLE, 2, "U+200C");
    assert_result(convert_every_way("utf-16be", "x-iscii-de", DROPPING, stray), "EF42 B3 E8 E8", 2);
    assert_result(convert_every_way("utf-16be", "x-iscii-de", SUBSTITUTING, "200C"), "1A", 1);
    assert_refusal(convert_every_way("utf-16be", "x-iscii-pa", PLAIN, "0041 0A71"), "41",
                   XLAT_ERR_UNMAPPABLE, 2, "U+0A71");

    /* Before each letter an addak is either written or counted. */
    xlat_converter *converter = open_converter("utf-16be", "x-iscii-pa", DROPPING);
    for (uint8_t letter = 0; letter < 0x70; letter++) {
        const uint8_t text[] = {0x0A, 0x71, 0x0A, letter};
        uint8_t output[32];
        uint64_t alone;
        uint64_t with_addak;
        const size_t length = convert_once(converter, output, text + 2, 2, &alone);
        const bool is_written = convert_once(converter, output, text, 4, &with_addak) > length;
        assert_int_equal(with_addak, alone + !is_written);
    }
    xlat_converter_free(converter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jis_character_goes_by_either_code_point),
        cmocka_unit_test(a_page_with_both_twins_or_of_another_language_is_exact),
        cmocka_unit_test(a_half_has_no_shift_codes_and_no_single_bytes),
        cmocka_unit_test(a_half_keeps_step_after_bad_bytes),
        cmocka_unit_test(a_stray_byte_among_ascii_pairs_is_lost_alone),
        cmocka_unit_test(every_double_byte_of_a_page_is_in_its_half),
        cmocka_unit_test(every_target_has_one_substitute_and_counts_it_once),
        cmocka_unit_test(iscii_drops_nothing_in_silence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
