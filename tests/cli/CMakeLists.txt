list(JOIN CMAKE_CROSSCOMPILING_EMULATOR " " emulator)
file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file IN LISTS files)
  get_filename_component(module ${file} NAME_WE)
  string(REPLACE test_ cli_ name ${module})
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest -v ${module}
    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(TEST ${name} PROPERTY ENVIRONMENT
    XLAT_COMMAND=$<TARGET_FILE:xlat_cli> "XLAT_EMULATOR=${emulator}"
    XLAT_BUILD=${PROJECT_BINARY_DIR} XLAT_HAVE_ICU=$<BOOL:${XLAT_HAVE_ICU}>
    XLAT_SANITIZED=$<BOOL:${XLAT_SANITIZED}>)
endforeach()

# The command works on several threads.
add_dependencies(thread_tests xlat_cli)
set_tests_properties(cli_files cli_threads PROPERTIES LABELS threads)
