# The installed tree and the .deb. The program finds share/wellgrid beside its own bin/, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/wellgrid)
install(TARGETS wellgrid_table wellgrid_wells wellgrid_emis wellgrid_surrogate wellgrid_smoke
                wellgrid_surrogate_and_smoke wellgrid_model wellgrid_job EXPORT wellgrid-targets)
file(GLOB public_headers CONFIGURE_DEPENDS lib*/include/wellgrid/*.hpp)
install(FILES ${public_headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/wellgrid)
install(EXPORT wellgrid-targets NAMESPACE wellgrid:: DESTINATION ${package_dir})
configure_package_config_file(cmake/wellgrid-config.cmake.in wellgrid-config.cmake INSTALL_DESTINATION ${package_dir}
                              PATH_VARS CMAKE_INSTALL_DATADIR)
write_basic_package_version_file(wellgrid-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/wellgrid-config.cmake ${PROJECT_BINARY_DIR}/wellgrid-config-version.cmake
              cmake/dependencies.cmake cmake/data_folder.cpp.in DESTINATION ${package_dir})
install(DIRECTORY data grids shapefiles examples DESTINATION ${CMAKE_INSTALL_DATADIR}/wellgrid)
install(FILES README.md LICENSE TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(WELLGRID_BUILD_PROGRAM)
  install(TARGETS wellgrid)
  # The program writes both from its table of options, so they cannot fall behind it.
  add_custom_target(wellgrid_manuals ALL
    COMMAND wellgrid help man > wellgrid.1
    COMMAND wellgrid help bash-completion > wellgrid.bash
    BYPRODUCTS wellgrid.1 wellgrid.bash)
  install(FILES ${PROJECT_BINARY_DIR}/wellgrid.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${PROJECT_BINARY_DIR}/wellgrid.bash RENAME wellgrid
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The wellgrid project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
# What a program needs in order to link the libraries.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libgdal-dev, libproj-dev, libgeos-dev, libnetcdf-dev, libhdf5-dev, libfmt-dev, libcairo2-dev, libtomlplusplus-dev, \
libssl-dev, libexpat1-dev, libminizip-dev, libdeflate-dev")
include(CPack)
