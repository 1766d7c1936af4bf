wellgrid_layer(model table wells emis surrogate smoke)
pkg_check_modules(cairo REQUIRED cairo)
list(GET cairo_LINK_LIBRARIES 0 cairo_file)
wellgrid_on_demand(model cairo ${cairo_file})
target_include_directories(wellgrid_model SYSTEM PRIVATE $<TARGET_PROPERTY:GDAL::GDAL,INTERFACE_INCLUDE_DIRECTORIES>
                                                         ${cairo_INCLUDE_DIRS} ${wellgrid_netcdf_INCLUDE_DIRS})
