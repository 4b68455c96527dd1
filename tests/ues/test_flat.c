/* Flat tables, and ICU's pages on the kernels: against ICU itself, and against the pipeline. */
#include <pthread.h>
#include <unicode/ucnv.h>

#include "base/endian.h"
#include "support/random.h"
#include "ues/check.h"

#define HOST_UTF16 (U_IS_BIG_ENDIAN ? "utf-16be" : "utf-16le")

enum { MOST_CODES = 0x10000, MOST_BYTES = 16 * MOST_CODES };

static uint8_t codes[MOST_BYTES], expected[MOST_BYTES], output[MOST_BYTES];

static UConverter *open_icu(const char *name)
{
    UErrorCode code = U_ZERO_ERROR;
    UConverter *icu = ucnv_open(name, &code);
    ucnv_setToUCallBack(icu, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &code);
    ucnv_setFromUCallBack(icu, UCNV_FROM_U_CALLBACK_SKIP, NULL, NULL, NULL, &code);
    assert_true(U_SUCCESS(code));
    return icu;
}

/* Into expected. What the target lacks is left out. */
static size_t convert_with_icu(const char *from, const char *to, const uint8_t *text, size_t length)
{
    UConverter *reader = open_icu(from);
    UConverter *writer = open_icu(to);
    const char *src = (const char *)text;
    char *dst = (char *)expected;
    UErrorCode code = U_ZERO_ERROR;
    ucnv_convertEx(writer, reader, &dst, dst + MOST_BYTES, &src, src + length, NULL, NULL, NULL,
                   NULL, true, true, &code);
    assert_true(U_SUCCESS(code));
    ucnv_close(reader);
    ucnv_close(writer);
    return (size_t)(dst - (char *)expected);
}

static size_t replace_codes(const char *from, const char *to, size_t length)
{
    length = convert_with_icu(from, to, codes, length);
    memcpy(codes, expected, length);
    return length;
}

/* The second pass finds the entries that the first has learnt. */
static void assert_as_in_icu(const char *from, const char *to, const uint8_t *text, size_t length)
{
    const size_t expected_length = convert_with_icu(from, to, text, length);
    xlat_converter *converter = open_converter(from, to, PLAIN);
    for (int pass = 0; pass < 2; pass++) {
        xlat_stream stream = {.src = text, .src_len = length, .dst = output, .dst_len = MOST_BYTES};
        xlat_error error;
        if (xlat_converter_convert(converter, &stream, true, &error) != XLAT_OK)
            fail_msg("%s to %s: %s", from, to, error.cause);
        const size_t written = (size_t)(stream.dst - output);
        size_t same = 0;
        while (same < written && output[same] == expected[same])
            same++;
        if (same < written || written != expected_length)
            fail_msg("%s to %s: %04X at %zu, where ICU has %04X", from, to,
                     load_be16(output + same), same, load_be16(expected + same));
    }
    xlat_converter_free(converter);
}

/* Every code of one or two bytes that stands for something, also those that never come back. */
static size_t list_codes(UConverter *icu)
{
    const bool is_shifted = ucnv_getType(icu) == UCNV_EBCDIC_STATEFUL;
    size_t length = 0;
    bool is_character[256];
    for (unsigned key = 0; key < (ucnv_getMaxCharSize(icu) > 1 ? MOST_CODES : 256U); key++) {
        const char bytes[] = {0x0E, (char)(key >> 8), (char)key, 0x0F};
        const char *start = key < 256 ? bytes + 2 : is_shifted ? bytes : bytes + 1;
        const int32_t count = key < 256 ? 1 : is_shifted ? 4 : 2;
        if (key >= 256 && (is_shifted ? key < 0x4000 : is_character[key >> 8]))
            continue;
        UChar units[8];
        UErrorCode code = U_ZERO_ERROR;
        const bool is_code =
            ucnv_toUChars(icu, units, 8, start, count, &code) > 0 && U_SUCCESS(code);
        if (key < 256)
            is_character[key] = is_code;
        if (is_code) {
            memcpy(codes + length, start, (size_t)count);
            length += (size_t)count;
        }
    }
    return length;
}

static void every_code_of_every_page_is_as_in_icu(void **state)
{
    (void)state;
    size_t pages = 0;
    char name[XLAT_ENCODING_NAME_SIZE];
    for (size_t i = 0; xlat_encoding_list(name, i); i++) {
        const char *built_in;
        if (xlat_text_encoding(&built_in, name, NULL) == XLAT_OK)
            continue;
        UConverter *icu = open_icu(name);
        const UConverterType type = ucnv_getType(icu);
        const bool is_page = type <= UCNV_MBCS || type == UCNV_EBCDIC_STATEFUL;
        size_t length = is_page ? list_codes(icu) : 0;
        ucnv_close(icu);
        if (!is_page)
            continue;
        assert_as_in_icu(name, "utf-8", codes, length);
        /* A few codes give characters that ICU does not write, and that xlat writes as twins. */
        length = replace_codes("utf-8", name, replace_codes(name, "utf-8", length));
        length = replace_codes(name, "utf-8", length);
        assert_as_in_icu("utf-8", name, codes, length);
        pages++;
    }
    assert_true(pages > 100);
}

