# The kernels: every source file in the folders of the instruction sets.

set(XLAT_FLAGS_sse -mssse3 -msse4.1)
set(XLAT_FLAGS_avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
set(XLAT_FLAGS_avx512 ${XLAT_FLAGS_avx2}
  -mavx512f -mavx512bw -mavx512vl -mavx512dq -mavx512vbmi -mavx512vbmi2)
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  # GCC spills AVX registers with aligned moves to a stack that Windows aligns to 16 bytes only.
  list(APPEND XLAT_FLAGS_avx2 -Wa,-muse-unaligned-vector-move)
  list(APPEND XLAT_FLAGS_avx512 -Wa,-muse-unaligned-vector-move)
endif()

# The compiler is asked, since CMAKE_SYSTEM_PROCESSOR is wrong for -m32 and the like.
include(CheckSymbolExists)
check_symbol_exists(__x86_64__ "" XLAT_TARGET_X86_64)
check_symbol_exists(__AARCH64EL__ "" XLAT_TARGET_AARCH64)
if(XLAT_TARGET_X86_64)
  set(XLAT_NATIVE_FOLDERS scalar sse avx2 avx512)
elseif(XLAT_TARGET_AARCH64)
  set(XLAT_NATIVE_FOLDERS scalar neon)
else()
  set(XLAT_NATIVE_FOLDERS scalar)
endif()

find_path(XLAT_SIMDE_DIR simde-common.h PATH_SUFFIXES simde include/simde
  PATHS /usr/include /usr/local/include NO_CMAKE_FIND_ROOT_PATH DOC "SIMDe's simde/ folder")
if(XLAT_SIMDE_DIR)
  get_filename_component(XLAT_SIMDE_INCLUDE ${XLAT_SIMDE_DIR} DIRECTORY)
  if(CMAKE_CROSSCOMPILING)
    # Keeps the host's other headers from the cross compiler.
    set(XLAT_SIMDE_INCLUDE ${PROJECT_BINARY_DIR}/simde-include)
    file(MAKE_DIRECTORY ${XLAT_SIMDE_INCLUDE})
    file(CREATE_LINK ${XLAT_SIMDE_DIR} ${XLAT_SIMDE_INCLUDE}/simde SYMBOLIC)
  endif()
elseif(XLAT_TARGET_X86_64 OR XLAT_TARGET_AARCH64)
  message(FATAL_ERROR "xlat needs SIMDe: install libsimde-dev, or set XLAT_SIMDE_DIR")
endif()

# Makes an object library of the kernels in the given folders, and of the tables that list them.
function(xlat_add_kernels target)
  add_library(${target} OBJECT
    ${PROJECT_SOURCE_DIR}/src/dispatch/kernels.c ${PROJECT_SOURCE_DIR}/src/dispatch/operations.c)
  foreach(folder IN LISTS ARGN)
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${folder}/*.c)
    target_sources(${target} PRIVATE ${files})
    if(target STREQUAL "xlat_kernels")
      set_source_files_properties(${files} PROPERTIES COMPILE_OPTIONS "${XLAT_FLAGS_${folder}}")
    endif()
  endforeach()
  xlat_configure_source(${target})
  if(XLAT_SIMDE_DIR)
    target_include_directories(${target} SYSTEM PRIVATE ${XLAT_SIMDE_INCLUDE})
  endif()
  # Link-time optimisation could carry a kernel's instructions into code that every CPU runs.
  target_compile_options(${target} PRIVATE -fno-lto)
  # A parent project's -ffast-math would regroup the sums that convert floats.
  target_compile_options(${target} PRIVATE -fno-fast-math)
  # Short calls take a few cycles, one of which depends on where the function starts.
  target_compile_options(${target} PRIVATE -falign-functions=64)
endfunction()
