/* The promises of <xlat/text.h>, on small inputs whose results are written out. */
#include <stdlib.h>
#include <string.h>
#include <xlat/text.h>

#include "support/test.h"

enum { ROOM = 64 };

static uint8_t input[ROOM];
static uint8_t output[ROOM];
static xlat_error error;

static size_t from_hex(uint8_t *bytes, const char *hex)
{
    size_t length = 0;
    for (char *end; *hex; hex = end)
        bytes[length++] = (uint8_t)strtoul(hex, &end, 16);
    return length;
}

static xlat_text *create(const char *from, const char *to, xlat_on_loss on_loss)
{
    xlat_text *text;
    assert_int_equal(xlat_text_create(&text, from, to, on_loss, NULL, NULL), XLAT_OK);
    return text;
}

static xlat_stream *feed(xlat_stream *stream, const char *hex)
{
    stream->src = input;
    stream->src_len = from_hex(input, hex);
    stream->dst = output;
    stream->dst_len = ROOM;
    return stream;
}

static void assert_output(const xlat_stream *stream, const char *hex)
{
    uint8_t expected[ROOM];
    const size_t length = from_hex(expected, hex);
    assert_int_equal(stream->dst - output, length);
    assert_memory_equal(output, expected, length);
}

static void known_texts_convert(void **state)
{
    (void)state;
    static const struct {
        const char *from, *to, *input, *output;
        xlat_on_loss on_loss;
        uint64_t losses;
    } cases[] = {
        {"ibm1141", "utf-8", "C1 4A 9F", "41 C3 84 E2 82 AC", XLAT_LOSS_FAIL, 0},
        {"utf-8", "ibm1141", "41 C3 84 E2 82 AC", "C1 4A 9F", XLAT_LOSS_FAIL, 0},
        {"297", "4091", "51 54 90 B5", "7B 7D 5B 5D", XLAT_LOSS_FAIL, 0},
        {"ibm1140", "utf-16be", "C1 9F", "00 41 20 AC", XLAT_LOSS_FAIL, 0},
        {"utf-16le", "ibm1140", "41 00 AC 20", "C1 9F", XLAT_LOSS_FAIL, 0},
        {"ibm1047,swaplfnl", "utf-8", "15 25", "0A C2 85", XLAT_LOSS_FAIL, 0},
        {"utf-8", "utf-16be", "F0 9F 98 80", "D8 3D DE 00", XLAT_LOSS_FAIL, 0},
        {"utf-8", "ibm037", "EF BB BF 41", "C1", XLAT_LOSS_FAIL, 0},
        {"utf-16", "ibm037", "FF FE 41 00", "C1", XLAT_LOSS_FAIL, 0},
        {"utf-16", "ibm037", "FE FF 00 41", "C1", XLAT_LOSS_FAIL, 0},
        {"utf-16", "ibm037", "00 41", "C1", XLAT_LOSS_FAIL, 0},
        {"utf-16be", "utf-8", "FE FF", "EF BB BF", XLAT_LOSS_FAIL, 0},
        {"ibm037", "utf-16", "C1", "FF FE 41 00", XLAT_LOSS_FAIL, 0},
        {"ibm037", "utf-16", "", "", XLAT_LOSS_FAIL, 0},
        {"ibm1140", "latin1", "C1 9F C2", "41 42", XLAT_LOSS_DROP, 1},
        {"ibm1140", "latin1", "C1 9F C2", "41 1A 42", XLAT_LOSS_SUBSTITUTE, 1},
        {"utf-8", "ibm037", "E2 82 AC F0 9F 98 80", "3F 3F", XLAT_LOSS_SUBSTITUTE, 2},
        {"us-ascii", "utf-16be", "80", "00 1A", XLAT_LOSS_SUBSTITUTE, 1},
        {"utf-8", "ibm037", "E2 82 41 80 42", "C1 C2", XLAT_LOSS_DROP, 2},
        {"utf-8", "ibm037", "E2 82 AC 80 42", "3F C2", XLAT_LOSS_SUBSTITUTE_OR_DROP, 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_text *text = create(cases[i].from, cases[i].to, cases[i].on_loss);
        xlat_stream stream = {0};
        assert_int_equal(xlat_text_convert(text, feed(&stream, cases[i].input), true, NULL),
                         XLAT_OK);
        assert_output(&stream, cases[i].output);
        assert_int_equal(stream.losses, cases[i].losses);
        xlat_text_free(text);
    }
}

static void faults_name_their_place_and_cause(void **state)
{
    (void)state;
    static const struct {
        const char *from, *to, *input;
        xlat_status status;
        const char *message;
    } cases[] = {
        {"utf-8", "ibm297", "41 E2 82 AC", XLAT_ERR_UNMAPPABLE,
         "offset 1: U+20AC is not in ibm297"},
        {"utf-8", "ibm037", "EF BB BF EF BB BF", XLAT_ERR_UNMAPPABLE,
         "offset 3: U+FEFF is not in ibm037"},
        {"ibm1140", "ibm037", "C1 9F", XLAT_ERR_UNMAPPABLE,
         "offset 1: U+20AC (byte 9F in ibm1140) is not in ibm037"},
        {"us-ascii", "utf-8", "41 80", XLAT_ERR_UNMAPPABLE,
         "offset 1: byte 80 is not defined in us-ascii"},
        {"utf-8", "ibm037", "41 C3", XLAT_ERR_MALFORMED,
         "offset 1: the input ends inside a utf-8 character: C3"},
        {"utf-8", "ibm037", "41 C1 81", XLAT_ERR_MALFORMED, "offset 1: malformed utf-8: C1"},
        {"utf-16be", "utf-8", "00 41 D8 00 00 41", XLAT_ERR_MALFORMED,
         "offset 2: malformed utf-16be: D8 00 is an unpaired surrogate"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        xlat_text *text = create(cases[i].from, cases[i].to, XLAT_LOSS_FAIL);
        xlat_stream stream = {0};
        char message[XLAT_ERROR_TEXT_SIZE];
        assert_int_equal(xlat_text_convert(text, feed(&stream, cases[i].input), true, &error),
                         cases[i].status);
        assert_string_equal(xlat_error_format(&error, message, sizeof message), cases[i].message);
        xlat_text_free(text);
    }
}

static void a_second_input_has_its_own_mark_and_the_output_has_one(void **state)
{
    (void)state;
    xlat_text *text = create("utf-16", "utf-16", XLAT_LOSS_FAIL);
    xlat_stream stream = {0};
    assert_int_equal(xlat_text_convert(text, feed(&stream, "FF FE 41 00"), true, NULL), XLAT_OK);
    assert_output(&stream, "FF FE 41 00");
    assert_int_equal(xlat_text_convert(text, feed(&stream, "00 42"), true, NULL), XLAT_OK);
    assert_output(&stream, "42 00");
    assert_int_equal(xlat_text_convert(text, feed(&stream, "FE FF 00 43"), true, NULL), XLAT_OK);
    assert_output(&stream, "43 00");
    xlat_text_free(text);
}

static void a_value_has_no_mark_and_no_state(void **state)
{
    (void)state;
    xlat_text *text = create("utf-8", "utf-16", XLAT_LOSS_FAIL);
    xlat_stream stream = {0};
    assert_int_equal(xlat_text_convert_value(text, feed(&stream, "41 C3"), NULL),
                     XLAT_ERR_MALFORMED);
    assert_int_equal(xlat_text_convert_value(text, feed(&stream, "EF BB BF 41"), NULL), XLAT_OK);
    assert_output(&stream, "FE FF 00 41");
    xlat_text_free(text);
}

static void output_that_just_fits_is_enough(void **state)
{
    (void)state;
    xlat_text *text = create("ibm1141", "utf-8", XLAT_LOSS_FAIL);
    xlat_stream stream = {0};
    feed(&stream, "C1 9F")->dst_len = 3;
    assert_int_equal(xlat_text_convert(text, &stream, true, &error), XLAT_ERR_SPACE);
    assert_int_equal(error.offset, 1);
    stream.dst_len++;
    assert_int_equal(xlat_text_convert(text, &stream, true, NULL), XLAT_OK);
    assert_output(&stream, "41 E2 82 AC");

    xlat_stream empty = {0};
    assert_int_equal(xlat_text_convert(text, &empty, true, NULL), XLAT_OK);
    assert_in_range(xlat_text_bound(text, 100), 300, 308);
    assert_true(xlat_text_bound(text, SIZE_MAX / 2) == SIZE_MAX);
    xlat_text_free(text);
}

static void names_are_matched_loosely_and_mistakes_refused(void **state)
{
    (void)state;
    static const char *const names[][2] = {
        {"UTF8", "utf-8"},  {"1208", "utf-8"},        {"1200", "utf-16be"}, {"1202", "utf-16le"},
        {"4095", "utf-16"}, {"Utf_16LE", "utf-16le"}, {"cp37", "ibm037"}};
    const char *usual;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_int_equal(xlat_text_encoding(&usual, names[i][0], NULL), XLAT_OK);
        assert_string_equal(usual, names[i][1]);
    }
    xlat_text *text;
    assert_int_equal(xlat_text_create(&text, "37", "uft-8", XLAT_LOSS_FAIL, NULL, &error),
                     XLAT_ERR_UNKNOWN);
    assert_non_null(strstr(error.cause, "nearest names: utf-8"));
    assert_int_equal(xlat_text_encoding(&usual, "utf8,swaplfnl", &error), XLAT_ERR_UNKNOWN);
    assert_non_null(strstr(error.cause, "only EBCDIC pages"));
    assert_int_equal(xlat_text_create(&text, "37", "37", (xlat_on_loss)4, NULL, NULL),
                     XLAT_ERR_ARGUMENT);
    assert_null(text);
    xlat_text_free(NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_texts_convert),
        cmocka_unit_test(faults_name_their_place_and_cause),
        cmocka_unit_test(a_second_input_has_its_own_mark_and_the_output_has_one),
        cmocka_unit_test(a_value_has_no_mark_and_no_state),
        cmocka_unit_test(output_that_just_fits_is_enough),
        cmocka_unit_test(names_are_matched_loosely_and_mistakes_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
