# The target xlat_single_file: xlat.c and xlat.h in XLAT_SINGLE_FILE_DIR.

find_package(Python3 3.8 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "xlat: no Python 3.8, so no single file")
  return()
endif()

set(XLAT_SINGLE_FILE_DIR ${PROJECT_BINARY_DIR}/single-file)
file(GLOB sources CONFIGURE_DEPENDS src/*/*.[ch])
add_custom_command(OUTPUT ${XLAT_SINGLE_FILE_DIR}/xlat.c ${XLAT_SINGLE_FILE_DIR}/xlat.h
  COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/scripts/single-file ${XLAT_SINGLE_FILE_DIR}
  DEPENDS scripts/single-file cmake/Kernels.cmake include/xlat/xlat.h LICENSE ${sources} VERBATIM)
add_custom_target(xlat_single_file ALL DEPENDS ${XLAT_SINGLE_FILE_DIR}/xlat.c)
