/* Every byte of every page, and every code point back, against ICU. */
#include <string.h>
#include <unicode/ucnv.h>
#include <xlat/pages.h>
#include <xlat/text.h>

#include "support/random.h"
#include "support/test.h"

enum { CODE_POINTS = 0x110000, ROOM = 4 * CODE_POINTS + 8 };

struct buffer {
    size_t length;
    uint8_t bytes[ROOM];
};

static const char *const FORMS[] = {"utf-8", "utf-16be", "utf-16le"};
static struct buffer source, ours, theirs;

/* ICU drops what it cannot convert. */
static void convert_with_icu(struct buffer *result, const char *from, const char *to,
                             const struct buffer *text)
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *reader = ucnv_open(from, &status);
    UConverter *writer = ucnv_open(to, &status);
    ucnv_setToUCallBack(reader, UCNV_TO_U_CALLBACK_SKIP, NULL, NULL, NULL, &status);
    ucnv_setFromUCallBack(writer, UCNV_FROM_U_CALLBACK_SKIP, NULL, NULL, NULL, &status);
    const char *in = (const char *)text->bytes;
    char *out = (char *)result->bytes;
    ucnv_convertEx(writer, reader, &out, out + ROOM, &in, in + text->length, NULL, NULL, NULL, NULL,
                   true, true, &status);
    assert_true(U_SUCCESS(status));
    result->length = (size_t)(out - (char *)result->bytes);
    ucnv_close(reader);
    ucnv_close(writer);
}

static void convert(const char *from, const char *to, xlat_on_loss on_loss, const char *kernel)
{
    xlat_text *text;
    assert_int_equal(xlat_text_create(&text, from, to, on_loss, xlat_kernel_find(kernel), NULL),
                     XLAT_OK);
    xlat_stream stream = {
        .src = source.bytes, .src_len = source.length, .dst = ours.bytes, .dst_len = ROOM};
    assert_int_equal(xlat_text_convert(text, &stream, true, NULL), XLAT_OK);
    ours.length = ROOM - stream.dst_len;
    xlat_text_free(text);
}

static void expect_theirs(const char *from, const char *to, xlat_on_loss on_loss)
{
    for (size_t i = 0; xlat_kernel_list(i); i++) {
        convert(from, to, on_loss, xlat_kernel_list(i));
        if (ours.length != theirs.length || memcmp(ours.bytes, theirs.bytes, ours.length) != 0)
            fail_msg("%s to %s differs from ICU on %s", from, to, xlat_kernel_list(i));
    }
}

/* The byte under which ICU has this byte's character: it rotates three controls of DOS pages. */
static uint8_t icu_byte(const xlat_page *page, uint8_t byte)
{
    const unsigned number = xlat_page_number(page);
    if (number != 437 && number != 850 && number != 852)
        return byte;
    return byte == 0x1A ? 0x7F : byte == 0x1C ? 0x1A : byte == 0x7F ? 0x1C : byte;
}

/* ICU lacks those of BS2000. */
static bool is_in_icu(const xlat_page *page)
{
    return xlat_page_number(page) != 0;
}

static void every_byte_reads_as_in_icu(void **state)
{
    (void)state;
    source.length = 512;
    for (size_t p = 0; xlat_page_list(p); p++) {
        const xlat_page *page = xlat_page_list(p);
        for (size_t form = 0; is_in_icu(page) && form < COUNT_OF(FORMS); form++) {
            for (size_t i = 0; i < source.length; i++)
                source.bytes[i] = icu_byte(page, (uint8_t)i);
            convert_with_icu(&theirs, xlat_page_name(page), FORMS[form], &source);
            for (size_t i = 0; i < source.length; i++)
                source.bytes[i] = (uint8_t)i;
            expect_theirs(xlat_page_name(page), FORMS[form], XLAT_LOSS_DROP);
        }
    }
}

static void fill_with_code_points(const char *form, uint32_t end)
{
    ours.length = 0;
    for (uint32_t code_point = 0; code_point < end; code_point++) {
        for (int shift = 24; shift >= 0 && !U_IS_SURROGATE(code_point); shift -= 8)
            ours.bytes[ours.length++] = (uint8_t)(code_point >> shift);
    }
    convert_with_icu(&source, "utf-32be", form, &ours);
}

/*
 * Each code point gives the byte that ICU reads as it, or else the substitute. ICU's own way back
 * also has one-way look-alikes, which xlat never chooses.
 */
static void expect_bytes_in_order(const xlat_page *page, uint32_t end)
{
    UErrorCode status = U_ZERO_ERROR;
    UConverter *reader = ucnv_open(xlat_page_name(page), &status);
    ucnv_setToUCallBack(reader, UCNV_TO_U_CALLBACK_STOP, NULL, NULL, NULL, &status);
    assert_true(U_SUCCESS(status));
    theirs.length = end - 0x800;
    memset(theirs.bytes, xlat_page_is_ebcdic(page) ? 0x3F : 0x1A, theirs.length);
    for (unsigned byte = 0; byte < 256; byte++) {
        const char in = (char)icu_byte(page, (uint8_t)byte);
        UChar out[2];
        status = U_ZERO_ERROR;
        if (ucnv_toUChars(reader, out, 2, &in, 1, &status) == 1 && U_SUCCESS(status))
            theirs.bytes[out[0] < 0xD800 ? out[0] : out[0] - 0x800] = (uint8_t)byte;
    }
    ucnv_close(reader);
}

/* Beyond U+FFFF no page and no kernel has a say, so one page takes all the planes. */
static void every_code_point_comes_back_as_in_icu(void **state)
{
    (void)state;
    for (size_t form = 0; form < COUNT_OF(FORMS); form++) {
        for (size_t p = 0; xlat_page_list(p); p++) {
            if (!is_in_icu(xlat_page_list(p)))
                continue;
            const uint32_t end = p == 0 ? CODE_POINTS : 0x10100;
            if (p <= 1)
                fill_with_code_points(FORMS[form], end);
            expect_bytes_in_order(xlat_page_list(p), end);
            expect_theirs(FORMS[form], xlat_page_name(xlat_page_list(p)), XLAT_LOSS_SUBSTITUTE);
        }
    }
}

static void every_code_point_changes_form_as_in_icu(void **state)
{
    (void)state;
    for (size_t form = 0; form < COUNT_OF(FORMS); form++) {
        const char *next = FORMS[(form + 1) % COUNT_OF(FORMS)];
        fill_with_code_points(FORMS[form], CODE_POINTS);
        convert_with_icu(&theirs, FORMS[form], next, &source);
        expect_theirs(FORMS[form], next, XLAT_LOSS_FAIL);
    }
}

static void malformed_input_is_dropped_as_in_icu(void **state)
{
    (void)state;
    struct random random = random_start();
    source.length = 1 << 18;
    random_fill(&random, source.bytes, source.length);
    memset(source.bytes, 'A', 4);
    memset(source.bytes + source.length - 4, 'A', 4);
    for (size_t form = 0; form < COUNT_OF(FORMS); form++) {
        convert_with_icu(&theirs, FORMS[form], "utf-8", &source);
        assert_true(theirs.length > 0);
        expect_theirs(FORMS[form], "utf-8", XLAT_LOSS_DROP);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_byte_reads_as_in_icu),
        cmocka_unit_test(every_code_point_comes_back_as_in_icu),
        cmocka_unit_test(every_code_point_changes_form_as_in_icu),
        cmocka_unit_test(malformed_input_is_dropped_as_in_icu),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
