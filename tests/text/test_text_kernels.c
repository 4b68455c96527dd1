/* Every kernel, the scalar one too, against the model: between guard pages, cut anywhere. */
#include <string.h>

#include "support/random.h"
#include "support/test.h"
#include "text/conversion.h"
#include "text/trial.h"

static struct trial trial;
static struct random rng;

/* A page, and the letters outside ASCII that its users write most. */
static const struct language {
    const char *page;
    uint32_t first_letter, letter_count;
    uint32_t sign; /* one more, which is rare */
} LANGUAGES[] = {
    {"ibm273", 0xC0, 64, 0xA7},         {"ibm1141", 0xC0, 64, 0x20AC},
    {"ibm1025", 0x410, 64, 0x2116},     {"ibm875", 0x3B1, 25, 0x2019}, /* has undefined bytes */
    {"ibm870", 0x139, 70, 0xE1}, /* has letters in and away from its home */
    {"windows-1252", 0xE0, 32, 0x201C},
};

enum { PAGE_FORMS = UTF16_MARKED };
static const unsigned LOSS_MODES = 4;

/* Adds a byte of the page, as the source encoding has it. */
static void add_byte(const xlat_page *page, uint8_t byte)
{
    const int32_t character = xlat_page_decode(page, byte);
    if (trial.from.page == page)
        trial_add_bytes(&trial, &byte, 1);
    else if (character >= 0)
        trial_add(&trial, (uint32_t)character);
}

/* Adds so many characters, of which about the given share is outside ASCII. */
static void add_words(const struct language *language, size_t count, size_t per_cent)
{
    for (size_t i = 0; i < count; i++) {
        if (random_below(&rng, 100) >= per_cent)
            trial_add(&trial, 'a' + random_below(&rng, 26));
        else if (random_below(&rng, 60) == 0)
            trial_add(&trial, language->sign);
        else
            trial_add(&trial, language->first_letter + random_below(&rng, language->letter_count));
    }
}

static void check(struct feeding feeding)
{
    assert_true(trial_run(&trial, feeding));
}

static void check_whole(void)
{
    trial_expect(&trial);
    check((struct feeding){0});
    check((struct feeding){.at_start = true});
}

/* Calls the function for both directions between the page and each form of Unicode. */
static void both_ways(const char *page, xlat_on_loss on_loss, void (*test)(const void *),
                      const void *argument)
{
    for (size_t i = 0; i < 2 * PAGE_FORMS; i++) {
        const char *unicode = UNICODE_NAMES[i / 2];
        trial_open(&trial, i % 2 ? page : unicode, i % 2 ? unicode : page, on_loss,
                   kernel_under_test());
        test(argument);
        trial_close(&trial);
    }
}

static void for_each_language(xlat_on_loss on_loss, void (*test)(const void *))
{
    for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++)
        both_ways(LANGUAGES[i].page, on_loss, test, &LANGUAGES[i]);
}

static void all_bytes(const void *page)
{
    for (unsigned i = 0; i < 512; i++)
        add_byte(page, (uint8_t)(i < 256 ? i : random_next(&rng)));
    check_whole();
}

static void every_page_converts_both_ways(void **state)
{
    (void)state;
    for (size_t i = 0; xlat_page_list(i); i++) {
        for (xlat_on_loss on_loss = 0; on_loss < LOSS_MODES; on_loss++)
            both_ways(xlat_page_name(xlat_page_list(i)), on_loss, all_bytes, xlat_page_list(i));
    }
    const struct side swapped = side_named("ibm1047,swaplfnl");
    both_ways(swapped.name, XLAT_LOSS_FAIL, all_bytes, swapped.page);
}

/* Among all bytes, some are always away from home. These runs leave the home loop no excuse. */
static void runs_at_home(const void *page)
{
    const uint32_t home = trial.text->tables.home;
    while (trial.length < 1500) {
        const uint8_t byte = (uint8_t)random_next(&rng);
        const uint32_t character = (uint32_t)xlat_page_decode(page, byte);
        if (character < 0x80 || character - home < 0x80)
            add_byte(page, byte);
    }
    check_whole();
}

static void every_page_converts_at_home(void **state)
{
    (void)state;
    for (size_t i = 0; xlat_page_list(i); i++)
        both_ways(xlat_page_name(xlat_page_list(i)), XLAT_LOSS_FAIL, runs_at_home,
                  xlat_page_list(i));
}

