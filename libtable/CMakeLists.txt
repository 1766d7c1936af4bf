wellgrid_layer(table)
target_link_libraries(wellgrid_table PRIVATE EXPAT::EXPAT GDAL::GDAL OpenSSL::Crypto PkgConfig::wellgrid_zip
                                             Threads::Threads tomlplusplus::tomlplusplus)
set_source_files_properties(files/files.cpp PROPERTIES COMPILE_DEFINITIONS
  "WELLGRID_SOURCE_DIR=\"${wellgrid_SOURCE_DIR}\";WELLGRID_INSTALLED_DATA_DIR=\"${CMAKE_INSTALL_FULL_DATADIR}/wellgrid\"")
