# The modules that definitions load: the example exit, a second one, and a library that is no exit.
set(modules ${CMAKE_CURRENT_BINARY_DIR}/modules)
add_library(blanks MODULE ${PROJECT_SOURCE_DIR}/examples/field_exit/blanks.c)
add_library(erase MODULE erase.c)
add_library(no_exit MODULE no_exit.c)
foreach(module blanks erase no_exit)
  xlat_configure_source(${module})
  set_target_properties(${module} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${modules})
endforeach()

add_library(calls_site OBJECT site.c)
xlat_configure_target(calls_site)
target_link_libraries(calls_site PRIVATE test_support)
target_compile_definitions(calls_site PUBLIC MODULES="${modules}")

function(add_calls_test name)
  xlat_add_test(calls_${name} LIBRARIES calls_site SOURCES test_${name}.c ${ARGN})
  add_dependencies(test_calls_${name} blanks erase no_exit)
endfunction()

foreach(name link cache search statements definitions exits)
  add_calls_test(${name})
endforeach()
add_calls_test(threads THREADS)
add_calls_test(resources resources.c)
target_link_options(test_calls_resources PRIVATE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=pthread_mutex_lock)

xlat_add_fuzzer(calls SOURCES fuzz_calls.c
  ARGUMENTS -dict=${PROJECT_SOURCE_DIR}/tests/records/layout/buffers.dict)
xlat_add_fuzzer(statements SOURCES fuzz_statements.c
  ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/statements.dict)
