xlat_add_test(pages SOURCES test_pages.c)

if(XLAT_HAVE_ICU)
  set(pages ${PROJECT_SOURCE_DIR}/src/pages)
  add_executable(generate_catalogue ${pages}/generate_catalogue.c ${pages}/names.c)
  xlat_configure_source(generate_catalogue)
  target_link_libraries(generate_catalogue PRIVATE ICU::uc)
  add_custom_target(catalogue
    COMMAND generate_catalogue > catalogue.c
    COMMAND ${CMAKE_COMMAND} -E copy catalogue.c ${pages}/catalogue.c)
  add_test(NAME catalogue COMMAND sh -c [["$0" | diff - "$1"]]
    $<TARGET_FILE:generate_catalogue> ${pages}/catalogue.c)
else()
  xlat_skip_test(catalogue "built without ICU")
endif()
