# What `cmake --install` puts where. Nothing installed holds the prefix, so the tree may be moved.

include(CMakePackageConfigHelpers)

set(templates ${PROJECT_SOURCE_DIR}/packaging)
set(made ${PROJECT_BINARY_DIR}/packaging)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/xlat)

# Sets result to the installed folder as a pkg-config file names it.
function(xlat_pkg_config_path result folder)
  if(IS_ABSOLUTE "${folder}")
    set(${result} "${folder}" PARENT_SCOPE)
  else()
    set(${result} "\${prefix}/${folder}" PARENT_SCOPE)
  endif()
endfunction()

# Installs both forms of a library, with their CMake targets and their pkg-config file.
function(xlat_install_library name)
  string(REPLACE _ - file_name ${name})
  install(TARGETS ${name} ${name}_static EXPORT ${file_name}-targets)
  install(EXPORT ${file_name}-targets NAMESPACE xlat:: DESTINATION ${config_dir})

  set(prefix "${CMAKE_INSTALL_PREFIX}")
  if(NOT IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
    string(REGEX REPLACE [^/]+ .. way_up "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
    set(prefix "\${pcfiledir}/${way_up}")
  endif()
  xlat_pkg_config_path(libdir "${CMAKE_INSTALL_LIBDIR}")
  xlat_pkg_config_path(includedir "${CMAKE_INSTALL_INCLUDEDIR}")
  list(TRANSFORM CMAKE_DL_LIBS PREPEND -l OUTPUT_VARIABLE system_libraries)
  # With no shared library, a plain `pkg-config --libs` must name what the static one needs.
  if(XLAT_BUILD_SHARED)
    set(libraries "\nLibs.private: ${system_libraries}")
    set(icu "\nRequires.private: icu-i18n icu-uc")
  else()
    set(libraries " ${system_libraries}")
    set(icu " icu-i18n icu-uc")
  endif()
  configure_file(${templates}/${file_name}.pc.in ${made}/${file_name}.pc @ONLY)
  install(FILES ${made}/${file_name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

xlat_install_library(xlat)
install(DIRECTORY include/xlat TYPE INCLUDE PATTERN ues.h EXCLUDE)
if(XLAT_HAVE_ICU)
  xlat_install_library(xlat_ues)
  install(FILES include/xlat/ues.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/xlat)
  # An ICU outside the system's folders is found where it was at build time.
  set_property(TARGET xlat_cli xlat_ues PROPERTY INSTALL_RPATH_USE_LINK_PATH ON)
  if(XLAT_BUILD_SHARED AND NOT APPLE)
    # A program's own run path does not reach the libraries that its libraries need.
    set_property(TARGET xlat_ues APPEND PROPERTY INSTALL_RPATH $ORIGIN)
  endif()
endif()

string(REGEX REPLACE \\..* "" icu_major "${ICU_VERSION}")
configure_file(${templates}/xlat-config.cmake.in ${made}/xlat-config.cmake @ONLY)
write_basic_package_version_file(${made}/xlat-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${made}/xlat-config.cmake ${made}/xlat-config-version.cmake DESTINATION ${config_dir})

install(TARGETS xlat_cli)
install(TARGETS adatrt LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/xlat)

if(TARGET xlat_single_file)
  install(FILES ${XLAT_SINGLE_FILE_DIR}/xlat.c ${XLAT_SINGLE_FILE_DIR}/xlat.h
    DESTINATION ${CMAKE_INSTALL_DATADIR}/xlat)
endif()
if(MINGW AND XLAT_BUILD_SHARED)
  include(cmake/ImportLibrary.cmake)
endif()

install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)
if(NOT WIN32)
  install(FILES ${templates}/xlat.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${templates}/xlat.bash RENAME xlat
    DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()
