xlat_add_test(export SOURCES test_export.c exporting.c)
xlat_add_test(export_kernels SOURCES test_export_kernels.c exporting.c trial.c EVERY_KERNEL)
xlat_add_fuzzer(export SOURCES fuzz_export.c exporting.c trial.c RUNS 5000)

# A locale with a decimal comma, which few machines have compiled. Without it that test is skipped.
find_program(XLAT_LOCALEDEF localedef)
if(XLAT_LOCALEDEF AND EXISTS /usr/share/i18n/locales/de_DE AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME export_locale
    COMMAND ${XLAT_LOCALEDEF} -i de_DE -f ISO-8859-1 ${CMAKE_CURRENT_BINARY_DIR}/de_DE)
  set_tests_properties(export_locale PROPERTIES FIXTURES_SETUP decimal_comma)
  set_tests_properties(export PROPERTIES FIXTURES_REQUIRED decimal_comma)
  set_property(TEST export APPEND PROPERTY ENVIRONMENT LOCPATH=${CMAKE_CURRENT_BINARY_DIR})
endif()