static void single_byte_pages_of_icu_run_on_the_kernels(void **state)
{
    (void)state;
    char name[XLAT_ENCODING_NAME_SIZE];
    size_t one_way = 0;
    for (size_t i = 0; xlat_encoding_list(name, i); i++) {
        const char *built_in;
        if (xlat_text_encoding(&built_in, name, NULL) == XLAT_OK)
            continue;
        UConverter *icu = open_icu(name);
        const bool single_byte = ucnv_getMaxCharSize(icu) == 1;
        ucnv_close(icu);
        xlat_converter *from_page = open_converter(name, "utf-8", PLAIN);
        xlat_converter *to_page = open_converter(HOST_UTF16, name, PLAIN);
        assert_int_equal(xlat_converter_route(from_page) == XLAT_ROUTE_KERNEL, single_byte);
        one_way += single_byte && xlat_converter_route(to_page) != XLAT_ROUTE_KERNEL;
        xlat_converter_free(from_page);
        xlat_converter_free(to_page);
    }
    /* These write two characters as one byte, and so take a flat table. */
    assert_in_range(one_way, 1, 3);
    assert_result(convert_every_way("utf-16be", "4517", PLAIN, "F8F6 FEB1"), "77 77", 0);
}

/* ---- Text with faults ---- */

static const char *const PAIRS[][2] = {
    {"939", "utf-8"},   {"1399", "utf-8"},        {"1390", "1399"},    {"939", "cp932"},
    {"1399", "euc-jp"}, {"930", "utf-16"},        {"939", "utf-16le"}, {"cp932", "utf-16be"},
    {"933", "euc-kr"},  {"935", "gb18030"},       {"937", "big5"},     {"300", "utf-8"},
    {"16684", "1399"},  {"939", "latin1"},        {"euc-jp", "utf-8"}, {"gsm0338", "utf-8"},
    {"4517", "utf-8"},  {"939,swaplfnl", "1047"},
};

/* Runs of ASCII, kana and kanji, and now and then something rare. */
static size_t compose(struct random *random, UChar *text, size_t most)
{
    static const UChar kinds[][2] = {{0x20, 0x5F}, {0x3041, 0x53}, {0x4E00, 0x0C},
                                     {0x304B, 1},  {0x0391, 0x10}, {0xFF61, 0x3F},
                                     {0x61, 0x1A}, {0x30A1, 0x56}};
    static const UChar rare[] = {0,      0x0A,   0x309A, 0x0300, 0x00E6, 0x02E5, 0x02E9, 0xFEFF,
                                 0x2212, 0xFF5E, 0x00A5, 0x0E01, 0xAC00, 0x4E02, 0x000E, 0xD840};
    const size_t length = random_below(random, most);
    const size_t rarity = (size_t)4 << random_below(random, 7);
    size_t i = 0;
    while (i < length) {
        const UChar *kind = kinds[random_below(random, COUNT_OF(kinds))];
        const size_t run = 1 + random_below(random, random_below(random, 4) ? 6 : 70);
        for (size_t end = min_size(i + run, length); i < end; i++) {
            text[i] = random_below(random, rarity)
                          ? (UChar)(kind[0] + random_below(random, kind[1]))
                          : rare[random_below(random, COUNT_OF(rare))];
            if (text[i] == 0xD840)
                text[++i] = 0xDC0B;
        }
    }
    return i;
}

static size_t make_input(struct random *random, xlat_converter *writer, uint8_t *input, size_t most)
{
    static UChar text[4000];
    const size_t units = compose(random, text, most);
    xlat_stream stream = {
        .src = (const uint8_t *)text, .src_len = 2 * units, .dst = input, .dst_len = MOST_BYTES};
    assert_int_equal(xlat_converter_convert(writer, &stream, true, NULL), XLAT_OK);
    const size_t length = (size_t)(stream.dst - input);
    static const uint8_t faults[] = {0x0E, 0x0F, 0x00, 0xFF, 0x81, 0xE3, 0x40, 0xD8};
    for (size_t n = random_below(random, 3); length > 0 && n > 0; n--)
        input[random_below(random, length)] = faults[random_below(random, sizeof faults)];
    return length - (length > 0 && random_below(random, 8) == 0);
}

