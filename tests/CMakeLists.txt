option(XLAT_TEST_PORTABLE "Also test every kernel as a portable SIMDe build" ON)

find_path(CMOCKA_INCLUDE_DIR cmocka.h)
find_library(CMOCKA_LIBRARY cmocka)
if(NOT CMOCKA_INCLUDE_DIR OR NOT CMOCKA_LIBRARY)
  message(FATAL_ERROR "The tests need cmocka: install libcmocka-dev, or set BUILD_TESTING=OFF")
endif()
find_package(Python3 3.8 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)
string(REGEX MATCH -fsanitize XLAT_SANITIZED "${CMAKE_C_FLAGS}")

# Stands for a test that this build cannot have, so that ctest lists it as skipped.
function(xlat_skip_test name reason)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "${name} ... skipped '${reason}'")
  set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION skipped)
endfunction()

add_library(test_support OBJECT support/guard.c support/random.c support/each_kernel.c
  support/text_like.c)
xlat_configure_target(test_support)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(test_support SYSTEM PUBLIC ${CMOCKA_INCLUDE_DIR})
target_link_libraries(test_support PUBLIC ${CMOCKA_LIBRARY} Threads::Threads m)

# Ubuntu 24.04 still has SIMDe 0.7.2, whose portable NEON types are unions rather than vectors.
if(XLAT_TEST_PORTABLE)
  set(simde_version "")
  if(XLAT_SIMDE_DIR)
    file(STRINGS ${XLAT_SIMDE_DIR}/simde-common.h lines REGEX "^#define SIMDE_VERSION_M")
    string(REGEX MATCHALL "[0-9]+" parts "${lines}")
    list(JOIN parts . simde_version)
  endif()
  if(simde_version VERSION_LESS 0.7.4)
    set(XLAT_TEST_PORTABLE OFF)
    xlat_skip_test(portable "the portable kernels need SIMDe 0.7.4")
  endif()
endif()

# libxlat with all five kernels in plain C, so that their logic runs on any host. Never installed.
if(XLAT_TEST_PORTABLE)
  xlat_add_kernels(xlat_portable_kernels scalar sse avx2 avx512 neon)
  target_compile_definitions(xlat_portable_kernels PRIVATE XLAT_PORTABLE_KERNELS SIMDE_NO_NATIVE)
  target_compile_options(xlat_portable_kernels PRIVATE -O1 -g0 -Wno-psabi
    $<$<C_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
  add_library(xlat_portable STATIC
    $<TARGET_OBJECTS:xlat_objects> $<TARGET_OBJECTS:xlat_portable_kernels>)
  target_link_libraries(xlat_portable PRIVATE ${CMAKE_DL_LIBS})
endif()

add_custom_target(thread_tests)
add_custom_target(fuzzers)

# xlat_add_test(NAME SOURCES ... [LIBRARIES ...] [EVERY_KERNEL] [THREADS])
# Makes the cmocka program test_NAME. EVERY_KERNEL links it once more, as test_NAME_portable, with
# the portable kernels. THREADS puts it in the ThreadSanitizer run.
function(xlat_add_test name)
  cmake_parse_arguments(arg "EVERY_KERNEL;THREADS" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(test_${name} ${arg_SOURCES})
  xlat_configure_target(test_${name})
  target_link_libraries(test_${name} PRIVATE test_support ${arg_LIBRARIES} xlat_static)
  add_test(NAME ${name} COMMAND test_${name})
  if(arg_THREADS)
    add_dependencies(thread_tests test_${name})
    set_tests_properties(${name} PROPERTIES LABELS threads)
  endif()
  if(arg_EVERY_KERNEL AND XLAT_TEST_PORTABLE)
    add_executable(test_${name}_portable $<TARGET_OBJECTS:test_${name}>)
    add_dependencies(test_${name}_portable test_${name})
    target_link_libraries(test_${name}_portable PRIVATE test_support ${arg_LIBRARIES} xlat_portable)
    add_test(NAME ${name}_portable COMMAND test_${name}_portable)
  endif()
endfunction()

# xlat_add_fuzzer(NAME SOURCES ... [LIBRARIES ...] [RUNS n] [ARGUMENTS ...])
# Makes the libFuzzer program fuzz_NAME, and a short seeded run of it. Without XLAT_BUILD_FUZZERS
# the sources are only made known to the linter.
function(xlat_add_fuzzer name)
  cmake_parse_arguments(arg "" "RUNS" "SOURCES;LIBRARIES;ARGUMENTS" ${ARGN})
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL ${arg_SOURCES})
  xlat_configure_target(fuzz_${name})
  target_link_libraries(fuzz_${name} PRIVATE test_support ${arg_LIBRARIES} xlat_static)
  if(XLAT_BUILD_FUZZERS)
    if(NOT arg_RUNS)
      set(arg_RUNS 100000)
    endif()
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz_${name})
    add_test(NAME fuzz_${name}
      COMMAND fuzz_${name} -seed=1 -runs=${arg_RUNS} -max_total_time=5 ${arg_ARGUMENTS})
    set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
  endif()
endfunction()

file(GLOB folders CONFIGURE_DEPENDS
  */CMakeLists.txt adabas/*/CMakeLists.txt records/*/CMakeLists.txt)
list(TRANSFORM folders REPLACE /CMakeLists.txt$ "")
foreach(folder IN LISTS folders)
  if(XLAT_HAVE_ICU OR NOT folder MATCHES /ues$)
    add_subdirectory(${folder})
  else()
    xlat_skip_test(ues "built without ICU")
  endif()
endforeach()
