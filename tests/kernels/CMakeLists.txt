xlat_add_test(bytes SOURCES test_bytes.c EVERY_KERNEL)
xlat_add_test(find SOURCES test_find.c EVERY_KERNEL)
xlat_add_test(shortcut SOURCES test_shortcut.c)
xlat_add_fuzzer(bytes SOURCES fuzz_bytes.c RUNS 30000 ARGUMENTS -max_len=2048 -len_control=0)
