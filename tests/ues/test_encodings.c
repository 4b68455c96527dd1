/* The names of encodings, and the characters that one lacks of another. */
#include <unicode/ucnv.h>

#include "ues/check.h"

static void assert_usual_name(const char *name, const char *expected)
{
    char usual[XLAT_ENCODING_NAME_SIZE];
    xlat_error error;
    if (xlat_encoding_name(usual, name, &error) != XLAT_OK)
        fail_msg("%s", error.cause);
    assert_string_equal(usual, expected);
}

static void names_numbers_and_aliases(void **state)
{
    (void)state;
    static const char *const names[][2] = {
        {"939", "ibm939"},
        {"IBM-0939", "ibm939"},
        {"Cp939", "ibm939"},
        {"5035", "ibm939"},
        {"CCSID5035", "ibm939"},
        {"ccsid-00930", "ibm930"},
        {"CCSID950", "ibm950"},
        {"CCSID1208", "utf-8"},
        {"3026", "ibm930"},
        {"3035", "ibm939"},
        {"UCS-2LE", "utf-16le"},
        {"UCS-2BE", "utf-16be"},
        {"UCS-4LE", "utf-32le"},
        {"ucs4be", "utf-32be"},
        {"939,DBCS", "ibm300"},
        {"5026,dbcs,swaplfnl", "ibm300"},
        {"cp300", "ibm300"},
        {"300,dbcs", "ibm300"},
        {"933,dbcs", "ibm834"},
        {"937,dbcs", "ibm835"},
        {"935,dbcs", "ibm837"},
        {"1388,dbcs", "ibm4933"},
        {"CCSID4933", "ibm4933"},
        {"1399,dbcs", "ibm16684"},
        {"1364,dbcs", "ibm1364,dbcs"},
        {"cp1399", "ibm1399"},
        {"SJIS", "shift_jis"},
        {"4091", "utf-8"},
        {"4095", "utf-16"},
        {"IBM037", "ibm037"},
        {"ibm-5348", "windows-1252"},
        {"ibm-9448", "windows-1256"},
        {"IBM-1256", "windows-1256"},
        {"ibm-1256_P110-1997", "ibm-1256_p110-1997"},
        {"1258", "ibm5354"},
        {"ibm-1258", "ibm5354"},
        {"cp1258", "ibm5354"},
        {"949", "ibm949"},
        {"cp949", "ksc_5601"},
        {"cp950", "big5"},
        {"939,SWAPLFNL", "ibm939,swaplfnl"},
        {"ibm-1047-s390", "ibm1047,swaplfnl"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_usual_name(names[i][0], names[i][1]);
}

static void each_encoding_of_icu_has_a_usual_name_of_its_own(void **state)
{
    (void)state;
    static char names[1024][XLAT_ENCODING_NAME_SIZE];
    size_t count = 0;
    for (; count < COUNT_OF(names) && xlat_encoding_list(names[count], count); count++) {
        assert_usual_name(names[count], names[count]);
        for (size_t i = 0; i < count; i++)
            assert_string_not_equal(names[i], names[count]);
    }
    assert_int_equal(count, ucnv_countAvailable() - 1); /* but for compound text */
}

static void a_wrong_name_is_explained(void **state)
{
    (void)state;
    static const char *const names[][2] = {
        {"ibm9399", "ibm-939"},
        {"shift_jiss", "Shift_JIS"},
        {"latn1", "latin1"},
        {"939,swap", "unknown suffix ',swap'"},
        {"koi8-r,swaplfnl", "is for EBCDIC pages"},
        {"utf8,swaplfnl", "only EBCDIC pages"},
        {"37,dbcs", "is for pages with shift codes"},
        {"cp932,dbcs", "is for pages with shift codes"},
        {"ccsid", "unknown"},
        {"", "unknown"},
        {"x11-compound-text", "unknown"},
        {"some/folder/ibm-939", "unknown"},
        {"ibm939                                                                   ", "unknown"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        char usual[XLAT_ENCODING_NAME_SIZE];
        xlat_error error;
        assert_int_equal(xlat_encoding_name(usual, names[i][0], &error), XLAT_ERR_UNKNOWN);
        assert_says(error.cause, names[i][1]);
        assert_string_equal(usual, "");
    }
}

static uint32_t missing[256];

static size_t count_missing(const char *file, const char *user)
{
    size_t count;
    memset(missing, 0, sizeof missing);
    assert_int_equal(xlat_encoding_missing(missing, COUNT_OF(missing), &count, file, user, NULL),
                     XLAT_OK);
    return count;
}

static bool is_listed(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(missing); i++) {
        if (missing[i] == character)
            return true;
    }
    return false;
}

static void a_file_encoding_may_hold_all_that_a_user_has(void **state)
{
    (void)state;
    assert_int_equal(count_missing("37", "latin1"), 0);
    assert_int_equal(count_missing("4095", "1399"), 0);
    assert_int_equal(count_missing("1390", "1399"), 0);
    assert_int_equal(count_missing("gb18030", "1025"), 0);
}

static void what_it_lacks_is_listed_in_order(void **state)
{
    (void)state;
    static const uint32_t of_latin9[] = {0x152, 0x153, 0x160, 0x161, 0x178, 0x17D, 0x17E, 0x20AC};
    assert_int_equal(count_missing("273", "iso-8859-15"), COUNT_OF(of_latin9));
    assert_memory_equal(missing, of_latin9, sizeof of_latin9);

    assert_int_equal(count_missing("37", "utf-8"), 0x110000 - 0x800 - 256);
    assert_int_equal(missing[255], 0x1FF);
    assert_true(count_missing("939", "1399") > 1000);

    size_t count;
    assert_int_equal(xlat_encoding_missing(NULL, 0, &count, "1141", "273", NULL), XLAT_OK);
    assert_int_equal(count, 1);
    assert_int_equal(xlat_encoding_missing(NULL, 0, &count, "37", "x", NULL), XLAT_ERR_UNKNOWN);
}

static void a_jis_character_is_held_if_it_comes_back(void **state)
{
    (void)state;
    count_missing("939", "cp932");
    assert_false(is_listed(0xFF0D));
    count_missing("cp932", "939");
    assert_false(is_listed(0x2212));
    assert_true(is_listed(0xA5) && is_listed(0xA2));
    count_missing("300", "939");
    assert_true(is_listed('A'));
    assert_int_equal(count_missing("939", "300"), 0);
}

static void an_arabic_letter_is_held_in_any_form(void **state)
{
    (void)state;
    count_missing("1097", "1256");
    assert_false(is_listed(0x628));
    assert_true(is_listed(0x629));
    count_missing("1256", "420");
    assert_false(is_listed(0xFEFB));
    assert_true(is_listed(0x660));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_numbers_and_aliases),
        cmocka_unit_test(each_encoding_of_icu_has_a_usual_name_of_its_own),
        cmocka_unit_test(a_wrong_name_is_explained),
        cmocka_unit_test(a_file_encoding_may_hold_all_that_a_user_has),
        cmocka_unit_test(what_it_lacks_is_listed_in_order),
        cmocka_unit_test(a_jis_character_is_held_if_it_comes_back),
        cmocka_unit_test(an_arabic_letter_is_held_in_any_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
