/* An error as a line of text. */
#include <string.h>

#include "base/error.h"
#include "support/test.h"

static char text[XLAT_ERROR_TEXT_SIZE];

static void the_place_comes_before_the_cause(void **state)
{
    (void)state;
    xlat_error error;
    assert_int_equal(xlat_fail(&error, XLAT_ERR_FIELD, "bad %s", "sign"), XLAT_ERR_FIELD);
    assert_string_equal(xlat_error_format(&error, text, sizeof text), "bad sign");

    xlat_error_set_file(&error, "in.dat");
    xlat_error_set_field(&error, "ABC", 2);
    error.line = 3;
    error.record = 4;
    error.offset = 0;
    error.response = 52;
    assert_string_equal(xlat_error_format(&error, text, sizeof text),
                        "in.dat: line 3: record 4: field AB: offset 0: bad sign "
                        "(Adabas response 52)");
    assert_string_equal(xlat_error_format(&error, text, 7), "in.dat");
    assert_string_equal(xlat_error_format(&error, text, 1), "");
}

static void the_longest_error_fits(void **state)
{
    (void)state;
    char endless[2000] = "";
    memset(endless, 'x', sizeof endless - 1);
    endless[sizeof endless - 2] = 'z';
    xlat_error error;
    xlat_fail(&error, XLAT_ERR_FIELD, "%s", endless);
    xlat_error_set_file(&error, endless);
    xlat_error_set_field(&error, endless, strlen(endless));
    error.line = error.record = error.offset = UINT64_MAX - 1;
    error.response = INT32_MIN;
    xlat_error_format(&error, text, sizeof text);
    assert_non_null(strstr(text, "xz: line "));
    assert_int_equal(text[strlen(text) - 1], ')');
}

static void quoted_controls_do_not_reach_the_terminal(void **state)
{
    (void)state;
    xlat_error error;
    xlat_fail(&error, XLAT_ERR_SYNTAX, "'%s'", "a\n\033[2J\177");
    assert_string_equal(xlat_error_format(&error, text, sizeof text), "'a??[2J?'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_place_comes_before_the_cause),
        cmocka_unit_test(the_longest_error_fits),
        cmocka_unit_test(quoted_controls_do_not_reach_the_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
