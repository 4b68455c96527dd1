set(XLAT_ADABAS_INCLUDE_DIR "" CACHE PATH
  "The folder of Adabas's adauex.h; by default $ADAPROGDIR/inc, else a stand-in is used")

# The English manual spells the header adaux.h, and the Japanese one adauex.h.
set(folder "${XLAT_ADABAS_INCLUDE_DIR}")
if(NOT folder AND NOT "$ENV{ADAPROGDIR}" STREQUAL "")
  file(TO_CMAKE_PATH "$ENV{ADAPROGDIR}/inc" folder)
endif()
set(header "")
foreach(name adaux.h adauex.h)
  if(folder AND EXISTS "${folder}/${name}")
    set(header ${name})
  endif()
endforeach()

if(header)
  set(standin 0)
  # Kept, so that a later run of CMake without ADAPROGDIR does not fall back to the stand-in.
  set_property(CACHE XLAT_ADABAS_INCLUDE_DIR PROPERTY VALUE "${folder}")
  message(STATUS "xlat: the exit is built on ${folder}/${header}")
elseif(XLAT_ADABAS_INCLUDE_DIR)
  message(FATAL_ERROR "XLAT_ADABAS_INCLUDE_DIR: ${folder} has neither adauex.h nor adaux.h")
else()
  if(folder)
    message(WARNING "ADAPROGDIR is set, but ${folder} has neither adauex.h nor adaux.h")
  endif()
  set(standin 1)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/standin)
  set(header adauex.h)
  message(STATUS "xlat: no Adabas header, so the exit is adatrt-standin, which is not for a nucleus")
endif()
set(XLAT_ADABAS_STANDIN ${standin} CACHE INTERNAL "")
set(XLAT_ADABAS_HEADER "${folder}/${header}" CACHE INTERNAL "")

# Lets a target include adabas/tables/trt_entry.h, on the header at the given path.
function(xlat_use_adabas_header target path)
  get_filename_component(folder "${path}" DIRECTORY)
  get_filename_component(name "${path}" NAME)
  target_include_directories(${target} SYSTEM PRIVATE "${folder}")
  target_compile_definitions(${target} PRIVATE "XLAT_ADABAS_HEADER=<${name}>")
endfunction()

# For this file alone, since the vendor's folder may hold headers with the names of others.
set_source_files_properties(adatrt.c TARGET_DIRECTORY xlat_objects PROPERTIES
  COMPILE_OPTIONS "-isystem;${folder}"
  COMPILE_DEFINITIONS "XLAT_ADABAS_HEADER=<${header}>;XLAT_ADABAS_STANDIN=${standin}")
