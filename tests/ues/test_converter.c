/* Routes, double-byte pages, losses, and every encoding of ICU against ICU itself. */
#include <unicode/ucnv.h>
#include <unicode/uset.h>

#include "ues/check.h"

#define HOST_UTF16 (U_IS_BIG_ENDIAN ? "utf-16be" : "utf-16le")

static void each_pair_takes_the_cheapest_route(void **state)
{
    (void)state;
    static const struct {
        const char *from, *to;
        bool shape;
        xlat_route route;
    } pairs[] = {
        {"37", "IBM037", false, XLAT_ROUTE_COPY},   {"939", "cp939", false, XLAT_ROUTE_COPY},
        {"273", "819", false, XLAT_ROUTE_KERNEL},   {"273", "4091", true, XLAT_ROUTE_KERNEL},
        {"4095", "4091", false, XLAT_ROUTE_KERNEL}, {"koi8-r", "1025", false, XLAT_ROUTE_KERNEL},
        {"420", "4091", false, XLAT_ROUTE_KERNEL},  {"420", "4091", true, XLAT_ROUTE_ICU},
        {"1256", "420", false, XLAT_ROUTE_EXIT},    {"1097", "1256", false, XLAT_ROUTE_EXIT},
        {"1153", "4091", false, XLAT_ROUTE_KERNEL}, {"4095", "1160", false, XLAT_ROUTE_KERNEL},
        {"939", "4091", false, XLAT_ROUTE_ICU},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        xlat_converter *converter = open_converter(
            pairs[i].from, pairs[i].to, (xlat_converter_options){.shape = pairs[i].shape});
        assert_int_equal(xlat_converter_route(converter), pairs[i].route);
        xlat_converter_free(converter);
    }
}

static void equal_encodings_are_copied_unless_verified(void **state)
{
    (void)state;
    const xlat_converter_options verifying = {.verify = true};
    assert_result(convert_every_way("utf-8", "4091", PLAIN, "41 FF 42 43 44"), "41 FF 42 43 44", 0);
    assert_refusal(convert_every_way("utf-8", "4091", verifying, "41 FF"), "41", XLAT_ERR_MALFORMED,
                   1, "FF");
    assert_refusal(convert_every_way("939", "939", verifying, "C1 0E 44"), "C1", XLAT_ERR_MALFORMED,
                   2, "ends inside");
}

static void the_double_byte_host_pages(void **state)
{
    (void)state;
    assert_round_trip("939", "utf-8", PLAIN, "C1 0E 4481 4482 0F C2", "41 E38182 E38184 42");
    assert_round_trip("930", "utf-8", PLAIN, "62 0E 4481 0F", "61 E38182");
    assert_round_trip("933", "utf-8", PLAIN, "0E 8861 0F", "EAB080");
    assert_round_trip("935", "utf-8", PLAIN, "0E 59BA 0F", "E4B880");
    assert_round_trip("937", "utf-8", PLAIN, "0E 4C41 0F", "E4B880");
    assert_round_trip("1390", "utf-16be", PLAIN, "E1 0E B342 0F", "20AC D840DC0B");
    assert_round_trip("939", "shift_jis", PLAIN, "C1 0E 4481 0F", "41 82A0");
    assert_round_trip("939,swaplfnl", "utf-8", PLAIN, "15 0E 4481 0F 25", "0A E38182 C285");
}

static void a_letter_and_its_mark_may_be_one_character(void **state)
{
    (void)state;
    assert_round_trip("1399", "utf-16be", PLAIN, "0E ECB5 4486 0F", "304B 309A 304B");
    assert_refusal(convert_every_way("utf-16be", "1399", PLAIN, "304B 0E01"), "0E 4486 0F",
                   XLAT_ERR_UNMAPPABLE, 2, "U+0E01");
}

