xlat_add_library(xlat)
xlat_add_kernels(xlat_kernels ${XLAT_NATIVE_FOLDERS})
target_sources(xlat_static PRIVATE $<TARGET_OBJECTS:xlat_kernels>)
target_link_libraries(xlat_static PRIVATE ${CMAKE_DL_LIBS})
if(XLAT_BUILD_SHARED)
  target_sources(xlat PRIVATE $<TARGET_OBJECTS:xlat_kernels>)
  target_link_libraries(xlat PRIVATE ${CMAKE_DL_LIBS})
endif()

file(GLOB base_files CONFIGURE_DEPENDS base/*.c)
xlat_sources(${base_files}
  dispatch/cpu.c dispatch/dispatch.c dispatch/map.c dispatch/set.c
  pages/catalogue.c pages/find.c pages/names.c pages/pages.c)

foreach(layer IN ITEMS text tables records framing calls exit)
  add_subdirectory(${layer})
endforeach()
if(XLAT_HAVE_ICU)
  add_subdirectory(ues)
endif()
add_subdirectory(cli)
