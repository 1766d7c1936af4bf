find_package(nlohmann_json 3 REQUIRED)

wellgrid_layer(job table wells emis surrogate smoke model)
target_link_libraries(wellgrid_job PRIVATE GDAL::GDAL PkgConfig::wellgrid_geos PkgConfig::wellgrid_proj
                                           $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
set_source_files_properties(keys/version.cpp PROPERTIES COMPILE_DEFINITIONS "WELLGRID_VERSION=\"${PROJECT_VERSION}\"")
