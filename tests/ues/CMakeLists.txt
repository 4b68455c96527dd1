add_library(ues_test_support OBJECT check.c convert.c ../records/plan/fields.c)
xlat_configure_target(ues_test_support)
target_link_libraries(ues_test_support PUBLIC test_support xlat_ues_static ICU::i18n ICU::uc)

foreach(name arabic collator converter encodings session variants)
  xlat_add_test(ues_${name} SOURCES test_${name}.c LIBRARIES ues_test_support)
endforeach()
foreach(name exits flat)
  xlat_add_test(ues_${name} SOURCES test_${name}.c LIBRARIES ues_test_support THREADS)
endforeach()

xlat_add_fuzzer(ues_converter SOURCES fuzz_converter.c LIBRARIES ues_test_support RUNS 10000)
xlat_add_fuzzer(ues_fields SOURCES fuzz_fields.c LIBRARIES ues_test_support RUNS 20000)
xlat_add_fuzzer(ues_names SOURCES fuzz_names.c LIBRARIES ues_test_support RUNS 300
  ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/names.dict)