static void every_pair_of_pages_converts(void **state)
{
    (void)state;
    for (size_t from = 0; xlat_page_list(from); from++) {
        for (size_t to = 0; xlat_page_list(to); to++) {
            trial_open(&trial, xlat_page_name(xlat_page_list(from)),
                       xlat_page_name(xlat_page_list(to)), (xlat_on_loss)((from + to) % LOSS_MODES),
                       kernel_under_test());
            for (unsigned byte = 0; byte < 256; byte++)
                add_byte(trial.from.page, (uint8_t)byte);
            trial_expect(&trial);
            check((struct feeding){0});
            trial_close(&trial);
        }
    }
}

static void lengths(const void *language)
{
    add_words(language, 420, 50);
    for (; trial.length > 0; trial.length -= trial.length > 420 ? 7 : 1) {
        trial_expect(&trial);
        check((struct feeding){.at_start = trial.length % 8 == 5});
    }
}

static void every_length_stays_within_its_buffers(void **state)
{
    (void)state;
    for_each_language(XLAT_LOSS_FAIL, lengths);
}

static void the_longest_output_stays_within_the_bound(void **state)
{
    (void)state;
    static const char *const sources[] = {"ibm1141", "utf-16le"};
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        trial_open(&trial, sources[i], "utf-8", XLAT_LOSS_FAIL, kernel_under_test());
        for (size_t count = 0; count < 300; count++) {
            check_whole();
            trial_add(&trial, 0x20AC);
        }
        trial_close(&trial);
    }
}

struct oddity {
    const char *bytes;
    size_t length;
};

/* clang-format off */
#define ODD(bytes) {bytes, sizeof(bytes) - 1}
static const struct oddity ODD_UTF8[] = {
    ODD("\x80"), ODD("\xBF"), ODD("\xC3"), ODD("\xD0"), ODD("\xFF"), ODD("\xE2\x82"),
    ODD("\xC3\xA4\xA4"), ODD("\xC3\xC3\xA4"), ODD("\xE2\x82\xAC\x80"), ODD("\xC1\x81"),
    ODD("\xE0\x83\xA4"), ODD("\xED\xA0\x80"), ODD("\xF0\x9F\x98"), ODD("\xF4\x90\x80\x80"),
    ODD("\xF0\x9F\x98\x80"), ODD("\xE2\x82\xAC"), ODD("\xC2\xA4"), ODD("\xD1\x90"),
    ODD("\xC4\x80"), ODD("\xEF\xBB\xBF"), ODD("\0"),
};
static const struct oddity ODD_UTF16BE[] = {
    ODD("\xD8\x00"), ODD("\xDF\xFF"), ODD("\xDC\x00\xD8\x00"), ODD("\xD8\x3D\xDE\x00"),
    ODD("\x20\xAC"), ODD("\x00\xA4"), ODD("\x04\x50"), ODD("\x01\x41"), ODD("\xFF\xFF"),
    ODD("\0\0"),
};
/* In 1141 a euro, and in 875 undefined. */
static const struct oddity ODD_PAGE[] = {ODD("\x9F"), ODD("\xDC"), ODD("\xDC\x9F\xDC"), ODD("\0")};
/* clang-format on */

static size_t add_oddity(size_t index)
{
    const enum form form = trial.from.form;
    const struct oddity *list = form == UTF8 ? ODD_UTF8 : form == PAGE ? ODD_PAGE : ODD_UTF16BE;
    const size_t count = form == UTF8   ? COUNT_OF(ODD_UTF8)
                         : form == PAGE ? COUNT_OF(ODD_PAGE)
                                        : COUNT_OF(ODD_UTF16BE);
    const struct oddity *oddity = &list[index % count];
    const size_t swap = form == UTF16LE || form == UTF16_MARKED;
    for (size_t i = 0; i < oddity->length; i++)
        trial_add_bytes(&trial, &oddity->bytes[i ^ swap], 1);
    return count;
}

/* The places cover a first step and a whole turn of the widest home loop. */
static void oddities_everywhere(const char *from, const char *to, const struct language *language)
{
    for (xlat_on_loss on_loss = 0; on_loss < LOSS_MODES; on_loss++) {
        trial_open(&trial, from, to, on_loss, kernel_under_test());
        for (size_t index = 0, count = 1; index < count; index++) {
            for (size_t place = 0; place < 200; place += on_loss == XLAT_LOSS_FAIL ? 1 : 5) {
                trial.length = 0;
                add_words(language, place, 0);
                count = add_oddity(index);
                add_words(language, 140, 3);
                trial_expect(&trial);
                check((struct feeding){0});
            }
        }
        trial_close(&trial);
    }
}

