set(trial model.c trial.c)
xlat_add_test(text SOURCES test_text.c)
xlat_add_test(text_kernels SOURCES test_text_kernels.c ${trial} EVERY_KERNEL)
xlat_add_fuzzer(text SOURCES fuzz_text.c ${trial} RUNS 20000 ARGUMENTS -max_len=600 -len_control=0)

xlat_add_test(iconv SOURCES test_iconv.c THREADS)
xlat_add_test(iconv_glibc SOURCES test_iconv_glibc.c duel.c model.c)
xlat_add_fuzzer(iconv SOURCES fuzz_iconv.c duel.c model.c RUNS 20000
  ARGUMENTS -max_len=400 -len_control=0)

# One source that knows nothing of xlat, built in each of the ways to replace iconv.
foreach(way IN ITEMS folder macro)
  add_executable(test_iconv_by_${way} unchanged_source.c)
  xlat_configure_target(test_iconv_by_${way})
  target_link_libraries(test_iconv_by_${way} PRIVATE xlat_static)
endforeach()
target_include_directories(test_iconv_by_folder PRIVATE ${PROJECT_SOURCE_DIR}/include/xlat/replace)
add_test(NAME iconv_by_folder COMMAND test_iconv_by_folder)
target_compile_options(test_iconv_by_macro PRIVATE -DXLAT_REPLACE_ICONV -include xlat/iconv.h)
if(WIN32)
  set_target_properties(test_iconv_by_macro PROPERTIES EXCLUDE_FROM_ALL ON)
  xlat_skip_test(iconv_by_macro "the system has no iconv.h")
else()
  add_test(NAME iconv_by_macro COMMAND test_iconv_by_macro)
endif()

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
