xlat_add_test(record_layouts SOURCES test_record_layouts.c)
xlat_add_test(record_fields SOURCES test_record_fields.c EVERY_KERNEL)
xlat_add_test(record_decimals SOURCES test_record_decimals.c EVERY_KERNEL)
xlat_add_test(record_floats SOURCES test_record_floats.c EVERY_KERNEL)
xlat_add_test(record_calls SOURCES test_record_calls.c EVERY_KERNEL)
xlat_add_test(record_threads SOURCES test_record_threads.c THREADS)

set(trial trial_choose.c trial_run.c)
xlat_add_test(record_properties SOURCES test_record_properties.c ${trial} EVERY_KERNEL)
xlat_add_fuzzer(records SOURCES fuzz_records.c ${trial} RUNS 10000)

if(APPLE)
  message(STATUS "xlat: the test record_memory is skipped, since the linker has no --wrap")
else()
  xlat_add_test(record_memory SOURCES test_record_memory.c
    LIBRARIES -Wl,--wrap=malloc,--wrap=calloc,--wrap=free)
  target_compile_options(test_record_memory PRIVATE -fno-builtin)
endif()

# Without an argument, build/dev/tests/records/plan/all_singles checks every word.
add_executable(all_singles all_singles.c)
xlat_configure_target(all_singles)
target_link_libraries(all_singles PRIVATE xlat_static m)
add_test(NAME some_singles COMMAND all_singles 8191)
xlat_add_test(recoder SOURCES test_recoder.c fields.c)