static void an_oddity_is_found_at_every_place(void **state)
{
    (void)state;
    oddities_everywhere("utf-8", "ibm1141", &LANGUAGES[0]);
    oddities_everywhere("utf-8", "ibm1025", &LANGUAGES[2]);
    oddities_everywhere("utf-16be", "ibm1141", &LANGUAGES[0]);
    oddities_everywhere("utf-16le", "ibm1025", &LANGUAGES[2]);
    oddities_everywhere("ibm875", "utf-8", &LANGUAGES[3]);
    oddities_everywhere("ibm875", "utf-16le", &LANGUAGES[3]);
    oddities_everywhere("ibm1141", "latin1", &LANGUAGES[0]);
}

/* Long enough for several chunks of text_sparse.h; after the oddity, the text must go on right. */
static void sparse_oddities(const char *from, const char *to, const struct language *language)
{
    for (xlat_on_loss on_loss = XLAT_LOSS_FAIL; on_loss <= XLAT_LOSS_DROP; on_loss++) {
        trial_open(&trial, from, to, on_loss, kernel_under_test());
        for (size_t place = 0; place < 400; place++) {
            trial.length = 0;
            add_words(language, place, place % 3);
            add_oddity(random_below(&rng, 1000));
            add_words(language, random_below(&rng, 3), 100);
            trial_add(&trial, language->sign);
            add_words(language, 200 + random_below(&rng, 64), 3);
            trial_expect(&trial);
            check((struct feeding){.at_start = place % 2});
        }
        trial_close(&trial);
    }
}

static void sparse_text_is_left_and_entered_at_every_place(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(LANGUAGES); i++) {
        sparse_oddities("utf-8", LANGUAGES[i].page, &LANGUAGES[i]);
        sparse_oddities(LANGUAGES[i].page, "utf-8", &LANGUAGES[i]);
    }
}

/* Runs of letters, as long as a vector's spare room and longer, at each place in a step. */
static void clusters(const void *language)
{
    for (size_t place = 0; place < 130; place++) {
        trial.length = 0;
        add_words(language, place, 0);
        add_words(language, 1 + random_below(&rng, 12), 100);
        add_words(language, 200, 0);
        trial_expect(&trial);
        check((struct feeding){0});
    }
}

static void densities(const void *language)
{
    static const size_t per_cent[] = {0, 1, 3, 7, 12, 24, 90};
    for (size_t turn = 0; turn < 12; turn++) {
        trial.length = 0;
        const size_t usual = random_below(&rng, COUNT_OF(per_cent));
        while (trial.length < MOST_INPUT - 400) {
            const size_t choice =
                random_below(&rng, 8) ? usual : random_below(&rng, COUNT_OF(per_cent));
            add_words(language, random_below(&rng, 130), per_cent[choice]);
        }
        check_whole();
    }
}

static void text_may_change_its_density(void **state)
{
    (void)state;
    for_each_language(XLAT_LOSS_FAIL, clusters);
    for (xlat_on_loss on_loss = 0; on_loss < LOSS_MODES; on_loss++) {
        for_each_language(on_loss, densities);
        trial_open(&trial, "ibm1141", "latin1", on_loss, kernel_under_test());
        densities(&LANGUAGES[1]);
        trial_close(&trial);
    }
}

/* Each byte alone amid ASCII letters, and so each character that is ASCII but not in the page. */
static void scattered_bytes(const void *page)
{
    for (unsigned byte = 0; byte < 256; byte++) {
        add_words(LANGUAGES, 40, 0);
        add_byte(page, (uint8_t)byte);
        trial_add(&trial, byte % 128);
        if (byte % 32 == 31) {
            check_whole();
            trial.length = 0;
        }
    }
}

static void every_page_converts_sparse_text(void **state)
{
    (void)state;
    for (size_t i = 0; xlat_page_list(i); i++)
        both_ways(xlat_page_name(xlat_page_list(i)), XLAT_LOSS_SUBSTITUTE, scattered_bytes,
                  xlat_page_list(i));
}

