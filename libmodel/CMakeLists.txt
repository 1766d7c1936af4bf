wellgrid_layer(model table wells emis surrogate smoke)
target_link_libraries(wellgrid_model PRIVATE GDAL::GDAL PkgConfig::wellgrid_cairo PkgConfig::wellgrid_netcdf
                                             PkgConfig::wellgrid_hdf5)