static void input_may_end_shifted_out_but_not_inside_a_character(void **state)
{
    (void)state;
    assert_result(convert_every_way("939", "utf-8", PLAIN, "0E 0F 0F 0E 4481"), "E38182", 0);
    for (unsigned on_loss = 0; on_loss <= XLAT_LOSS_SUBSTITUTE_OR_DROP; on_loss++) {
        const xlat_converter_options options = {.on_loss = (xlat_on_loss)on_loss};
        assert_refusal(convert_every_way("939", "utf-8", options, "C1 0E 44"), "41",
                       XLAT_ERR_MALFORMED, 2, "ibm939");
    }
}

static void a_character_that_the_target_lacks(void **state)
{
    (void)state;
    const char *text = "EFBBBF E38182 F09F9880 E38184";
    assert_refusal(convert_every_way("utf-8", "939", PLAIN, text), "0E 4481 0F",
                   XLAT_ERR_UNMAPPABLE, 6, "U+1F600 is not in ibm939");
    assert_result(convert_every_way("utf-8", "939", DROPPING, text), "0E 4481 4482 0F", 1);
    assert_result(convert_every_way("utf-8", "939", SUBSTITUTING, text), "0E 4481 0F 3F 0E 4482 0F",
                  1);
    assert_refusal(convert_every_way("utf-16", "939", PLAIN, "FFFE 4100 010E"), "C1",
                   XLAT_ERR_UNMAPPABLE, 4, "U+0E01");
    assert_refusal(convert_every_way("939", "latin1", PLAIN, "C1 0E 4481 0F"), "41",
                   XLAT_ERR_UNMAPPABLE, 2, "U+3042");
    assert_result(convert_every_way("939", "latin1", SUBSTITUTING, "0E 4481 0F C1"), "1A 41", 1);
}

static void invisible_characters_are_not_lost_in_silence(void **state)
{
    (void)state;
    assert_refusal(convert_every_way("utf-8", "939", PLAIN, "41 E2808B"), "C1", XLAT_ERR_UNMAPPABLE,
                   1, "U+200B");
    assert_result(convert_every_way("utf-8", "939", SUBSTITUTING, "41 E2808B"), "C1 3F", 1);
}

static void undefined_and_malformed_bytes(void **state)
{
    (void)state;
    const char *undefined = "C1 0E FD41 0F C2";
    assert_refusal(convert_every_way("939", "utf-8", PLAIN, undefined), "41", XLAT_ERR_UNMAPPABLE,
                   2, "bytes FD 41 are not defined in ibm939");
    assert_result(convert_every_way("939", "utf-8", SUBSTITUTING, undefined), "41 1A 42", 1);
    const char *malformed = "C1 0E 44 0F C2";
    assert_refusal(convert_every_way("939", "utf-8", SUBSTITUTING, malformed), "41",
                   XLAT_ERR_MALFORMED, 2, "malformed ibm939: 44");
    assert_result(convert_every_way("939", "utf-8", DROPPING, malformed), "41 42", 1);
    const xlat_converter_options both = {.on_loss = XLAT_LOSS_SUBSTITUTE_OR_DROP};
    assert_result(convert_every_way("939", "utf-8", both, "0E FD41 44 0F C2"), "1A 42", 2);
    assert_result(convert_every_way("utf-8", "939", both, "FF E0B881 42"), "3F C2", 2);
    assert_result(convert_every_way("cesu-8", "939", both, "EDB080 E0B881 42"), "3F C2", 2);
    assert_refusal(convert_every_way("cesu-8", "utf-32be", PLAIN, "41 EDA080"), "00000041",
                   XLAT_ERR_MALFORMED, 1, "U+D800");
    assert_refusal(convert_every_way("cesu-8", "bocu-1", PLAIN, "41 EDA080"), "91",
                   XLAT_ERR_MALFORMED, 1, "U+D800");
}