/* Each lead with each kind of second byte, amid text that keeps the kernel in one of its loops. */
static void every_lead_is_judged(void **state)
{
    (void)state;
    static const uint8_t seconds[] = {0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0};
    static const char *const targets[] = {"ibm273", "ibm875", "utf-8", "utf-16be"};
    for (size_t t = 0; t < COUNT_OF(targets); t++) {
        trial_open(&trial, "utf-8", targets[t], XLAT_LOSS_SUBSTITUTE, kernel_under_test());
        for (unsigned lead = 0x80; lead < 0x100; lead++) {
            for (size_t i = 0; i < 2 * COUNT_OF(seconds); i++) {
                const uint8_t bytes[] = {(uint8_t)lead, seconds[i / 2], 0x80};
                trial.length = 0;
                add_words(LANGUAGES, 66 + random_below(&rng, 8), 0);
                trial_add_bytes(&trial, bytes, 2 + i % 2);
                add_words(LANGUAGES, 132, 0);
                trial_expect(&trial);
                check((struct feeding){0});
            }
        }
        trial_close(&trial);
    }
}

static void add_mixture(const struct language *language)
{
    if (random_below(&rng, 2))
        trial_add(&trial, 0xFEFF);
    for (size_t i = 0; i < 5; i++) {
        add_words(language, random_below(&rng, 70), 40);
        /* Mostly harmless, or few conversions would get far. */
        if (trial.on_loss & XLAT_LOSS_DROP || i == 4)
            add_oddity(random_below(&rng, 1000));
        else
            trial_add(&trial, trial.to.page && !trial.on_loss ? 'x' : i % 2 ? 0x20AC : 0x1F600);
    }
}

static void cuts(const void *language)
{
    add_mixture(language);
    trial_expect(&trial);
    for (size_t cut = 1; cut <= trial.length; cut++)
        check((struct feeding){.first_cut = cut, .at_start = cut % 4 == 0});
    for (size_t piece = 1; piece < 6; piece++)
        check((struct feeding){.piece = piece, .space = piece % 2 * (3 + piece)});
    for (size_t space = 4; space < 450; space += 1 + space / 12)
        check((struct feeding){.space = space});
}

static void input_and_output_may_be_cut_anywhere(void **state)
{
    (void)state;
    for (xlat_on_loss on_loss = 0; on_loss < LOSS_MODES; on_loss++) {
        both_ways(LANGUAGES[3 - on_loss].page, on_loss, cuts, &LANGUAGES[3 - on_loss]);
        trial_open(&trial, "ibm1141", "us-ascii", on_loss, kernel_under_test());
        cuts(&LANGUAGES[1]);
        trial_close(&trial);
    }
    for (size_t i = 0; i < PAGE * PAGE; i++) {
        trial_open(&trial, UNICODE_NAMES[i / PAGE], UNICODE_NAMES[i % PAGE],
                   (xlat_on_loss)((i + i / PAGE) % LOSS_MODES), kernel_under_test());
        cuts(&LANGUAGES[2]);
        trial_close(&trial);
    }
}

static void the_plane_passes_between_forms_of_unicode(void **state)
{
    (void)state;
    for (size_t i = 0; i < PAGE_FORMS * PAGE_FORMS; i++) {
        trial_open(&trial, UNICODE_NAMES[i / PAGE_FORMS], UNICODE_NAMES[i % PAGE_FORMS],
                   XLAT_LOSS_DROP, kernel_under_test());
        for (uint32_t start = 0; start <= 0x10000; start += 0x400) {
            trial.length = 0;
            for (uint32_t code_point = start; code_point < start + 0x400; code_point++)
                trial_add(&trial, code_point);
            trial_expect(&trial);
            check((struct feeding){0});
        }
        trial_close(&trial);
    }
}

/* A page of the catalogue, with a few bytes undefined or given to other characters. */
static void vary_page(uint16_t characters[256], const xlat_page *page)
{
    for (unsigned byte = 0; byte < 256; byte++)
        characters[byte] = (uint16_t)xlat_page_decode(page, (uint8_t)byte);
    for (unsigned i = (unsigned)random_below(&rng, 12); i > 0; i--) {
        const size_t a = 1 + random_below(&rng, 255);
        const size_t b = 1 + random_below(&rng, 255);
        const uint16_t moved = characters[a];
        const uint16_t others[] = {characters[b], 0xFFFF, (uint16_t)(0x700 + i),
                                   (uint16_t)(0xE00 + i)};
        const size_t choice = random_below(&rng, COUNT_OF(others));
        characters[a] = others[choice];
        if (choice == 0)
            characters[b] = moved;
    }
}

