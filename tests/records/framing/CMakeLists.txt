xlat_add_test(framing SOURCES test_framing.c pump.c)
xlat_add_fuzzer(framing SOURCES fuzz_framing.c pump.c RUNS 50000 ARGUMENTS -max_len=128)
