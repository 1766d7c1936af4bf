wellgrid_layer(surrogate table wells emis)
target_link_libraries(wellgrid_surrogate PRIVATE GDAL::GDAL PkgConfig::wellgrid_geos PkgConfig::wellgrid_netcdf
                                                 PkgConfig::wellgrid_proj)
