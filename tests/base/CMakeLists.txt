xlat_add_test(text_file SOURCES test_text_file.c)
