# Installing and packaging are tested by .ci/steps/package.
if(CMAKE_CROSSCOMPILING OR XLAT_SANITIZED OR NOT XLAT_BUILD_SHARED)
  xlat_skip_test(package "the interface is checked in the plain build")
  return()
endif()
foreach(name interface option_lists)
  add_test(NAME package_${name} COMMAND Python3::Interpreter -B -m unittest -v test_${name}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST package_${name} PROPERTY ENVIRONMENT XLAT_BUILD=${PROJECT_BINARY_DIR}
    CC=${CMAKE_C_COMPILER} XLAT_HAVE_ICU=$<BOOL:${XLAT_HAVE_ICU}>)
endforeach()
