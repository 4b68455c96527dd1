xlat_add_library(xlat_ues)
file(GLOB files CONFIGURE_DEPENDS *.c)
xlat_library_sources(xlat_ues ${files})

set(icu ICU::i18n ICU::uc ICU::data)
target_link_libraries(xlat_ues_objects PRIVATE ${icu})
target_link_libraries(xlat_ues_static PUBLIC xlat_static PRIVATE ${icu})
if(XLAT_BUILD_SHARED)
  # The shared libxlat hides these, so this library has its own copies.
  target_sources(xlat_ues PRIVATE ../base/error.c ../text/names.c ../records/plan/fitting.c)
  target_link_libraries(xlat_ues PUBLIC xlat PRIVATE ${icu})
endif()
