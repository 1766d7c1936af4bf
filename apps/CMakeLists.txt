find_package(Boost 1.74 REQUIRED COMPONENTS program_options)

# All but main(), so that the tests can run commands without starting a process. It sees only the public headers.
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(wellgrid_commands STATIC ${sources})
target_include_directories(wellgrid_commands PUBLIC .)
target_link_libraries(wellgrid_commands PUBLIC wellgrid_job PRIVATE fmt::fmt Boost::program_options)
wellgrid_compile_options(wellgrid_commands)

add_executable(wellgrid main.cpp)
target_link_libraries(wellgrid PRIVATE wellgrid_commands)
set_target_properties(wellgrid PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
wellgrid_compile_options(wellgrid)