static void single_byte_pages_of_icu(void **state)
{
    (void)state;
    assert_round_trip("koi8-r", "1025", PLAIN, "41 E1 C1", "C1 B9 77");
    const char *text = "41 E1 42 E1 E1 43";
    assert_refusal(convert_every_way("koi8-r", "37", PLAIN, text), "C1", XLAT_ERR_UNMAPPABLE, 1,
                   "U+0410");
    assert_result(convert_every_way("koi8-r", "37", DROPPING, text), "C1 C2 C3", 3);
    assert_result(convert_every_way("koi8-r", "37", SUBSTITUTING, text), "C1 3F C2 3F 3F C3", 3);
    assert_refusal(convert_every_way("iso-8859-3", "37", PLAIN, "41 A5"), "C1", XLAT_ERR_UNMAPPABLE,
                   1, "byte A5 is not defined");
}

static void an_error_keeps_its_offset_in_a_long_text(void **state)
{
    (void)state;
    static const uint8_t letter[] = {0xE3, 0x81, 0x8B};
    static uint8_t text[3 * 400];
    static struct result result;
    xlat_converter *converter = open_converter("utf-8", "1399", PLAIN);
    for (size_t place = 0; place < sizeof text; place += 3) {
        for (size_t i = 0; i < sizeof text; i += 3)
            memcpy(text + i, letter, 3);
        text[place] = 0xEB; /* a Hangul syllable */
        convert_in_pieces(&result, converter, text, sizeof text, UNCUT);
        assert_int_equal(result.status, XLAT_ERR_UNMAPPABLE);
        assert_int_equal(result.error.offset, place);
    }
    xlat_converter_free(converter);
}

static void a_second_input_goes_on_in_the_same_output(void **state)
{
    (void)state;
    static const uint8_t input[] = {0x0E, 0x44, 0x81};
    static const char *const targets[] = {"utf-16", "utf-32", "scsu", "bocu-1", "utf-7"};
    static struct result back;
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        xlat_converter *converter = open_converter("939", targets[i], PLAIN);
        uint8_t output[64];
        xlat_stream stream = {.dst = output, .dst_len = sizeof output};
        for (size_t round = 0; round < 2; round++) {
            stream.src = input;
            stream.src_len = sizeof input;
            assert_int_equal(xlat_converter_convert(converter, &stream, true, NULL), XLAT_OK);
        }
        xlat_converter_free(converter);
        converter = open_converter(targets[i], "utf-16be", PLAIN);
        convert_in_pieces(&back, converter, output, sizeof output - stream.dst_len, UNCUT);
        assert_result(&back, "3042 3042", 0);
        xlat_converter_free(converter);
    }
}

enum { MOST_UNITS = 100000, MOST_BYTES = 8 * MOST_UNITS };

/* Every character of the encoding, or for the forms of Unicode an even sample. */
static int32_t list_repertoire(UChar *text, const UConverter *icu)
{
    UErrorCode code = U_ZERO_ERROR;
    USet *set = uset_openEmpty();
    ucnv_getUnicodeSet(icu, set, UCNV_ROUNDTRIP_SET, &code);
    uset_removeRange(set, 0xD800, 0xDFFF);
    const UChar32 step = uset_size(set) < MOST_UNITS / 2 ? 1 : 211;
    int32_t length = 0;
    UChar32 first;
    UChar32 last;
    for (int32_t item = 0; uset_getItem(set, item, &first, &last, NULL, 0, &code) == 0; item++) {
        for (UChar32 character = first; character <= last; character += step)
            U16_APPEND_UNSAFE(text, length, character);
    }
    uset_close(set);
    /* In ISCII the last character would start a longer one. */
    text[length++] = text[0];
    return length;
}

