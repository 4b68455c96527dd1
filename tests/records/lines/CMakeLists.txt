xlat_add_test(lines SOURCES test_lines.c ways.c)
xlat_add_fuzzer(lines SOURCES fuzz_lines.c ways.c RUNS 10000 ARGUMENTS -max_len=256)
