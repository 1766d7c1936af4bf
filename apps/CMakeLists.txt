find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3 REQUIRED)
pkg_check_modules(cairo REQUIRED cairo)

# All but main(), so that the tests can run commands without starting a process.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(wellgrid_commands STATIC ${sources})
target_include_directories(wellgrid_commands PUBLIC .)
wellgrid_sees(wellgrid_commands table wells emis surrogate)
target_link_libraries(wellgrid_commands PUBLIC wellgrid_surrogate
  PRIVATE fmt::fmt Boost::program_options nlohmann_json::nlohmann_json)
list(GET cairo_LINK_LIBRARIES 0 cairo_file)
wellgrid_on_demand(commands cairo ${cairo_file})
target_include_directories(wellgrid_commands SYSTEM PRIVATE ${cairo_INCLUDE_DIRS})
set_source_files_properties(cli/version.cpp PROPERTIES COMPILE_DEFINITIONS "WELLGRID_VERSION=\"${PROJECT_VERSION}\"")
wellgrid_compile_options(wellgrid_commands)

add_executable(wellgrid main.cpp)
target_link_libraries(wellgrid PRIVATE wellgrid_commands)
set_target_properties(wellgrid PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
wellgrid_compile_options(wellgrid)
