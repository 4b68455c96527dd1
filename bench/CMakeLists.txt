find_package(benchmark REQUIRED)

file(GLOB files CONFIGURE_DEPENDS *.cpp *.c)
add_executable(xlat-bench ${files})
xlat_configure_target(xlat-bench)
set_target_properties(xlat-bench PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
# The plain loops that we compare with are built as most programs are. Their alignment is fixed,
# since a loop that crosses a cache line by chance would flatter us.
target_compile_options(xlat-bench PRIVATE -O2 -fno-lto -falign-functions=64 -falign-loops=32)
target_compile_definitions(xlat-bench PRIVATE XLAT_COMMAND="$<TARGET_FILE:xlat_cli>")
add_dependencies(xlat-bench xlat_cli)
if(XLAT_HAVE_ICU)
  target_compile_definitions(xlat-bench PRIVATE XLAT_HAVE_ICU)
  target_link_libraries(xlat-bench PRIVATE xlat_ues_static ICU::uc)
endif()
target_link_libraries(xlat-bench PRIVATE xlat_static benchmark::benchmark ${CMAKE_DL_LIBS})

add_dependencies(xlat-bench adatrt)
xlat_use_adabas_header(xlat-bench "${XLAT_ADABAS_HEADER}")
target_compile_definitions(xlat-bench PRIVATE
  XLAT_EXIT="$<TARGET_FILE:adatrt>" XLAT_TRT_NAME="${XLAT_TRT_NAME}")
