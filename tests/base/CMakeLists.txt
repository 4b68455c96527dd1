xlat_add_test(text_file SOURCES test_text_file.c)
xlat_add_fuzzer(text_file SOURCES fuzz_text_file.c)
xlat_add_test(errors SOURCES test_errors.c)
