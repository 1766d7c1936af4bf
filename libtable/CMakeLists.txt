wellgrid_layer(table)
target_link_libraries(wellgrid_table PRIVATE EXPAT::EXPAT TBB::tbb tomlplusplus::tomlplusplus OpenSSL::Crypto
                                             PkgConfig::wellgrid_zip ${CMAKE_DL_LIBS})
get_target_property(gdal_file GDAL::GDAL LOCATION)
wellgrid_on_demand(table gdal ${gdal_file})
target_include_directories(wellgrid_table SYSTEM PRIVATE $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(files/files.cpp PROPERTIES COMPILE_DEFINITIONS
  "WELLGRID_SOURCE_DIR=\"${wellgrid_SOURCE_DIR}\";WELLGRID_INSTALLED_DATA_DIR=\"${CMAKE_INSTALL_FULL_DATADIR}/wellgrid\"")
