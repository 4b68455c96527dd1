xlat_add_test(dispatch SOURCES test_dispatch.c THREADS)
xlat_add_test(early_call SOURCES test_early_call.c)
