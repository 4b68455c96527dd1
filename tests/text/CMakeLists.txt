set(trial model.c trial.c)
xlat_add_test(text SOURCES test_text.c)
xlat_add_test(text_kernels SOURCES test_text_kernels.c ${trial} EVERY_KERNEL)
xlat_add_fuzzer(text SOURCES fuzz_text.c ${trial} RUNS 20000 ARGUMENTS -max_len=600 -len_control=0)

if(XLAT_HAVE_ICU)
  xlat_add_test(text_icu SOURCES test_text_icu.c LIBRARIES ICU::uc)
else()
  xlat_skip_test(text_icu "no ICU to compare with")
endif()

xlat_add_test(pages SOURCES test_pages.c)

if(XLAT_HAVE_ICU)
  set(pages ${PROJECT_SOURCE_DIR}/src/text)
  add_executable(generate_catalogue ${pages}/generate_catalogue.c ${pages}/names.c)
  xlat_configure_source(generate_catalogue)
  target_link_libraries(generate_catalogue PRIVATE ICU::uc)
  add_custom_target(catalogue
    COMMAND generate_catalogue > catalogue.c
    COMMAND ${CMAKE_COMMAND} -E copy catalogue.c ${pages}/catalogue.c)
  add_test(NAME catalogue COMMAND sh -c [["$0" | diff - "$1"]]
    $<TARGET_FILE:generate_catalogue> ${pages}/catalogue.c)
else()
  xlat_skip_test(catalogue "built without ICU")
endif()
