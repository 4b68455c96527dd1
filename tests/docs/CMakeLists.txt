if(CMAKE_CROSSCOMPILING OR XLAT_SANITIZED)
  xlat_skip_test(docs "the examples run in the plain build")
  return()
endif()
add_test(NAME docs COMMAND Python3::Interpreter -B -m unittest -v test_examples
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_property(TEST docs PROPERTY ENVIRONMENT XLAT_BUILD=${PROJECT_BINARY_DIR}
  CC=${CMAKE_C_COMPILER} XLAT_HAVE_ICU=$<BOOL:${XLAT_HAVE_ICU}>)
