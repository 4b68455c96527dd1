file(GLOB files CONFIGURE_DEPENDS *.c)
add_executable(xlat_cli ${files})
xlat_configure_source(xlat_cli)
set_target_properties(xlat_cli PROPERTIES
  OUTPUT_NAME xlat RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Linked statically, so that the command runs from any prefix.
if(TARGET xlat_ues_static)
  target_link_libraries(xlat_cli PRIVATE xlat_ues_static)
  target_compile_definitions(xlat_cli PRIVATE XLAT_HAVE_ICU)
endif()
target_link_libraries(xlat_cli PRIVATE xlat_static)
if(WIN32)
  # A target of its own, since windres does not take the C compiler's options.
  add_library(xlat_manifest OBJECT manifest.rc)
  target_link_libraries(xlat_cli PRIVATE xlat_manifest)
else()
  target_link_options(xlat_cli PRIVATE -pthread)
endif()