static void expect_own(const uint16_t *from, const uint16_t *to, const uint8_t *src, size_t len,
                       const uint8_t *expected, size_t expected_len)
{
    static uint8_t output[MOST_OUTPUT];
    xlat_text *text;
    assert_int_equal(xlat_text_create_with_pages(&text, "utf-8", from, "utf-8", to, XLAT_LOSS_FAIL,
                                                 kernel_under_test(), NULL),
                     XLAT_OK);
    xlat_stream stream = {.src = src, .src_len = len, .dst = output, .dst_len = sizeof output};
    assert_int_equal(xlat_text_convert_value(text, &stream, NULL), XLAT_OK);
    assert_int_equal(stream.dst - output, expected_len);
    assert_memory_equal(output, expected, expected_len);
    xlat_text_free(text);
}

static void a_page_of_any_shape_converts_sparse_text(void **state)
{
    (void)state;
    for (size_t turn = 0; turn < 200; turn++) {
        const xlat_page *page = side_named(LANGUAGES[turn % COUNT_OF(LANGUAGES)].page).page;
        uint16_t characters[256];
        vary_page(characters, page);
        uint8_t bytes[700];
        uint8_t utf8[3 * sizeof bytes];
        size_t length = 0;
        for (size_t i = 0; i < sizeof bytes;) {
            bytes[i] = (uint8_t)random_next(&rng);
            const uint16_t character = characters[bytes[i]];
            if (character == 0xFFFF ||
                ((character < ' ' || character > '~') && random_below(&rng, 80)))
                continue;
            length += write_utf8(utf8 + length, character);
            i++;
        }
        expect_own(characters, NULL, bytes, sizeof bytes, utf8, length);
        expect_own(NULL, characters, utf8, length, bytes, sizeof bytes);
    }
}

/* The scalar kernel would hide a vector kernel that gives up, so this calls the latter alone. */
static void kernel_alone(const void *page)
{
    static uint8_t output[MOST_OUTPUT];
    for (size_t i = 0; i < 800; i++) {
        add_byte(page, (uint8_t)random_next(&rng));
        if (i % 100 == 0)
            trial_add(&trial, 0x4E00);
        if (i % 400 == 200)
            add_words(LANGUAGES, 350, 1);
    }
    struct text_cursor at = {trial.input, trial.input + trial.length, output, 0};
    trial.text->run(&at, &trial.text->tables,
                    (struct utf16_orders){trial.from.form == UTF16LE, trial.to.form == UTF16LE});
    assert_in_range(at.end - at.src, 0, MOST_LEFT_BY_VECTORS - 1);
}

static void no_page_and_no_loss_leaves_the_vector_path(void **state)
{
    (void)state;
    for (size_t i = 0; xlat_page_list(i); i++) {
        const xlat_page *page = xlat_page_list(i);
        for (xlat_on_loss on_loss = XLAT_LOSS_DROP; on_loss < LOSS_MODES; on_loss++) {
            both_ways(xlat_page_name(page), on_loss, kernel_alone, page);
            trial_open(&trial, xlat_page_name(page), "ibm424", on_loss, kernel_under_test());
            kernel_alone(page);
            trial_close(&trial);
        }
    }
}

int main(void)
{
    rng = random_start();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_page_converts_both_ways),
        cmocka_unit_test(every_page_converts_at_home),
        cmocka_unit_test(every_pair_of_pages_converts),
        cmocka_unit_test(every_length_stays_within_its_buffers),
        cmocka_unit_test(the_longest_output_stays_within_the_bound),
        cmocka_unit_test(an_oddity_is_found_at_every_place),
        cmocka_unit_test(sparse_text_is_left_and_entered_at_every_place),
        cmocka_unit_test(text_may_change_its_density),
        cmocka_unit_test(every_page_converts_sparse_text),
        cmocka_unit_test(every_lead_is_judged),
        cmocka_unit_test(input_and_output_may_be_cut_anywhere),
        cmocka_unit_test(the_plane_passes_between_forms_of_unicode),
        cmocka_unit_test(a_page_of_any_shape_converts_sparse_text),
        cmocka_unit_test(no_page_and_no_loss_leaves_the_vector_path),
    };
    return run_on_every_kernel(tests);
}