static size_t convert_whole(uint8_t *output, const char *from, const char *to, const void *input,
                            size_t length)
{
    xlat_converter *converter = open_converter(from, to, DROPPING);
    xlat_stream stream = {.src = input, .src_len = length, .dst = output, .dst_len = MOST_BYTES};
    xlat_error error;
    if (xlat_converter_convert(converter, &stream, true, &error) != XLAT_OK)
        fail_msg("%s to %s: %s", from, to, error.cause);
    xlat_converter_free(converter);
    return MOST_BYTES - stream.dst_len;
}

static void assert_agrees_with_icu(const char *name)
{
    static UChar text[MOST_UNITS];
    static char expected[MOST_BYTES];
    static uint8_t output[MOST_BYTES];
    UErrorCode code = U_ZERO_ERROR;
    UConverter *icu = ucnv_open(name, &code);
    /* For some stateful encodings ICU lists more than it converts. */
    ucnv_setFromUCallBack(icu, UCNV_FROM_U_CALLBACK_SKIP, NULL, NULL, NULL, &code);
    ucnv_setToUCallBack(icu, UCNV_TO_U_CALLBACK_SKIP, NULL, NULL, NULL, &code);
    int32_t units = list_repertoire(text, icu);
    assert_true(units > 80);
    const int32_t bytes = ucnv_fromUChars(icu, expected, MOST_BYTES, text, units, &code);
    size_t length = convert_whole(output, HOST_UTF16, name, text, (size_t)units * sizeof *text);
    if (length != (size_t)bytes || memcmp(output, expected, length) != 0)
        fail_msg("the bytes of %s differ", name);

    units = ucnv_toUChars(icu, text, MOST_UNITS, expected, bytes, &code);
    length = convert_whole(output, name, HOST_UTF16, expected, (size_t)bytes);
    if (length != (size_t)units * sizeof *text || memcmp(output, text, length) != 0)
        fail_msg("the characters of %s differ", name);
    assert_true(U_SUCCESS(code));
    ucnv_close(icu);
}

static void every_character_of_every_encoding_agrees_with_icu(void **state)
{
    (void)state;
    char name[XLAT_ENCODING_NAME_SIZE];
    size_t compared = 0;
    for (size_t i = 0; xlat_encoding_list(name, i); i++) {
        const char *built_in;
        /* SCSU chooses its bytes by the text ahead, as far as it can see. */
        if (xlat_text_encoding(&built_in, name, NULL) != XLAT_OK && strcmp(name, "scsu") != 0) {
            assert_agrees_with_icu(name);
            compared++;
        }
    }
    assert_true(compared > 100);
}

static void wrong_arguments_are_refused(void **state)
{
    (void)state;
    xlat_converter *converter;
    const xlat_converter_options options = {.on_loss = (xlat_on_loss)9};
    assert_int_equal(xlat_converter_create(&converter, "37", "939", &options, NULL),
                     XLAT_ERR_ARGUMENT);
    assert_int_equal(xlat_converter_create(&converter, NULL, "939", NULL, NULL), XLAT_ERR_ARGUMENT);
    assert_int_equal(xlat_converter_create(&converter, "939", "x", NULL, NULL), XLAT_ERR_UNKNOWN);
    assert_null(converter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pair_takes_the_cheapest_route),
        cmocka_unit_test(equal_encodings_are_copied_unless_verified),
        cmocka_unit_test(the_double_byte_host_pages),
        cmocka_unit_test(a_letter_and_its_mark_may_be_one_character),
        cmocka_unit_test(input_may_end_shifted_out_but_not_inside_a_character),
        cmocka_unit_test(a_character_that_the_target_lacks),
        cmocka_unit_test(invisible_characters_are_not_lost_in_silence),
        cmocka_unit_test(undefined_and_malformed_bytes),
        cmocka_unit_test(single_byte_pages_of_icu),
        cmocka_unit_test(an_error_keeps_its_offset_in_a_long_text),
        cmocka_unit_test(a_second_input_goes_on_in_the_same_output),
        cmocka_unit_test(every_character_of_every_encoding_agrees_with_icu),
        cmocka_unit_test(wrong_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
