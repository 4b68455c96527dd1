cmake_minimum_required(VERSION 3.21)

file(STRINGS include/xlat/xlat.h version_lines REGEX "^#define XLAT_VERSION_")
string(REGEX MATCHALL "[0-9]+" version_parts "${version_lines}")
list(JOIN version_parts . version)

project(xlat VERSION ${version} LANGUAGES C
  DESCRIPTION "Byte translation between mainframe and open systems at memory speed")

# A subproject is not installed, so a shared one would be missing from its parent's package.
set(shared ${PROJECT_IS_TOP_LEVEL})
if(DEFINED BUILD_SHARED_LIBS)
  set(shared ${BUILD_SHARED_LIBS})
endif()
option(XLAT_BUILD_SHARED "Build the shared libraries beside the static ones" ${shared})
option(XLAT_WITH_ICU "Build libxlat-ues if ICU is found" ON)
option(XLAT_WERROR "Treat compiler warnings as errors" OFF)
option(XLAT_INSTALL "Install xlat, also as a subproject" ${PROJECT_IS_TOP_LEVEL})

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

if(PROJECT_IS_TOP_LEVEL OR XLAT_INSTALL)
  add_subdirectory(src)
else()
  add_subdirectory(src EXCLUDE_FROM_ALL) # the parent builds only what it links
endif()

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

if(XLAT_INSTALL)
  include(cmake/Install.cmake)
endif()
if(XLAT_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Packages.cmake)
endif()
