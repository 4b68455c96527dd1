xlat_add_test(errors SOURCES test_errors.c)
