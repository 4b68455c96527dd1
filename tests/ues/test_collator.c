/* Keys, compared as bytes, give a culture's order. */
#include "ues/check.h"

static xlat_collator *open_collator(const char *locale, const char *encoding)
{
    xlat_collator *collator;
    xlat_error error;
    if (xlat_collator_create(&collator, locale, encoding, &error) != XLAT_OK)
        fail_msg("%s", error.cause);
    return collator;
}

static struct bytes key_of(const char *locale, const char *encoding, const void *value,
                           size_t length)
{
    xlat_collator *collator = open_collator(locale, encoding);
    struct bytes key = {0};
    assert_int_equal(
        xlat_collator_key(collator, key.at, sizeof key.at, &key.length, value, length, NULL),
        XLAT_OK);
    assert_int_equal(strlen((const char *)key.at) + 1, key.length);
    xlat_collator_free(collator);
    return key;
}

static int compare(const char *locale, const char *a, const char *b)
{
    const struct bytes first = key_of(locale, "utf-8", a, strlen(a));
    const struct bytes second = key_of(locale, "utf-8", b, strlen(b));
    return memcmp(first.at, second.at, sizeof first.at);
}

static void each_locale_has_its_order(void **state)
{
    (void)state;
    static const char *const ascending[][3] = {
        {"de", "Äpfel", "Zebra"},
        {"de_DE", "apfel", "Birne"},
        {"de", "Muller", "Müller"},
        {"de", "Muffler", "Müller"},
        {"de-u-co-phonebk", "Müller", "Muffler"},
        {"de_DE.UTF-8@collation=phonebook", "Müller", "Muffler"},
        {"sv", "Zebra", "Äpple"},
        {"SV-se", "Zebra", "Äpple"},
        {"sv.UTF-8", "Zebra", "Äpple"},
        {"cs", "hrad", "chata"},
        {"de_DE@euro", "Äpfel", "Zebra"},
        {"sv_FI.ISO8859-15@euro", "Zebra", "Äpple"},
        {"sr_RS@latin", "cz", "ča"},
        {"C", "Zebra", "apfel"},
        {"POSIX", "a", "a\x01"},
        {"C.UTF-8", "\xEF\xBD\x9E", "\xF0\x9F\x98\x80"},
        {"root", "chata", "hrad"},
        {"root", "", "a"},
        {"root", "10", "9"},
        {"und-u-kn", "9", "10"},
    };
    for (size_t i = 0; i < COUNT_OF(ascending); i++) {
        if (compare(ascending[i][0], ascending[i][1], ascending[i][2]) >= 0)
            fail_msg("%s: %s is not first", ascending[i][0], ascending[i][1]);
    }
    assert_int_equal(compare("fr-u-ks-level1", "Côté", "cote"), 0);
    assert_int_equal(compare("vi", "a\xCC\x82\xCC\xA3", "ậ"), 0);
}

static void assert_same_key(const char *encoding, const char *hex, const char *utf8)
{
    const struct bytes value = from_hex(hex);
    const struct bytes key = key_of("root", encoding, value.at, value.length);
    const struct bytes expected = key_of("root", "utf-8", utf8, strlen(utf8));
    assert_memory_equal(key.at, expected.at, sizeof key.at);
}

static void encoding_and_padding_do_not_count(void **state)
{
    (void)state;
    assert_same_key("273", "4A 97 40 40", "Äp");
    assert_same_key("4095", "00C4 0070 0020", "Äp");
    assert_same_key("939", "0E 4481 0F 40", "あ");
    assert_same_key("16684", "4481 4040", "あ");
    assert_same_key("420", "78 B9 BB 40", "سلام");
    assert_same_key("420", "77 45", "س");
    assert_same_key("37", "40 40", "");
    assert_true(compare("root", " a", "a") != 0);
}

static void a_key_tells_the_space_that_it_needs(void **state)
{
    (void)state;
    static uint8_t value[XLAT_MAX_COLLATED_LENGTH + 1];
    memset(value, 0x81, sizeof value);
    xlat_collator *collator = open_collator("en", "37");
    size_t needed;
    size_t length;
    assert_int_equal(xlat_collator_key(collator, NULL, 0, &needed, value, sizeof value - 1, NULL),
                     XLAT_ERR_SPACE);
    uint8_t *key = test_malloc(needed);
    assert_int_equal(
        xlat_collator_key(collator, key, needed - 1, &length, value, sizeof value - 1, NULL),
        XLAT_ERR_SPACE);
    assert_int_equal(
        xlat_collator_key(collator, key, needed, &length, value, sizeof value - 1, NULL), XLAT_OK);
    assert_int_equal(length, needed);
    assert_int_equal(xlat_collator_key(collator, key, needed, &length, value, sizeof value, NULL),
                     XLAT_ERR_LIMIT);
    test_free(key);
    xlat_collator_free(collator);
}

static void a_bad_value_has_no_key(void **state)
{
    (void)state;
    xlat_collator *collator = open_collator("ja", "939");
    uint8_t key[32];
    size_t length;
    xlat_error error;
    assert_int_equal(
        xlat_collator_key(collator, key, sizeof key, &length, "\xC1\x0E\x44", 3, &error),
        XLAT_ERR_MALFORMED);
    assert_int_equal(error.offset, 2);
    assert_int_equal(xlat_collator_key(collator, key, sizeof key, &length, "\xC1", 1, NULL),
                     XLAT_OK);
    assert_memory_equal(key, key_of("ja", "utf-8", "A", 1).at, length);
    xlat_collator_free(collator);
}

static void a_mistyped_locale_does_not_get_another_order(void **state)
{
    (void)state;
    static const char *const locales[] = {"",
                                          "xx",
                                          "swedish",
                                          "u",
                                          "CC",
                                          "de@eruo",
                                          "de-u-co-phone",
                                          "sv-u-co-phonebk",
                                          "de-u-ks-level9"};
    xlat_collator *collator;
    xlat_error error;
    for (size_t i = 0; i < COUNT_OF(locales); i++) {
        if (xlat_collator_create(&collator, locales[i], "37", &error) != XLAT_ERR_UNKNOWN)
            fail_msg("'%s' was taken", locales[i]);
        assert_says(error.cause, "unknown locale");
    }
    assert_int_equal(xlat_collator_create(&collator, "de", "x", NULL), XLAT_ERR_UNKNOWN);
    assert_int_equal(xlat_collator_create(&collator, NULL, "37", NULL), XLAT_ERR_ARGUMENT);
    assert_null(collator);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_locale_has_its_order),
        cmocka_unit_test(encoding_and_padding_do_not_count),
        cmocka_unit_test(a_key_tells_the_space_that_it_needs),
        cmocka_unit_test(a_bad_value_has_no_key),
        cmocka_unit_test(a_mistyped_locale_does_not_get_another_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
