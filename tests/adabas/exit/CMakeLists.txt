xlat_add_test(rules SOURCES test_rules.c LIBRARIES xlat_exit_objects)
xlat_add_fuzzer(rules SOURCES fuzz_rules.c LIBRARIES xlat_exit_objects
  ARGUMENTS -dict=${CMAKE_CURRENT_SOURCE_DIR}/rules.dict)

# Lets a test include adabas/exit/nucleus.h, to drive the given exit.
function(drive_exit test exit function header)
  add_dependencies(${test} ${exit})
  xlat_use_adabas_header(${test} ${header})
  target_compile_definitions(${test} PRIVATE
    EXIT_PATH="$<TARGET_FILE:${exit}>" EXIT_FUNCTION="${function}")
endfunction()

# Builds the exit and the host as if the header were Adabas's own, and tests both.
function(test_layout layout header function)
  set(header ${CMAKE_CURRENT_SOURCE_DIR}/layouts/${layout}/${header})
  xlat_add_exit(adatrt_${layout} ${function})
  xlat_use_adabas_header(adatrt_${layout} ${header})
  xlat_add_test(exit_${layout} SOURCES test_layout.c ${PROJECT_SOURCE_DIR}/src/adabas/tables/adatrt.c)
  drive_exit(test_exit_${layout} adatrt_${layout} ${function} ${header})
  target_compile_definitions(test_exit_${layout} PRIVATE XLAT_ADABAS_STANDIN=0 ${ARGN})
endfunction()

test_layout(padded adauex.h trt)
test_layout(pointer adaux.h trt NODE_IS_POINTER)
test_layout(narrow adauex.h my_trt)
test_layout(old adauex.h trt)

xlat_add_test(exit_lifetime SOURCES test_lifetime.c THREADS)
drive_exit(test_exit_lifetime adatrt_padded trt ${CMAKE_CURRENT_SOURCE_DIR}/layouts/padded/adauex.h)
target_compile_definitions(test_exit_lifetime PRIVATE $<$<BOOL:${XLAT_SANITIZED}>:SANITIZED>)

add_library(own_exit MODULE ${PROJECT_SOURCE_DIR}/examples/own_exit.c)
xlat_configure_target(own_exit)
xlat_use_adabas_header(own_exit ${PROJECT_SOURCE_DIR}/src/adabas/tables/standin/adauex.h)
target_link_libraries(own_exit PRIVATE xlat_static)
xlat_add_test(own_exit SOURCES test_own_exit.c)
drive_exit(test_own_exit own_exit trt ${PROJECT_SOURCE_DIR}/src/adabas/tables/standin/adauex.h)
