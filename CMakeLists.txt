cmake_minimum_required(VERSION 3.21)

file(STRINGS include/xlat/xlat.h version_lines REGEX "^#define XLAT_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)

project(xlat VERSION ${version} LANGUAGES C
  DESCRIPTION "Byte translation between mainframe and open systems at memory speed")

option(XLAT_BUILD_SHARED "Build the shared libraries beside the static ones" ON)
option(XLAT_WITH_ICU "Build libxlat-ues if ICU is found" ON)
option(XLAT_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests (needs cmocka and Python 3)" ON)
  option(XLAT_BUILD_BENCH "Build the benchmark (needs C++ and Google Benchmark)" OFF)
  option(XLAT_BUILD_FUZZERS "Build the libFuzzer targets (needs clang)" OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/Kernels.cmake)

set(XLAT_HAVE_ICU OFF)
if(XLAT_WITH_ICU)
  find_package(ICU QUIET COMPONENTS uc i18n data)
  set(XLAT_HAVE_ICU ${ICU_FOUND})
endif()
if(NOT XLAT_HAVE_ICU)
  message(STATUS "xlat: no ICU, so no double-byte pages, Arabic shaping or collation")
endif()

add_subdirectory(src)

if(PROJECT_IS_TOP_LEVEL)
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(XLAT_BUILD_BENCH)
    enable_language(CXX)
    add_subdirectory(bench)
  endif()
endif()

include(cmake/Install.cmake OPTIONAL)
