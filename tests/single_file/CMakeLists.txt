# xlat.c as a user compiles it: with none of the project's flags or folders.
add_library(single_file OBJECT ${XLAT_SINGLE_FILE_DIR}/xlat.c)
add_dependencies(single_file xlat_single_file)
target_compile_options(single_file PRIVATE -O2 -Wall -Wextra -Werror
  $<$<BOOL:${XLAT_SANITIZED}>:-fno-sanitize=all>)

# The library's own tests. They take only code pages from libxlat, since an object comes first.
foreach(name bytes find dispatch early_call)
  add_executable(test_single_file_${name} $<TARGET_OBJECTS:test_${name}>)
  add_dependencies(test_single_file_${name} test_${name})
  target_link_libraries(test_single_file_${name} PRIVATE single_file test_support xlat_static)
  add_test(NAME single_file_${name} COMMAND test_single_file_${name})
endforeach()

# examples/plain_exit, built by its Makefile in a folder that has nothing else.
find_program(XLAT_MAKE make)
if(NOT XLAT_MAKE)
  xlat_skip_test(single_file "the example exit needs make")
  return()
endif()
set(site ${CMAKE_CURRENT_BINARY_DIR}/site)
set(header ${PROJECT_SOURCE_DIR}/src/adabas/tables/standin/adauex.h)
get_filename_component(header_folder ${header} DIRECTORY)
set(example ${PROJECT_SOURCE_DIR}/examples/plain_exit)
set(files ${example}/Makefile ${example}/site.c
  ${XLAT_SINGLE_FILE_DIR}/xlat.c ${XLAT_SINGLE_FILE_DIR}/xlat.h)
file(MAKE_DIRECTORY ${site})
add_custom_command(OUTPUT ${site}/site.so
  COMMAND ${CMAKE_COMMAND} -E copy ${files} ${site}
  COMMAND ${XLAT_MAKE} -s -C ${site} "CC=${CMAKE_C_COMPILER} -Werror" ADABAS_INCLUDE=${header_folder}
  DEPENDS xlat_single_file ${files} VERBATIM)

# Never built: it gives the linter the example's flags.
add_library(plain_exit_source OBJECT EXCLUDE_FROM_ALL ${example}/site.c)
xlat_configure_target(plain_exit_source)
xlat_use_adabas_header(plain_exit_source ${header})
target_compile_options(plain_exit_source PRIVATE -iquote${PROJECT_SOURCE_DIR}/include/xlat)

xlat_add_test(plain_exit SOURCES test_plain_exit.c ${site}/site.so)
xlat_use_adabas_header(test_plain_exit ${header})
target_compile_definitions(test_plain_exit PRIVATE EXIT_PATH="${site}/site.so" EXIT_FUNCTION="trt")

add_test(NAME single_file COMMAND ${Python3_EXECUTABLE} -B -m unittest -v test_single_file
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_property(TEST single_file PROPERTY ENVIRONMENT XLAT_SITE=${site})
