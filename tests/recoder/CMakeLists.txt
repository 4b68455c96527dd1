xlat_add_test(recoder SOURCES test_recoder.c fields.c)
