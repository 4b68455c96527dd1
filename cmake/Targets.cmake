# Settings for the project's own targets. Nothing here is global, so a parent project keeps its own.

function(xlat_configure_target target)
  # No unity build, even in a parent that asks for it: static names repeat from file to file.
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF UNITY_BUILD OFF
    C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE _FILE_OFFSET_BITS=64)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${XLAT_WERROR}>:-Werror>)
endfunction()

# For what ships; tests and benchmarks use xlat_configure_target alone.
function(xlat_configure_source target)
  xlat_configure_target(${target})
  target_compile_options(${target} PRIVATE
    -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wundef
    -ffunction-sections -fdata-sections)
endfunction()

# Makes NAME_objects, the static NAME_static and, unless XLAT_BUILD_SHARED is off, the shared NAME.
# Without the shared one, NAME stands for the static one.
# The two are compiled apart, so that a DLL which links the static one exports nothing of it.
function(xlat_add_library name)
  string(REPLACE _ - file_name ${name})
  string(TOUPPER ${name} macro)
  add_library(${name}_objects OBJECT)
  xlat_configure_source(${name}_objects)
  add_library(${name}_static STATIC $<TARGET_OBJECTS:${name}_objects>)
  set(libraries ${name}_static)
  if(XLAT_BUILD_SHARED)
    add_library(${name} SHARED)
    xlat_configure_source(${name})
    set_target_properties(${name} PROPERTIES DEFINE_SYMBOL ${macro}_BUILDING_SHARED
      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
      # Its calls to its own functions are direct: no PLT in a fast path, and no other copy's code.
      target_link_options(${name} PRIVATE LINKER:-Bsymbolic-functions)
    endif()
    if(MINGW)
      # Or a builtin such as popcount makes it need a DLL that Windows lacks.
      target_link_options(${name} PRIVATE -static-libgcc)
    endif()
    list(APPEND libraries ${name})
  endif()
  foreach(library IN LISTS libraries)
    set_target_properties(${library} PROPERTIES OUTPUT_NAME ${file_name}
      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_include_directories(${library} INTERFACE
      $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
      $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    # What users link, installed or not: xlat::xlat, xlat::static, xlat::ues and xlat::ues_static.
    string(REGEX REPLACE ^xlat_ "" public_name ${library})
    set_target_properties(${library} PROPERTIES EXPORT_NAME ${public_name})
    add_library(xlat::${public_name} ALIAS ${library})
  endforeach()
  if(NOT XLAT_BUILD_SHARED)
    string(REGEX REPLACE ^xlat_ "" public_name ${name})
    add_library(${name} INTERFACE)
    target_link_libraries(${name} INTERFACE ${name}_static)
    set_target_properties(${name} PROPERTIES EXPORT_NAME ${public_name})
    add_library(xlat::${public_name} ALIAS ${name})
  endif()
endfunction()

function(xlat_library_sources name)
  target_sources(${name}_objects PRIVATE ${ARGN})
  if(XLAT_BUILD_SHARED)
    target_sources(${name} PRIVATE ${ARGN})
  endif()
endfunction()