static void assert_as_in_pipeline(struct random *random, const char *from, const char *to,
                                  xlat_on_loss on_loss)
{
    static struct result ours;
    static struct result theirs;
    const xlat_converter_options options = {.on_loss = on_loss};
    xlat_converter *writer =
        open_converter(HOST_UTF16, from, (xlat_converter_options){XLAT_LOSS_DROP, .verify = true});
    xlat_converter *flat = open_converter(from, to, options);
    xlat_converter *pipeline = open_pipeline(from, to, options);
    for (size_t round = 0; round < 60 && xlat_converter_route(flat) == XLAT_ROUTE_ICU; round++) {
        const size_t length = make_input(random, writer, codes, round % 10 ? 200 : 3500);
        convert_in_pieces(&theirs, pipeline, codes, length, UNCUT);
        const struct cuts ways[] = {UNCUT,
                                    {random_below(random, length + 1),
                                     1 + random_below(random, 300),
                                     16 + random_below(random, 600)}};
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            convert_in_pieces(&ours, flat, codes, length, ways[i]);
            if (!same_result(&ours, &theirs))
                fail_msg("%s to %s, loss mode %d, round %zu differs", from, to, on_loss, round);
        }
    }
    xlat_converter_free(writer);
    xlat_converter_free(flat);
    xlat_converter_free(pipeline);
}

static void faulty_text_fares_as_in_the_pipeline(void **state)
{
    (void)state;
    struct random random = random_start();
    for (size_t i = 0; i < COUNT_OF(PAIRS); i++) {
        for (unsigned on_loss = 0; on_loss <= XLAT_LOSS_SUBSTITUTE_OR_DROP; on_loss++) {
            assert_as_in_pipeline(&random, PAIRS[i][0], PAIRS[i][1], (xlat_on_loss)on_loss);
            assert_as_in_pipeline(&random, PAIRS[i][1], PAIRS[i][0], (xlat_on_loss)on_loss);
        }
    }
}

static void only_the_start_of_each_input_has_a_mark(void **state)
{
    (void)state;
    assert_result(convert_every_way("utf-8", "gb18030", PLAIN, "EFBBBF 41 EFBBBF"), "41 84319533",
                  0);
    assert_result(convert_every_way("utf-8", "gb18030", PLAIN, "41 EFBBBF"), "41 84319533", 0);
    static const char *const inputs[] = {"FFFE 4230 4430", "3042 3044", "FEFF 3042 3044"};
    xlat_converter *converter = open_converter("utf-16", "939", PLAIN);
    xlat_stream stream = {.dst = output, .dst_len = MOST_BYTES};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const struct bytes input = from_hex(inputs[i]);
        const uint8_t *start = stream.dst;
        stream.src = input.at;
        stream.src_len = input.length;
        assert_int_equal(xlat_converter_convert(converter, &stream, true, NULL), XLAT_OK);
        assert_bytes(start, (size_t)(stream.dst - start), "0E 4481 4482 0F");
    }
    xlat_converter_free(converter);
}

/* ---- Threads ---- */

enum { SHARED_CODES = 1800, THREADS = 4 };

static void *convert_shared_codes(void *result)
{
    xlat_converter *converter;
    if (xlat_converter_create(&converter, "1388", "utf-16be", NULL, NULL) == XLAT_OK)
        convert_in_pieces(result, converter, codes, 1 + 2 * SHARED_CODES, UNCUT);
    xlat_converter_free(converter);
    return NULL;
}

static void threads_make_and_fill_one_table_at_once(void **state)
{
    (void)state;
    codes[0] = 0x0E;
    for (size_t i = 0; i < SHARED_CODES; i++) {
        codes[1 + 2 * i] = (uint8_t)(0x49 + i / 100);
        codes[2 + 2 * i] = (uint8_t)(0x81 + i % 100);
    }
    static struct result results[THREADS + 1];
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, convert_shared_codes, &results[i]), 0);
    xlat_converter *pipeline = open_pipeline("1388", "utf-16be", PLAIN);
    convert_in_pieces(&results[THREADS], pipeline, codes, 1 + 2 * SHARED_CODES, UNCUT);
    xlat_converter_free(pipeline);
    assert_int_equal(results[THREADS].length, 2 * SHARED_CODES);
    for (size_t i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_true(same_result(&results[i], &results[THREADS]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_make_and_fill_one_table_at_once),
        cmocka_unit_test(every_code_of_every_page_is_as_in_icu),
        cmocka_unit_test(single_byte_pages_of_icu_run_on_the_kernels),
        cmocka_unit_test(faulty_text_fares_as_in_the_pipeline),
        cmocka_unit_test(only_the_start_of_each_input_has_a_mark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
