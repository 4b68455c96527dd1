set(trial trial_choose.c trial_run.c)
xlat_add_test(record_properties SOURCES test_record_properties.c ${trial} EVERY_KERNEL)
xlat_add_fuzzer(records SOURCES fuzz_records.c ${trial} RUNS 10000)
