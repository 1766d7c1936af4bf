wellgrid_layer(surrogate table wells emis)
target_link_libraries(wellgrid_surrogate PRIVATE PkgConfig::wellgrid_geos)
foreach(name proj netcdf)
  list(GET wellgrid_${name}_LINK_LIBRARIES 0 file)
  wellgrid_on_demand(surrogate ${name} ${file})
endforeach()
target_include_directories(wellgrid_surrogate SYSTEM PRIVATE $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>
                                                             ${wellgrid_proj_INCLUDE_DIRS} ${wellgrid_netcdf_INCLUDE_DIRS})
